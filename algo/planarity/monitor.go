package planarity

import (
	"slices"
	"sync"

	"github.com/eco/eco/algo/internal/spqr"
	"github.com/eco/eco/graph"
)

// A monitor decides whether a changing graph is planar, as late and as cheaply as it
// can. It notes each edit in O(1) amortised time, and settle draws the conclusions.
//
// If it has a base, the edges are of two sorts: the base, which is known to be planar,
// and the waiting edges, which came later. The graph is planar exactly if they can
// all be moved into the base, one by one, and the forest of the base decides that.
// Without a base it takes a test of the whole graph, which yields a base or a proof.
// If removals destroy one proof after another, a maximal planar subgraph becomes the base.
//
// An extender that hears an edit first may ask a query before the monitor has heard
// it. So added and removed also accept an edit that is worked in already.
type monitor struct {
	g *graph.Graph

	// Queries hold mu, as they do the work that was put off and as the forest has
	// scratch space. Hooks run alone and need not.
	mu sync.Mutex

	verdict verdict
	proof   *proof // of the verdict nonPlanar; may be missing
	retries int64  // the forest's work on finding the verdict nonPlanar again and again
	retests int    // tests in a row that ended in the verdict nonPlanar without a base

	hasBase bool
	forest  *spqr.Forest // of the base; nil until it is needed
	waiting []waitingEdge
	backlog int     // the fewest edges that have waited since the forest was built
	places  []int32 // by edge index: one more than its position in waiting, or zero
}

type verdict uint8

const (
	unknown verdict = iota
	planar
	nonPlanar
)

type waitingEdge struct {
	index spqr.Name
	u, v  spqr.Vertex
}

// A proof is a witness with the set of its edges.
type proof struct {
	Witness
	members []uint64 // one bit for each edge index
}

func newProof(w Witness, edgeLimit int) *proof {
	p := &proof{w, make([]uint64, edgeLimit/64+1)}
	for _, e := range w.Edges {
		p.members[e.Index()/64] |= 1 << (e.Index() % 64)
	}
	return p
}

func (p *proof) uses(e graph.Edge) bool {
	word := e.Index() / 64
	return word < len(p.members) && p.members[word]&(1<<(e.Index()%64)) != 0
}

// The base is given up when more than fewWaiting edges wait beyond the backlog, and more
// than one part in bulkShare of the graph's size. Testing the whole graph is then cheaper
// than moving them.
const (
	fewWaiting = 64
	bulkShare  = 8
)

// buildCost is about how many tests of the whole graph cost as much as a forest.
const buildCost = 8

// size is what the time of a test is proportional to.
func (m *monitor) size() int { return m.g.VertexLimit() + m.g.EdgeLimit() }

// added notes a new edge.
func (m *monitor) added(e graph.Edge) {
	if !m.hasBase {
		return // and the verdict is not planar, so it stands
	}
	u, v := m.g.Ends(e)
	index := spqr.Name(e.Index())
	if u == v || m.inForest(index) || m.place(index) != 0 {
		return
	}
	m.backlog = min(m.backlog, len(m.waiting))
	m.wait(waitingEdge{index, spqr.Vertex(u.Index()), spqr.Vertex(v.Index())})
	if n := len(m.waiting) - m.backlog; n > fewWaiting && n > m.size()/bulkShare {
		m.hasBase, m.forest, m.waiting, m.places = false, nil, nil, nil
	}
}

func (m *monitor) inForest(index spqr.Name) bool { return m.forest != nil && m.forest.Has(index) }

func (m *monitor) place(index spqr.Name) int32 {
	if int(index) >= len(m.places) {
		return 0
	}
	return m.places[index]
}

func (m *monitor) wait(w waitingEdge) {
	if missing := m.g.EdgeLimit() - len(m.places); missing > 0 {
		m.places = append(m.places, make([]int32, missing)...)
	}
	m.waiting = append(m.waiting, w)
	m.places[w.index] = int32(len(m.waiting))
	if m.verdict == planar {
		m.verdict = unknown
	}
}

