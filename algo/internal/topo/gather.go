package topo

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// Gather prepares the order for an edge from tail to an earlier head, for a caller that
// contracts cycles. It returns the vertices on all the cycles that the edge would close,
// in the memory of buf. They now stand together in the order, and the caller must
// contract them before any other call that reads ranks. If there are none, the edge
// now points forwards.
//
// Gather also returns its work, in vertices and edges scanned. If that exceeds limit, it
// has given up and changed nothing.
func (g *Graph) Gather(tail, head flat.Vertex, limit int, buf []flat.Vertex) (cycles []flat.Vertex, work int) {
	s := &g.search
	g.planned = absent
	s.begin(g, head, tail, flat.None)
	if work = s.advance(g, limit, false); work > limit {
		return buf[:0], work
	}
	cycles = buf[:0]
	if s.meeting != flat.None {
		// A vertex at both frontiers is the only one of a cycle that neither side has finished.
		if pivot := s.sides[Forwards].queue[0].vertex; pivot == s.sides[Backwards].queue[0].vertex {
			cycles = append(cycles, pivot)
		}
		cycles = s.takePaths(g, Forwards, cycles)
		cycles = s.takePaths(g, Backwards, cycles)
	}
	g.reorder(cycles)
	return cycles, work
}

// takePaths moves from the finished vertices of one side to found those that lead to
// the other side.
func (s *search) takePaths(g *Graph, d Direction, found []flat.Vertex) []flat.Vertex {
	side, goal, leads := &s.sides[d], s.sides[d^1].start, seen(d^1)|onPath
	for _, u := range slices.Backward(side.done) {
		for _, v := range g.From(u, d) {
			if m := s.visits[v].marks; v == goal || m >= s.epoch && m&leads != 0 {
				s.visits[u].marks = s.epoch | seen(d) | onPath
				found = append(found, u)
				break
			}
		}
	}
	side.done = slices.DeleteFunc(side.done, func(v flat.Vertex) bool { return s.visits[v].marks == s.epoch|seen(d)|onPath })
	return found
}
