// Package graphtest tests extenders of graphs, and generates graphs for tests and
// benchmarks.
//
// Give [TestExtender] a function that attaches your extender and one that compares it
// with the graph, the slow and obvious way:
//
//	func TestCounter(t *testing.T) {
//		err := graphtest.TestExtender(NewCounter, func(g *graph.Graph, c *Counter) error {
//			if c.Edges() != g.NumEdges() {
//				return fmt.Errorf("counted %d edges of %d", c.Edges(), g.NumEdges())
//			}
//			return nil
//		}, nil)
//		if err != nil {
//			t.Fatal(err)
//		}
//	}
package graphtest

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// Options adjust [TestExtender]. A zero field has its default.
type Options[X eco.Extension] struct {
	// Seed is the seed of the first run. Each further run adds one.
	Seed uint64
	// Runs is the number of runs, each on a new graph. The default is 100.
	Runs int
	// Steps is the length of a run. The default is 200.
	Steps int
	// MaxVertices bounds the size of the graphs. The default is 12.
	MaxVertices int

	// InBatches makes check run after each step inside a batch too. The classes present
	// there are those of the batch's start; [graph.Graph.InBatch] tells the cases apart.
	InBatches bool

	// Holds is for testing a guard, and says whether a graph has the guarded property. The guard
	// must then refuse exactly the edits outside batches, and the batches, that would break it. It
	// may detach itself only if a rollback goes back to a graph that it never guarded.
	Holds func(g *graph.Graph) bool

	// Edit makes one change of the extender's own, such as reversing an edge or setting a
	// weight, with no other randomness than rng. An error that does not match
	// [eco.ErrVetoed] fails the test.
	Edit func(g *graph.Graph, x X, rng *rand.Rand) error

	// Snapshot describes state that the graph does not determine, such as an order or
	// the extender's own data. It must be the same after a refused edit or a failed batch
	// as before. It is called inside batches only if InBatches is set.
	Snapshot func(g *graph.Graph, x X) string

	// Undoable says that the extender puts what Snapshot describes into the steps of a
	// [graph.History]. Undo and Redo must then bring back the snapshots of before and after a step.
	Undoable bool
}

// TestExtender drives an extender through seeded random edits, and calls check after each
// one outside a batch. The edits include loops, parallel edges and vertex removals; edits
// that another extender refuses; and nested batches that succeed, fail, panic or are refused
// at their end. The extender is attached to graphs that are empty or not, also inside
// batches, and is detached now and then. It may refuse edits and detach itself.
//
// A run whose seed is a multiple of three only adds and removes. The others also hide, restore,
// move, split, contract and merge, and half of those undo and redo. They may end with a panic in
// another extender's hook or in a rollback. The extender must then be detached, or be right.
//
// The attach function may fail, as a guard does on a graph that lacks its property, and is
// then tried again later. It may attach more than it returns. Each attached extender is
// also searched for methods that have the name of a hook and the wrong signature, which
// would never be called.
//
// TestExtender returns nil if all is well. Otherwise the error gives the cause, which it
// wraps, the seed, and a list of steps that fails and from which no single step can be
// dropped. A panic counts as a failure. The options may be nil.
func TestExtender[X eco.Extension](
	attach func(*graph.Graph) (X, error),
	check func(*graph.Graph, X) error,
	options *Options[X],
) error {
	s := &subject[X]{attach: attach, check: check}
	if options != nil {
		s.Options = *options
	}
	if attach == nil || check == nil || min(s.Runs, s.Steps, s.MaxVertices) < 0 {
		return errors.New("graphtest: a function is nil or an option is negative")
	}
	s.Runs, s.Steps, s.MaxVertices = cmp.Or(s.Runs, 100), cmp.Or(s.Steps, 200), cmp.Or(s.MaxVertices, 12)

	for i := range s.Runs {
		seed := s.Seed + uint64(i)
		r := newRun(s)
		script := newImproviser(seed, s.Steps, s.MaxVertices, s.Edit != nil, &r.stage)
		if err := r.play(script.next); err != nil {
			return s.report(seed, script.steps, r, err)
		}
	}
	if !s.everAttached {
		return errors.Join(errors.New("graphtest: the extender was never attached"), s.attachErr)
	}
	return nil
}

// A subject is the extender under test.
type subject[X eco.Extension] struct {
	Options[X]
	attach       func(*graph.Graph) (X, error)
	check        func(*graph.Graph, X) error
	everAttached bool
	attachErr    error
}

// report shrinks a failed run by dropping ever shorter stretches of it, and describes the rest.
func (s *subject[X]) report(seed uint64, steps []step, failed *run[X], cause error) error {
	for length := len(steps) / 2; length > 0; {
		before := len(steps)
		for i := 0; i+length <= len(steps); {
			shorter := slices.Concat(steps[:i], steps[i+length:])
			r := newRun(s)
			if err := r.play(replay(shorter)); err != nil {
				steps, failed, cause = shorter, r, err
			} else {
				i += length
			}
		}
		if length > 1 || len(steps) == before {
			length /= 2
		}
	}
	return fmt.Errorf("graphtest: %w\nseed %d, shrunk to:\n\t%s", cause, seed, strings.Join(failed.trace, "\n\t"))
}

func replay(steps []step) func() (step, bool) {
	return func() (s step, ok bool) {
		if len(steps) == 0 {
			return s, false
		}
		s, steps = steps[0], steps[1:]
		return s, true
	}
}