// removed notes the removal of an edge, and returns the proof that this destroyed, if any.
func (m *monitor) removed(e graph.Edge) (lost *proof) {
	if index := spqr.Name(e.Index()); m.inForest(index) {
		m.forest.Remove(index)
	} else if place := m.place(index); place != 0 {
		last := m.waiting[len(m.waiting)-1]
		m.waiting[place-1], m.places[last.index] = last, place
		m.waiting, m.places[index] = m.waiting[:len(m.waiting)-1], 0
	}
	if m.verdict == nonPlanar && (m.proof == nil || m.proof.uses(e)) {
		lost, m.proof, m.verdict = m.proof, nil, unknown
	}
	return lost
}

// restore brings back a proof whose edges a rollback has brought back.
func (m *monitor) restore(p *proof) { m.proof, m.verdict = p, nonPlanar }

// settle reports whether the graph is planar.
func (m *monitor) settle() bool {
	switch {
	case m.verdict != unknown:
	case m.hasBase:
		m.admit()
	case m.retests >= buildCost:
		m.hasBase, m.retests = true, 0
		m.prepare()
		m.admit()
	default:
		m.retest()
	}
	return m.verdict == planar
}

// admit moves waiting edges into the base until one does not fit. That edge is
// evidence enough, but must be tried again after each removal; once that has cost as
// much as a proof would, admit gets the proof.
func (m *monitor) admit() {
	if len(m.waiting) > 0 {
		m.prepare()
	}
	for last := len(m.waiting) - 1; last >= 0; last-- {
		w, before := m.waiting[last], m.forest.Work()
		if !m.forest.Add(w.index, w.u, w.v) {
			m.verdict = nonPlanar
			if m.retries += m.forest.Work() - before; m.retries > int64(m.size()) {
				m.retest()
			}
			return
		}
		m.places[w.index], m.waiting = 0, m.waiting[:last]
	}
	m.verdict, m.retries = planar, 0
}

// retest tests the whole graph.
func (m *monitor) retest() {
	m.retries = 0
	s := takeSnapshot(m.g)
	defer s.release()
	if !s.solver.Embed(m.g.VertexLimit(), s.ends) {
		m.verdict, m.proof = nonPlanar, newProof(s.witness(m.g), m.g.EdgeLimit())
		if !m.hasBase {
			m.retests++
		}
	} else if !m.hasBase {
		m.verdict, m.hasBase, m.retests, m.backlog = planar, true, 0, 0
	}
}

// prepare builds the forest of the base, unless it is there. Edges that do not fit
// leave the base and wait.
func (m *monitor) prepare() {
	if m.forest != nil {
		return
	}
	s := takeSnapshot(m.g)
	defer s.release()
	for _, w := range m.waiting {
		s.ends[w.index] = [2]int32{} // a loop
	}
	forest, left := spqr.Build(m.g.VertexLimit(), s.ends)
	m.forest, m.backlog = forest, len(left)
	for _, index := range left {
		m.wait(waitingEdge{index, spqr.Vertex(s.ends[index][0]), spqr.Vertex(s.ends[index][1])})
	}
}

// fits reports whether the graph would be planar with an edge between u and v.
func (m *monitor) fits(u, v graph.Vertex) bool {
	if !m.settle() {
		return false
	}
	if u == v {
		return true
	}
	m.prepare()
	return m.forest.CanAdd(spqr.Vertex(u.Index()), spqr.Vertex(v.Index()))
}

// isPlanar is settle for a query.
func (m *monitor) isPlanar() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.settle()
}

// canAdd is fits for a query.
func (m *monitor) canAdd(u, v graph.Vertex) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.fits(u, v)
}

// witness is a query for a copy of the proof, if the graph is not planar.
func (m *monitor) witness() (Witness, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if !m.settle() && m.proof == nil {
		m.retest()
	}
	if m.proof == nil {
		return Witness{}, false
	}
	w := m.proof.Witness
	w.Branch, w.Edges = slices.Clone(w.Branch), slices.Clone(w.Edges)
	return w, true
}

// witnessWith returns a witness of g plus an edge between u and v, without that edge.
func witnessWith(g *graph.Graph, u, v graph.Vertex) (Witness, bool) {
	s := takeSnapshot(g)
	defer s.release()
	s.ends = append(s.ends, [2]int32{int32(u.Index()), int32(v.Index())})
	if s.solver.Embed(g.VertexLimit(), s.ends) {
		return Witness{}, false
	}
	w := s.witness(g)
	w.Edges = slices.DeleteFunc(w.Edges, func(e graph.Edge) bool { return e == graph.Edge{} })
	return w, true
}
