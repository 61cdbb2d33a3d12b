package spanning

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/msf"
	"github.com/eco/eco/graph"
)

// forestHooks is a Forest with its hooks, which pass each edit on to the engine. That
// hears of a vertex only through its edges. They record no undo, since the forest
// depends on the graph alone.
type forestHooks[W graph.Number] Forest[W]

var _ interface {
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
	graph.PostSetWeightHook[int]
	eco.PostEditHook
	eco.OnAttachHook
	eco.OnDetachHook
} = (*forestHooks[int])(nil)

func (h *forestHooks[W]) OnAttach() {
	g := h.Base().Base()
	ends, weights := flat.WeightedSnapshot(h.Base(), nil)
	h.engine = msf.New(g.VertexLimit(), ends, weights)
	h.engine.Moved = func(e flat.Edge, entered bool) {
		if h.feed.Watched() {
			h.journal = append(h.journal, note{g.EdgeAt(int(e)), !entered})
		}
	}
}

func (h *forestHooks[W]) OnDetach() { h.engine, h.journal = nil, nil }

func (h *forestHooks[W]) PostAddEdge(e graph.Edge) {
	w := h.Base()
	h.engine.Insert(flat.EdgeOf(e), flat.EndsOf(w.Base().Ends(e)), w.Get(e))
	h.edited()
}

func (h *forestHooks[W]) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	if h.feed.Watched() && h.engine.Contains(flat.EdgeOf(e)) {
		h.journal = append(h.journal, note{e, true})
	}
	h.engine.Remove(flat.EdgeOf(e))
	h.edited()
}

func (h *forestHooks[W]) PostSetWeight(e graph.Edge, _ W) {
	h.engine.SetWeight(flat.EdgeOf(e), h.Base().Get(e))
	h.edited()
}

func (h *forestHooks[W]) edited() {
	if h.engine.Stale() && !h.stale.Load() {
		h.stale.Store(true)
	}
}

func (h *forestHooks[W]) PostEdit() {
	h.engine.Renew()
	if h.feed.Watched() {
		(*Forest[W])(h).publish()
	}
}
