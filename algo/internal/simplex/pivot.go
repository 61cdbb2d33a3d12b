package simplex

import (
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// A cycle is what an entering arc closes. It runs down the tree from the apex to
// the arc's start, along the arc, and up again.
type cycle struct {
	entering arcID
	down, up []network.Node // from each end of the arc up to the apex, which is left out

	amount   uint64 // the most that can go round
	leaving  int    // the place in down or up of the node below the leaving arc; None for the entering arc
	climbing bool   // it is in up
}

// sides returns the list that holds the leaving arc, and the other.
func (c *cycle) sides() (near, far []network.Node) {
	if c.climbing {
		return c.up, c.down
	}
	return c.down, c.up
}

// pivot sends as much as it can round the cycle of the entering arc, and takes
// that arc into the tree in place of one that has no room left.
func (b *basis) pivot(entering arcID) error {
	c := cycle{entering: entering}
	c.down, c.up = b.trace(b.arcs[entering].from, b.arcs[entering].to)
	b.work += int64(len(c.down) + len(c.up))
	b.findLeavingArc(&c)
	if b.leavesUnlimited(&c) {
		return b.diagnose(&c)
	}
	b.changeFlow(&c)
	b.updateTree(&c)
	return nil
}

// trace lists the nodes from x and from y up to their common ancestor, the
// apex, which it leaves out. The later walks of a pivot read these lists, and so
// do not wait for one parent after another.
func (b *basis) trace(x, y network.Node) (fromX, fromY []network.Node) {
	nodes, path := b.nodes, b.path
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

// findLeavingArc picks, of the arcs with least room, the last from the apex on.
// That choice keeps the tree strongly feasible.
func (b *basis) findLeavingArc(c *cycle) {
	branches := b.branches
	amount, leaving, climbing := b.details[c.entering].span, flat.None, false
	for i, v := range c.down {
		if room := branches[v].down; room < amount {
			amount, leaving = room, i
		}
	}
	for i, v := range c.up {
		if room := branches[v].up; room <= amount {
			amount, leaving, climbing = room, i, true
		}
	}
	c.amount, c.leaving, c.climbing = amount, leaving, climbing
}

// leavesUnlimited reports whether the leaving arc has no bound to stop at.
func (b *basis) leavesUnlimited(c *cycle) bool {
	if c.leaving == flat.None {
		return b.details[c.entering].unlimited
	}
	near, _ := c.sides()
	return b.unlimited(near[c.leaving], c.climbing)
}

// diagnose explains a cycle whose leaving arc is an unlimited one. Either all its arcs
// are, or the flow has outgrown 64 bits.
func (b *basis) diagnose(c *cycle) error {
	unbounded := b.details[c.entering].unlimited
	for _, v := range c.down {
		unbounded = unbounded && b.unlimited(v, false)
	}
	for _, v := range c.up {
		unbounded = unbounded && b.unlimited(v, true)
	}
	if unbounded {
		return errEndlessCycle
	}
	return errHugeFlow
}

// unlimited reports whether no bound stops flow from v to its parent, or from
// the parent to v if climbing is false.
func (b *basis) unlimited(v network.Node, climbing bool) bool {
	br := &b.branches[v]
	return br.rising == climbing && (br.arc == flat.None || b.details[br.arc].unlimited)
}

// changeFlow sends the amount along the tree's part of the cycle.
func (b *basis) changeFlow(c *cycle) {
	branches, amount := b.branches, c.amount
	if amount == 0 {
		return
	}
	for _, v := range c.down {
		br := &branches[v]
		br.down, br.up = br.down-amount, br.up+amount
	}
	for _, v := range c.up {
		br := &branches[v]
		br.up, br.down = br.up-amount, br.down+amount
	}
}

// updateTree exchanges the leaving arc for the entering one, and corrects the potentials.
func (b *basis) updateTree(c *cycle) {
	if c.leaving == flat.None {
		b.flip(c.entering)
		return
	}
	near, far := c.sides()

	// The leaving arc has room only against the cycle: point it that way.
	top := near[c.leaving]
	if out := b.branches[top].arc; out != flat.None && (b.arcs[out].from == top) == c.climbing {
		b.flip(out)
	}
	in, d := b.arcs[c.entering], &b.details[c.entering]
	hook := branch{arc: c.entering, up: d.span - c.amount, down: c.amount, rising: !d.flipped}
	parent, delta := in.to, b.potential[in.to]-b.potential[in.from]-in.cost
	if c.climbing {
		hook, parent, delta = hook.turned(), in.from, -delta
	}
	b.rehang(near[:c.leaving+1], near[c.leaving+1:], far, parent, hook)
	b.shift(near[0], delta)
}
