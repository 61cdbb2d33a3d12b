package eulertour

import "github.com/eco/eco/algo/internal/flat"

// A Branch is an edge of a rooted forest.
type Branch struct {
	Child, Parent flat.Vertex
	Up            flat.Dart // from Child to Parent
}

// Build makes the tours anew, in O(n + m) time, for a graph on n vertices and a
// spanning forest of it, given both by edge and as branches. Each branch must come
// before the one above it. Loops and absent edges are left out.
func (t *Tours) Build(n int, ends []flat.Ends, inForest []bool, branches []Branch) {
	*t = Tours{vertexRoom: n, where: flat.Resize(t.where, n+2*len(ends)), chunks: t.chunks[:0], labels: t.labels[:0]}

	// The stretch of a vertex is the part of the tour that is spent in its subtree.
	stretch := make([]int32, n)
	for _, x := range ends {
		if x.Proper() {
			stretch[x[0]]++
			stretch[x[1]]++
		}
	}
	isChild := make([]bool, n)
	for _, b := range branches {
		stretch[b.Child]++ // the vertex itself
		stretch[b.Parent] += stretch[b.Child]
		isChild[b.Child] = true
	}

	// From the roots down, each stretch gets its place. The entry of a vertex then
	// turns into the next free position of its stretch.
	next, total := stretch, int32(0)
	var roots []flat.Vertex
	var starts []int32
	for v := range flat.Vertex(n) {
		if t.where[n+int(vertexItem(v))] = flat.None; !isChild[v] && stretch[v] > 0 {
			roots, starts = append(roots, v), append(starts, total)
			next[v], total = total+1, total+1+stretch[v]
		}
	}
	items := make([]item, total)
	for i, v := range roots {
		items[starts[i]] = vertexItem(v)
	}
	for i := len(branches) - 1; i >= 0; i-- {
		b := branches[i]
		at, length := next[b.Parent], stretch[b.Child]
		items[at], items[at+1], items[at+length] = item(b.Up.Twin()), vertexItem(b.Child), item(b.Up)
		next[b.Parent], next[b.Child] = at+length+1, at+2
	}
	for e, x := range ends {
		if x.Proper() && !inForest[e] {
			d := darts(flat.Edge(e))
			items[next[x[0]]], items[next[x[1]]] = d[0], d[1]
			next[x[0]]++
			next[x[1]]++
		}
	}

	starts = append(starts, total)
	for i := range roots {
		t.addTour(items[starts[i]:starts[i+1]])
	}
}

// addTour cuts a tour into chunks, which keep its memory and have no room to spare.
func (t *Tours) addTour(items []item) {
	first, l := chunkIndex(len(t.chunks)), t.newLabel()
	for len(items) > 0 {
		c, length := chunkIndex(len(t.chunks)), min(len(items), chunkSize)
		t.chunks = append(t.chunks, chunk{items: items[:length:length], prev: c - 1, next: c + 1})
		t.labels = append(t.labels, l)
		for _, x := range items[:length] {
			*t.chunkOf(x) = c
		}
		items = items[length:]
	}
	t.join(chunkIndex(len(t.chunks)-1), first)
}
