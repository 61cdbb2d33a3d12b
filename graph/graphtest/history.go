package graphtest

// This file is the part of a run that undoes and redoes.

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

func (r *run[X]) travel(s step) {
	h := r.history
	switch {
	case s.action == undo && h.CanUndo():
		r.log("h.Undo()")
		r.edit(s, func(*graph.Graph) error { return h.Undo() })
	case s.action == redo && h.CanRedo():
		r.log("h.Redo()")
		r.edit(s, func(*graph.Graph) error { return h.Redo() })
	}
}

// keepFromUndo returns a function that clears the history if steps have been made since. An attach
// function that fills a map makes steps, which a program would not let its user undo.
func (r *run[X]) keepFromUndo() (clearIfNeeded func()) {
	h := r.history
	if !r.hasHistory() {
		return func() {}
	}
	if r.depth > 0 {
		return func() {} // the batch has attached any such map, and takes no write to it back
	}
	if !h.CanRedo() {
		// A step to redo is a witness: any new step drops it.
		graph.NewRecorder(r.g, h).Record(func() {}, func() {})
		_ = h.Undo() // if a guard refuses, the history is cleared
	}
	return func() {
		if h.Attached() && !h.CanRedo() {
			h.Clear()
		}
	}
}

// maxStepsOfEdit is how many steps of a history one call of Options.Edit may make.
const maxStepsOfEdit = 8

// rememberForUndo returns a function to call after an edit or batch. If that has changed the snapshot,
// the function undoes and redoes it, and compares the snapshots.
func (r *run[X]) rememberForUndo(s step) (retrace func()) {
	if !r.Undoable || r.Snapshot == nil || r.depth > 0 || !r.observable() || !r.hasHistory() || s.action == undo || s.action == redo || s.vetoed {
		return func() {}
	}
	before, attachments, h := r.Snapshot(r.g, r.x), r.attachments, r.history
	usable := func() bool { return r.failure == nil && r.observable() && r.attachments == attachments && h.Attached() }
	return func() {
		if !usable() {
			return
		}
		after, steps := r.Snapshot(r.g, r.x), 0
		for now := after; now != before; now = r.Snapshot(r.g, r.x) {
			r.log("h.Undo()")
			err := h.Undo()
			if errors.Is(err, eco.ErrVetoed) || !usable() {
				return
			}
			if steps++; err != nil || s.action != ownEdit && steps > 1 || steps > maxStepsOfEdit {
				r.fail(fmt.Errorf("undoing did not bring the snapshot back: it was %q, then %q, and is %q", before, after, now))
				return
			}
		}
		for range steps {
			if r.log("h.Redo()"); h.Redo() != nil || !usable() {
				return
			}
		}
		if now := r.Snapshot(r.g, r.x); now != after {
			r.fail(fmt.Errorf("redoing did not bring the snapshot back: it was %q and is %q", after, now))
		}
	}
}
