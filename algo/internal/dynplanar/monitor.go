// Package dynplanar decides whether a changing multigraph is planar, as late and as
// cheaply as it can. It notes each edit in O(1) amortised time, and a query draws the
// conclusions, by the static test of package edgeadd or the forest of package spqr.
//
// Usually the edges are of two sorts. The base is a subgraph that is known to be planar,
// and the pending edges came later. The graph is planar exactly if they can all be moved
// into the base, one by one, and the forest of the base decides that. Without a base it
// takes a test of the whole graph, which yields a base or a Kuratowski subgraph.
//
//	          a test finds the graph planar,
//	          or many in a row find it not
//	no base ---------------------------------> base and pending edges
//	        <---------------------------------
//	          very many edges are pending
//
// Invariant: a verdict other than unknown is true of the graph, and the forest, if it is
// built, holds exactly the base. A proof is kept until one of its edges is removed.
package dynplanar

import (
	"fmt"
	"slices"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/spqr"
)

// A Graph is where a [Monitor] reads the whole graph from.
type Graph interface {
	// Limits returns bounds above the indices of the vertices and of the edges.
	Limits() (n, m int)
	// Snapshot returns the ends of the edges, as [flat.Snapshot] does.
	Snapshot(buf []flat.Ends) []flat.Ends
}

// A Monitor follows one graph. It must hear of every edge that is added or removed
// before the next query. Every method writes to it, queries too.
type Monitor struct {
	graph Graph

	verdict verdict
	proof   *Proof // of the verdict nonPlanar; may be missing
	retries int64  // the forest's work on finding the verdict nonPlanar again and again
	retests int    // tests in a row that ended in the verdict nonPlanar without a base

	hasBase bool
	forest  *spqr.Forest // of the base; nil until it is needed
	pending pendingEdges
	backlog int // the fewest edges that have been pending since the forest was built
}

type verdict uint8

const (
	unknown verdict = iota
	planar
	nonPlanar
)

// The base is given up when more than fewPending edges are pending beyond the backlog, and
// more than one part in bulkShare of the graph's size. Testing the whole graph is then
// cheaper than moving them.
const (
	fewPending = 64
	bulkShare  = 8
)

// buildCost is about how many tests of the whole graph cost as much as a forest.
const buildCost = 8

// New returns a monitor of g, in O(1) time.
func New(g Graph) *Monitor { return &Monitor{graph: g} }

// size is what the time of a test is proportional to.
func (m *Monitor) size() int {
	vertices, edges := m.graph.Limits()
	return vertices + edges
}

// Added notes a new edge.
func (m *Monitor) Added(e flat.Edge, ends flat.Ends) {
	if !m.hasBase || !ends.Proper() {
		return // without a base the verdict is not planar, so it stands
	}
	m.backlog = min(m.backlog, m.pending.len())
	m.postpone(e, ends)
	if n := m.pending.len() - m.backlog; n > fewPending && n > m.size()/bulkShare {
		m.hasBase, m.forest, m.pending = false, nil, pendingEdges{}
	}
}

// postpone makes e pending.
func (m *Monitor) postpone(e flat.Edge, ends flat.Ends) {
	m.pending.add(e, ends)
	if m.verdict == planar {
		m.verdict = unknown
	}
}

// Removed notes the removal of an edge, and returns the proof that this destroyed, if any.
func (m *Monitor) Removed(e flat.Edge) (lost *Proof) {
	if m.forest != nil && m.forest.Has(e) {
		m.forest.Remove(e)
	} else {
		m.pending.remove(e)
	}
	if m.verdict == nonPlanar && (m.proof == nil || m.proof.uses(e)) {
		lost, m.proof, m.verdict = m.proof, nil, unknown
	}
	return lost
}

// Restore brings back a lost proof. All its edges must be back, with their old ends.
func (m *Monitor) Restore(p *Proof) { m.proof, m.verdict = p, nonPlanar }

// IsPlanar reports whether the graph is planar.
func (m *Monitor) IsPlanar() bool {
	if m.verdict == unknown {
		m.decide()
	}
	return m.verdict == planar
}

