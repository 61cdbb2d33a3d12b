package preflow

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flowcheck"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestSmallProblems(t *testing.T) {
	verdicts := map[error]int{}
	for seed := range uint64(4000) {
		rng := gen.Rand(seed)
		n := 2 + rng.IntN(5)
		scale := []int64{2, 20, 127, math.MaxInt64}[seed%4]
		limit := max(scale, 1000)
		if scale == 127 {
			limit = scale
		}
		arcs := flowcheck.Random(rng, n, rng.IntN(16), scale)
		flow, side, err := Solve(t.Context(), n, arcs, 0, 1, limit)
		verdicts[errors.Unwrap(err)]++
		switch {
		case scale == limit && errors.Is(err, network.ErrOverflow):
		case !flowcheck.Feasible(arcs, make([]int64, n), 0, 1):
			require.ErrorIs(t, err, network.ErrInfeasible, "seed %d", seed)
		case flowcheck.EndlessPath(n, arcs, 0, 1):
			require.ErrorIs(t, err, network.ErrUnbounded, "seed %d", seed)
		default:
			require.NoError(t, err, "seed %d", seed)
			_, err = flowcheck.Greatest(arcs, 0, 1, flow, side)
			require.NoError(t, err, "seed %d", seed)
			require.LessOrEqual(t, slices.Max(append(flow, 0)), limit)
		}
	}
	require.Len(t, verdicts, 4, "every outcome occurs")
}

func TestLargerProblems(t *testing.T) {
	for seed := range uint64(60) {
		rng := gen.Rand(seed)
		l := gen.Grid(2+rng.IntN(20), 2+rng.IntN(20))
		if seed%2 == 0 {
			l = gen.Random(l.N, 3*l.N, rng)
		}
		var arcs []network.Arc
		for _, e := range l.Edges {
			arcs = append(arcs, network.Arc{Tail: nodeID(e[0]), Head: nodeID(e[1]), Lower: -rng.Int64N(50), Upper: rng.Int64N(50)})
		}
		source, sink := nodeID(l.N), nodeID(l.N+1)
		for v := range nodeID(l.N / 8) {
			arcs = append(arcs, network.Arc{Tail: source, Head: v, Unlimited: true}, network.Arc{Tail: source - 1 - v, Head: sink, Upper: math.MaxInt64})
		}
		flow, side, err := Solve(t.Context(), l.N+2, arcs, source, sink, math.MaxInt64)
		require.NoError(t, err, "seed %d", seed)
		_, err = flowcheck.Greatest(arcs, source, sink, flow, side)
		require.NoError(t, err, "seed %d", seed)
	}
}
