package offers

import (
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// Guarded is a graph under [planarity.Require].
type Guarded struct {
	*graph.Graph
	vertices []graph.Vertex
}

// NewGuarded builds the planar graph l and guards it.
func NewGuarded(l gen.List) Guarded {
	g, vertices := l.Build()
	_, err := planarity.Require(g)
	check(err)
	return Guarded{g, vertices}
}

// Offer offers one edge, and reports whether it was kept.
func (g Guarded) Offer(e [2]int32) bool {
	_, err := g.AddEdge(g.vertices[e[0]], g.vertices[e[1]])
	return err == nil
}

// OfferAll offers edges in order.
func (g Guarded) OfferAll(edges [][2]int32) {
	for _, e := range edges {
		g.Offer(e)
	}
}

// Swap makes a swap, and reports whether its offer was kept. Either edge takes the
// index of the removed one, so positions in the edge list stay edge indices.
func (g Guarded) Swap(s Swap) bool {
	e := g.EdgeAt(s.At)
	u, v := g.Ends(e)
	check(g.RemoveEdge(e))
	if g.Offer(s.Offer) {
		return true
	}
	_, err := g.AddEdge(u, v)
	check(err)
	return false
}

func check(err error) {
	if err != nil {
		panic("offers: " + err.Error())
	}
}
