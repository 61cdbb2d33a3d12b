package dynconn

import "iter"

// shallow is a spanning forest of rooted trees that heuristics keep shallow,
// with a label on every component. It follows the ideas of the D-tree (Chen and
// others, VLDB 2022) and the DND-tree (Proc. ACM Manag. Data 2(6)).
//
// Invariants: the tree edges span each component; a vertex's size counts its
// subtree; two vertices have one label exactly if they are connected.
//
// An update walks up a tree and searches the smaller of two. That is
// little work on most graphs, and O(n + m) at worst. It is added to steps.
type shallow struct {
	tree  []branch    // by vertex
	at    []incidence // by vertex
	label []label     // by vertex
	arcs  []listedArc

	count  []int32 // by label: the size of the component
	unused []label // never empty

	queue, marked []Vertex // scratch for updates
	steps         int64
}

type label int32

// A branch is all that a walk to the root reads.
type branch struct {
	parent Vertex
	size   int32
}

type incidence struct {
	first arc  // of the list of arcs that leave the vertex
	up    Edge // to the parent
}

type listedArc struct {
	to         Vertex // none if the edge is absent
	next, prev arc
}

// newShallow builds breadth-first trees.
func newShallow(n, m int, edges iter.Seq2[Edge, Ends]) *shallow {
	s := &shallow{
		tree:   extend(nil, n, branch{none, 1}),
		at:     extend(nil, n, incidence{none, none}),
		label:  extend[label](nil, n, none),
		arcs:   extend(nil, 2*m, listedArc{to: none}),
		count:  make([]int32, n+1),
		unused: make([]label, 0, n+1),
	}
	for l := range label(n + 1) {
		s.unused = append(s.unused, l)
	}
	for e, ends := range edges {
		s.list(e, ends.U, ends.V)
	}
	for v := range Vertex(n) {
		if s.label[v] == none {
			s.span(v)
		}
	}
	s.steps = 0
	return s
}

// span builds the tree of the component of root, which has no label yet.
func (s *shallow) span(root Vertex) {
	l := s.newLabel()
	s.label[root] = l
	queue := append(s.queue[:0], root)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for a := s.at[v].first; a != none; a = s.arcs[a].next {
			if w := s.arcs[a].to; s.label[w] == none {
				s.label[w], s.tree[w].parent, s.at[w].up = l, v, a.edge()
				queue = append(queue, w)
			}
		}
	}
	s.queue, s.count[l] = queue, int32(len(queue))
	centroid := root
	for i := len(queue) - 1; i > 0; i-- {
		b := s.tree[queue[i]]
		s.tree[b.parent].size += b.size
		if centroid == root && b.size > s.count[l]/2 {
			centroid = queue[i]
		}
	}
	s.reroot(centroid)
}

func (s *shallow) newLabel() label {
	l := s.unused[len(s.unused)-1]
	s.unused = s.unused[:len(s.unused)-1]
	return l
}

func (s *shallow) addVertex() {
	s.unused = append(s.unused, label(len(s.count)))
	s.label = append(s.label, s.newLabel())
	s.count = append(s.count, 1)
	s.tree = append(s.tree, branch{none, 1})
	s.at = append(s.at, incidence{none, none})
}

func (s *shallow) numComponents() int    { return len(s.count) - len(s.unused) }
func (s *shallow) same(u, v Vertex) bool { return s.label[u] == s.label[v] }
func (s *shallow) size(v Vertex) int     { return int(s.count[s.label[v]]) }

func (s *shallow) ends(e Edge) Ends {
	return Ends{s.arcs[e.arc().twin()].to, s.arcs[e.arc()].to}
}

func (s *shallow) inTree(e Edge) bool {
	ends := s.ends(e)
	return s.at[ends.U].up == e || s.at[ends.V].up == e
}

func (s *shallow) edges() iter.Seq2[Edge, Ends] {
	return func(yield func(Edge, Ends) bool) {
		for e := range Edge(len(s.arcs) / 2) {
			if ends := s.ends(e); ends.V != none && !yield(e, ends) {
				return
			}
		}
	}
}

func (s *shallow) members(v Vertex) []Vertex {
	root, _ := s.climb(v)
	all, _ := s.descend(root, make([]Vertex, 0, s.size(v)))
	return all
}

// climb returns the root and the depth of v.
func (s *shallow) climb(v Vertex) (root Vertex, depth int64) {
	for tree := s.tree; tree[v].parent != none; v = tree[v].parent {
		depth++
	}
	return v, depth
}

