package topo

// Every change to a Graph is one of the five primitives in this file, which
// note it in the journal while one is kept. The order, the lists of arcs and
// the witness are independent, so each has its own log.
type journal struct {
	on     bool
	nodes  []nodeChange
	arcs   []arcChange
	cycles [][]Arc
}

type nodeChange struct {
	node  Node
	after Node // where it stood, or absent
}

const absent = -1

type arcChange struct {
	id      Arc
	removed bool
	old     arc
}

// A Mark is a state that Undo can return to.
type Mark struct{ nodes, arcs, cycles int }

// Mark returns the present state, and keeps a journal from now until Forget.
func (g *Graph) Mark() Mark {
	j := &g.journal
	j.on = true
	return Mark{len(j.nodes), len(j.arcs), len(j.cycles)}
}

// Forget drops the journal and with it every mark.
func (g *Graph) Forget() {
	const kept = 1024 // the longest journal whose memory serves the next one
	j := &g.journal
	if cap(j.nodes)+cap(j.arcs)+cap(j.cycles) > kept {
		*j = journal{}
	}
	clear(j.cycles)
	j.on, j.nodes, j.arcs, j.cycles = false, j.nodes[:0], j.arcs[:0], j.cycles[:0]
}

// Undo returns exactly to m, in time proportional to the work done since.
func (g *Graph) Undo(m Mark) {
	j := g.journal
	g.journal.on = false
	if len(j.cycles) > m.cycles {
		g.setCycle(nil)
	}
	for i := len(j.arcs) - 1; i >= m.arcs; i-- {
		if c := j.arcs[i]; c.removed {
			g.arcs[c.id] = c.old
			g.splice(c.id)
		} else {
			g.unlink(c.id)
		}
	}
	for i := len(j.nodes) - 1; i >= m.nodes; i-- {
		if c := j.nodes[i]; c.after == absent {
			g.displace(c.node)
		} else {
			g.place(c.after, c.node)
		}
	}
	if len(j.cycles) > m.cycles {
		g.setCycle(j.cycles[m.cycles])
		clear(j.cycles[m.cycles:])
	}
	g.journal = journal{true, j.nodes[:m.nodes], j.arcs[:m.arcs], j.cycles[:m.cycles]}
}

// place puts nodes into the order.
func (g *Graph) place(after Node, nodes ...Node) {
	g.planned = [2]Node{}
	if g.journal.on {
		for _, v := range nodes {
			g.journal.nodes = append(g.journal.nodes, nodeChange{v, absent})
		}
	}
	g.order.InsertAfter(after, nodes...)
}

// displace takes v out of the order.
func (g *Graph) displace(v Node) {
	g.planned = [2]Node{}
	if g.journal.on {
		g.journal.nodes = append(g.journal.nodes, nodeChange{v, g.order.Prev(v)})
	}
	g.order.Remove(v)
}

// link puts a first in its lists.
func (g *Graph) link(a Arc, tail, head Node, deferred bool) {
	if g.journal.on {
		g.journal.arcs = append(g.journal.arcs, arcChange{id: a})
	}
	r := &g.arcs[a]
	*r = arc{from: [2]Node{tail, head}, deferred: deferred}
	for d, v := range r.lists() {
		r.next[d] = g.first[v][d]
	}
	g.splice(a)
}

// splice makes the neighbours that a names point back at it.
func (g *Graph) splice(a Arc) {
	g.planned = [2]Node{}
	r := &g.arcs[a]
	for d, v := range r.lists() {
		g.join(d, v, r.prev[d], a)
		g.join(d, v, a, r.next[d])
	}
}

// unlink takes a out of its lists.
func (g *Graph) unlink(a Arc) {
	g.planned = [2]Node{}
	r := &g.arcs[a]
	if g.journal.on {
		g.journal.arcs = append(g.journal.arcs, arcChange{a, true, *r})
	}
	for d, v := range r.lists() {
		g.join(d, v, r.prev[d], r.next[d])
	}
}

// join makes b follow a in a list of v. None stands for the list's ends.
func (g *Graph) join(d direction, v Node, a, b Arc) {
	if a == None {
		g.first[v][d] = b
	} else {
		g.arcs[a].next[d] = b
	}
	if b != None {
		g.arcs[b].prev[d] = a
	}
}

// deferredList names the one list that holds the deferred arcs.
var deferredList = []Node{None}

// lists returns by direction the nodes in whose lists the arc belongs.
func (r *arc) lists() []Node {
	if r.deferred {
		return deferredList
	}
	return r.from[:]
}

// setCycle replaces the witness.
func (g *Graph) setCycle(cycle []Arc) {
	if g.journal.on {
		g.journal.cycles = append(g.journal.cycles, g.cycle)
	}
	for _, a := range g.cycle {
		g.arcs[a].witness = false
	}
	for _, a := range cycle {
		g.arcs[a].witness = true
	}
	g.cycle = cycle
}
