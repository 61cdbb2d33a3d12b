package planarity

import (
	"slices"
	"sync"
	"weak"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/graph"
)

// A snapshot is a graph in the form that the solver reads, with a solver for it.
// Vertices and edges keep their indices. An unused vertex index is a vertex
// without edges, and an unused edge index is a loop, so neither is in the way.
type snapshot struct {
	ends   [][2]int32
	solver edgeadd.Solver
	pool   snapshotPool // where it came from
}

// A snapshotPool keeps idle snapshots, until the garbage collector has run twice.
type snapshotPool interface {
	get() *snapshot // nil if there is none
	put(*snapshot)
}

// Snapshots of largeSize vertices and edges, or more, have a pool of their own.
// Otherwise a stream of small graphs would keep a large workspace alive.
const largeSize = 1 << 13

var (
	smallSnapshots smallPool
	largeSnapshots largePool
)

// A smallPool serves many goroutines without a lock.
type smallPool struct{ idle sync.Pool }

func (p *smallPool) get() *snapshot {
	s, _ := p.idle.Get().(*snapshot)
	return s
}

func (p *smallPool) put(s *snapshot) { p.idle.Put(s) }

// A largePool offers its latest snapshot to every processor. A sync.Pool would
// not: one goroutine that moves about would leave a workspace at each of them.
type largePool struct {
	mu        sync.Mutex
	latest    weak.Pointer[snapshot]
	keepAlive sync.Pool // holds the strong references, which nobody else uses
}

func (p *largePool) get() *snapshot {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := p.latest.Value()
	p.latest = weak.Pointer[snapshot]{}
	p.keepAlive.Get()
	return s
}

func (p *largePool) put(s *snapshot) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest = weak.Make(s)
	p.keepAlive.Put(s)
}

// takeSnapshot copies g. The caller releases the result.
func takeSnapshot(g *graph.Graph) *snapshot {
	var pool snapshotPool = &smallSnapshots
	if g.VertexLimit()+g.EdgeLimit() >= largeSize {
		pool = &largeSnapshots
	}
	s := pool.get()
	if s == nil {
		s = &snapshot{pool: pool}
	}
	ends := slices.Grow(s.ends[:0], g.EdgeLimit())[:g.EdgeLimit()]
	if g.NumEdges() < len(ends) {
		clear(ends)
	}
	for e := range g.Edges() {
		u, v := g.Ends(e)
		ends[e.Index()] = [2]int32{int32(u.Index()), int32(v.Index())}
	}
	s.ends = ends
	return s
}

func (s *snapshot) release() { s.pool.put(s) }

// embedding attaches to g the rotations that the solver has found, and uses them up.
func (s *snapshot) embedding(g *graph.Graph) (*graph.Embedding, error) {
	darts := s.solver.Rotations()
	if g.NumEdges() < len(s.ends) {
		darts = slices.DeleteFunc(darts, func(d int32) bool { return g.EdgeAt(int(d>>1)) == graph.Edge{} })
	}
	return graph.NewEmbeddingFromIndices(g, darts)
}

// witness returns, in the handles of g, the obstacle that the solver has met.
func (s *snapshot) witness(g *graph.Graph) Witness {
	found := s.solver.Witness()
	w := Witness{
		Kind:   K33,
		Branch: make([]graph.Vertex, len(found.Branch)),
		Edges:  make([]graph.Edge, len(found.Edges)),
	}
	if len(found.Branch) == 5 {
		w.Kind = K5
	}
	for i, v := range found.Branch {
		w.Branch[i] = g.VertexAt(int(v))
	}
	for i, e := range found.Edges {
		w.Edges[i] = g.EdgeAt(int(e))
	}
	return w
}
