package topo

// This file finds the transitive reduction. An edge from u to v is redundant if another
// successor of u reaches v. The descendants of all vertices would take n² bits, so the heads
// are taken a window of the order at a time, and each vertex has one row of bits for that window.

import "github.com/eco/eco/algo/internal/flat"

// windowWords makes a row one cache line.
const windowWords = 8

type row [windowWords]uint64

// A reducer numbers the vertices by their place in the order.
type reducer struct {
	lists     flat.Buckets[flat.Vertex]
	arcs      []flat.Arc    // of each tail, by rising head
	firstTail []flat.Vertex // by head; the head itself if it has none
	rows      []row         // the descendants in the window
	filled    []bool        // a row that is not counts as empty
	redundant []bool
}

// Redundant reports for each ordered edge whether a longer path, or a parallel edge of lower
// index, joins its ends. It takes O(n + m) memory and O(n(n + m)/64) time, and only reads.
func (g *Graph) Redundant() []bool {
	r := newReducer(g)
	const width = 64 * windowWords
	for start, n := 0, len(r.rows); start < n; start += width {
		r.reduceWindow(flat.Vertex(start), flat.Vertex(min(start+width, n)))
	}
	return r.redundant
}

func newReducer(g *Graph) *reducer {
	place := make([]flat.Vertex, g.order.Limit())
	r := &reducer{redundant: make([]bool, len(g.edges))}
	for v := range g.Sorted(Forwards) {
		place[v] = flat.Vertex(len(r.firstTail))
		r.firstTail = append(r.firstTail, place[v])
	}
	n := len(r.firstTail)
	r.rows, r.filled = make([]row, n), make([]bool, n)
	r.lists.Reset(n)
	for _, e := range g.edges {
		if !e.ends.Absent() {
			r.lists.Count(place[e.ends[0]])
		}
	}
	r.arcs = make([]flat.Arc, r.lists.Sum())
	for v := range g.Sorted(Forwards) {
		head := place[v]
		for e, u := range g.From(v, Backwards) {
			r.arcs[r.lists.Place(place[u])] = flat.Arc{Head: head, Dart: e.Dart()}
			r.firstTail[head] = min(r.firstTail[head], place[u])
		}
	}
	r.markParallels()
	return r
}

// markParallels marks all but the lowest of each set of parallel edges.
func (r *reducer) markParallels() {
	for u := range flat.Vertex(len(r.rows)) {
		lowest := flat.Arc{Head: flat.None}
		for _, a := range r.from(u) {
			if a.Head == lowest.Head {
				r.redundant[max(a.Dart, lowest.Dart).Edge()] = true
				a.Dart = min(a.Dart, lowest.Dart)
			}
			lowest = a
		}
	}
}

func (r *reducer) from(u flat.Vertex) []flat.Arc {
	start, end := r.lists.Range(u)
	return r.arcs[start:end]
}

// reduceWindow judges the edges whose heads are from start up to end.
func (r *reducer) reduceWindow(start, end flat.Vertex) {
	first := start
	for _, tail := range r.firstTail[start:end] {
		first = min(first, tail)
	}
	for u := end - 1; u >= first; u-- {
		r.reduceVertex(u, start, end)
	}
}

// reduceVertex judges the edges from u into the window, and fills the row of u.
func (r *reducer) reduceVertex(u, start, end flat.Vertex) {
	var heads, beyond row // of the edges from u, and of longer paths
	filled := false
	// Any other path to a head begins with an earlier head, whose row has been added by then.
	for _, a := range r.from(u) {
		if a.Head >= end {
			break
		}
		if a.Head >= start {
			word, bit := (a.Head-start)/64, uint64(1)<<((a.Head-start)%64)
			if beyond[word]&bit != 0 {
				r.redundant[a.Dart.Edge()] = true
			}
			heads[word] |= bit
			filled = true
		}
		if r.filled[a.Head] {
			for i, word := range &r.rows[a.Head] {
				beyond[i] |= word
			}
			filled = true
		}
	}
	if r.filled[u] = filled; filled {
		for i := range r.rows[u] {
			r.rows[u][i] = heads[i] | beyond[i]
		}
	}
}
