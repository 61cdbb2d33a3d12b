package edgeadd

import "slices"

// This file keeps the rotations of the partial embedding. Each vertex and each
// root has a singly linked list that runs from its side 0 to its side 1, with
// the outer face in the gap between the ends. Lists grow only at their ends.
// Mirroring a block reverses its root's list alone; the other vertices learn
// which way they turn from their parents, at the end.

// A half is a dart in the solver's own numbering: twice the edge's position
// in Solver.placed, plus one if it leaves the descendant.
type half = int32

// A placedEdge is an edge that the search has met.
type placedEdge struct {
	// next holds each half's successor in its list. While the edge waits,
	// next[0] leads to the parallel edge announced before it.
	next [2]half
	dart int32 // the caller's dart that leaves the ancestor
}

// place numbers the edge of the given dart and returns its downward half.
func (s *Solver) place(dart int32, next half) half {
	s.placed = append(s.placed, placedEdge{next: [2]half{next, none}, dart: dart})
	return half(2 * (len(s.placed) - 1))
}

func (s *Solver) next(h half) *half { return &s.placed[h>>1].next[h&1] }

// dart returns the caller's number for h.
func (s *Solver) dart(h half) int32 { return s.placed[h>>1].dart ^ h&1 }

// extend adds the list from first to last on the given side of a rotation.
func (s *Solver) extend(at slot, first, last half) {
	end := &s.vertices[at.rank()].end[at&3]
	if at&1 == 0 {
		*s.next(last), *end = *end, first
	} else {
		*s.next(*end), *end = first, last
	}
}

// insert adds the edge of h, and those parallel to it, between two slots.
func (s *Solver) insert(root, in slot, h half) {
	for h != none {
		parallel := *s.next(h)
		s.extend(root, h, h)
		s.extend(in, h+1, h+1)
		h = parallel
	}
}

// splice moves a root's rotation into that of its vertex, for a walk that
// enters the vertex at in and leaves the root at out.
func (s *Solver) splice(in, out slot) {
	child := &s.vertices[out.rank()]
	first, last := child.end[2], child.end[3]
	if (in^out)&1 == 0 {
		child.nextBlock = mirrored
		s.reverse(first, last)
		first, last = last, first
	}
	s.extend(in, first, last)
}

// reverse turns the list from first to last around.
func (s *Solver) reverse(first, last half) {
	for previous, h := first, *s.next(first); previous != last; {
		next := s.next(h)
		previous, h, *next = h, *next, previous
	}
}

// settle reports whether v turns against the root of its block, and records
// that for v's children. It must be called once, and for parents first.
func (s *Solver) settle(v rank) bool {
	self := &s.vertices[v]
	if self.isMerged() && s.vertices[self.parent].nextBlock == mirrored {
		self.nextBlock = merged + mirrored - self.nextBlock
	}
	return self.nextBlock == mirrored
}

// writeRotations overwrites the arcs with the finished rotations. Blocks that
// were never merged, and loops, fit into any corner, and go last.
func (s *Solver) writeRotations() {
	for v := range s.reached {
		self, frame := &s.vertices[v], &s.visits[v]
		start := s.index[frame.vertex].start
		frame.cursor = start
		if self.parent == none {
			continue
		}
		s.write(frame, self.end[0], self.end[1])
		if s.settle(v) {
			slices.Reverse(s.arcs[start:frame.cursor])
		}
		if !self.isMerged() {
			s.write(&s.visits[self.parent], self.end[2], self.end[3])
		}
	}
	if !s.loops {
		return
	}
	for e, ends := range s.edges {
		if ends[0] == ends[1] {
			frame := &s.visits[s.index[ends[0]].rank]
			s.arcs[frame.cursor], s.arcs[frame.cursor+1] = int32(2*e), int32(2*e+1)
			frame.cursor += 2
		}
	}
}

// write appends the list from first to last to a vertex's finished rotation.
func (s *Solver) write(to *visit, first, last half) {
	arcs, i := s.arcs, to.cursor
	for h := first; ; h = *s.next(h) {
		arcs[i] = s.dart(h)
		i++
		if h == last {
			break
		}
	}
	to.cursor = i
}
