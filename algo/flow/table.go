package flow

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/reflow"
	"github.com/eco/eco/graph"
)

type arc = network.Arc

// blank is the arc of a new edge, but for its ends. It also fills vacant indices,
// where the engines see a loop that changes nothing.
var blank = arc{Unlimited: true}

// A table holds the numbers of a network by index, in the form that the engines
// read, and has the network's hooks. The graph's recorder takes writes back, and
// keeps the numbers of an element that may return.
type table struct {
	owner    *eco.Extender[*graph.Orientation]
	recorder *graph.Recorder
	newborn  bool // the batch that attached the network is still open
	arcs     []arc
	supplies []int64
	crossed  int // arcs whose lower bound exceeds their capacity

	versions  versions
	followers []*reflow.MaxFlow // of the trackers

	// The edge and the vertex that left last. What a hook wrote as one of them came is
	// taken back just after it has left again, and must reach the numbers kept for it.
	leftEdge   *parcel[graph.Edge, arc]
	leftVertex *parcel[graph.Vertex, int64]
}

// A parcel holds the numbers of an element while it is out of the graph.
type parcel[H, N any] struct {
	handle  H
	numbers N
}

func (t *table) load(o *graph.Orientation, owner *eco.Extender[*graph.Orientation]) {
	g := o.Base()
	t.owner = owner
	t.supplies = make([]int64, g.VertexLimit())
	t.arcs = make([]arc, g.EdgeLimit())
	for i := range t.arcs {
		t.arcs[i] = blank
		if e := g.EdgeAt(i); e != (graph.Edge{}) {
			t.arcs[i] = directed(blank, o, e)
		}
	}
}

// directed returns a with the ends that e has in o.
func directed(a arc, o *graph.Orientation, e graph.Edge) arc {
	tail, head := o.Ends(e)
	a.Tail, a.Head = node(tail), node(head)
	return a
}

func node(v graph.Vertex) network.Node { return network.Node(v.Index()) }

func crossed(a arc) bool { return !a.Unlimited && a.Lower > a.Upper }

func (t *table) graph() *graph.Graph { return t.owner.Base().Base() }

// problem returns the arcs and supplies without the vacant indices at their ends. Those
// would sway which of several optima is found, and a failed batch may leave some.
func (t *table) problem() ([]arc, []int64) {
	g := t.graph()
	m, n := min(len(t.arcs), g.EdgeLimit()), min(len(t.supplies), g.VertexLimit())
	for m > 0 && g.EdgeAt(m-1) == (graph.Edge{}) {
		m--
	}
	for n > 0 && g.VertexAt(n-1) == (graph.Vertex{}) {
		n--
	}
	return t.arcs[:m], t.supplies[:n]
}

// The hook of an older extender may read and set the numbers of a new edge or vertex
// before the table has heard of it, so any index is good for these four methods.

func (t *table) arc(i int) arc {
	if i < len(t.arcs) {
		return t.arcs[i]
	}
	return blank
}

func (t *table) supply(i int) int64 {
	if i < len(t.supplies) {
		return t.supplies[i]
	}
	return 0
}

func (t *table) putArc(i int, a arc) {
	t.arcs = flat.GrowWith(t.arcs, i+1, blank)
	if crossed(t.arcs[i]) {
		t.crossed--
	}
	if crossed(a) {
		t.crossed++
	}
	t.arcs[i] = a
	for _, f := range t.followers {
		f.Touch(flat.Edge(i))
	}
}

func (t *table) putSupply(i int, supply int64) {
	t.supplies = flat.Grow(t.supplies, i+1)
	t.supplies[i] = supply
}

// setArc and setSupply are the writes of the network's setters.

func (t *table) setArc(e graph.Edge, old, a arc) {
	t.advance()
	if t.putArc(e.Index(), a); t.recording() {
		t.record(func() { t.replayArc(e, old) }, func() { t.replayArc(e, a) })
	}
}

func (t *table) setSupply(v graph.Vertex, old, supply int64) {
	t.advance()
	if t.putSupply(v.Index(), supply); t.recording() {
		t.record(func() { t.replaySupply(v, old) }, func() { t.replaySupply(v, supply) })
	}
}

// recording reports whether a write could be taken back, or must be known not to be.
func (t *table) recording() bool { return t.owner.InBatch() || t.recorder.Recording() }

func (t *table) record(undo, redo func()) {
	switch {
	case t.newborn && !t.owner.RollingBack():
		t.owner.OnRollback(undo) // the recorder would let the write outlast this batch
	case t.recorder.Recording():
		t.recorder.Record(undo, redo)
	default: // a function that a rollback runs has written, for good
		t.versions.forget()
	}
}

// replayArc gives e the numbers of a again. Its ends are the hooks' business.
func (t *table) replayArc(e graph.Edge, a arc) {
	t.advance()
	if t.graph().HasEdge(e) {
		t.putArc(e.Index(), directed(a, t.owner.Base(), e))
	} else if p := t.leftEdge; p != nil && p.handle == e {
		p.numbers = a
	}
}

func (t *table) replaySupply(v graph.Vertex, supply int64) {
	t.advance()
	if t.graph().HasVertex(v) {
		t.putSupply(v.Index(), supply)
	} else if p := t.leftVertex; p != nil && p.handle == v {
		p.numbers = supply
	}
}

func (t *table) advance() { t.versions.advance(t.owner) }

var _ interface {
	graph.PostAddVertexHook
	graph.PostRemoveVertexHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
	graph.PostReverseHook
	eco.PostEditHook
	eco.OnAttachHook
	eco.OnDetachHook
} = (*table)(nil)

func (t *table) PostAddVertex(v graph.Vertex) {
	t.advance()
	t.putSupply(v.Index(), t.supply(v.Index()))
}

func (t *table) PostRemoveVertex(v graph.Vertex) {
	t.advance()
	if t.recorder.MayReturn() {
		p := &parcel[graph.Vertex, int64]{v, t.supply(v.Index())}
		t.leftVertex = p
		t.recorder.OnReturn(func() { t.putSupply(p.handle.Index(), p.numbers) })
	}
	t.putSupply(v.Index(), 0)
}

func (t *table) PostAddEdge(e graph.Edge) {
	t.advance()
	t.putArc(e.Index(), directed(t.arc(e.Index()), t.owner.Base(), e))
}

func (t *table) PostReverse(e graph.Edge) { t.PostAddEdge(e) }

func (t *table) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	t.advance()
	if t.recorder.MayReturn() {
		p := &parcel[graph.Edge, arc]{e, t.arc(e.Index())}
		t.leftEdge = p
		t.recorder.OnReturn(func() { t.putArc(p.handle.Index(), p.numbers) })
	}
	t.putArc(e.Index(), blank)
}

func (t *table) PostEdit() {
	t.versions.commit()
	t.newborn = false
}

func (t *table) OnAttach() {
	t.recorder, t.newborn = graph.NewRecorder(t.graph(), t.owner), t.owner.InBatch()
}

func (t *table) OnDetach() { *t = table{} }
