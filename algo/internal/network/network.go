// Package network holds what the flow engines share: the arcs that they read,
// the ways in which they fail, sums that cannot overflow, and the cancelling of
// flow that goes round in cycles.
package network

import (
	"errors"

	"github.com/eco/eco/algo/internal/flat"
)

// The ways in which a problem has no answer. Package flow exports them.
var (
	ErrInfeasible = errors.New("flow: no feasible flow")
	ErrUnbounded  = errors.New("flow: unbounded problem")
	ErrOverflow   = errors.New("flow: integer overflow")
)

// A Node is the literature's word for a vertex of a network.
type Node = flat.Vertex

// An Arc carries from Tail to Head a flow of at least Lower and, unless it is
// Unlimited, at most Upper. The engines assume that such a flow exists, and that the
// Upper of an unlimited arc is not negative. Negative flow runs from Head to Tail.
//
// The arc of index e has two darts: e.Dart() runs along it, and its twin against it.
type Arc struct {
	Tail, Head   Node
	Lower, Upper int64
	Cost         int64
	Unlimited    bool
}

// Idle returns the flow within the bounds of a that is nearest to zero.
func (a *Arc) Idle() int64 { return max(a.Lower, min(a.Upper, 0)) }

// Ends returns the tail and head of each arc. Loops, which lead nowhere, are absent.
func Ends(arcs []Arc) []flat.Ends {
	ends := make([]flat.Ends, len(arcs))
	for i := range arcs {
		if ends[i] = (flat.Ends{arcs[i].Tail, arcs[i].Head}); !ends[i].Proper() {
			ends[i] = flat.Ends{flat.None, flat.None}
		}
	}
	return ends
}

// Span returns hi - lo for lo <= hi. It always fits.
func Span(lo, hi int64) uint64 { return uint64(hi) - uint64(lo) }

// Abs returns the magnitude of x. It always fits.
func Abs(x int64) uint64 {
	if x < 0 {
		return -uint64(x)
	}
	return uint64(x)
}