// descend lists the tree of root in buf, and counts the arcs that it passes.
func (s *shallow) descend(root Vertex, buf []Vertex) (all []Vertex, steps int64) {
	all = append(buf[:0], root)
	for i := 0; i < len(all); i++ {
		v := all[i]
		// The scan ends with the last child, so a leaf costs nothing.
		for a, left := s.at[v].first, s.tree[v].size-1; left > 0; a = s.arcs[a].next {
			if w := s.arcs[a].to; s.at[w].up == a.edge() {
				all = append(all, w)
				left -= s.tree[w].size
			}
			steps++
		}
	}
	return all, steps
}

// list puts the arcs of e in the lists of u and v.
func (s *shallow) list(e Edge, u, v Vertex) {
	s.push(e.arc(), u, v)
	s.push(e.arc().twin(), v, u)
}

func (s *shallow) push(a arc, from, to Vertex) {
	next := s.at[from].first
	s.arcs[a], s.at[from].first = listedArc{to, next, none}, a
	if next != none {
		s.arcs[next].prev = a
	}
}

func (s *shallow) unlist(a arc, from Vertex) {
	x := &s.arcs[a]
	x.to = none
	if x.prev == none {
		s.at[from].first = x.next
	} else {
		s.arcs[x.prev].next = x.next
	}
	if x.next != none {
		s.arcs[x.next].prev = x.prev
	}
}

func (s *shallow) insert(e Edge, u, v Vertex) bool {
	if need := 2 * (int(e) + 1); need > len(s.arcs) {
		s.arcs = extend(s.arcs, need, listedArc{to: none})
	}
	s.list(e, u, v)
	small, large := s.label[u], s.label[v]
	if small == large {
		return false
	}
	if s.count[small] > s.count[large] {
		u, v, small, large = v, u, large, small
	}
	s.reroot(u)
	moved, steps := s.descend(u, s.queue)
	s.relabel(moved, large)
	s.queue = moved
	s.steps += scanCost * steps
	s.count[large] += s.count[small]
	s.unused = append(s.unused, small)
	s.hang(u, v, e)
	return true
}

// scanCost is the price of passing an arc, in steps of a walk to the root.
const scanCost = 2

func (s *shallow) relabel(vertices []Vertex, l label) {
	for _, v := range vertices {
		s.label[v] = l
	}
}

func (s *shallow) remove(e Edge) bool {
	ends := s.ends(e)
	s.unlist(e.arc(), ends.U)
	s.unlist(e.arc().twin(), ends.V)
	small, large := ends.U, ends.V
	if s.at[small].up != e {
		if small, large = large, small; s.at[small].up != e {
			return false
		}
	}
	old, fresh := s.label[small], s.newLabel()
	if s.tree[small].size > s.count[old]/2 {
		s.reroot(small)
		small, large = large, small
	}
	s.unhook(small)
	a := s.search(small, fresh)
	if a == none {
		s.count[fresh] = s.tree[small].size
		s.count[old] -= s.count[fresh]
		s.shrink(large, s.count[fresh])
		return true
	}
	s.relabel(s.queue, old)
	s.relabel(s.marked, old)
	s.unused = append(s.unused, fresh)
	inside := s.arcs[a.twin()].to
	s.reroot(inside)
	s.rehang(inside, large, s.arcs[a].to, a.edge())
	return false
}

// search returns an arc that leaves the tree of root, from as near the root as
// there is one. It gives the label mark to the vertices that it finds to be in
// the tree, and lists them in queue and marked. If it returns none, that is all
// of them.
func (s *shallow) search(root Vertex, mark label) arc {
	s.label[root] = mark
	size := s.tree[root].size
	s.queue, s.marked = append(s.queue[:0], root), s.marked[:0]
	for i := 0; i < len(s.queue); i++ {
		v := s.queue[i]
		at := s.at[v]
		for a := at.first; a != none; a = s.arcs[a].next {
			s.steps += scanCost
			switch w := s.arcs[a].to; {
			case a.edge() == at.up:
			case s.tree[w].parent == v && a.edge() == s.at[w].up:
				s.label[w] = mark
				s.queue = append(s.queue, w)
			case !s.below(w, mark, size):
				return a
			}
		}
	}
	return none
}

// below reports whether v or an ancestor has the label mark, which is found only
// in a tree of the given size. If so it marks the way there, so that one search
// walks no path twice.
func (s *shallow) below(v Vertex, mark label, size int32) bool {
	// Only the root of that tree has its size, and the other root has more.
	tree, top := s.tree, v
	for ; tree[top].size < size && s.label[top] != mark; top = tree[top].parent {
		s.steps++
	}
	if tree[top].size > size || s.label[top] != mark {
		return false
	}
	for ; v != top; v = s.tree[v].parent {
		s.label[v] = mark
		s.marked = append(s.marked, v)
	}
	return true
}
