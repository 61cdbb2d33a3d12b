package connectivity

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/graph"
)

// tracker is Components with its hooks, which pass each edit on to the forest.
// The forest hears of no loop, as a loop connects
// nothing, and of no removed vertex, as its edges have gone before it. It needs
// no undo: its answers depend on the graph alone.
type tracker Components

var _ interface {
	graph.PreAddVertexHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
	eco.OnAttachHook
	eco.OnDetachHook
} = (*tracker)(nil)

func (t *tracker) PreAddVertex() {
	t.forest.AddVertex(dynconn.Vertex(t.Base().NumVertices()))
}

func (t *tracker) PostAddEdge(e graph.Edge) {
	if u, v := t.Base().Ends(e); u != v {
		t.forest.Insert(edge(e), vertex(u), vertex(v))
	}
}

func (t *tracker) PostRemoveEdge(e graph.Edge, u, v graph.Vertex) {
	if u != v {
		t.forest.Remove(edge(e))
	}
}

func (t *tracker) OnDetach() { t.forest = nil }

func (t *tracker) OnAttach() {
	g := t.Base()
	edges := func(yield func(dynconn.Edge, dynconn.Ends) bool) {
		for e := range g.Edges() {
			if u, v := g.Ends(e); u != v && !yield(edge(e), dynconn.Ends{U: vertex(u), V: vertex(v)}) {
				return
			}
		}
	}
	t.forest = dynconn.New(g.VertexLimit(), g.EdgeLimit(), edges)
}

func vertex(v graph.Vertex) dynconn.Vertex { return dynconn.Vertex(v.Index()) }
func edge(e graph.Edge) dynconn.Edge       { return dynconn.Edge(e.Index()) }
