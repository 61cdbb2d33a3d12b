package ortho

import (
	"context"

	"github.com/eco/eco/algo/internal/drawer"
	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/ortholayout"
	pm "github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/graph"
)

// Draw draws any graph: it may be non-planar or disconnected, and have loops and parallel edges. A planar
// graph gets no crossing. Crossings, bends and area are kept low in that order, by heuristics; the same
// input gives the same drawing on every machine. The options may be nil. Draw only reads g.
//
// The time grows a little faster than the numbers of edges and crossings together; a dense graph has up
// to the square of its edges in crossings. Draw fails with the error of ctx soon after that is done, and
// for a MinSize that is out of range.
func Draw(ctx context.Context, g *graph.Graph, opts *Options) (*Drawing, error) {
	return drawer.Draw(ctx, figure.Orthogonal, g, nil, (*drawer.Options[Drawing])(opts), func(ctx context.Context, in *figure.Input) (*figure.Layout, error) {
		edges := make([]pm.Edge, len(in.Ends))
		for e, ends := range in.Ends {
			edges[e] = pm.Edge{ends[0], ends[1]}
		}
		d, err := ortholayout.Draw(ctx, ortholayout.Graph{Sizes: in.Sizes, Edges: edges}, subgraph.Embed)
		if err != nil {
			return nil, err
		}
		return &figure.Layout{Boxes: d.Boxes, Routes: d.Routes, Size: d.Size, Crossings: d.Crossings, Bends: d.Bends}, nil
	})
}
