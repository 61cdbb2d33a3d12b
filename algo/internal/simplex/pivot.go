package simplex

import (
	"fmt"

	"github.com/eco/eco/algo/internal/network"
)

// pivot sends as much as it can around the cycle that the entering arc closes:
// down the tree from the apex to the arc's start, along the arc, and up again.
// The last arc in that order to run out of room leaves the tree, which keeps
// the tree strongly feasible.
func (s *Solver) pivot(entering arcID) error {
	branches := s.branches
	in, span := s.arcs[entering], s.details[entering].span
	down, up := s.trace(in.from, in.to)

	amount, leaving, climbing := span, none, false
	for i, v := range down {
		if room := branches[v].down; room < amount {
			amount, leaving = room, i
		}
	}
	for i, v := range up {
		if room := branches[v].up; room <= amount {
			amount, leaving, climbing = room, i, true
		}
	}
	near, far := down, up // the leaving arc is above near[leaving]
	if climbing {
		near, far = up, down
	}
	if leaving == none && s.details[entering].unlimited || leaving != none && s.unlimited(near[leaving], climbing) {
		return s.diagnose(entering, down, up)
	}

	if amount != 0 {
		for _, v := range down {
			b := &branches[v]
			b.down, b.up = b.down-amount, b.up+amount
		}
		for _, v := range up {
			b := &branches[v]
			b.up, b.down = b.up-amount, b.down+amount
		}
	}
	if leaving == none {
		s.flip(entering)
		return nil
	}

	// The leaving arc has room only against the cycle: point it that way.
	if top := near[leaving]; branches[top].arc != none && (s.arcs[branches[top].arc].from == top) == climbing {
		s.flip(branches[top].arc)
	}
	hook := branch{arc: entering, up: span - amount, down: amount, rising: !s.details[entering].flipped}
	parent, delta := in.to, s.potential[in.to]-s.potential[in.from]-in.cost
	if climbing {
		hook, parent, delta = hook.turned(), in.from, -delta
	}
	s.rehang(near[:leaving+1], near[leaving+1:], far, parent, hook)
	s.shift(near[0], delta)
	return nil
}

// trace lists the nodes from x and from y up to their common ancestor, the
// apex, which it leaves out. The later walks of a pivot read these lists, and so
// do not wait for one parent after another.
func (s *Solver) trace(x, y nodeID) (fromX, fromY []nodeID) {
	nodes, path := s.nodes, s.path
	i, j := 0, len(nodes)
	for x != y {
		// The smaller subtree cannot be that of the apex.
		if nx, ny := nodes[x], nodes[y]; nx.size < ny.size {
			path[i], x = x, nx.parent
			i++
		} else {
			path[j], y = y, ny.parent
			j++
		}
	}
	return path[:i], path[len(nodes):j]
}

// unlimited reports whether no bound stops flow from v to its parent, or from
// the parent to v if climbing is false.
func (s *Solver) unlimited(v nodeID, climbing bool) bool {
	b := &s.branches[v]
	return b.rising == climbing && (b.arc == none || s.details[b.arc].unlimited)
}

// diagnose explains a cycle whose tightest arc is an unlimited one: either all
// of its arcs are, or the flow has outgrown 64 bits.
func (s *Solver) diagnose(entering arcID, down, up []nodeID) error {
	unbounded := s.details[entering].unlimited
	for _, v := range down {
		unbounded = unbounded && s.unlimited(v, false)
	}
	for _, v := range up {
		unbounded = unbounded && s.unlimited(v, true)
	}
	if unbounded {
		return fmt.Errorf("%w: a cycle of edges without capacity has negative cost", network.ErrUnbounded)
	}
	return errHugeFlow
}
