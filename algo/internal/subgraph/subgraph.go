// Package subgraph finds maximal planar subgraphs, by offering edges to a graph that the planarity guard
// keeps planar.
package subgraph

import (
	"context"
	"errors"

	pm "github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

// Embed embeds each edge that leaves those embedded before it planar. In the result, dart 2i leaves the
// first end of edges[i], or is loose if that edge was left out.
func Embed(ctx context.Context, n int, edges []pm.Edge) (*pm.Map, error) {
	g, kept, err := offer(ctx, n, edges, false)
	if err == nil && !planarity.IsPlanar(g) {
		g, kept, err = offer(ctx, n, edges, true)
	}
	if err != nil {
		return nil, err
	}
	embedding, err := planarity.Embed(g)
	if err != nil {
		return nil, err
	}
	m := pm.New(n, len(edges))
	for v := range g.Vertices() {
		for d := range embedding.Rotation(v) {
			m.Append(pm.Node(v.Index()), pm.Dart(2*kept[d.Edge().Index()]+d.Index()%2))
		}
	}
	return m, nil
}

// offer adds the edges to a new graph, and returns the positions of those that it took.
func offer(ctx context.Context, n int, edges []pm.Edge, guarded bool) (g *graph.Graph, kept []int, err error) {
	g = graph.New()
	for i := 0; i < n && err == nil; i++ {
		_, err = g.AddVertex()
	}
	if guarded && err == nil {
		_, err = planarity.Require(g)
	}
	for i := 0; i < len(edges) && err == nil; i++ {
		_, err = g.AddEdge(g.VertexAt(int(edges[i][0])), g.VertexAt(int(edges[i][1])))
		if err == nil {
			kept = append(kept, i)
		}
		if err == nil || errors.Is(err, planarity.ErrNonPlanar) {
			err = ctx.Err()
		}
	}
	return g, kept, err
}
