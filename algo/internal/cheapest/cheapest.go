// Package cheapest finds minimum-cost flows on flat slices.
package cheapest

import (
	"context"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/simplex"
)

// A Solver holds the memory of a solve, for the next to reuse. The zero value
// is ready. It serves one goroutine at a time.
type Solver struct {
	simplex simplex.Solver
}

// Solve returns a cheapest flow, by arc, under which supply[v] more leaves each
// node v than enters it, and potentials, by node, that prove it: an arc whose
// Cost + potential[Tail] - potential[Head] is positive is at its lower bound,
// and one where that is negative is at its upper bound. Only the differences
// between potentials have meaning.
//
// The supplies must sum to zero. Solve only reads arcs and supply. The results
// belong to s and are valid until its next call. The error is that of ctx, or
// matches one of package network.
func (s *Solver) Solve(ctx context.Context, arcs []network.Arc, supply []int64) (flow, potential []int64, err error) {
	return s.simplex.Solve(ctx, arcs, supply)
}
