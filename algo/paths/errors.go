package paths

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

var (
	// ErrNoPath matches the error of asking for a path where there is none.
	ErrNoPath = errors.New("paths: no path")

	// ErrNegative matches the error of a search in a graph with a negative weight,
	// and of an edit that a [Tree] refuses because it would make one.
	ErrNegative = errors.New("paths: negative weight")

	// ErrOverflow matches the error of asking for a path whose length does not fit
	// in the type of the weights.
	ErrOverflow = errors.New("paths: length overflows")
)

func noPath(from, to graph.Vertex) error { return fmt.Errorf("%w from %v to %v", ErrNoPath, from, to) }

func overflow[W graph.Number](from, to graph.Vertex) error {
	return fmt.Errorf("%w %T on every path from %v to %v", ErrOverflow, W(0), from, to)
}

// checkVertex returns an error unless v is in g.
func checkVertex(g *graph.Graph, v graph.Vertex) error {
	if !g.HasVertex(v) {
		return fmt.Errorf("paths: %w: %v", graph.ErrNotFound, v)
	}
	return nil
}

// checkSigns returns an error that names a negative weight, if there is one.
func checkSigns[W graph.Number](w *graph.Weights[W]) error {
	if w.NumNegative() == 0 {
		return nil
	}
	for e := range w.Base().Edges() {
		if x := w.Get(e); x < 0 {
			return fmt.Errorf("%w: %v weighs %v", ErrNegative, e, x)
		}
	}
	return nil
}

// checkNetwork returns an error unless paths from v can be found with w and o.
func checkNetwork[W graph.Number](w *graph.Weights[W], o *graph.Orientation, v graph.Vertex) error {
	if w == nil {
		return errors.New("paths: nil weights")
	}
	if err := eco.Ready(w); err != nil {
		return fmt.Errorf("paths: weights: %w", err)
	}
	if o != nil {
		if err := eco.Ready(o); err != nil {
			return fmt.Errorf("paths: orientation: %w", err)
		}
		if o.Base() != w.Base() {
			return errors.New("paths: the weights and the orientation belong to different graphs")
		}
	}
	if err := checkVertex(w.Base(), v); err != nil {
		return err
	}
	return checkSigns(w)
}
