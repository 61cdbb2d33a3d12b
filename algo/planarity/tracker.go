package planarity

import (
	"errors"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A Tracker keeps a graph in the class [Planar] or [NonPlanar]. Make one with [Track].
//
// The tracker keeps the blocks and triconnected components of the graph. It finds them
// at the first new edge or [Planar.CanAddEdge], in the time of several static tests.
// While the graph is planar and only grows, an edge then costs O(log n) amortised time
// and one search for a face, as in CanAddEdge. A removal takes O(1) time at first, and
// is worked in when a later edge seems not to fit. That takes time in proportion to
// what it rearranges, which is usually little and at worst the whole graph.
//
// While the graph is not planar, an insertion takes O(1) amortised time, and so does
// a removal that misses the witness. Any other removal may cost linear time, but after
// a few such the tracker keeps a maximal planar subgraph instead of testing again.
//
// Inside a batch, edits are only noted. A batch that adds a large share of the
// graph's edges is judged by one linear test.
type Tracker struct {
	eco.Class[*graph.Graph]
	eco.Support[eco.Extends[*Tracker]]

	state *monitor
}

// Planar is the class of a tracked graph that can be drawn without crossings.
// What is attached to it is detached when the graph leaves the class.
type Planar struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*Planar]]
}

// NonPlanar is the class of a tracked graph that cannot be drawn without crossings.
// What is attached to it is detached when the graph leaves the class.
type NonPlanar struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*NonPlanar]]
}

var property = eco.NewProperty[Planar, NonPlanar](eco.Definition[*graph.Graph, Tracker, Guard]{
	Holds: func(t *Tracker) bool { return t.state.settle() },
	Violation: func(t *Tracker) error {
		w, _ := t.state.witness()
		return &NonPlanarError{w}
	},
	TrackerHooks: func(t *Tracker) any { return (*trackerHooks)(t) },
	GuardHooks:   func(g *Guard) any { return (*guardHooks)(g) },
})

// Track returns the tracker of g. If there is none it attaches one, in linear time,
// which counts as writing to g. The tracker follows g until it or its class is
// detached. Track panics if it has to attach inside a Check or Pre hook.
func Track(g *graph.Graph) *Tracker { return property.Track(g) }

// monitor returns the state of t, or panics if t is detached or Behind.
func (t *Tracker) monitor() *monitor {
	t.CurrentBase()
	return t.state
}

// IsPlanar reports whether the graph is planar. Unlike the classes, it is current
// inside a batch, where it does the work that the batch has put off. Elsewhere it
// takes O(1) time.
func (t *Tracker) IsPlanar() bool { return t.monitor().isPlanar() }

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
	m := p.Base().monitor()
	for _, w := range [2]graph.Vertex{u, v} {
		if !m.g.HasVertex(w) {
			panic("planarity: vertex is not in the graph: " + w.String())
		}
	}
	return m.canAdd(u, v)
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
	m, err := Embed(p.Base().Base())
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
	w, ok := n.Base().monitor().witness()
	if !ok {
		panic("planarity: an unfinished batch or edit has made the graph planar")
	}
	return w
}

type trackerHooks Tracker

var _ interface {
	eco.OnAttachHook
	eco.OnDetachHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
} = (*trackerHooks)(nil)

func (h *trackerHooks) OnAttach() { h.state = &monitor{g: h.Base()} }
func (h *trackerHooks) OnDetach() { h.state = nil }

func (h *trackerHooks) PostAddEdge(e graph.Edge) { h.state.added(e) }

func (h *trackerHooks) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	m := h.state
	if lost := m.removed(e); lost != nil && h.InBatch() {
		h.OnRollback(func() { m.restore(lost) })
	}
}
