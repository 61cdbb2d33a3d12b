package flow

import (
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/graph"
)

var (
	// ErrInfeasible matches the error of a problem whose bounds and supplies no flow meets.
	ErrInfeasible = network.ErrInfeasible

	// ErrUnbounded matches the error of a feasible problem in which every flow can be
	// bettered, along edges without a capacity.
	ErrUnbounded = network.ErrUnbounded

	// ErrOverflow matches the error of a problem whose solution does not fit the
	// network's type. A cost of any size is fine where no flow pays it. Amounts on the
	// way to a solution may exceed a narrower type, but not 64 bits: with 64-bit numbers
	// it also reports a problem whose flows pass 2⁶³ before they are optimal.
	ErrOverflow = network.ErrOverflow
)

func notFound(handle fmt.Stringer) error {
	return fmt.Errorf("flow: %w: %v", graph.ErrNotFound, handle)
}

func overflow[T constraints.Signed](what string) error {
	return fmt.Errorf("%w: %s does not fit in %T", ErrOverflow, what, T(0))
}

// fits reports whether x is a value of T.
func fits[T constraints.Signed](x int64) bool { return int64(T(x)) == x }

// largest returns the greatest value of T.
func largest[T constraints.Signed]() int64 {
	for _, x := range [...]int64{math.MaxInt64, math.MaxInt32, math.MaxInt16} {
		if fits[T](x) {
			return x
		}
	}
	return math.MaxInt8
}
