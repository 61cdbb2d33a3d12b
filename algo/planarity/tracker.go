package planarity

import (
	"errors"
	"sync"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dynplanar"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Tracker keeps a graph in the class [Planar] or [NonPlanar]. Make one with [Track].
// Its Detach method stops that, and detaches the class and every guard too. Its queries,
// and those of its classes, panic once it is detached and while it is [eco.Behind].
//
// The tracker keeps the blocks and triconnected components of the graph. It finds them
// at the first new edge or [Planar.CanAddEdge], in the time of several static tests.
// While the graph is planar and only grows, an edge then costs O(log n) amortised time
// and one search for a face, as in CanAddEdge. A removal takes O(1) time at first, and
// is worked in when a later edge seems not to fit, or when it has slowed later searches.
// That takes time in proportion to what it rearranges, which is usually little and at
// worst the whole graph.
//
// While the graph is not planar, an insertion takes O(1) amortised time, and so does
// a removal that misses the witness. Any other removal may cost linear time, but after
// a few such the tracker keeps a maximal planar subgraph instead of testing again.
//
// Inside a batch, edits are only noted. A batch that adds a large share of the
// graph's edges is judged by one linear test.
//
// Its Attach method adds an extender to it.
type Tracker struct {
	eco.Class[*graph.Graph]
	eco.Support[eco.Extends[*Tracker]]

	// Queries hold mu, since they do the work that was put off. Hooks run alone and need not.
	mu      sync.Mutex
	monitor *dynplanar.Monitor
}

// Planar is the class of a tracked graph that can be drawn without crossings.
// What is attached to it is detached when the graph leaves the class. Its own Detach
// method detaches the tracker.
//
// Its Attach method adds an extender to it.
type Planar struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*Planar]]
}

// NonPlanar is the class of a tracked graph that cannot be drawn without crossings.
// What is attached to it is detached when the graph leaves the class. Its own Detach
// method detaches the tracker.
//
// Its Attach method adds an extender to it.
type NonPlanar struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*NonPlanar]]
}

var property = eco.NewProperty[Planar, NonPlanar](eco.Definition[*graph.Graph, Tracker, Guard]{
	Holds: func(t *Tracker) bool { return t.monitor.IsPlanar() },
	Violation: func(t *Tracker) error {
		w, _ := t.witness()
		return &NonPlanarError{w}
	},
	TrackerHooks: func(t *Tracker) any { return (*trackerHooks)(t) },
	GuardHooks:   func(g *Guard) any { return (*guardHooks)(g) },
})

// Track returns the tracker of g. If there is none it attaches one, in linear time,
// which counts as writing to g. The tracker follows g until it or its class is
// detached; all callers share it, so detaching it also ends the guards of others.
// Track panics if it has to attach inside a Check or Pre hook.
func Track(g *graph.Graph) *Tracker { return property.Track(g) }

// IsPlanar reports whether the graph is planar. Unlike the classes, it is current
// inside a batch, where it does the work that the batch has put off. Elsewhere it
// takes O(1) time.
func (t *Tracker) IsPlanar() bool {
	t.CurrentBase()
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.monitor.IsPlanar()
}

// witness returns a copy of the proof, if the graph is not planar.
func (t *Tracker) witness() (Witness, bool) {
	g := t.CurrentBase()
	t.mu.Lock()
	defer t.mu.Unlock()
	if found, ok := t.monitor.Witness(); ok {
		return newWitness(g, found), true
	}
	return Witness{}, false
}

// CanAddEdge reports whether the graph would be planar with one more edge between u
// and v. They may be equal or adjacent, and then it would. Inside a batch that has made
// the graph non-planar, no edge can be added. CanAddEdge panics if u or v is not in
// the graph.
//
// It takes time in proportion to the number of blocks and triconnected components
// between u and v. In each block it may also search for a face that two vertices share,
// in time at most proportional to the smaller of their degrees. First it does any work
// that the [Tracker] has put off. Concurrent calls are safe, and take turns.
func (p *Planar) CanAddEdge(u, v graph.Vertex) bool {
	t := p.Base()
	g := t.CurrentBase()
	for _, w := range [2]graph.Vertex{u, v} {
		if !g.HasVertex(w) {
			panic("planarity: vertex is not in the graph: " + w.String())
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.monitor.CanAdd(flat.VertexOf(u), flat.VertexOf(v))
}

// WitnessFor tells why an edge between u and v cannot be added: it returns the
// witness that this edge would complete. The edge itself, having no handle, is
// missing from Edges. If the edge can be added, WitnessFor returns false.
//
// Finding the witness takes linear time. WitnessFor panics if u or v is not in the
// graph, and inside a batch that has made the graph non-planar.
func (p *Planar) WitnessFor(u, v graph.Vertex) (Witness, bool) {
	if p.CanAddEdge(u, v) {
		return Witness{}, false
	}
	t := p.Base()
	if !t.IsPlanar() {
		panic(brokenPlanar)
	}
	return witnessWith(t.Base(), u, v)
}

const brokenPlanar = "planarity: an unfinished batch or edit has made the graph non-planar"

// Embed returns a new embedding of the graph of genus 0, in linear time. It attaches
// the embedding to the graph, and so counts as writing to it. The embedding is
// independent of p: it follows the graph until it is detached, and a later edge may
// raise its genus even though the graph stays planar.
//
// Embed panics inside a Check or Pre hook, and inside a batch that has made the graph
// non-planar.
func (p *Planar) Embed() *graph.Embedding {
	m, err := Embed(p.Base().CurrentBase())
	if errors.Is(err, ErrNonPlanar) {
		panic(brokenPlanar)
	}
	if err != nil {
		panic("planarity: " + err.Error())
	}
	return m
}

// Witness returns the proof that the graph is not planar, as a copy for the caller to
// keep. It is the same one until an edge of it is removed. The first call for each
// may take linear time, and the others time in proportion to its size.
//
// Witness panics inside a batch that has made the graph planar.
func (n *NonPlanar) Witness() Witness {
	w, ok := n.Base().witness()
	if !ok {
		panic("planarity: an unfinished batch or edit has made the graph planar")
	}
	return w
}

// A source lets the monitor read the graph.
type source struct{ g *graph.Graph }

func (s source) Limits() (n, m int)                   { return s.g.VertexLimit(), s.g.EdgeLimit() }
func (s source) Snapshot(buf []flat.Ends) []flat.Ends { return flat.Snapshot(buf, s.g, nil) }

type trackerHooks Tracker

var _ interface {
	eco.OnAttachHook
	eco.OnDetachHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
} = (*trackerHooks)(nil)

func (h *trackerHooks) OnAttach() { h.monitor = dynplanar.New(source{h.Base()}) }
func (h *trackerHooks) OnDetach() { h.monitor = nil }

func (h *trackerHooks) PostAddEdge(e graph.Edge) {
	h.monitor.Added(flat.EdgeOf(e), flat.EndsOf(h.Base().Ends(e)))
}

func (h *trackerHooks) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	m := h.monitor
	if lost := m.Removed(flat.EdgeOf(e)); lost != nil && h.InBatch() {
		h.OnRollback(func() { m.Restore(lost) })
	}
}
