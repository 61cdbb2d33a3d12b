package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// embedBackEdges embeds the edges from v to its descendants, and reports whether
// all fit.
func (s *Solver) embedBackEdges(v rank) bool {
	self := &s.vertices[v]
	s.failed, s.blocked = v, flat.None
	for self.pertinentRoots != flat.None {
		if !s.walkDown(v, popRoot(s.vertices, self)) {
			return false
		}
	}
	return self.unembedded == 0
}

// walkDown embeds the edges from v that go through its block c. From the root it
// follows the external face one way and then the other, as far as an externally
// active vertex. On the way it merges the pertinent blocks that it meets, and goes
// on inside them. It reports false if there is one that it cannot enter.
func (s *Solver) walkDown(v, c rank) bool {
	vertices := s.vertices
	self, top, root := &vertices[v], &vertices[c], rootSlot(c)
	for in := top.link[2]; !in.isRoot(); {
		w := &vertices[in.rank()]
		if w.backEdge != flat.None {
			if s.certify {
				insertEdges(s.next, w.backEdge, &top.rootLast, root, &w.last, in)
			}
			w.backEdge = flat.None
			self.unembedded--
			join(top, root, w, in)
		}
		switch {
		case w.pertinentRoots != flat.None:
			child := popRoot(vertices, w)
			out := chooseSide(vertices, child)
			if out == flat.None {
				s.blocked = child
				return false
			}
			in = s.mergeBlock(v, w, in, out)
		case !w.active():
			in = w.link[in.side()^1]
		default:
			// A stopping vertex. What the walk has passed will never get an edge
			// again, so the face skips it from now on.
			join(top, root, w, in)
			if root.side() == 1 {
				return true
			}
			root, in = root+1, top.link[3]
		}
	}
	return true
}

// popRoot removes and returns the first pertinent block that hangs from w.
func popRoot(vertices []vertex, w *vertex) rank {
	last := &vertices[w.pertinentRoots]
	first := last.nextRoot
	if first == w.pertinentRoots {
		w.pertinentRoots = flat.None
	}
	top := &vertices[first]
	last.nextRoot = top.nextRoot
	top.nextRoot = flat.None
	return first
}

// chooseSide returns the slot by which to leave the root of block c: towards a
// pertinent vertex, and if there is a choice towards one that does not stop the
// walk. It returns None if there is a stopping vertex on both sides.
func chooseSide(vertices []vertex, c rank) slot {
	top := &vertices[c]
	x := &vertices[top.link[2].rank()]
	if x.pertinent() && !x.active() {
		return rootSlot(c)
	}
	switch y := &vertices[top.link[3].rank()]; {
	case y.pertinent() && !(y.active() && x.pertinent()):
		return rootSlot(c) + 1
	case x.pertinent():
		return rootSlot(c)
	}
	return flat.None
}

// mergeBlock merges a root into its real vertex w. The walk for v has entered w at
// the slot in and leaves the root at the slot out; if these are on the same side,
// the block is flipped. It returns the slot at which the walk arrives.
func (s *Solver) mergeBlock(v rank, w *vertex, in, out slot) slot {
	top := &s.vertices[out.rank()]
	if top.lowpoint < v {
		w.external--
	}
	state := merged
	if s.certify {
		last := top.rootLast
		if in.side() == out.side() {
			state, last = flipped, reverse(s.next, last)
		}
		splice(s.next, &w.last, in, last)
	}
	s.merges[out.rank()] = state

	// The block's other side becomes w's side of the external face.
	other := top.link[out&3^1]
	join(w, in, &s.vertices[other.rank()], other)
	return top.link[out&3]
}
