package dijkstra

import (
	"fmt"
	"math"

	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
)

// A Label describes a path from the source. Labels compare by distance and then by steps.
//
// Steps counts the arcs at the end of the path that added nothing to its distance,
// because their weights are zero or were rounded away. So every arc makes a label
// greater, and no cycle can keep its own labels alive. Yet a lesser label never
// extends to a greater one than another does, which Dijkstra's algorithm needs, and
// which a count of all arcs would break when floating-point sums round.
//
// A path that is too long for W has the greatest finite distance, and steps from
// tooFar up. A vertex without a path has that distance too, and the steps noPath.
type Label[W exact.Number] struct {
	Distance W
	steps    uint32
	Parent   flat.Edge // the last edge of the path, or None
}

const (
	tooFar = 1 << 31
	noPath = math.MaxUint32
)

func unreached[W exact.Number](limit W) Label[W] { return Label[W]{limit, noPath, flat.None} }

// Reached reports whether there is a path.
func (l Label[W]) Reached() bool { return l.steps != noPath }

// Fits reports whether there is a path, and Distance is its length.
func (l Label[W]) Fits() bool { return l.steps < tooFar }

func (l Label[W]) less(k Label[W]) bool {
	return l.Distance < k.Distance || l.Distance == k.Distance && l.steps < k.steps
}

func (l Label[W]) ties(k Label[W]) bool { return l.Distance == k.Distance && l.steps == k.steps }

// extend returns the label of the path that goes on along e. An infinite weight closes e.
func (l Label[W]) extend(e flat.Edge, weight, limit W) Label[W] {
	switch sum := l.Distance + weight; {
	case sum > l.Distance && sum <= limit:
		return Label[W]{sum, 0, e}
	case sum == l.Distance:
		return Label[W]{sum, l.steps + 1, e}
	case weight > limit:
		return Label[W]{limit, noPath, flat.None}
	}
	return Label[W]{limit, max(l.steps+1, tooFar), e}
}

// String returns the distance, the steps and the parent of a label that is reached.
func (l Label[W]) String() string {
	if !l.Fits() {
		return fmt.Sprintf("too far by e%d", l.Parent)
	}
	return fmt.Sprintf("%v+%d by e%d", l.Distance, l.steps, l.Parent)
}
