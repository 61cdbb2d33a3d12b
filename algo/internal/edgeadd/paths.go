package edgeadd

// This file finds the paths that witness.go puts together. Methods named add…
// append their path's edges to the witness.

// findBlock returns the block in the way: the one that the walk could not
// enter, or else the block at v above a vertex that still waits.
func (k *isolator) findBlock() rank {
	if k.s.blocked != none {
		return k.s.blocked
	}
	c := k.firstWaiting(k.v)
	for k.s.vertices[c].parent != k.v {
		c = k.s.vertices[c].parent
	}
	return c
}

// firstWaiting returns the first vertex in the subtree of c that waits for an
// edge to v. There must be one.
func (k *isolator) firstWaiting(c rank) rank {
	for k.s.vertices[c].pending == none {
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
		if self := &k.s.vertices[t]; k.s.settle(self) {
			self.last[0] = reverse(k.s.next, self.last[0])
		}
	}
}

// head returns the vertex that h leads to.
func (k *isolator) head(h half) rank {
	d := k.s.dart(h)
	return k.s.index[k.s.edges[d>>1][d&1^1]].rank
}

// at returns the vertex at a position of the outer face other than the root's.
func (k *isolator) at(position int32) rank { return k.head(k.face[position-1]) }

// traceFace lists the outer face of block c. Unlike the links that the walks
// follow, it skips no vertex.
func (k *isolator) traceFace(c rank) {
	k.face = k.face[:0]
	for h := k.s.next[k.s.vertices[c].last[1]]; ; h = k.s.next[h^1] {
		k.face = append(k.face, h)
		t := k.head(h)
		if t == k.top {
			return
		}
		k.marks[t].position = int32(len(k.face))
	}
}

// findCrossPath finds the path nearest to the root that joins the two arcs of
// the face between the root and w, and returns the positions of its ends. It
// follows the face that removing the root would open, and cuts off its detours.
func (k *isolator) findCrossPath(w int32) (px, py int32) {
	k.cross = k.cross[:0]
	for h := k.face[len(k.face)-1] ^ 1; ; {
		t := k.head(h)
		switch m := &k.marks[t]; {
		case m.position > w:
			py = m.position
			k.retreat(t)
		case m.position > 0:
			k.cross = append(k.cross, h)
			return m.position, py
		case m.crossed:
			k.retreat(t)
		default:
			m.crossed = true
			k.cross = append(k.cross, h)
		}
		for h = k.s.next[h^1]; k.head(h) == k.top; {
			h = k.s.next[h]
		}
	}
}

// retreat shortens the cross path until it ends at t or is empty.
func (k *isolator) retreat(t rank) {
	for n := len(k.cross); n > 0; n-- {
		last := k.head(k.cross[n-1])
		if last == t {
			return
		}
		k.marks[last].crossed = false
		k.cross = k.cross[:n-1]
	}
}

// addSpoke adds a path from the root of block c to an inner vertex of the cross
// path that avoids the outer face, and reports whether there is one.
func (k *isolator) addSpoke(c rank) bool {
	k.queue = append(k.queue[:0], k.top)
	for i := 0; i < len(k.queue); i++ {
		first := k.s.vertices[c].last[1]
		if i > 0 {
			first = k.s.vertices[k.queue[i]].last[0]
		}
		for h := first; ; {
			t := k.head(h)
			if m := &k.marks[t]; t != k.top && m.position == 0 && m.via == 0 {
				m.via = h + 1
				if m.crossed {
					for t != k.top {
						h = k.marks[t].via - 1
						k.addDart(k.s.dart(h))
						t = k.head(h ^ 1)
					}
					return true
				}
				k.queue = append(k.queue, t)
			}
			if h = k.s.next[h]; h == first {
				break
			}
		}
	}
	return false
}

func (k *isolator) addDart(d int32) { k.edges = append(k.edges, d>>1) }

func (k *isolator) addHalves(path []half) {
	for _, h := range path {
		k.addDart(k.s.dart(h))
	}
}

// addArc adds the outer face between two positions.
func (k *isolator) addArc(from, to int32) { k.addHalves(k.face[from:to]) }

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
	if self := &k.s.vertices[t]; self.pending == none && self.blocks != none {
		from = self.blocks
	}
	from = k.firstWaiting(from)
	k.addDart(k.s.dart(k.s.vertices[from].pending))
	k.addTreePath(from, t)
}

// addExternal adds a path from the externally active vertex at a position,
// through what hangs from it, to an ancestor of v, and returns that ancestor.
func (k *isolator) addExternal(position int32) rank {
	t := k.at(position)
	if u, ok := k.addEdgeInto(t, 0, k.v); ok {
		return u
	}
	for c := t + 1; ; c++ {
		if child := &k.s.vertices[c]; child.parent == t && !child.isMerged() && child.low < k.v {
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
		if child := &k.s.vertices[t]; child.parent == end && child.low < k.v {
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
	vertex := s.vertices[t].name
	for i := s.index[vertex].start; i < s.index[vertex+1].start; i++ {
		if u := s.index[s.arcs[2*i]].rank; from <= u && u < to {
			k.addDart(s.arcs[2*i+1])
			return u, true
		}
	}
	return none, false
}
