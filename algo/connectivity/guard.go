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

var guards = eco.NewSeal[Guard, *Components]()

// Require tracks g, as [Track] does, and attaches a new guard to its components.
// It fails with [ErrNotConnected] if g is not connected, or with
// [eco.ErrReentrant] inside a Check or Pre hook, and then attaches nothing.
//
// A guard attached inside a batch detaches itself if the batch fails and leaves
// the graph disconnected.
//
// It fails with [eco.ErrReentrant] too if the tracker is [eco.Behind].
func Require(g *graph.Graph) (*Guard, error) {
	c, tracked := eco.Classer[*Components](g)
	if tracked && eco.Behind(c) {
		return nil, eco.ErrReentrant
	}
	if !tracked {
		if c = find(g); g.NumVertices()-c.forest.Rank() > 1 {
			return nil, ErrNotConnected
		}
		if err := c.attach(g); err != nil {
			return nil, err
		}
	}
	// Attaching ran the Watch callbacks, which may have edited or detached.
	if c.Attached() && c.Count() > 1 {
		if !tracked {
			c.Detach()
		}
		return nil, ErrNotConnected
	}
	guard := new(Guard)
	if err := guards.Attach(c, guard, (*judge)(guard)); err != nil {
		return nil, err
	}
	return guard, nil
}

// judge is Guard with its hooks.
type judge Guard

var _ interface {
	graph.CheckAddVertexHook
	graph.CheckRemoveEdgeHook
	graph.CheckRemoveVertexHook
	eco.CheckCommitHook
	eco.PostEditHook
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

func (j *judge) CheckCommit() error { return refuseIf(j.Base().Count() > 1) }

func (j *judge) PostEdit() {
	if j.Base().Count() > 1 { // a rollback went back to before Require
		j.Detach()
	}
}

func refuseIf(disconnects bool) error {
	if disconnects {
		return ErrNotConnected
	}
	return nil
}
