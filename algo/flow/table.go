package flow

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/graph"
)

type arc = network.Arc

// blank is the arc of a new edge, but for its ends. It also fills vacant indices,
// where the engines see a loop that changes nothing.
var blank = arc{Unlimited: true}

// A version names one state of a table. A rollback returns to an earlier version;
// any other change makes one that was never used.
type version uint64

// A table holds the numbers of a network by index, in the form that the engines
// read, and has the network's hooks.
type table struct {
	owner    *eco.Extender[*graph.Orientation]
	arcs     []arc
	supplies []int64
	crossed  int // arcs whose lower bound exceeds their capacity

	version, latest version
	log             []change // of the open batch
	removed         []change // the numbers of what the open batch removed
	undo            func()   // unwind, bound once
}

// A change is what one write replaced.
type change struct {
	version    version
	arc        arc
	supply     int64
	index      int32
	length     int32 // of the slice; it sways which of several optima is found
	isArc      bool
	registered bool // with OnRollback; writes during a rollback cannot be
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

func (t *table) setArc(i int, a arc) {
	if t.owner.InBatch() {
		t.record(change{index: int32(i), length: int32(len(t.arcs)), isArc: true, arc: t.arc(i)})
	}
	for i >= len(t.arcs) {
		t.arcs = append(t.arcs, blank)
	}
	t.putArc(i, a)
	t.advance()
}

func (t *table) setSupply(i int, supply int64) {
	if t.owner.InBatch() {
		t.record(change{index: int32(i), length: int32(len(t.supplies)), supply: t.supply(i)})
	}
	for i >= len(t.supplies) {
		t.supplies = append(t.supplies, 0)
	}
	t.supplies[i] = supply
	t.advance()
}

func (t *table) putArc(i int, a arc) {
	if crossed(t.arcs[i]) {
		t.crossed--
	}
	if crossed(a) {
		t.crossed++
	}
	t.arcs[i] = a
}

func (t *table) advance() {
	t.latest++
	t.version = t.latest
}

func (t *table) record(c change) {
	if t.undo == nil {
		t.undo = t.unwind
	}
	c.version, c.registered = t.version, !t.owner.RollingBack()
	t.log = append(t.log, c)
	t.owner.OnRollback(t.undo)
}

// unwind undoes the latest registered write, and whatever hooks have written since
// on hearing the rollback, so that the version restored tells the truth.
func (t *table) unwind() {
	for done := false; !done; {
		c := t.log[len(t.log)-1]
		if c.isArc {
			t.putArc(int(c.index), c.arc)
			t.arcs = t.arcs[:c.length]
		} else {
			t.supplies[c.index] = c.supply
			t.supplies = t.supplies[:c.length]
		}
		t.log, t.version, done = t.log[:len(t.log)-1], c.version, c.registered
	}
}

var _ interface {
	graph.PostAddVertexHook
	graph.PostRemoveVertexHook
	graph.PostAddEdgeHook
	graph.PostRemoveEdgeHook
	graph.PostReverseHook
	eco.PostEditHook
	eco.OnDetachHook
} = (*table)(nil)

// stash keeps the numbers of a removed element for a rollback.
func (t *table) stash(c change) {
	if t.owner.InBatch() && !t.owner.RollingBack() {
		t.removed = append(t.removed, c)
	}
}

// returning gives back the numbers of an element that a rollback restores, so that newer
// extenders find them when they hear of it. For any other element it returns fresh.
func (t *table) returning(fresh change) change {
	last := len(t.removed) - 1
	if last < 0 || !t.owner.RollingBack() {
		return fresh
	}
	c := t.removed[last]
	t.removed = t.removed[:last]
	return c
}

func (t *table) PostAddVertex(v graph.Vertex) {
	t.setSupply(v.Index(), t.returning(change{supply: t.supply(v.Index())}).supply)
}

func (t *table) PostRemoveVertex(v graph.Vertex) {
	t.stash(change{supply: t.supply(v.Index())})
	t.setSupply(v.Index(), 0)
}

func (t *table) PostAddEdge(e graph.Edge) {
	t.setArc(e.Index(), directed(t.returning(change{arc: t.arc(e.Index())}).arc, t.owner.Base(), e))
}

func (t *table) PostReverse(e graph.Edge) {
	t.setArc(e.Index(), directed(t.arc(e.Index()), t.owner.Base(), e))
}

func (t *table) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	t.stash(change{arc: t.arc(e.Index())})
	t.setArc(e.Index(), blank)
}

func (t *table) PostEdit() {
	const kept = 256 // the longest log whose memory serves the next batch
	if t.log, t.removed = t.log[:0], t.removed[:0]; cap(t.log) > kept {
		t.log, t.removed = nil, nil
	}
}

func (t *table) OnDetach() { *t = table{} }
