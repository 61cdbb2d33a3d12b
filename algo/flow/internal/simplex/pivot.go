package simplex

import (
	"fmt"

	"github.com/eco/eco/algo/flow/internal/problem"
)

// pivot sends as much as it can around the cycle that the entering arc closes:
// down the tree from the apex to the arc's start, along the arc, and up again.
// The last arc in that order to run out of room leaves the tree, which keeps
// the tree strongly feasible.
func (s *Solver) pivot(entering arcID) error {
	nodes := s.nodes
	in := s.arcs[entering]
	span := s.details[entering].span

	downRoom, upRoom := uint64(endless), uint64(endless)
	downBlock, upBlock := nodeID(none), nodeID(none)
	x, y := in.from, in.to
	for x != y {
		// The smaller subtree cannot be that of the apex.
		if nx, ny := &nodes[x], &nodes[y]; nx.size < ny.size {
			if nx.down < downRoom {
				downRoom, downBlock = nx.down, x
			}
			x = nx.parent
		} else {
			if ny.up <= upRoom {
				upRoom, upBlock = ny.up, y
			}
			y = ny.parent
		}
	}
	apex := x

	amount := min(downRoom, span, upRoom)
	leaving, climbing := nodeID(none), false
	switch {
	case upBlock != none && upRoom == amount:
		leaving, climbing = upBlock, true
	case span != amount:
		leaving = downBlock
	}
	if leaving == none && s.gainsWithoutLimit(entering) || leaving != none && s.growsWithoutLimit(leaving, climbing) {
		return s.diagnose(entering, apex)
	}

	if amount != 0 {
		for v := in.from; v != apex; {
			n := &nodes[v]
			n.down, n.up, v = n.down-amount, n.up+amount, n.parent
		}
		for v := in.to; v != apex; {
			n := &nodes[v]
			n.up, n.down, v = n.up-amount, n.down+amount, n.parent
		}
	}
	if leaving == none {
		s.flip(entering)
		return nil
	}

	// The leaving arc has room only against the cycle: point it that way.
	if a := nodes[leaving].arc; a != none && (s.arcs[a].from == leaving) == climbing {
		s.flip(a)
	}
	reduced := in.cost + s.potential[in.from] - s.potential[in.to]
	if climbing {
		s.rehang(leaving, in.to, apex, node{parent: in.from, arc: entering, up: amount, down: span - amount})
		s.shift(in.to, reduced)
	} else {
		s.rehang(leaving, in.from, apex, node{parent: in.to, arc: entering, up: span - amount, down: amount})
		s.shift(in.from, -reduced)
	}
	return nil
}

// gainsWithoutLimit reports whether no bound stops flow along the stored arc.
func (s *Solver) gainsWithoutLimit(a arcID) bool {
	return s.details[a].unlimited && !s.details[a].flipped
}

// growsWithoutLimit reports whether no bound stops flow from v to its parent,
// or from the parent to v if climbing is false.
func (s *Solver) growsWithoutLimit(v nodeID, climbing bool) bool {
	n := &s.nodes[v]
	return n.rising == climbing && (n.arc == none || s.details[n.arc].unlimited)
}

// diagnose explains a cycle whose tightest arc is an unlimited one: either all
// of its arcs are, or the flow has outgrown 64 bits.
func (s *Solver) diagnose(entering arcID, apex nodeID) error {
	unbounded := s.gainsWithoutLimit(entering)
	for v := s.arcs[entering].from; v != apex; v = s.nodes[v].parent {
		unbounded = unbounded && s.growsWithoutLimit(v, false)
	}
	for v := s.arcs[entering].to; v != apex; v = s.nodes[v].parent {
		unbounded = unbounded && s.growsWithoutLimit(v, true)
	}
	if unbounded {
		return fmt.Errorf("%w: a cycle of edges without capacity has negative cost", problem.ErrUnbounded)
	}
	return errHugeFlow
}