// CanAdd reports whether the graph would be planar with an edge between u and v.
func (m *Monitor) CanAdd(u, v flat.Vertex) bool {
	if !m.IsPlanar() {
		return false
	}
	if u == v {
		return true
	}
	m.Prepare()
	return m.forest.CanAdd(u, v)
}

// Witness returns a Kuratowski subgraph, if the graph is not planar. It is the same one
// until an edge of it is removed, and the caller must not change it.
func (m *Monitor) Witness() (edgeadd.Witness, bool) {
	if m.IsPlanar() {
		return edgeadd.Witness{}, false
	}
	if m.proof == nil {
		m.retest()
	}
	return m.proof.witness, true
}

// decide finds the verdict. If removals have destroyed one proof after another, it first
// makes a base of a large planar subgraph.
func (m *Monitor) decide() {
	switch {
	case m.hasBase:
		m.admit()
	case m.retests >= buildCost:
		m.hasBase, m.retests = true, 0
		m.Prepare()
		m.admit()
	default:
		m.retest()
	}
}

// admit moves pending edges into the base until one does not fit. That edge is
// evidence enough, but must be tried again after each removal; once that has cost as
// much as a proof would, admit gets the proof.
func (m *Monitor) admit() {
	for m.pending.len() > 0 {
		m.Prepare()
		p, before := m.pending.last(), m.forest.Work()
		if !m.forest.Add(p.edge, p.ends[0], p.ends[1]) {
			m.verdict = nonPlanar
			if m.retries += m.forest.Work() - before; m.retries > int64(m.size()) {
				m.retest()
			}
			return
		}
		m.pending.remove(p.edge)
	}
	m.verdict, m.retries = planar, 0
}

// retest tests the whole graph. If there is a base, the graph is known not to be planar.
func (m *Monitor) retest() {
	m.retries = 0
	w, n := m.snapshot()
	defer w.Release()
	if w.Embed(n, w.Ends) {
		m.verdict, m.hasBase, m.retests, m.backlog = planar, true, 0, 0
		return
	}
	m.verdict, m.proof = nonPlanar, newProof(w.Witness(), len(w.Ends))
	if !m.hasBase {
		m.retests++
	}
}

// Prepare builds the forest of the base now, unless it is there, so that no later call has
// to. The caller must have seen IsPlanar return true since the last edit.
func (m *Monitor) Prepare() {
	if m.forest == nil {
		m.buildForest()
	}
}

// buildForest builds the forest of the base. Edges that do not fit become pending.
func (m *Monitor) buildForest() {
	w, n := m.snapshot()
	defer w.Release()
	for _, p := range m.pending.list {
		w.Ends[p.edge] = flat.Ends{flat.None, flat.None}
	}
	forest, left := spqr.Build(n, w.Ends)
	m.forest, m.backlog = forest, len(left)
	for _, e := range left {
		m.postpone(e, w.Ends[e])
	}
}

// snapshot returns a workspace that holds the graph, and the limit of its vertices.
func (m *Monitor) snapshot() (w *edgeadd.Workspace, n int) {
	n, edges := m.graph.Limits()
	w = edgeadd.Borrow(n + edges)
	w.Ends = m.graph.Snapshot(w.Ends)
	return w, n
}

// String describes the state of m, for debugging.
func (m *Monitor) String() string {
	return fmt.Sprintf("%s; proof %t, base %t, forest %t, %d pending",
		[...]string{"unknown", "planar", "non-planar"}[m.verdict], m.proof != nil, m.hasBase, m.forest != nil, m.pending.len())
}

// A Proof is a Kuratowski subgraph with the set of its edges.
type Proof struct {
	witness edgeadd.Witness
	members []uint64 // one bit for each edge index
}

func newProof(w edgeadd.Witness, edgeLimit int) *Proof {
	w.Edges, w.Branch = slices.Clone(w.Edges), slices.Clone(w.Branch)
	p := &Proof{w, make([]uint64, edgeLimit/64+1)}
	for _, e := range w.Edges {
		p.members[e>>6] |= 1 << (e & 63)
	}
	return p
}

func (p *Proof) uses(e flat.Edge) bool {
	return int(e>>6) < len(p.members) && p.members[e>>6]&(1<<(e&63)) != 0
}
