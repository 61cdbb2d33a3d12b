package planarity

import (
	"slices"
	"sync"

	"github.com/eco/eco/algo/planarity/internal/edgeadd"
	"github.com/eco/eco/graph"
)

// IsPlanar reports whether g can be drawn in the plane without crossings, in
// linear time. It only reads g, and repeated calls share their working memory.
func IsPlanar(g *graph.Graph) bool {
	s := takeSnapshot(g)
	defer s.release()
	return s.solver.IsPlanar(g.VertexLimit(), s.ends)
}

// Embed returns a new embedding of g of genus 0, in linear time. If g is not
// planar the error is a [*NonPlanarError], which holds a [Witness].
//
// Embed attaches the embedding to g, so it counts as writing to g, and it fails
// with [github.com/eco/eco.ErrReentrant] in a Check or Pre hook. The
// embedding follows g until it is detached, and a later edge may raise its genus.
func Embed(g *graph.Graph) (*graph.Embedding, error) {
	s := takeSnapshot(g)
	defer s.release()
	if !s.solver.Embed(g.VertexLimit(), s.ends) {
		return nil, &NonPlanarError{s.witness(g)}
	}
	return s.embedding(g)
}

// A snapshot is a graph in the form that the solver reads, with a solver for it.
// Vertices and edges keep their indices. An unused vertex index is a vertex
// without edges, and an unused edge index is a loop, so neither is in the way.
type snapshot struct {
	ends   [][2]int32
	solver edgeadd.Solver
}

var snapshots = sync.Pool{New: func() any { return new(snapshot) }}

// takeSnapshot copies g. The caller releases the result.
func takeSnapshot(g *graph.Graph) *snapshot {
	s := snapshots.Get().(*snapshot)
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

func (s *snapshot) release() { snapshots.Put(s) }

// embedding attaches to g the rotations that the solver has found.
func (s *snapshot) embedding(g *graph.Graph) (*graph.Embedding, error) {
	return graph.NewEmbeddingFrom(g, func(yield func(graph.Dart) bool) {
		for _, index := range s.solver.Rotations() {
			e := g.EdgeAt(int(index >> 1))
			if e == (graph.Edge{}) {
				continue
			}
			d := e.Dart()
			if index&1 != 0 {
				d = d.Twin()
			}
			if !yield(d) {
				return
			}
		}
	})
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
