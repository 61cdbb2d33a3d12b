package sugiyama

import (
	"context"

	"github.com/eco/eco/algo/internal/cheapest"
	"github.com/eco/eco/algo/internal/network"
)

// Springs are a linear program over integer variables, all of whose terms are about the difference of two.
// Its dual is a minimum-cost circulation with an arc for each term, and the potentials of an optimal
// circulation solve it.
type springs []network.Arc

// atLeast demands that x[v] - x[u] ≥ length, and charges pull for each unit beyond it.
func (s *springs) atLeast(u, v network.Node, length, pull int) {
	*s = append(*s, network.Arc{Tail: v, Head: u, Cost: -int64(length), Lower: -int64(pull), Unlimited: true})
}

// about charges push for each unit by which x[v] - x[u] is less than length, and pull for each unit beyond it.
func (s *springs) about(u, v network.Node, length, push, pull int) {
	*s = append(*s, network.Arc{Tail: v, Head: u, Cost: -int64(length), Lower: -int64(pull), Upper: int64(push)})
}

// solve returns n values of least charge. The demands must have no cycle.
func (s springs) solve(ctx context.Context, n int) ([]int64, error) {
	var solver cheapest.Solver
	_, x, err := solver.Solve(ctx, s, make([]int64, n))
	return x, err
}
