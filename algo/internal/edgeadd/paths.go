package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// This file finds the paths that witness.go puts together. Methods named add…
// append their path's edges to the witness.

// findBlock returns the block in the way: the one that the walk could not
// enter, or else the block at v above a vertex that still lacks its edge.
func (k *isolator) findBlock() rank {
	if k.s.blocked != flat.None {
		return k.s.blocked
	}
	c := k.firstUnembedded(k.v)
	for k.s.vertices[c].parent != k.v {
		c = k.s.vertices[c].parent
	}
	return c
}

// firstUnembedded returns the first vertex in the subtree of c that lacks its
// edge to v. There must be one.
func (k *isolator) firstUnembedded(c rank) rank {
	for k.s.vertices[c].backEdge == flat.None {
		c++
	}
	return c
}

// below reports whether t is in the subtree of c, given that t-1 is.
func (k *isolator) below(t, c rank) bool {
	return t < k.s.reached && k.s.vertices[t].parent >= c
}

// orient makes the rings of block c all turn the same way.
func (k *isolator) orient(c rank) {
	for t := c + 1; k.below(t, c); t++ {
		if self := &k.s.vertices[t]; k.s.inheritFlip(t, self.parent) {
			self.last = reverse(k.s.next, self.last)
		}
	}
}

// head returns the vertex that d leads to.
func (k *isolator) head(d dart) rank {
	return k.s.index[k.s.inputDart(d).Head(k.s.edges)].rank
}

// at returns the vertex at a position of the external face other than the root's.
func (k *isolator) at(p position) rank { return k.head(k.face[p-1]) }

// traceFace lists the external face of block c. Unlike the links that the walks
// follow, it skips no vertex.
func (k *isolator) traceFace(c rank) {
	k.face = k.face[:0]
	for d := k.s.next[k.s.vertices[c].rootLast]; ; d = k.s.next[d^1] {
		k.face = append(k.face, d)
		t := k.head(d)
		if t == k.top {
			return
		}
		k.marks[t].position = position(len(k.face))
	}
}

// findXYPath finds the path nearest to the root that joins the two arcs of
// the face between the root and w, and returns the positions of its ends. It
// follows the face that removing the root would open, and cuts off its detours.
func (k *isolator) findXYPath(w position) (px, py position) {
	k.xyPath = k.xyPath[:0]
	for d := k.face[len(k.face)-1] ^ 1; ; {
		t := k.head(d)
		switch m := &k.marks[t]; {
		case m.position > w:
			py = m.position
			k.retreat(t)
		case m.position > 0:
			k.xyPath = append(k.xyPath, d)
			return m.position, py
		case m.onXYPath:
			k.retreat(t)
		default:
			m.onXYPath = true
			k.xyPath = append(k.xyPath, d)
		}
		for d = k.s.next[d^1]; k.head(d) == k.top; {
			d = k.s.next[d]
		}
	}
}

// retreat shortens the x-y path until it ends at t or is empty.
func (k *isolator) retreat(t rank) {
	for n := len(k.xyPath); n > 0; n-- {
		last := k.head(k.xyPath[n-1])
		if last == t {
			return
		}
		k.marks[last].onXYPath = false
		k.xyPath = k.xyPath[:n-1]
	}
}

// addZToRootPath adds a path from the root of block c to an inner vertex of the cross
// path that avoids the external face, and reports whether there is one.
func (k *isolator) addZToRootPath(c rank) bool {
	k.queue = append(k.queue[:0], k.top)
	for i := 0; i < len(k.queue); i++ {
		first := k.s.vertices[c].rootLast
		if i > 0 {
			first = k.s.vertices[k.queue[i]].last
		}
		for d := first; ; {
			t := k.head(d)
			if m := &k.marks[t]; t != k.top && m.position == 0 && !m.reached {
				m.reached, m.via = true, d
				if m.onXYPath {
					for t != k.top {
						d = k.marks[t].via
						k.addEdgeOf(d)
						t = k.head(d ^ 1)
					}
					return true
				}
				k.queue = append(k.queue, t)
			}
			if d = k.s.next[d]; d == first {
				break
			}
		}
	}
	return false
}

func (k *isolator) addEdgeOf(d dart) { k.edges = append(k.edges, k.s.inputDart(d).Edge()) }

func (k *isolator) addPath(path []dart) {
	for _, d := range path {
		k.addEdgeOf(d)
	}
}

// addArc adds the external face between two positions.
func (k *isolator) addArc(from, to position) { k.addPath(k.face[from:to]) }

// addTreePath adds the tree edges from t up to its ancestor, or up to a path
// added before.
func (k *isolator) addTreePath(t, ancestor rank) {
	for ; t != ancestor && !k.marks[t].climbed; t = k.s.vertices[t].parent {
		k.marks[t].climbed = true
		parent := k.s.vertices[t].parent
		k.addEdgeInto(t, parent, parent+1)
	}
}

// connect adds the tree path that spans three ancestors of v.
func (k *isolator) connect(a, b, c rank) { k.addTreePath(max(a, b, c), min(a, b, c)) }

// addPertinent adds a path from t, through what hangs from it, to v. If t is in
// the block it must be pertinent; otherwise it must name a pertinent block.
func (k *isolator) addPertinent(t rank) {
	from := t
	if self := &k.s.vertices[t]; self.backEdge == flat.None && self.pertinentRoots != flat.None {
		from = self.pertinentRoots
	}
	from = k.firstUnembedded(from)
	k.addEdgeOf(k.s.vertices[from].backEdge)
	k.addTreePath(from, t)
}

// addExternal adds a path from the externally active vertex at a position,
// through what hangs from it, to an ancestor of v, and returns that ancestor.
func (k *isolator) addExternal(p position) rank {
	t := k.at(p)
	if u, ok := k.addEdgeInto(t, 0, k.v); ok {
		return u
	}
	for c := t + 1; ; c++ {
		if child := &k.s.vertices[c]; child.parent == t && k.s.merges[c] == separate && child.lowpoint < k.v {
			k.addTreePath(c, t)
			return k.addLowPath(c)
		}
	}
}

// addLowPath adds a path from c down the tree and by one edge to an ancestor
// of v, and returns that ancestor.
func (k *isolator) addLowPath(c rank) rank {
	end := c
	for t := c + 1; k.below(t, end); t++ {
		if child := &k.s.vertices[t]; child.parent == end && child.lowpoint < k.v {
			end = t
		}
	}
	k.addTreePath(end, c)
	u, _ := k.addEdgeInto(end, 0, k.v)
	return u
}

// addEdgeInto adds an edge from t to a vertex whose rank is at least from and
// less than to, if there is one, and returns that vertex.
func (k *isolator) addEdgeInto(t, from, to rank) (rank, bool) {
	s := k.s
	vertex := s.vertices[t].input
	for i := s.index[vertex].start; i < s.index[vertex+1].start; i++ {
		if u := s.index[s.arcs[2*i]].rank; from <= u && u < to {
			k.edges = append(k.edges, flat.Dart(s.arcs[2*i+1]).Edge())
			return u, true
		}
	}
	return flat.None, false
}
