package planarity

import "github.com/eco/eco/graph"

// IsPlanar reports whether g can be drawn in the plane without crossings, in
// O(VertexLimit + EdgeLimit) time. It only reads g. Calls share their working
// memory, so repeated ones do not allocate. It panics if g has had 2²⁹ vertices
// or more at once.
func IsPlanar(g *graph.Graph) bool {
	s := takeSnapshot(g)
	defer s.release()
	return s.solver.IsPlanar(g.VertexLimit(), s.ends)
}

// Embed returns a new embedding of g of genus 0. If g is not planar the error
// is a [*NonPlanarError], which holds a [Witness]. Either takes linear time, and
// has the size limit of [IsPlanar].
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
