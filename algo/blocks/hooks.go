package blocks

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/blockforest"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// treeHooks is Tree with its hooks. The forest hears nothing of vertices or loops,
// and needs no undo: it restores itself when it hears the inverse edits.
type treeHooks Tree

var _ interface {
	eco.OnAttachHook
	eco.OnDetachHook
	eco.PostEditHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
} = (*treeHooks)(nil)

func (h *treeHooks) OnAttach() {
	g := h.Base()
	h.forest = blockforest.New(g.VertexLimit(), flat.Snapshot(nil, g, nil))
}

func (h *treeHooks) OnDetach() { h.forest, h.noted = nil, nil }

func (h *treeHooks) PostAddEdge(e graph.Edge) {
	if u, v := h.Base().Ends(e); u != v {
		h.forest.Insert(flat.EdgeOf(e), flat.VertexOf(u), flat.VertexOf(v))
	}
}

func (h *treeHooks) PostRemoveEdge(e graph.Edge, u, v graph.Vertex) {
	if u == v {
		return
	}
	h.forest.Delete(flat.EdgeOf(e), flat.VertexOf(u), flat.VertexOf(v))
	if n := h.noted; n != nil {
		// The forest sees no change if new handles take these indices in the same batch.
		n.touched.AddEdge(flat.EdgeOf(e))
		n.touched.AddVertex(flat.VertexOf(u))
		n.touched.AddVertex(flat.VertexOf(v))
	}
}

func (h *treeHooks) PostEdit() {
	h.forest.Commit()
	if h.noted != nil {
		(*Tree)(h).noteChange()
	}
}
