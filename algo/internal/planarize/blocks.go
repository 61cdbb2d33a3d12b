package planarize

import pm "github.com/eco/eco/algo/internal/planemap"

// incidence returns a map, plane or not, in which dart 2i leaves the first end of edges[i].
func incidence(n int, edges []pm.Edge) *pm.Map {
	m := pm.New(n, len(edges))
	for i, e := range edges {
		m.Append(e[0], pm.Dart(2*i))
		m.Append(e[1], pm.Dart(2*i+1))
	}
	return m
}

// blocks partitions the edges into biconnected components, by the depth-first search of Hopcroft and
// Tarjan. A loop is a block of its own.
func blocks(n int, edges []pm.Edge) [][]int32 {
	type frame struct {
		v        pm.Node
		in, next pm.Dart // the dart that led here, and the one to try next
		low      int
		base     int // the height of open before in was pushed
	}
	var (
		m     = incidence(n, edges)
		depth = make([]int, n) // 0 until visited
		path  []frame
		open  []int32
		all   [][]int32
	)
	for root := range pm.Node(n) {
		if depth[root] > 0 {
			continue
		}
		depth[root] = 1
		path = append(path[:0], frame{v: root, in: pm.None, next: m.First(root)})
		for len(path) > 1 || path[0].next != pm.None {
			f := &path[len(path)-1]
			d := f.next
			if d == pm.None {
				path = path[:len(path)-1]
				parent := &path[len(path)-1]
				parent.low = min(parent.low, f.low)
				if f.low >= depth[parent.v] {
					all = append(all, append([]int32(nil), open[f.base:]...))
					open = open[:f.base]
				}
				continue
			}
			if f.next = m.Next(d); f.next == m.First(f.v) {
				f.next = pm.None
			}
			switch w, e := m.Head(d), int32(d.Edge()); {
			case w == f.v && d < d.Twin():
				all = append(all, []int32{e})
			case depth[w] == 0:
				depth[w] = len(path) + 1
				path = append(path, frame{w, d, m.First(w), depth[w], len(open)})
				open = append(open, e)
			case depth[w] < depth[f.v] && d != f.in.Twin():
				f.low = min(f.low, depth[w])
				open = append(open, e)
			}
		}
	}
	return all
}

// A chain is a maximal path whose inner vertices have degree two. It is routed as one edge.
type chain []pm.Dart

// chains splits a block that is neither an edge nor a cycle into chains. It also returns their ends,
// the vertices of degree three or more.
func chains(m *pm.Map) (all []chain, branches []pm.Node) {
	inner := func(d pm.Dart) bool { return m.Next(m.Next(d)) == d }
	taken := make([]bool, m.NumDarts())
	for v := range pm.Node(m.NumNodes()) {
		if inner(m.First(v)) {
			continue
		}
		branches = append(branches, v)
		for d := range m.Ring(v) {
			if taken[d] {
				continue
			}
			c := chain{d}
			for inner(d.Twin()) {
				d = m.Next(d.Twin())
				c = append(c, d)
			}
			taken[d.Twin()] = true
			all = append(all, c)
		}
	}
	return all, branches
}
