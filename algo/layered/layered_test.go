package layered_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/internal/testkit/gen"
)

// Each graph is drawn, and then redrawn after edits of every kind.
func TestRandomMultigraphs(t *testing.T) {
	for seed := range 150 {
		rng := gen.Rand(uint64(seed))
		n := 1 + rng.IntN(16)
		o := orient(gen.Random(n, rng.IntN(2*n+3), rng))
		g := o.Base()
		opts := layered.Options{LeftToRight: seed%2 == 0}
		if seed%3 != 0 {
			opts = labelled(opts.LeftToRight)
		}
		for range 8 {
			opts.Previous = draw(t, o, opts)
			for range 1 + rng.IntN(3) {
				vertices, edges := slices.Collect(g.Vertices()), slices.Collect(g.Edges())
				var err error
				switch kind := rng.IntN(7); {
				case kind == 0 && len(vertices) > 1:
					err = g.RemoveVertex(pick(rng, vertices))
				case kind == 1 && len(edges) > 0:
					err = o.Reverse(pick(rng, edges))
				case kind == 2:
					removeArc(t, o, rng)
				case kind == 3:
					addVertex(t, o, rng)
				case kind == 4:
					_, err = g.AddVertex()
				default:
					_, err = g.AddEdge(pick(rng, vertices), pick(rng, vertices))
				}
				require.NoError(t, err)
			}
		}
		_, err := g.AddVertex() // after removals alone, an arc stays turned even if its cycle is gone
		require.NoError(t, err)
		for _, opts.Previous = range []*layered.Drawing{opts.Previous, nil} {
			for _, e := range turnedBack(o, draw(t, o, opts), opts.LeftToRight) {
				require.True(t, reaches(o, o.Head(e), o.Tail(e)), "seed %d: %v is on no cycle", seed, e)
			}
		}
	}
}
