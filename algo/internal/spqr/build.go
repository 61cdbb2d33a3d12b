package spqr

import "github.com/eco/eco/algo/internal/flat"

// Build returns the forest of a graph on n vertices. It leaves out loops and absent
// edges, and returns the edges that did not fit. Refusals are not amortised, so once
// they have cost as much as the rest should, it returns all later edges untried.
//
// The vertices arrive in breadth-first order, each with its edges to those before
// it. That keeps the routes short, and neighbouring records close in memory.
func Build(n int, ends []flat.Ends) (f *Forest, left []flat.Edge) {
	var adjacency flat.Adjacency
	adjacency.Build(n, ends, flat.Both)
	m := len(adjacency.Arcs) / 2
	f = &Forest{byEdge: flat.GrowWith([]edgeID(nil), len(ends), none)}
	f.growVertices(n)
	room := m + m/8 // for virtual edges
	f.edges.at, f.darts, f.faces.at = make([]edge, 0, room), make([]dartRecord, 0, 2*room), make([]bool, 0, m)

	patience := rebuildWork * int64(n+len(ends))
	const unseen, queued, done = 0, 1, 2
	states := make([]uint8, n)
	queue := make([]flat.Vertex, 0, n)
	for root := range flat.Vertex(n) {
		if states[root] != unseen {
			continue
		}
		states[root], queue = queued, append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			v := queue[i]
			for _, a := range adjacency.From(v) {
				switch states[a.Head] {
				case unseen:
					states[a.Head], queue = queued, append(queue, a.Head)
				case done:
					if before := f.work; patience < 0 || !f.Add(a.Dart.Edge(), a.Head, v) {
						patience -= f.work - before
						left = append(left, a.Dart.Edge())
					}
				}
			}
			states[v] = done
		}
	}
	return f, left
}

// rebuild replaces f with a new forest of its live edges.
func (f *Forest) rebuild() {
	ends := make([]flat.Ends, len(f.byEdge))
	for e, id := range f.byEdge {
		ends[e] = flat.Ends{none, none}
		if id != none {
			ends[e] = flat.Ends{f.tail(id.dart()), f.tail(id.dart() ^ 1)}
		}
	}
	fresh, _ := Build(len(f.vertices), ends)
	fresh.work += f.work
	*f = *fresh
}
