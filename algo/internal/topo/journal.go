package topo

import (
	"github.com/eco/eco/algo/internal/flat"
)

// Every change to a Graph is one of the primitives in this file, which
// note it in the journal while one is kept. The order, the edges and
// the witness are independent, so each has its own log.
type journal struct {
	on       bool
	vertices []vertexChange
	edges    []edgeChange
	cycles   [][]flat.Edge
}

type vertexChange struct {
	vertex flat.Vertex
	placed bool
	after  flat.Vertex // where it stood, if it was displaced
}

type edgeChange struct {
	edge  flat.Edge
	kind  edgeChangeKind
	ends  flat.Ends
	prev  [2]flat.Edge // what an unlinked edge followed in its lists
	place int32        // where a recalled edge was in deferred
}

type edgeChangeKind uint8

const (
	linked edgeChangeKind = iota
	unlinked
	postponed
	recalled
)

// A Mark is a state that Undo can return to.
type Mark struct{ vertices, edges, cycles int }

// Mark returns the present state, and keeps a journal from now until Forget.
func (g *Graph) Mark() Mark {
	j := &g.journal
	j.on = true
	return Mark{len(j.vertices), len(j.edges), len(j.cycles)}
}

// Forget drops the journal and with it every mark.
func (g *Graph) Forget() {
	const kept = 1024 // the longest journal whose memory serves the next one
	j := &g.journal
	if !j.on {
		return
	}
	if cap(j.vertices)+cap(j.edges)+cap(j.cycles) > kept {
		*j = journal{}
	}
	clear(j.cycles)
	j.on, j.vertices, j.edges, j.cycles = false, j.vertices[:0], j.edges[:0], j.cycles[:0]
}

// Undo returns exactly to m, in time proportional to the work done since.
func (g *Graph) Undo(m Mark) {
	j := g.journal
	g.journal.on = false
	for i := len(j.edges) - 1; i >= m.edges; i-- {
		g.undoEdge(j.edges[i])
	}
	for i := len(j.vertices) - 1; i >= m.vertices; i-- {
		if c := j.vertices[i]; c.placed {
			g.displace(c.vertex)
		} else {
			g.place(c.after, c.vertex)
		}
	}
	if len(j.cycles) > m.cycles {
		g.setCycle(j.cycles[m.cycles])
		clear(j.cycles[m.cycles:])
	}
	g.planned = absent
	g.journal = journal{true, j.vertices[:m.vertices], j.edges[:m.edges], j.cycles[:m.cycles]}
}

func (g *Graph) undoEdge(c edgeChange) {
	switch c.kind {
	case linked:
		g.unlink(c.edge)
	case unlinked:
		g.splice(c.edge, c.ends, c.prev)
	case postponed:
		g.recall(c.edge)
	case recalled:
		g.postpone(c.edge, c.ends)
		g.swapWithLastDeferred(c.place)
	}
}

// place puts vertices into the order.
func (g *Graph) place(after flat.Vertex, vertices ...flat.Vertex) {
	g.planned = absent
	if g.journal.on {
		for _, v := range vertices {
			g.journal.vertices = append(g.journal.vertices, vertexChange{vertex: v, placed: true})
		}
	}
	g.order.InsertAfter(after, vertices...)
}

// displace takes v out of the order.
func (g *Graph) displace(v flat.Vertex) {
	g.planned = absent
	if g.journal.on {
		g.journal.vertices = append(g.journal.vertices, vertexChange{vertex: v, after: g.order.Prev(v)})
	}
	g.order.Remove(v)
}

// link adds an ordered edge.
func (g *Graph) link(e flat.Edge, tail, head flat.Vertex) {
	g.planned = absent
	if g.journal.on {
		g.journal.edges = append(g.journal.edges, edgeChange{edge: e, kind: linked})
	}
	g.push(e, tail, head)
}

// unlink removes an ordered edge.
func (g *Graph) unlink(e flat.Edge) {
	g.planned = absent
	ends := g.edges[e].ends
	if prev := g.cut(e); g.journal.on {
		g.journal.edges = append(g.journal.edges, edgeChange{edge: e, kind: unlinked, ends: ends, prev: prev})
	}
}

// postpone adds a deferred edge.
func (g *Graph) postpone(e flat.Edge, ends flat.Ends) {
	if g.journal.on {
		g.journal.edges = append(g.journal.edges, edgeChange{edge: e, kind: postponed})
	}
	g.deferredAt = flat.Grow(g.deferredAt, int(e)+1)
	g.deferredAt[e] = int32(len(g.deferred))
	g.deferred = append(g.deferred, deferredEdge{e, ends})
}

// recall removes a deferred edge.
func (g *Graph) recall(e flat.Edge) {
	at := g.deferredAt[e]
	if g.journal.on {
		g.journal.edges = append(g.journal.edges, edgeChange{edge: e, kind: recalled, ends: g.deferred[at].ends, place: at})
	}
	g.swapWithLastDeferred(at)
	g.deferred = g.deferred[:len(g.deferred)-1]
}

func (g *Graph) swapWithLastDeferred(at int32) {
	d, last := g.deferred, int32(len(g.deferred)-1)
	d[at], d[last] = d[last], d[at]
	g.deferredAt[d[at].edge], g.deferredAt[d[last].edge] = at, last
}

// setCycle replaces the witness.
func (g *Graph) setCycle(cycle []flat.Edge) {
	if g.journal.on {
		g.journal.cycles = append(g.journal.cycles, g.cycle)
	}
	for _, e := range g.cycle {
		g.inCycle[e] = false
	}
	for _, e := range cycle {
		g.inCycle = flat.Grow(g.inCycle, int(e)+1)
		g.inCycle[e] = true
	}
	g.cycle = cycle
}
