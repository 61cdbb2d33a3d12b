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

// A member is a variable that stands at a fixed offset from that of its slab.
type member struct {
	slab   network.Node
	offset int
}

// solveRigid is like solve for variables that move in slabs, of which the last member's is the last. The
// demands within a slab must hold already. It overwrites s.
func (s springs) solveRigid(ctx context.Context, members []member) ([]int64, error) {
	between := s[:0]
	for _, a := range s {
		if tail, head := members[a.Tail], members[a.Head]; tail.slab != head.slab {
			a.Tail, a.Head, a.Cost = tail.slab, head.slab, a.Cost+int64(tail.offset-head.offset)
			between = append(between, a)
		}
	}
	slabs, err := between.solve(ctx, int(members[len(members)-1].slab)+1)
	if err != nil {
		return nil, err
	}
	x := make([]int64, len(members))
	for i, m := range members {
		x[i] = slabs[m.slab] + int64(m.offset)
	}
	return x, nil
}
