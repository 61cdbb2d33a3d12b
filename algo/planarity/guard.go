package planarity

import (
	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A Guard keeps a graph planar until it is detached. Make one with [Require].
//
// It refuses an edge for which [Planar.CanAddEdge] is false, at the same cost. Inside
// a batch it lets every edit pass, and refuses the batch if that leaves the graph
// non-planar. Either error matches both [eco.ErrVetoed] and [ErrNonPlanar]. It holds no
// witness, as that takes linear time to find: ask [Planar.WitnessFor].
type Guard struct {
	eco.Extender[*Tracker]
}

var guardSeal = eco.NewSeal[Guard, *Tracker]()

// Require tracks g, as [Track] does, and attaches a new guard, which counts as writing
// to g. It takes the time of several static tests to prepare for later edges, or O(1)
// if the tracker is prepared already. Detaching the guard leaves the tracker attached.
//
// If g is not planar, Require fails with a [*NonPlanarError]. Inside a Check or Pre
// hook it fails with [eco.ErrReentrant]. When it fails it attaches nothing. A guard
// that was made inside a batch detaches itself if a rollback leaves g non-planar.
//
// It fails with [eco.ErrReentrant] too if the tracker is [eco.Behind].
func Require(g *graph.Graph) (*Guard, error) {
	t, tracked := eco.Classer[*Tracker](g)
	if tracked && eco.Behind(t) {
		return nil, eco.ErrReentrant
	}
	if !tracked {
		t = &Tracker{state: &monitor{g: g}}
	}
	if w, found := t.state.witness(); found {
		return nil, &NonPlanarError{w}
	}
	t.state.prepare()

	guard := new(Guard)
	var err error
	if tracked {
		err = guard.attach(t)
	} else {
		err = trackerSeal.Attach(g, t, &trackerHooks{tracker: t, guard: guard})
	}
	if err != nil {
		return nil, err
	}
	return guard, nil
}

func (g *Guard) attach(t *Tracker) error { return guardSeal.Attach(t, g, (*guardHooks)(g)) }

type guardHooks Guard

var (
	_ eco.CheckCommitHook    = (*guardHooks)(nil)
	_ eco.PostEditHook       = (*guardHooks)(nil)
	_ graph.CheckAddEdgeHook = (*guardHooks)(nil)
)

func (h *guardHooks) CheckAddEdge(u, v graph.Vertex) error {
	if h.InBatch() || h.Base().state.fits(u, v) {
		return nil
	}
	return ErrNonPlanar
}

func (h *guardHooks) CheckCommit() error {
	if h.Base().state.settle() {
		return nil
	}
	return ErrNonPlanar
}

func (h *guardHooks) PostEdit() {
	if !h.Base().state.settle() {
		h.Detach()
	}
}
