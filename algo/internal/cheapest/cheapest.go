// Package cheapest finds minimum-cost flows on flat slices. Package simplex does the
// work. This one makes it accept any costs, and takes needless cycles out of its flows.
package cheapest

import (
	"context"
	"errors"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/simplex"
)

// A Solver holds the memory of a solve, for the next to reuse. The zero value
// is ready. It serves one goroutine at a time.
type Solver struct {
	simplex simplex.Solver
	cycles  network.Canceller
}

// Solve returns a cheapest flow, by arc, under which supply[v] more leaves each
// node v than enters it, and potentials, by node, that prove it: an arc whose
// Cost + potential[Tail] - potential[Head] is positive is at its lower bound,
// and one where that is negative is at its upper bound. Only the differences
// between potentials have meaning. No flow goes round a cycle unless a bound
// forces it or it saves cost.
//
// The supplies must sum to zero. Solve only reads arcs and supply. The results
// belong to s and are valid until its next call. The error is that of ctx, or
// matches one of package network.
func (s *Solver) Solve(ctx context.Context, arcs []network.Arc, supply []int64) (flow, potential []int64, err error) {
	flow, potential, err = s.simplex.Solve(ctx, arcs, supply)
	if errors.Is(err, simplex.ErrHugeCosts) {
		flow, potential, err = s.solveScaled(ctx, arcs, supply)
	} else if err == nil && !s.simplex.Tied() {
		return flow, potential, nil
	}
	if err != nil {
		return nil, nil, err
	}
	s.cancelFreeCycles(arcs, flow, potential)
	return flow, potential, nil
}

// cancelFreeCycles takes the flow off cycles that cost nothing. In an optimal flow
// every arc of such a cycle has reduced cost zero, so the potentials stay a proof.
func (s *Solver) cancelFreeCycles(arcs []network.Arc, flow, potential []int64) {
	s.cycles.Reset(len(potential))
	for e, f := range flow {
		if f == 0 {
			continue
		}
		a := &arcs[e]
		reduced := network.SumOf(a.Cost)
		reduced.Add(potential[a.Tail])
		reduced.Sub(potential[a.Head])
		if f != a.Idle() && reduced == (network.Sum{}) {
			s.cycles.Add(flat.Edge(e), a, f, a.Idle())
		}
	}
	s.cycles.Cancel(flow)
}
