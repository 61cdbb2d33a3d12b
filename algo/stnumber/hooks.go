package stnumber

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A rollback drops the row at each step. What the step's edit registered then puts
// back the row that it found, with the counts that it had. Nothing is registered for
// an edit that found no row or came before the numbering, and a query will make one.
type hooks Numbering

var _ interface {
	eco.OnDetachHook
	eco.PostEditHook
	graph.PostAddEdgeHook
	graph.PostAddVertexHook
	graph.PostRemoveEdgeHook
	graph.PostRemoveVertexHook
} = (*hooks)(nil)

func (h *hooks) graph() *graph.Graph { return (*Numbering)(h).graph() }

func (h *hooks) OnDetach() {
	h.row.Store(nil)
	h.early = nil
}

func (h *hooks) PostEdit() {
	if g := h.graph(); !g.HasVertex(h.source) || !g.HasVertex(h.sink) {
		h.Detach()
	}
}

func (h *hooks) PostAddVertex(graph.Vertex)    { h.replaceRow() }
func (h *hooks) PostRemoveVertex(graph.Vertex) { h.replaceRow() }

func (h *hooks) PostAddEdge(e graph.Edge) {
	u, v := h.graph().Ends(e)
	h.count(u, v, 1)
}

func (h *hooks) PostRemoveEdge(_ graph.Edge, u, v graph.Vertex) { h.count(u, v, -1) }

// replaceRow drops the row, for the early one if there is one.
func (h *hooks) replaceRow() {
	next := h.early
	if h.early = nil; h.RollingBack() {
		next = nil
	}
	if r := h.row.Swap(next); r != nil && h.InBatch() {
		h.OnRollback(func() { h.row.Store(r) })
	}
}

// count tells the row that the number of edges between u and v has changed by delta.
func (h *hooks) count(u, v graph.Vertex, delta int32) {
	switch r := h.row.Load(); {
	case h.RollingBack():
		h.row.Store(nil)
		h.early = nil
	case h.early != nil:
		h.replaceRow()
	case r == nil:
	default:
		ends := flat.EndsOf(u, v)
		r.count(ends, delta)
		if h.InBatch() {
			h.OnRollback(func() {
				r.count(ends, -delta)
				h.row.Store(r)
			})
		}
	}
}
