package strong_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

func checkSums(s *strong.Sums[uint8], want *graph.VertexMap[uint8]) error {
	for _, members := range newOracle(s.Base().Base()).components() {
		var total uint8
		for _, v := range members {
			total += want.Get(v)
		}
		for _, v := range members {
			if s.Get(v) != want.Get(v) || s.Total(v) != total {
				return fmt.Errorf("%v has %d of %d, not %d of %d", v, s.Get(v), s.Total(v), want.Get(v), total)
			}
		}
	}
	return nil
}

// The values come and go as those of a map do.
func TestSumsConform(t *testing.T) {
	maps := map[*strong.Sums[uint8]]*graph.VertexMap[uint8]{}
	attach := func(g *graph.Graph) (*strong.Sums[uint8], error) {
		c, _ := track(g)
		s := strong.NewSums[uint8](c)
		maps[s] = graph.NewVertexMap[uint8](g)
		return s, nil
	}
	edit := func(g *graph.Graph, s *strong.Sums[uint8], rng *rand.Rand) error {
		if g.NumVertices() == 0 || rng.IntN(3) == 0 {
			return stir(g, s.Base(), rng)
		}
		v, x := pick(rng, slices.Collect(g.Vertices())), uint8(rng.IntN(256))
		return g.Batch(func() error { maps[s].Set(v, x); return s.Set(v, x) })
	}
	require.NoError(t, graphtest.TestExtender(attach,
		func(_ *graph.Graph, s *strong.Sums[uint8]) error { return checkSums(s, maps[s]) },
		&graphtest.Options[*strong.Sums[uint8]]{Runs: 40, InBatches: true, Edit: edit}))
}

// Values are set while the components are stale.
func TestSumsInLongBatches(t *testing.T) {
	rng := gen.Rand(1)
	g, _ := gen.Random(25, 50, rng).Build()
	c, _ := track(g)
	s, want := strong.NewSums[uint8](c), graph.NewVertexMap[uint8](g)
	for round := range 100 {
		_ = g.Batch(func() error {
			for range 5 {
				shake(t, c, rng)
				v, x := pick(rng, slices.Collect(g.Vertices())), uint8(rng.IntN(256))
				want.Set(v, x)
				require.NoError(t, s.Set(v, x))
			}
			return []error{nil, errAbort}[round%2]
		})
		require.NoError(t, checkSums(s, want))
	}
}

func TestSumsOfFloats(t *testing.T) {
	g, v := gen.Cycle(3).Build()
	c, _ := track(g)
	s := strong.NewSums[float64](c)
	for i, x := range []float64{1e30, 0.1, 0.25} {
		require.NoError(t, s.Set(v[i], x))
	}
	require.NoError(t, s.Set(v[0], 0))
	assert.Equal(t, 0.35, s.Total(v[0]))
	assert.Error(t, s.Set(v[0], math.NaN()))
	assert.ErrorIs(t, s.Set(graph.Vertex{}, 1), graph.ErrNotFound)
	s.Detach()
	assert.ErrorIs(t, s.Set(v[0], 1), eco.ErrDetached)
	assert.NoError(t, g.RemoveVertex(v[1]))
}
