package connectivity_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

// The values differ so much in size that any rounding on the way would show.
func TestSumsConform(t *testing.T) {
	type sums = connectivity.Sums[float64]
	var values *graph.VertexMap[float64]
	attach := func(g *graph.Graph) (*sums, error) {
		values = graph.NewVertexMap[float64](g)
		return connectivity.NewSums[float64](connectivity.Track(g)), nil
	}
	check := func(g *graph.Graph, s *sums) error {
		for _, members := range search(g) {
			sum := new(big.Float).SetPrec(300)
			for _, v := range members {
				sum.Add(sum, big.NewFloat(values.Get(v)))
			}
			want, _ := sum.Float64()
			for _, v := range members {
				if s.Get(v) != values.Get(v) || s.Total(v) != want {
					return fmt.Errorf("%v has %v of %v, not %v of %v", v, s.Get(v), s.Total(v), values.Get(v), want)
				}
			}
		}
		return nil
	}
	set := func(g *graph.Graph, s *sums, rng *rand.Rand) error {
		if g.NumVertices() == 0 {
			return nil
		}
		v, x := slices.Collect(g.Vertices())[rng.IntN(g.NumVertices())], math.Ldexp(rng.NormFloat64(), rng.IntN(100))
		return g.Batch(func() error {
			values.Set(v, x)
			return s.Set(v, x)
		})
	}
	require.NoError(t, graphtest.TestExtender(attach, check, &graphtest.Options[*sums]{Runs: 30, InBatches: true, Edit: set}))
}

func TestSumsInEachMode(t *testing.T) {
	inEachMode(t, func(x *tour) {
		s := connectivity.NewSums[uint16](x.c)
		for _, v := range x.path {
			require.NoError(x, s.Set(v, 2))
		}
		h := graph.NewHistory(x.g)
		require.NoError(x, errors.Join(x.g.RemoveVertex(x.path[700]), s.Set(x.path[0], 100)))
		assert.Equal(x, [2]uint16{2*699 + 100, 2 * 799}, [2]uint16{s.Total(x.path[1]), s.Total(x.path[701])})
		require.NoError(x, errors.Join(h.Undo(), h.Undo()))
		assert.Equal(x, uint16(2*1500), s.Total(x.path[700]))
	})
}

func TestSumsRefuseBadInput(t *testing.T) {
	g, v := gen.Path(2).Build()
	s := connectivity.NewSums[float64](connectivity.Track(g))
	for _, x := range []float64{math.NaN(), math.Inf(1), -math.MaxFloat64} {
		assert.EqualError(t, s.Set(v[0], x), fmt.Sprint("connectivity: cannot keep sums of the value ", x))
	}
	assert.Zero(t, s.Total(v[1]))
	assert.ErrorIs(t, s.Set(graph.Vertex{}, 1), graph.ErrNotFound)
	s.Detach()
	assert.ErrorIs(t, s.Set(v[0], 1), eco.ErrDetached)
	assert.Panics(t, func() { s.Total(v[0]) })
}
