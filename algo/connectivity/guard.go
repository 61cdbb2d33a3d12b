package connectivity

import (
	"errors"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/graph"
)

// ErrNotConnected is why [Require] fails, and why its guard refuses an edit.
var ErrNotConnected = errors.New("connectivity: graph is not connected")

// A Guard keeps a graph connected until it is detached. It refuses the removal
// of a bridge or a cut vertex, and a new vertex unless the graph is empty.
// Asking it about a removal costs about as much as the removal.
//
// Inside a batch it lets every edit pass and judges the result, so a batch is
// the way to add a vertex together with its first edge.
type Guard struct {
	eco.Extender[*Components]
	leaving []dynconn.Edge // scratch
}

// Require tracks g, as [Track] does, and attaches a new guard to its components.
// It fails with [ErrNotConnected] if g is not connected, and then attaches nothing.
// Its other errors, and what becomes of a guard whose batch fails, are as for [eco.Property.Require].
func Require(g *graph.Graph) (*Guard, error) { return property.Require(g) }

// judge is Guard with its hooks.
type judge Guard

var _ interface {
	graph.CheckAddVertexHook
	graph.CheckRemoveEdgeHook
	graph.CheckRemoveVertexHook
} = (*judge)(nil)

func (j *judge) CheckAddVertex() error {
	return refuseIf(!j.InBatch() && j.Base().Count() > 0)
}

func (j *judge) CheckRemoveEdge(e graph.Edge) error {
	c := j.Base()
	if u, v := c.Base().Ends(e); u == v || j.InBatch() {
		return nil
	}
	j.leaving = append(j.leaving[:0], edge(e))
	return refuseIf(c.forest.Splits(j.leaving) > 0)
}

func (j *judge) CheckRemoveVertex(v graph.Vertex) error {
	if j.InBatch() {
		return nil
	}
	c := j.Base()
	j.leaving = j.leaving[:0]
	for e, w := range c.Base().Incident(v) {
		if w != v {
			j.leaving = append(j.leaving, edge(e))
		}
	}
	return refuseIf(c.forest.Splits(j.leaving) > 1) // v itself splits off
}

func refuseIf(disconnects bool) error {
	if disconnects {
		return ErrNotConnected
	}
	return nil
}
