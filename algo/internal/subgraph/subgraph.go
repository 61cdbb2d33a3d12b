// Package subgraph finds maximal planar subgraphs, by offering edges to a forest of SPQR trees, and embeds
// them.
package subgraph

import (
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/spqr"
)

// Embed embeds each edge of a graph on n vertices that leaves those embedded before it planar. In the
// result, dart 2i leaves the first end of edges[i], or is loose if that edge was left out. Embed fails only
// if ctx is done.
func Embed(ctx context.Context, n int, edges []flat.Ends) (*planemap.Map, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	solver := edgeadd.Borrow(n + len(edges))
	defer solver.Release()
	if !solver.Embed(n, edges) {
		kept, err := offer(ctx, edges)
		if err != nil {
			return nil, err
		}
		solver.Embed(n, kept)
	}
	m := planemap.New(n, len(edges))
	for v := range flat.Vertex(n) {
		for _, d := range solver.Rotation(v) {
			m.Append(v, flat.Dart(d))
		}
	}
	return m, nil
}

// offer returns a copy of edges in which those that do not fit are absent.
func offer(ctx context.Context, edges []flat.Ends) ([]flat.Ends, error) {
	var forest spqr.Forest
	kept := slices.Clone(edges)
	for e, ends := range edges {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if ends.Proper() && !forest.Add(flat.Edge(e), ends[0], ends[1]) {
			kept[e] = flat.Ends{flat.None, flat.None}
		}
	}
	return kept, nil
}
