// Package eulertour keeps the trees of a spanning forest as Euler tours, after
// Henzinger and King, "Randomized fully dynamic graph algorithms with
// polylogarithmic time per operation" (1999), in a form that is fast to scan.
//
// A tour is the circular walk around one tree. It holds each vertex of the tree
// once, and each dart that leaves one of them, whether or not its edge is in
// the forest. A dart stands where the walk is at its tail. After a dart of the
// forest the walk is at its head; after any other it has not moved.
//
//	a ===== b       === in the forest      a  ac  ab  b  bc  c  ca  cb  ba
//	 \     ||       --- outside it
//	  `--- c        without b=c:           a  ac  ab  b  bc  ba   and   c  ca  cb
//
// So linking and cutting are one operation: the two darts of the edge swap
// their successors.
//
// A tour is stored as a ring of chunks, which are short arrays, and each chunk
// bears the label of its tour. Two neighbouring chunks together hold more than
// chunkSize items, so the number of chunks measures the length of a tour.
package eulertour

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
)

// An item is a dart, or the bitwise complement of a vertex.
type item int32

func vertexItem(v flat.Vertex) item { return item(^v) }

// twin returns the twin of a dart, and a vertex itself.
func (x item) twin() item { return x ^ 1&^(x>>31) }

type (
	chunkIndex int32
	label      uint64 // never used twice
)

const chunkSize = 128

type chunk struct {
	items      []item
	prev, next chunkIndex
}

// Tours are the tours of a forest in a graph without loops. Call Build first.
type Tours struct {
	chunks []chunk
	labels []label // by chunk
	free   []chunkIndex
	last   label // the latest that was given out

	// The chunk of x is where[vertexRoom+x]. It is None for a vertex that has never had an edge.
	where      []chunkIndex
	vertexRoom int
}

func (t *Tours) chunkOf(x item) *chunkIndex { return &t.where[t.vertexRoom+int(x)] }

// Grow makes room for the vertices below n and the edges below m.
func (t *Tours) Grow(n, m int) {
	if n > t.vertexRoom {
		more := max(n-t.vertexRoom, len(t.where)/4)
		where := make([]chunkIndex, 0, more+len(t.where))
		t.where = append(flat.GrowWith(where, more, flat.None), t.where...)
		t.vertexRoom += more
	}
	t.where = flat.Grow(t.where, t.vertexRoom+2*m)
}

// Same reports whether u and v are in one tree, in O(1) time. It writes nothing.
func (t *Tours) Same(u, v flat.Vertex) bool {
	a, b := *t.chunkOf(vertexItem(u)), *t.chunkOf(vertexItem(v))
	return u == v || a != flat.None && b != flat.None && t.labels[a] == t.labels[b]
}

// Insert adds the edge e, outside the forest, in O(1) time.
func (t *Tours) Insert(e flat.Edge, ends flat.Ends) {
	for side, v := range ends {
		x, d := vertexItem(v), item(e.Dart())+item(side)
		if *t.chunkOf(x) == flat.None {
			c := t.newChunk([]item{x}, t.newLabel())
			t.join(c, c)
		}
		c := *t.chunkOf(x)
		items := t.chunks[c].items
		items = slices.Insert(items, slices.Index(items, x)+1, d)
		t.chunks[c].items, *t.chunkOf(d) = items, c
		if len(items) > chunkSize {
			second := t.split(c, len(items)/2)
			t.mergeAround(items[0])
			t.mergeAround(t.chunks[second].items[0])
		}
	}
}

// Remove removes the edge e, which is outside the forest, in O(1) time.
func (t *Tours) Remove(e flat.Edge) {
	for _, d := range darts(e) {
		c := *t.chunkOf(d)
		i := slices.Index(t.chunks[c].items, d)
		t.chunks[c].items = slices.Delete(t.chunks[c].items, i, i+1)
		t.merge(c)
	}
}

