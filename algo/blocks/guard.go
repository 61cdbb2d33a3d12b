package blocks

import (
	"errors"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// ErrNotBiconnected matches the error of a failed [Require], and of an edit or batch
// that a [Guard] refuses.
var ErrNotBiconnected = errors.New("blocks: not biconnected")

// A Guard refuses whatever would leave its graph not biconnected, until its Detach method
// or that of its [Tree] is called. Judging a removal costs about what the removal does.
//
// A batch is judged only at its end. That is the way to add a vertex, which needs
// edges to two others.
type Guard struct {
	eco.Extender[*Tree]
}

// Require tracks g as [Track] does, and attaches a new [Guard] to the tree. It fails
// with [ErrNotBiconnected] if g is not biconnected just now, and then attaches nothing.
// Its other errors, and what becomes of a guard whose batch fails, are as for [eco.Property.Require].
func Require(g *graph.Graph) (*Guard, error) { return property.Require(g) }

type guardHooks Guard

var _ interface {
	graph.CheckAddVertexHook
	graph.CheckRemoveEdgeHook
	graph.CheckRemoveVertexHook
} = (*guardHooks)(nil)

func verdict(biconnected bool) error {
	if !biconnected {
		return ErrNotBiconnected
	}
	return nil
}

func (h *guardHooks) CheckAddVertex() error { return verdict(h.InBatch()) }

func (h *guardHooks) CheckRemoveEdge(e graph.Edge) error {
	t := h.Base()
	return verdict(h.InBatch() || t.isLoop(e) || t.current().Survives(flat.EdgeOf(e)))
}

func (h *guardHooks) CheckRemoveVertex(v graph.Vertex) error {
	return verdict(h.InBatch() || h.Base().survivesWithout(v))
}

// survivesWithout reports whether the graph, which is biconnected, would be so without
// v. It tries the removal on the forest and takes it back.
func (t *Tree) survivesWithout(v graph.Vertex) bool {
	g, f := t.Base(), t.current()
	var edges []graph.Edge
	for e, w := range g.Incident(v) {
		if w == v {
			continue
		}
		if g.Degree(w) == 2 {
			return false
		}
		edges = append(edges, e)
	}
	hooks := (*treeHooks)(t)
	for _, e := range edges {
		u, w := g.Ends(e)
		hooks.PostRemoveEdge(e, u, w)
	}
	f.Settle()
	ok := spans(f, g.NumVertices()-1)
	for _, e := range slices.Backward(edges) {
		hooks.PostAddEdge(e)
	}
	f.Commit()
	return ok
}
