package connectivity

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// tracker is Components with its hooks. They pass each edit on to the forest, by way of
// the lineage if there is one. Loops are left out, as they connect nothing. A rollback
// needs no code of its own: it is heard as edits whose net change is none.
type tracker Components

var _ interface {
	graph.PreAddVertexHook
	graph.PostAddVertexHook
	graph.PostRemoveVertexHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
	eco.PostEditHook
	eco.OnAttachHook
	eco.OnDetachHook
} = (*tracker)(nil)

func (t *tracker) OnAttach() {
	g := t.Base()
	edges := func(yield func(flat.Edge, flat.Ends) bool) {
		for e := range g.Edges() {
			if u, v := g.Ends(e); u != v && !yield(flat.EdgeOf(e), flat.EndsOf(u, v)) {
				return
			}
		}
	}
	t.forest, t.edges = dynconn.New(g.VertexLimit(), g.EdgeLimit(), edges), g.NumEdges()
}

func (t *tracker) OnDetach() {
	if t.lineage != nil {
		t.lineage.Close()
	}
	t.forest, t.lineage = nil, nil
}

// PreAddVertex makes room for the highest index that the new vertex can get.
func (t *tracker) PreAddVertex() {
	if highest := flat.Vertex(t.Base().VertexLimit()); t.lineage != nil {
		t.lineage.Labels.Reserve(highest)
	} else {
		t.forest.Reserve(highest)
	}
}

func (t *tracker) PostAddVertex(v graph.Vertex) {
	if t.lineage != nil {
		t.feed.Note(*t.lineage.AddVertex(v))
	}
}

func (t *tracker) PostRemoveVertex(v graph.Vertex) {
	if t.lineage != nil {
		t.feed.Note(*t.lineage.RemoveVertex(v))
	}
}

func (t *tracker) PostAddEdge(e graph.Edge) {
	t.edges++
	switch u, v := t.Base().Ends(e); {
	case u == v:
	case t.lineage != nil:
		t.feed.Note(*t.lineage.AddEdge(flat.EdgeOf(e), u, v))
	default:
		t.forest.Insert(flat.EdgeOf(e), flat.VertexOf(u), flat.VertexOf(v))
	}
}

func (t *tracker) PostRemoveEdge(e graph.Edge, u, v graph.Vertex) {
	t.edges--
	switch {
	case u == v:
	case t.lineage != nil:
		t.feed.Note(*t.lineage.RemoveEdge(flat.EdgeOf(e), u, v))
	default:
		t.forest.Remove(flat.EdgeOf(e))
	}
}

func (t *tracker) PostEdit() {
	if t.lineage != nil {
		t.lineage.Settle(t.feed.Note)
	}
}
