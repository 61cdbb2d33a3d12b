package edgeadd

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// This file keeps the rotations of the partial embedding. Each vertex and each
// root has a singly linked ring that runs from its side 0 to its side 1, with
// the external face in the gap after the last dart. Rings grow only in that gap.
// Flipping a block reverses its root's ring alone; the other vertices learn
// which way they turn from their parents, at the end.

// A dart is numbered by the solver, so that neighbours lie together in memory:
// twice the number of edges that the search met before, plus one if it leaves the
// descendant. Until a back edge is embedded, the successor of its even dart is the
// parallel edge that was met before it, or None.
type dart int32

// number gives the next two numbers to the caller's dart d and its twin, and sets
// their successors.
func (s *Solver) number(d flat.Dart, afterDown, afterUp dart) {
	i := int(s.numbered)
	s.numbered += 2
	s.next[i], s.next[i+1], s.inputDarts[i>>1] = afterDown, afterUp, d
}

// inputDart returns the caller's number for d.
func (s *Solver) inputDart(d dart) flat.Dart { return s.inputDarts[d>>1] ^ flat.Dart(d&1) }

// insertEdges adds the back edge of d, and those parallel to it, to the ring of a
// root and to that of a descendant, on the sides of the given slots.
func insertEdges(next []dart, d dart, rootLast *dart, root slot, last *dart, in slot) {
	for d != flat.None {
		parallel := next[d]
		insert(next, rootLast, root, d)
		insert(next, last, in, d+1)
		d = parallel
	}
}

// insert adds d to a ring, on the side of the given slot.
func insert(next []dart, last *dart, at slot, d dart) {
	next[*last], next[d] = d, next[*last]
	if at&1 == 1 {
		*last = d
	}
}

// splice is like insert for the whole ring that ends with d.
func splice(next []dart, last *dart, at slot, d dart) {
	next[*last], next[d] = next[d], next[*last]
	if at&1 == 1 {
		*last = d
	}
}

// reverse turns a ring around, and returns its new last dart.
func reverse(next []dart, last dart) dart {
	first := next[last]
	for previous, d := last, first; ; {
		previous, d, next[d] = d, next[d], previous
		if previous == last {
			return first
		}
	}
}

// inheritFlip reports whether v turns against the root of its block, and records
// that for its children. It must be called once, and for parents first.
func (s *Solver) inheritFlip(v, parent rank) bool {
	state := &s.merges[v]
	if *state != separate && s.merges[parent] == flipped {
		*state = merged + flipped - *state
	}
	return *state == flipped
}

// writeRotations overwrites the arcs with the finished rotations. Blocks that
// were never merged, and loops, fit into any corner, and go last.
func (s *Solver) writeRotations() {
	vertices := s.vertices
	for v := range vertices {
		self := &vertices[v]
		start := s.index[self.input].start
		self.cursor = start
		if self.parent == flat.None {
			continue
		}
		s.writeRing(self, self.last)
		if s.inheritFlip(rank(v), self.parent) {
			slices.Reverse(s.arcs[start:self.cursor])
		}
		if s.merges[v] == separate {
			s.writeRing(&vertices[self.parent], self.rootLast)
		}
	}
	if s.loops {
		s.writeLoops()
	}
}

// writeRing appends a ring to a vertex's finished rotation.
func (s *Solver) writeRing(to *vertex, last dart) {
	arcs, next, inputDarts, i := s.arcs, s.next, s.inputDarts, int(to.cursor)
	for d := next[last]; d != last; d = next[d] {
		arcs[i] = int32(inputDarts[d>>1]) ^ int32(d&1)
		i++
	}
	arcs[i] = int32(inputDarts[last>>1]) ^ int32(last&1)
	to.cursor = int32(i + 1)
}

// writeLoops appends each loop to the finished rotation of its vertex.
func (s *Solver) writeLoops() {
	for e, ends := range s.edges {
		if !ends.Proper() && !ends.Absent() {
			at := &s.vertices[s.index[ends[0]].rank]
			s.arcs[at.cursor], s.arcs[at.cursor+1] = int32(2*e), int32(2*e+1)
			at.cursor += 2
		}
	}
}
