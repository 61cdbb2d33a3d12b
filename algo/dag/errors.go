package dag

import (
	"errors"
	"fmt"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// ErrCyclic matches the error of a [Guard]'s veto, and of a [Require] that found a cycle.
var ErrCyclic = errors.New("dag: cycle")

// A CycleError carries the cycle for which an edit, a batch or [Require] failed. It
// matches [ErrCyclic].
//
// What a refused batch added is gone by the time its error is returned, and handles
// of it are stale. That goes for a vertex that [graph.Keys.AddEdge] added, too. To
// report such a cycle, set the guard's Name and read Names.
type CycleError struct {
	// Vertices lists the cycle's vertices in order, each once. A loop has one. A refused
	// edge would have pointed from the first to the second.
	Vertices []graph.Vertex

	// Edges[i] leads from Vertices[i] to the next, and the last back to the first.
	// After a refused AddEdge, Edges[0] is the zero Edge. After a refused Reverse, it
	// is that edge, which still points the other way.
	Edges []graph.Edge

	// Names[i] is the name of Vertices[i]. It is nil unless the guard has a Name.
	Names []string
}

// cycleError returns the error for the arcs, with the tail of each.
func cycleError(o *graph.Orientation, arcs []flat.Edge) *CycleError {
	err := &CycleError{Edges: flat.Edges(o.Base(), arcs), Vertices: make([]graph.Vertex, len(arcs))}
	for i, e := range err.Edges {
		err.Vertices[i] = o.Tail(e)
	}
	return err
}

// Error spells the cycle out, as in "dag: cycle: a -> b -> a". It leaves out the middle
// of a long one.
func (e *CycleError) Error() string {
	const shown = 16
	n := len(e.Vertices)
	if n == 0 {
		return ErrCyclic.Error()
	}
	var steps []string
	for i := 0; i <= n; i++ {
		switch {
		case i == shown/2 && n > shown+1:
			steps = append(steps, fmt.Sprintf("(%d more)", n-shown))
			i += n - shown - 1
		case i%n < len(e.Names):
			steps = append(steps, e.Names[i%n])
		default:
			steps = append(steps, e.Vertices[i%n].String())
		}
	}
	return ErrCyclic.Error() + ": " + strings.Join(steps, " -> ")
}

// Unwrap returns [ErrCyclic].
func (e *CycleError) Unwrap() error { return ErrCyclic }
