package edgeadd

import "slices"

// This file keeps the rotations of the partial embedding. Each vertex and each
// root has a singly linked ring that runs from its side 0 to its side 1, with
// the outer face in the gap after the last half. Rings grow only in that gap.
// Mirroring a block reverses its root's ring alone; the other vertices learn
// which way they turn from their parents, at the end.

// A half is a dart in the solver's own numbering: twice the number of edges
// that the search placed before, plus one if it leaves the descendant. While an
// edge waits, the successor of its even half is the parallel edge announced
// before it.
type half = int32

// place numbers the edge of the given dart, and sets its halves' successors.
func (s *Solver) place(dart int32, afterDown, afterUp half) {
	h := int(s.met)
	s.met += 2
	s.next[h], s.next[h+1], s.darts[h>>1] = afterDown, afterUp, dart
}

// dart returns the caller's number for h.
func (s *Solver) dart(h half) int32 { return s.darts[h>>1] ^ h&1 }

// insert adds the half h to a ring, on the side of the given slot.
func insert(next []half, last *half, side slot, h half) {
	next[*last], next[h] = h, next[*last]
	if side&1 == 1 {
		*last = h
	}
}

// splice is like insert for the whole ring that ends with h.
func splice(next []half, last *half, side slot, h half) {
	next[*last], next[h] = next[h], next[*last]
	if side&1 == 1 {
		*last = h
	}
}

// reverse turns a ring around, and returns its new last half.
func reverse(next []half, last half) half {
	first := next[last]
	for previous, h := last, first; ; {
		previous, h, next[h] = h, next[h], previous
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
	arcs, next, darts, i := s.arcs, s.next, s.darts, int(to.cursor)
	for h := next[last]; h != last; h = next[h] {
		arcs[i] = darts[h>>1] ^ h&1
		i++
	}
	arcs[i] = darts[last>>1] ^ last&1
	to.cursor = int32(i + 1)
}