// Link puts e, whose ends are in different trees, into the forest. Its time is
// proportional to the chunks of the shorter tour.
func (t *Tours) Link(e flat.Edge) {
	d := darts(e)
	shorter, longer := t.byLength(*t.chunkOf(d[0]), *t.chunkOf(d[1]))
	t.relabel(shorter, t.labels[longer])
	t.swapSuccessors(d)
}

// Cut takes e out of the forest, at the cost of Link. It returns the dart of e
// that is in the shorter of the two new tours.
func (t *Tours) Cut(e flat.Edge) flat.Dart {
	d := darts(e)
	t.swapSuccessors(d)
	shorter, _ := t.byLength(*t.chunkOf(d[0]), *t.chunkOf(d[1]))
	t.relabel(shorter, t.newLabel())
	if shorter == *t.chunkOf(d[0]) {
		return e.Dart()
	}
	return e.Dart().Twin()
}

// Leaving appends to list the edges that leave the tree of the tail of d. It also
// returns the length of that tour, to which its time is proportional.
func (t *Tours) Leaving(list []flat.Edge, d flat.Dart) (_ []flat.Edge, length int) {
	first := *t.chunkOf(item(d))
	where, room, labels, own := t.where, t.vertexRoom, t.labels, t.labels[first]
	for c := first; ; {
		items := t.chunks[c].items
		for _, x := range items {
			if labels[where[room+int(x.twin())]] != own {
				list = append(list, flat.Dart(x).Edge())
			}
		}
		length += len(items)
		if c = t.chunks[c].next; c == first {
			return list, length
		}
	}
}

func darts(e flat.Edge) [2]item { return [2]item{item(e.Dart()), item(e.Dart().Twin())} }

// swapSuccessors makes what followed each dart follow the other.
func (t *Tours) swapSuccessors(darts [2]item) {
	for _, d := range darts {
		c := *t.chunkOf(d)
		if at := slices.Index(t.chunks[c].items, d) + 1; at < len(t.chunks[c].items) {
			t.split(c, at)
		}
	}
	a, b := *t.chunkOf(darts[0]), *t.chunkOf(darts[1])
	afterA, afterB := t.chunks[a].next, t.chunks[b].next
	t.join(a, afterB)
	t.join(b, afterA)
	for _, x := range [...]item{darts[0], darts[1], t.chunks[afterA].items[0], t.chunks[afterB].items[0]} {
		t.mergeAround(x)
	}
}

// byLength returns a and b, that of the shorter ring first. It walks both in step.
func (t *Tours) byLength(a, b chunkIndex) (shorter, longer chunkIndex) {
	for x, y := t.chunks[a].next, t.chunks[b].next; ; x, y = t.chunks[x].next, t.chunks[y].next {
		switch {
		case x == a:
			return a, b
		case y == b:
			return b, a
		}
	}
}

func (t *Tours) newLabel() label {
	t.last++
	return t.last
}

// relabel gives the ring of c a label that it does not have yet.
func (t *Tours) relabel(c chunkIndex, l label) {
	for ; t.labels[c] != l; c = t.chunks[c].next {
		t.labels[c] = l
	}
}

// String lists the tours, one a line, with bars between chunks.
func (t *Tours) String() string {
	var b strings.Builder
	seen := map[label]bool{}
	for v := range flat.Vertex(t.vertexRoom) {
		first := *t.chunkOf(vertexItem(v))
		if first == flat.None || seen[t.labels[first]] {
			continue
		}
		seen[t.labels[first]] = true
		for c, more := first, true; more; more = c != first {
			for _, x := range t.chunks[c].items {
				if x < 0 {
					fmt.Fprintf(&b, "v%d ", ^x)
				} else {
					fmt.Fprintf(&b, "d%d ", x)
				}
			}
			b.WriteString("|")
			c = t.chunks[c].next
		}
		b.WriteString("\n")
	}
	return b.String()
}
