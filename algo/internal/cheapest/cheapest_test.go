package cheapest

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/testkit/flowcheck"
	"github.com/eco/eco/internal/testkit/gen"
)

// Costs have many ties, or any size; an overflow must be one of a potential.
func TestAgainstDefinitions(t *testing.T) {
	var s Solver
	verdicts := map[error]int{}
	for seed := range uint64(4000) {
		rng := gen.Rand(seed)
		n := 1 + rng.IntN(6)
		arcs, supply := flowcheck.Random(rng, n, rng.IntN(16), 6), flowcheck.RandomSupply(rng, n, 6)
		total := new(big.Int)
		for i := range arcs {
			a := &arcs[i]
			switch a.Cost %= 3; {
			case seed%3 == 0:
				a.Cost /= 2
			case rng.IntN(3) == 0:
				a.Cost = a.Cost*(math.MaxInt64/2>>rng.IntN(3)) + rng.Int64N(2)
			}
			if rng.IntN(3) == 0 {
				a.Lower = -rng.Int64N(7)
			}
			total.Add(total, new(big.Int).Abs(big.NewInt(a.Cost)))
		}
		flow, potential, err := s.Solve(t.Context(), arcs, supply)
		verdicts[errors.Unwrap(err)]++
		switch {
		case !flowcheck.Feasible(arcs, supply, -1, -1):
			require.ErrorIs(t, err, network.ErrInfeasible, "seed %d", seed)
		case flowcheck.EndlessCycle(n, arcs):
			require.ErrorIs(t, err, network.ErrUnbounded, "seed %d", seed)
		case err != nil:
			require.ErrorIs(t, err, errHugePotential, "seed %d", seed)
			require.Greater(t, total.BitLen(), 63, "seed %d", seed)
		default:
			_, err = flowcheck.Cheapest(arcs, supply, flow, potential)
			require.NoError(t, err, "seed %d", seed)
			require.NoError(t, flowcheck.Straight(n, arcs, flow, true), "seed %d", seed)
		}
	}
	require.GreaterOrEqual(t, len(verdicts), 3, "every outcome occurs")
}

func TestPotentialsTooFarApart(t *testing.T) {
	var arcs []network.Arc
	for v := range network.Node(3) {
		arcs = append(arcs, network.Arc{Tail: v, Head: v + 1, Upper: 1, Cost: math.MinInt64})
	}
	_, _, err := new(Solver).Solve(t.Context(), arcs, make([]int64, 4))
	require.ErrorIs(t, err, errHugePotential)
}

// An assignment in which most pairs are forbidden by their cost, and one such must be made.
func TestForbiddenPairs(t *testing.T) {
	const side, dear = 40, math.MaxInt64 / 4
	rng := gen.Rand(1)
	var arcs []network.Arc
	supply := make([]int64, 2*side)
	for u := range network.Node(side) {
		supply[u], supply[side+u] = 1, -1
		for v := range network.Node(side) {
			a := network.Arc{Tail: u, Head: side + v, Upper: 1, Cost: math.MaxInt64}
			if u == v || rng.IntN(4) == 0 {
				a.Cost = rng.Int64N(100)
			}
			if u == 0 {
				a.Cost = dear + int64(v)
			}
			arcs = append(arcs, a)
		}
	}
	flow, potential, err := new(Solver).Solve(t.Context(), arcs, supply)
	require.NoError(t, err)
	cost, err := flowcheck.Cheapest(arcs, supply, flow, potential)
	require.NoError(t, err)
	require.Less(t, cost.Int64()-dear, int64(100*side))
}
