package dynconn

import "iter"

// sets is a disjoint-set forest with union by size. Insertions halve the paths
// that they walk. Queries may not write, and walk at most log n steps.
type sets struct {
	parent []Vertex // at a root, minus the size of the set
	next   []Vertex // each set is a ring
	list   []Ends   // by edge, for the structure that comes next; U == V if absent
}

func newSets(n, m int, edges iter.Seq2[Edge, Ends]) *sets {
	s := &sets{parent: make([]Vertex, 0, n), next: make([]Vertex, 0, n), list: make([]Ends, m)}
	for range n {
		s.addVertex()
	}
	for e, ends := range edges {
		s.insert(e, ends.U, ends.V)
	}
	return s
}

func (s *sets) addVertex() {
	n := len(s.parent)
	s.parent = extend(s.parent, n+1, -1)
	s.next = extend(s.next, n+1, Vertex(n))
}

func (s *sets) insert(e Edge, u, v Vertex) bool {
	s.list = extend(s.list, int(e)+1, Ends{})
	s.list[e] = Ends{u, v}
	u, v = s.halve(u), s.halve(v)
	if u == v {
		return false
	}
	if s.parent[u] > s.parent[v] {
		u, v = v, u
	}
	s.parent[u] += s.parent[v]
	s.parent[v] = u
	s.next[u], s.next[v] = s.next[v], s.next[u]
	return true
}

// halve returns the root of v, and halves the path to it.
func (s *sets) halve(v Vertex) Vertex {
	for {
		p := s.parent[v]
		if p < 0 {
			return v
		}
		above := s.parent[p]
		if above < 0 {
			return p
		}
		s.parent[v], v = above, above
	}
}

func (s *sets) root(v Vertex) Vertex {
	for s.parent[v] >= 0 {
		v = s.parent[v]
	}
	return v
}

func (s *sets) same(u, v Vertex) bool { return s.root(u) == s.root(v) }
func (s *sets) size(v Vertex) int     { return -int(s.parent[s.root(v)]) }

func (s *sets) members(v Vertex) []Vertex {
	all := make([]Vertex, s.size(v))
	for i := range all {
		all[i], v = v, s.next[v]
	}
	return all
}

func (s *sets) edges() iter.Seq2[Edge, Ends] {
	return func(yield func(Edge, Ends) bool) {
		for e, ends := range s.list {
			if ends.U != ends.V && !yield(Edge(e), ends) {
				return
			}
		}
	}
}
