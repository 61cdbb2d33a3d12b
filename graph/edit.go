package graph

import (
	"errors"
	"fmt"
)

// ErrNotFound matches the error of an edit that was given a handle that is zero,
// removed or of another graph.
var ErrNotFound = errors.New("graph: not in the graph")

var errFull = errors.New("graph: too many vertices or edges")

func notFound[H Vertex | Edge | Dart](handle H) error {
	if handle == *new(H) {
		return fmt.Errorf("%w: a zero %T, as from a lookup that found nothing", ErrNotFound, handle)
	}
	return fmt.Errorf("%w: %v", ErrNotFound, handle)
}

// AddVertex adds a vertex without edges, in O(1) amortised time.
// A graph holds at most 2³¹-1 vertices.
func (g *Graph) AddVertex() (v Vertex, err error) {
	err = g.editor.Edit(func() error {
		if err := g.checkAddVertex(); err != nil {
			return err
		}
		v = g.addVertex(g.s.stamps.next(), nil)
		return nil
	})
	return v, err
}

func (g *Graph) checkAddVertex() error {
	if g.NumVertices() == maxVertices {
		return errFull
	}
	return g.on.checkAddVertex.Check(func(h CheckAddVertexHook) error { return h.CheckAddVertex() })
}

// addVertex calls prepare, if there is one, before any extender hears of the vertex.
func (g *Graph) addVertex(st stamp, prepare func(Vertex)) Vertex {
	g.on.preAddVertex.Pre(func(h PreAddVertexHook) { h.PreAddVertex() })
	v := Vertex{st, int(g.s.placeVertex(st))}
	if g.recording() {
		g.log.push(addedVertex, v.index)
		defer g.record()
	}
	if prepare != nil {
		prepare(v)
	}
	g.on.postAddVertex.Post(func(h PostAddVertexHook) { h.PostAddVertex(v) })
	return v
}

// AddEdge adds an edge between u and v, in O(1) amortised time. They may be equal,
// or adjacent already. It fails with [ErrNotFound] if either is not in g.
// A graph holds at most 2²⁸ edges.
func (g *Graph) AddEdge(u, v Vertex) (e Edge, err error) {
	err = g.editor.Edit(func() error {
		if err := g.checkAddEdge(u, v); err != nil {
			return err
		}
		e = g.addEdge(u, v)
		return nil
	})
	return e, err
}

func (g *Graph) checkAddEdge(u, v Vertex) error {
	switch {
	case !g.HasVertex(u):
		return notFound(u)
	case !g.HasVertex(v):
		return notFound(v)
	case g.s.numEdges == maxEdges:
		return errFull
	}
	return g.on.checkAddEdge.Check(func(h CheckAddEdgeHook) error { return h.CheckAddEdge(u, v) })
}

func (g *Graph) addEdge(u, v Vertex) Edge {
	g.on.preAddEdge.Pre(func(h PreAddEdgeHook) { h.PreAddEdge(u, v) })
	st, recording := g.s.stamps.next(), g.editor.InBatch()
	e := Edge{st, int(g.s.placeEdge(st, vertexIndex(u.index), vertexIndex(v.index), !recording))}
	if recording {
		g.log.push(addedEdge, e.index)
		defer g.record()
	}
	g.on.postAddEdge.Post(func(h PostAddEdgeHook) { h.PostAddEdge(e) })
	return e
}

// RemoveEdge removes e, in O(1) amortised time. It fails with [ErrNotFound] if e is
// not in g.
func (g *Graph) RemoveEdge(e Edge) error {
	return g.editor.Edit(func() error {
		if !g.HasEdge(e) {
			return notFound(e)
		}
		err := g.on.checkRemoveEdge.Check(func(h CheckRemoveEdgeHook) error { return h.CheckRemoveEdge(e) })
		if err == nil {
			g.removeEdge(e)
		}
		return err
	})
}

func (g *Graph) removeEdge(e Edge) {
	g.on.preRemoveEdge.Pre(func(h PreRemoveEdgeHook) { h.PreRemoveEdge(e) })
	if g.recording() {
		g.log.edges = append(g.log.edges, g.s.edges[e.index])
	}
	u, v := g.s.vacateEdge(edgeIndex(e.index))
	switch {
	case !g.editor.InBatch():
		g.tidy(u, v)
	case g.editor.RollingBack():
		// The edge was the last one added, so its holes are at the ends of their blocks.
		g.s.punch()
		g.s.blocks[u].length--
		g.s.blocks[v].length--
	default:
		g.logRemovedEdge(u, v)
		defer g.record()
	}
	g.on.postRemoveEdge.Post(func(h PostRemoveEdgeHook) { h.PostRemoveEdge(e, g.s.vertex(u), g.s.vertex(v)) })
}

// tidy squeezes the blocks of the ends of a removed edge, if they are mostly holes.
func (g *Graph) tidy(u, v vertexIndex) {
	if b := &g.s.blocks[u]; b.sparse(1) {
		g.s.squeeze(b)
	}
	if b := &g.s.blocks[v]; b.sparse(1) {
		g.s.squeeze(b)
	}
}

// RemoveVertex removes v and its edges, all or nothing, in O(Degree(v)) amortised
// time. It fails with [ErrNotFound] if v is not in g.
//
// An extender with a [CheckRemoveVertexHook] is asked only that, and any other is
// asked its [CheckRemoveEdgeHook] for each edge. Then the edges go one by one, with
// their Pre and Post hooks, and then the vertex, with its own.
func (g *Graph) RemoveVertex(v Vertex) error {
	return g.editor.Edit(func() error {
		if !g.HasVertex(v) {
			return notFound(v)
		}
		err := g.on.checkRemoveVertex.Check(func(h CheckRemoveVertexHook) error { return h.CheckRemoveVertex(v) })
		if err != nil {
			return err
		}
		for e := range g.Incident(v) {
			g.removeEdge(e)
		}
		g.removeVertex(v)
		return nil
	})
}

// removeVertex removes a vertex without edges.
func (g *Graph) removeVertex(v Vertex) {
	g.on.preRemoveVertex.Pre(func(h PreRemoveVertexHook) { h.PreRemoveVertex(v) })
	i := vertexIndex(v.index)
	g.s.punch()
	if g.recording() {
		g.logRemovedVertex(i)
		defer g.record()
	}
	g.s.blocks[i].length = 0
	g.s.vacateVertex(i)
	g.on.postRemoveVertex.Post(func(h PostRemoveVertexHook) { h.PostRemoveVertex(v) })
}
