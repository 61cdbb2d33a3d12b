package edgeadd

import "slices"

// This file keeps the rotations of the partial embedding. Each vertex and each
// root has a singly linked ring that runs from its side 0 to its side 1, with
// the outer face in the gap after the last half. Rings grow only in that gap.
// Mirroring a block reverses its root's ring alone; the other vertices learn
// which way they turn from their parents, at the end.

// A half is a dart in the solver's own numbering: twice the edge's position
// in Solver.placed, plus one if it leaves the descendant.
type half = int32

// A placedEdge is an edge that the search has met.
type placedEdge struct {
	// next holds each half's successor in its ring. While the edge waits,
	// next[0] leads to the parallel edge announced before it.
	next [2]half
	dart int32 // the caller's dart that leaves the ancestor
}

// place numbers the edge of the given dart, and sets its halves' successors.
func (s *Solver) place(dart int32, afterDown, afterUp half) {
	e := &s.placed[s.met>>1]
	e.next[0], e.next[1], e.dart = afterDown, afterUp, dart
	s.met += 2
}

func (s *Solver) next(h half) *half { return &s.placed[h>>1].next[h&1] }

// dart returns the caller's number for h.
func (s *Solver) dart(h half) int32 { return s.placed[h>>1].dart ^ h&1 }

// insert adds the edges that wait at w, between its slot in and a slot of the
// root above top.
func (s *Solver) insert(top *vertex, root slot, w *vertex, in slot) {
	for h := w.pending; h != none; {
		e := &s.placed[h>>1]
		parallel := e.next[0]
		atRoot, atW := s.next(top.last[1]), s.next(w.last[0])
		e.next[0], *atRoot = *atRoot, h
		e.next[1], *atW = *atW, h+1
		if root&1 == 1 {
			top.last[1] = h
		}
		if in&1 == 1 {
			w.last[0] = h + 1
		}
		h = parallel
	}
}

// splice moves the ring of the root above child into that of w, for a walk
// that enters w at in and leaves the root at out.
func (s *Solver) splice(w *vertex, in slot, child *vertex, out slot) {
	last := child.last[1]
	if (in^out)&1 == 0 {
		child.nextBlock = mirrored
		last = s.reverse(last)
	}
	a, b := s.next(w.last[0]), s.next(last)
	*a, *b = *b, *a
	if in&1 == 1 {
		w.last[0] = last
	}
}

// reverse turns a ring around, and returns its new last half.
func (s *Solver) reverse(last half) half {
	first := *s.next(last)
	for previous, h := last, first; ; {
		next := s.next(h)
		previous, h, *next = h, *next, previous
		if previous == last {
			return first
		}
	}
}

// settle reports whether a vertex turns against the root of its block, and
// records that for its children. It must be called once, and for parents first.
func (s *Solver) settle(self *vertex) bool {
	if self.isMerged() && s.vertices[self.parent].nextBlock == mirrored {
		self.nextBlock = merged + mirrored - self.nextBlock
	}
	return self.nextBlock == mirrored
}

// writeRotations overwrites the arcs with the finished rotations. Blocks that
// were never merged, and loops, fit into any corner, and go last.
func (s *Solver) writeRotations() {
	vertices := s.vertices
	for v := range vertices {
		self := &vertices[v]
		start := s.index[self.name].start
		self.cursor = start
		if self.parent == none {
			continue
		}
		s.write(self, self.last[0])
		if s.settle(self) {
			slices.Reverse(s.arcs[start:self.cursor])
		}
		if !self.isMerged() {
			s.write(&vertices[self.parent], self.last[1])
		}
	}
	if !s.loops {
		return
	}
	for e, ends := range s.edges {
		if ends[0] == ends[1] {
			at := &vertices[s.index[ends[0]].rank]
			s.arcs[at.cursor], s.arcs[at.cursor+1] = int32(2*e), int32(2*e+1)
			at.cursor += 2
		}
	}
}

// write appends a ring to a vertex's finished rotation.
func (s *Solver) write(to *vertex, last half) {
	arcs, placed, i := s.arcs, s.placed, to.cursor
	for h := *s.next(last); ; i++ {
		e := &placed[h>>1]
		arcs[i] = e.dart ^ h&1
		if h == last {
			break
		}
		h = e.next[h&1]
	}
	to.cursor = i + 1
}
