package simplex

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flowcheck"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/internal/testkit/gen"
)

func randomSupply(rng *rand.Rand, n int, scale int64) []int64 {
	supply := make([]int64, n)
	for _, v := range rng.Perm(n)[:rng.IntN(n/2+1)] {
		if w := rng.IntN(n); v != w && supply[v] == 0 && supply[w] == 0 {
			supply[v] = rng.Int64N(scale)
			supply[w] = -supply[v]
		}
	}
	return supply
}

func TestSmallProblems(t *testing.T) {
	var s Solver
	verdicts := map[error]int{}
	for seed := range uint64(4000) {
		rng := gen.Rand(seed)
		n := 1 + rng.IntN(6)
		scale := []int64{2, 20, 1 << 50, math.MaxInt64}[seed%4]
		arcs, supply := flowcheck.Random(rng, n, rng.IntN(16), scale), randomSupply(rng, n, scale)
		if scale == math.MaxInt64 {
			for i := range arcs {
				arcs[i].Cost %= 10
			}
		}
		flow, potential, err := s.Solve(t.Context(), arcs, supply)
		verdicts[errors.Unwrap(err)]++
		switch {
		case scale == math.MaxInt64 && errors.Is(err, network.ErrOverflow):
		case !flowcheck.Feasible(arcs, supply, -1, -1):
			require.ErrorIs(t, err, network.ErrInfeasible, "seed %d", seed)
		case flowcheck.EndlessCycle(n, arcs):
			require.ErrorIs(t, err, network.ErrUnbounded, "seed %d", seed)
		default:
			require.NoError(t, err, "seed %d", seed)
			_, err = flowcheck.Cheapest(arcs, supply, flow, potential)
			require.NoError(t, err, "seed %d", seed)
			spread := slices.Max(potential) - slices.Min(potential)
			Tighten(arcs, flow, potential)
			_, err = flowcheck.Cheapest(arcs, supply, flow, potential)
			require.NoError(t, err, "seed %d", seed)
			require.LessOrEqual(t, slices.Max(potential)-slices.Min(potential), spread)
		}
	}
	require.Len(t, verdicts, 4, "every outcome occurs")
}

func TestLargerProblems(t *testing.T) {
	var s Solver
	for seed := range uint64(60) {
		rng := gen.Rand(seed)
		n := 2 + rng.IntN(300)
		scale := []int64{1, 5, 1000}[seed%3]
		arcs := flowcheck.Random(rng, n, 4*n, scale)
		supply := make([]int64, n)
		for i := range arcs { // plant a feasible flow
			a := &arcs[i]
			planted := a.Upper * rng.Int64N(2)
			if a.Unlimited {
				a.Cost = max(a.Cost, -a.Cost)
			}
			supply[a.Tail] += max(planted, a.Lower)
			supply[a.Head] -= max(planted, a.Lower)
		}
		flow, potential, err := s.Solve(t.Context(), arcs, supply)
		require.NoError(t, err, "seed %d", seed)
		_, err = flowcheck.Cheapest(arcs, supply, flow, potential)
		require.NoError(t, err, "seed %d", seed)
	}
}

func TestHugeCosts(t *testing.T) {
	var s Solver
	_, _, err := s.Solve(t.Context(), []network.Arc{{Head: 1, Upper: 1, Cost: math.MinInt64}}, []int64{1, -1})
	require.ErrorIs(t, err, network.ErrOverflow)

	flow, potential, err := s.Solve(t.Context(), []network.Arc{{Head: 1, Upper: 2, Cost: maxPathCost - 1}}, []int64{1, -1})
	require.NoError(t, err)
	require.Equal(t, []int64{1}, flow)
	require.Equal(t, int64(maxPathCost-1), potential[1]-potential[0])
}
