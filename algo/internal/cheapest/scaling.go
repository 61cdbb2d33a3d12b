package cheapest

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/simplex"
)

var errHugePotential = fmt.Errorf("%w: a potential needs more than 64 bits", network.ErrOverflow)

// solveScaled solves a problem whose costs are too large to add up in 64 bits. It goes
// in stages from the high bits of the costs to the low, each an ordinary solve on the
// costs reduced by the potentials so far, which are kept in 128 bits.
//
// After a stage in units of 2^k, an arc whose reduced cost exceeds n units in magnitude
// is at the same bound in every optimal flow (Tardos, "A strongly polynomial minimum
// cost circulation algorithm", 1985). So the next stage may clamp such costs. Costs
// are rounded up, so that no stage sees a cycle of gain that is not one.
func (s *Solver) solveScaled(ctx context.Context, arcs []network.Arc, supply []int64) (flow, potential []int64, err error) {
	width := bits.Len(uint(len(supply))) // n < 2^width
	most := int64(1) << (61 - width)     // the largest cost in a stage
	step := max(60-2*width, 1)           // n units of one stage are less than most in the next

	stage, sums := slices.Clone(arcs), make([]network.Sum, len(supply))
	for k := 2 + width; ; k = max(k-step, 0) {
		for i, a := range arcs {
			reduced := network.SumOf(a.Cost).Plus(sums[a.Tail]).Minus(sums[a.Head])
			stage[i].Cost = clamp(reduced.Over(uint(k)), most)
		}
		if flow, potential, err = s.simplex.Solve(ctx, stage, supply); err != nil {
			return nil, nil, err
		}
		simplex.Tighten(stage, flow, potential)
		for v, p := range potential {
			sums[v] = sums[v].Plus(network.SumOf(p).Times(uint(k)))
		}
		if k == 0 {
			return flow, potential, narrow(sums, potential)
		}
	}
}

func clamp(sum network.Sum, most int64) int64 {
	switch x, ok := sum.Int64(); {
	case ok:
		return min(max(x, -most), most)
	case sum.Negative():
		return -most
	}
	return most
}

// narrow writes the sums into potential, all shifted by one amount so that they fit.
func narrow(sums []network.Sum, potential []int64) error {
	low := sums[0]
	for _, sum := range sums {
		if sum.Less(low) {
			low = sum
		}
	}
	for v, sum := range sums {
		var ok bool
		if potential[v], ok = sum.Minus(low).Plus(network.SumOf(math.MinInt64)).Int64(); !ok {
			return errHugePotential
		}
	}
	return nil
}
