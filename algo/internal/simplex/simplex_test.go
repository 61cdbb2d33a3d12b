package simplex

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/testkit/flowcheck"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestSmallProblems(t *testing.T) {
	var s Solver
	verdicts := map[error]int{}
	for seed := range uint64(4000) {
		rng := gen.Rand(seed)
		n := 1 + rng.IntN(6)
		scale := []int64{2, 20, 1 << 50, math.MaxInt64}[seed%4]
		arcs, supply := flowcheck.Random(rng, n, rng.IntN(16), scale), flowcheck.RandomSupply(rng, n, scale)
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
			if !s.Tied() {
				require.NoError(t, flowcheck.Straight(n, arcs, flow, true), "seed %d", seed)
			}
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

	flow, potential, err := s.Solve(t.Context(), []network.Arc{{Head: 1, Upper: 2, Cost: MaxPathCost - 1}}, []int64{1, -1})
	require.NoError(t, err)
	require.Equal(t, []int64{1}, flow)
	require.Equal(t, int64(MaxPathCost-1), potential[1]-potential[0])
}

func TestString(t *testing.T) {
	var s Solver
	arcs := []network.Arc{{Head: 1, Upper: 5, Cost: 2}}
	b, err := s.optimize(t.Context(), arcs, []int64{3, -3}, 1)
	require.NoError(t, err)
	require.Equal(t, "0 at 0 -> 0 by artificial\n  1 at 2 <- 3 by arc 0\n", b.String())
}
