package planarity

import (
	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// IsPlanar reports whether g can be drawn in the plane without crossings, in
// O(n + m) time, where n and m are the most vertices and edges that g has had. It
// only reads g. Calls share their working memory, so repeated ones do not allocate.
// It panics if n or m is 2²⁹ or more.
func IsPlanar(g *graph.Graph) bool {
	w := snapshot(g)
	defer w.Release()
	return w.IsPlanar(g.VertexLimit(), w.Ends)
}

// Embed returns a new embedding of g of genus 0. If g is not planar the error
// is a [*NonPlanarError], which holds a [Witness]. Either takes linear time, and
// has the size limit of [IsPlanar].
//
// Embed attaches the embedding to g, so it counts as writing to g, and it fails
// with [github.com/eco/eco.ErrReentrant] in a Check or Pre hook. The
// embedding follows g until it is detached, and a later edge may raise its genus.
// Each attached embedding slows every edit, so call its Detach when done with it.
func Embed(g *graph.Graph) (*graph.Embedding, error) {
	w := snapshot(g)
	defer w.Release()
	if !w.Embed(g.VertexLimit(), w.Ends) {
		return nil, &NonPlanarError{newWitness(g, w.Witness())}
	}
	return graph.NewEmbeddingFromIndices(g, w.Rotations())
}

// snapshot returns a workspace that holds the edges of g. The caller releases it.
func snapshot(g *graph.Graph) *edgeadd.Workspace {
	w := edgeadd.Borrow(g.VertexLimit() + g.EdgeLimit())
	w.Ends = flat.Snapshot(w.Ends, g, nil)
	return w
}
