package planarity

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Guard keeps a graph planar until its Detach method is called. Make one with [Require].
//
// It refuses an edge for which [Planar.CanAddEdge] is false, at the same cost. Inside
// a batch it lets every edit pass, and refuses the batch if that leaves the graph
// non-planar. Either error matches both [eco.ErrVetoed] and [ErrNonPlanar]. It holds no
// witness, as that takes linear time to find: ask [Planar.WitnessFor].
type Guard struct {
	eco.Extender[*Tracker]
}

// Require tracks g, as [Track] does, and attaches a new guard, which counts as writing
// to g. It takes the time of several static tests to prepare for later edges, or O(1)
// if the tracker is prepared already. Detaching the guard leaves the tracker attached.
//
// If g is not planar, Require fails with a [*NonPlanarError], and attaches nothing.
// Its other errors, and what becomes of a guard whose batch fails, are as for [eco.Property.Require].
func Require(g *graph.Graph) (*Guard, error) { return property.Require(g) }

type guardHooks Guard

var _ interface {
	eco.OnAttachHook
	eco.CheckCommitHook
	graph.CheckAddEdgeHook
} = (*guardHooks)(nil)

func (h *guardHooks) OnAttach() { h.Base().monitor.Prepare() }

func (h *guardHooks) CheckAddEdge(u, v graph.Vertex) error {
	if h.InBatch() || h.Base().monitor.CanAdd(flat.VertexOf(u), flat.VertexOf(v)) {
		return nil
	}
	return ErrNonPlanar
}

func (h *guardHooks) CheckCommit() error {
	if h.Base().monitor.IsPlanar() {
		return nil
	}
	return ErrNonPlanar
}
