package graph

// This file is the storage of an embedding, and the walks on it. The darts of each vertex
// form a doubly linked ring. A dart that is in no ring has the link none, or, while its
// edge is being added or removed, forms a ring of its own.
//
// No face has a label: a question about two darts walks from both in step, and so costs
// what the smaller answer does.

import (
	"iter"
	"slices"
)

type ringLink struct{ next, prev dartIndex }

type rings struct {
	links []ringLink  // by dart
	first []dartIndex // by vertex; none if it has no darts
}

// A place is a position in a ring: just before a dart, or at the end if that is none.
type place struct {
	before dartIndex
	first  bool // the ring starts there
}

var atEnd = place{before: none}

// word and placeOf let a place be the word of an entry.

func (p place) word() uint64 {
	word := uint64(uint32(p.before)) << 1
	if p.first {
		word++
	}
	return word
}

func placeOf(word uint64) place { return place{dartIndex(word >> 1), word&1 == 1} }

func dartOf(e edgeIndex, side int) dartIndex { return dartIndex(2*e) + dartIndex(side) }

func (r *rings) clone() rings { return rings{slices.Clone(r.links), slices.Clone(r.first)} }

// has reports whether d is in a ring.
func (r *rings) has(d dartIndex) bool { return int(d) < len(r.links) && r.links[d].next != none }

// from yields the darts of a ring from start on, or nothing if that is none.
func (r *rings) from(start dartIndex) iter.Seq[dartIndex] {
	return func(yield func(dartIndex) bool) {
		for d := start; d != none && yield(d); {
			if d = r.links[d].next; d == start {
				return
			}
		}
	}
}

// skip returns the first dart from start on that is not of the edge e, or none.
func (r *rings) skip(start dartIndex, e edgeIndex) dartIndex {
	for d := range r.from(start) {
		if edgeIndex(d>>1) != e {
			return d
		}
	}
	return none
}

// reach makes room for so many vertices and edges.
func (r *rings) reach(vertices, edges int) {
	r.first = padded(r.first, vertices, none)
	r.links = padded(r.links, 2*edges, ringLink{none, none})
}

func padded[T any](a []T, length int, filler T) []T {
	if old := len(a); old < length {
		a = append(a, make([]T, length-old)...)
		for i := old; i < length; i++ {
			a[i] = filler
		}
	}
	return a
}

func (r *rings) insert(d dartIndex, v vertexIndex, at place) {
	next := at.before
	if next == none {
		next = r.first[v]
	}
	if next == none {
		r.links[d], r.first[v] = ringLink{d, d}, d
		return
	}
	splice(r.links, d, next)
	if at.first {
		r.first[v] = d
	}
}

// splice puts d just before next.
func splice(links []ringLink, d, next dartIndex) {
	prev := links[next].prev
	links[d] = ringLink{next, prev}
	links[prev].next, links[next].prev = d, d
}

// remove leaves d in a ring of its own, and returns the place that insert restores it to.
func (r *rings) remove(d dartIndex, v vertexIndex) place {
	l := r.links[d]
	r.links[l.prev].next, r.links[l.next].prev = l.next, l.prev
	r.links[d] = ringLink{d, d}
	was := place{l.next, r.first[v] == d}
	if l.next == d {
		was.before = none
	}
	if was.first {
		r.first[v] = was.before
	}
	return was
}

// drop is like remove, but leaves d in no ring.
func (r *rings) drop(d dartIndex, v vertexIndex) place {
	was := r.remove(d, v)
	r.links[d] = ringLink{none, none}
	return was
}

// onward returns the dart after d on its face.
func (r *rings) onward(d dartIndex) dartIndex { return r.links[d^1].next }

// sameFace reports whether a and b are on one face, and how many steps that took.
func (r *rings) sameFace(a, b dartIndex) (same bool, steps int) {
	if a == b {
		return true, 0
	}
	for x, y := a, b; ; steps++ {
		x, y = r.onward(x), r.onward(y)
		if x == b || y == a {
			return true, steps
		}
		if x == a || y == b {
			return false, steps
		}
	}
}

// onFace returns a dart of v on the face of start, or none.
func (r *rings) onFace(s *store, start dartIndex, v vertexIndex) dartIndex {
	for d := start; ; {
		if s.tail(d) == v {
			return d
		}
		if d = r.onward(d); d == start {
			return none
		}
	}
}

// A faceTour walks each face at a vertex, one dart a step. It leaves a face where that
// returns to the vertex, since it will start from there in its turn.
type faceTour struct {
	home   vertexIndex
	corner dartIndex // the dart of home that the present face was entered by
	at     dartIndex
}

// step moves on and reports whether there is more to see.
func (t *faceTour) step(r *rings, s *store) bool {
	if t.at = r.onward(t.at); s.tail(t.at) != t.home {
		return true
	}
	t.corner = r.links[t.corner].next
	t.at = t.corner
	return t.corner != r.first[t.home]
}

// sharedFace returns darts of u and v on one face, or else their first darts.
func (r *rings) sharedFace(s *store, u, v vertexIndex) (a, b dartIndex, shared bool) {
	a, b = r.first[u], r.first[v]
	if a == none || b == none || u == v {
		return a, b, u == v
	}
	fromU, fromV := faceTour{u, a, a}, faceTour{v, b, b}
	for fromU.step(r, s) && fromV.step(r, s) {
		if s.tail(fromU.at) == v {
			return fromU.corner, fromU.at, true
		}
		if s.tail(fromV.at) == u {
			return fromV.at, fromV.corner, true
		}
	}
	return a, b, false
}

// connected reports whether a path joins u and v, and how many steps that took. It
// searches from both in step, one dart at a time.
func (r *rings) connected(s *store, u, v vertexIndex) (joined bool, steps int) {
	if u == v || r.first[u] == none || r.first[v] == none {
		return u == v, 0
	}
	reachedBy := map[vertexIndex]int{u: 0, v: 1}
	queues := [2][]dartIndex{{r.first[u]}, {r.first[v]}} // the next dart of each open vertex
	for ; len(queues[steps&1]) > 0; steps++ {
		side := steps & 1
		queue := queues[side]
		d := queue[0]
		if queue[0] = r.links[d].next; queue[0] == r.first[s.tail(d)] {
			queue = queue[1:]
		}
		w := s.tail(d ^ 1)
		if by, reached := reachedBy[w]; !reached {
			reachedBy[w] = side
			queue = append(queue, r.first[w])
		} else if by != side {
			return true, steps
		}
		queues[side] = queue
	}
	return false, steps
}
