package plane

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/facelabel"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A column holds a value for each face, through rollbacks, undo and redo.
//
// The labels hear those as ordinary edits, and may label the faces differently than they did
// before. So what a column records for a step names each face by one of its darts.
type column[T any] struct {
	labels   *facelabel.Faces
	recorder *graph.Recorder
	values   []T                      // by label; zero for those not in use, and past the end
	restore  func(facelabel.Label, T) // gives a face a recorded value

	before     [len(witnesses{})]witnessed[T] // the present step
	remembered []witnessed[T]
}

// witnesses are darts of the faces that a step touches, or flat.None.
type witnesses [3]flat.Dart

// witnessed is the value on the face of a dart.
type witnessed[T any] struct {
	dart  flat.Dart
	value T
}

// anyColumn is a column of any type.
type anyColumn interface {
	beginStep(witnesses)
	endStep(after witnesses, regrouped bool)
	remember([]flat.Dart)
	recall()
}

func (c *column[T]) open(f *Faces, owner eco.Extension, restore func(facelabel.Label, T)) {
	c.labels, c.recorder, c.restore = f.labels, graph.NewRecorder(f.Base().Base(), owner), restore
}

func (c *column[T]) get(l facelabel.Label) (value T) {
	if uint(l) < uint(len(c.values)) {
		return c.values[l]
	}
	return value
}

func (c *column[T]) put(l facelabel.Label, value T) {
	c.values = flat.Grow(c.values, int(l)+1)
	c.values[l] = value
}

// read appends the values on the faces of darts to list.
func (c *column[T]) read(list []witnessed[T], darts []flat.Dart) []witnessed[T] {
	for _, d := range darts {
		list = append(list, witnessed[T]{d, c.get(c.labels.Of(d))})
	}
	return list
}

// write is the inverse of read.
func (c *column[T]) write(list []witnessed[T]) {
	for _, w := range list {
		if l := c.labels.Of(w.dart); l != flat.None {
			c.restore(l, w.value)
		}
	}
}

func (c *column[T]) record(before, after []witnessed[T]) {
	c.recorder.Record(func() { c.write(before) }, func() { c.write(after) })
}

func (c *column[T]) beginStep(darts witnesses) { c.read(c.before[:0], darts[:]) }

func (c *column[T]) endStep(darts witnesses, regrouped bool) {
	if regrouped && c.recorder.Recording() && !c.recorder.Replaying() {
		both := append(make([]witnessed[T], 0, 2*len(darts)), c.before[:]...)
		both = c.read(both, darts[:])
		c.record(both[:len(darts)], both[len(darts):])
	}
	clear(c.before[:])
}

// remember keeps the values on the faces of darts, and recall puts them back.
func (c *column[T]) remember(darts []flat.Dart) { c.remembered = c.read(nil, darts) }

func (c *column[T]) recall() {
	before := make([]witnessed[T], len(c.remembered))
	for i, w := range c.remembered {
		before[i] = witnessed[T]{w.dart, c.get(c.labels.Of(w.dart))}
	}
	c.write(c.remembered)
	c.record(before, c.remembered)
	c.remembered = nil
}
