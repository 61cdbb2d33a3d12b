// Package network holds what the flow engines share: the arcs that they read,
// the ways in which they fail, and sums that cannot overflow.
package network

import "errors"

// The ways in which a problem has no answer. Package flow exports them.
var (
	ErrInfeasible = errors.New("flow: no feasible flow")
	ErrUnbounded  = errors.New("flow: unbounded problem")
	ErrOverflow   = errors.New("flow: integer overflow")
)

// A Node is an index into the slices that describe nodes.
type Node int32

// An Arc carries from Tail to Head a flow of at least Lower and, unless it is
// Unlimited, at most Upper. The engines assume that such a flow exists.
type Arc struct {
	Tail, Head   Node
	Lower, Upper int64
	Cost         int64
	Unlimited    bool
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
