package graph

// This file decides what goes on the tapes, and plays them back.
//
// A change is logged while a batch is open or a History is attached. Entries are carried out in
// the order opposite to their making, so each finds the store exactly as it left it: the same
// indices are free, and each block has the same holes.
//
// An entry is noted after the Post hooks of its change, and so lies above what they wrote. Those
// writes are its echoes. When an entry is replayed, the hooks hear it and may write again. What
// they write then is taken back at once, and the echoes have the last word.

type undoLog struct {
	done, undone tape
	history      *History
	openSerial   uint64 // of the edit or batch whose step is at the top of done, while it may grow
	echoing      bool   // Post hooks are hearing a change that is being logged

	// Batches are numbered from 1, so that an attachment can tell which began after it.
	begun, open uint64

	batch struct {
		logged       bool  // release will run after it
		marked       bool  // it has begun a step
		firstRecord  int   // in done
		from, to     *tape // if it is an undo or a redo
		travelSerial uint64
	}
	rollBack, release func() // Graph.rollBackEntry and Graph.releaseBatch, bound once

	replay replay

	leaving  stamp    // of the element whose removal is being told, if it may return
	setAside bool     // that element keeps its index
	luggage  []parcel // of that element, if it does not
	arriving *entry   // of the edge that the guards are being asked about, unless it is new
}

// A replay is the state of carrying out one entry.
type replay struct {
	active   bool
	inverted bool // the change is made, and inverse is its entry
	inverse  entry
	spoiled  []spoiled
}

// takeBackSpoiled runs to its end even if one of the functions panics.
func (r *replay) takeBackSpoiled() {
	if len(r.spoiled) == 0 {
		return
	}
	defer r.takeBackSpoiled()
	for len(r.spoiled) > 0 {
		pop(&r.spoiled).undo()
	}
}

// spoiled takes back what a hook wrote while it heard a replay.
type spoiled struct {
	undo    func()
	subject stamp // of the element whose value it is, if any
}

// batchHoles is how many holes for each dart a block may have inside a batch. It is
// more than outside, so that a batch has paid for any squeeze that it must undo.
const batchHoles = 2

func (g *Graph) logging() bool { return g.log.history != nil || g.editor.InBatch() }

// beginChange comes before the Pre hooks of a change, and reports whether to note its inverse.
func (g *Graph) beginChange() bool {
	if !g.logging() {
		return false
	}
	g.openStep()
	return true
}

// openStep makes done ready for the entries of the edit or batch in progress.
func (g *Graph) openStep() {
	l := &g.log
	switch {
	case l.batch.logged:
	case g.editor.InBatch():
		g.watchBatch()
		if l.batch.marked = l.history != nil; l.batch.marked {
			l.openSerial, _ = g.editor.Serial()
			push(&l.done.marks, mark{l.openSerial, l.done.height()})
		}
	case l.history != nil:
		if serial, _ := g.editor.Serial(); serial != l.openSerial {
			l.openSerial = serial
			l.newStep(serial)
		}
	}
}

// newStep begins a step that cannot fail.
func (l *undoLog) newStep(serial uint64) {
	push(&l.done.marks, mark{serial, l.done.height()})
	l.commitStep()
}

func (l *undoLog) commitStep() {
	if len(l.undone.marks) > 0 {
		l.undone.reset()
	}
	if limit := l.history.limit; limit > 0 {
		for len(l.done.marks) > limit {
			l.done.forgetOldest()
		}
	}
}

func (g *Graph) watchBatch() {
	l := &g.log
	if l.release == nil {
		l.rollBack, l.release = g.rollBackEntry, g.releaseBatch
	}
	l.batch.logged, l.batch.firstRecord = true, len(l.done.records)
	g.editor.AfterBatch(l.release)
}

// releaseBatch ends the outermost batch. It holds the blocks that the batch thinned to the
// standard outside batches, and keeps the entries only if they are a step.
func (g *Graph) releaseBatch() {
	l := &g.log
	b := l.batch
	l.batch.logged, l.batch.marked, l.batch.from, l.batch.to = false, false, nil, nil
	switch {
	case l.history == nil || !b.marked && b.from == nil:
		for _, r := range l.done.records[min(b.firstRecord, len(l.done.records)):] {
			g.tidy(r.end[0], r.end[1])
		}
		l.done.reset()
		l.undone.reset()
	case b.from != nil && b.to.inStep():
		pop(&b.from.marks)
	case b.from != nil:
		pop(&b.to.marks)
	case l.done.inStep():
		for _, r := range l.done.records[b.firstRecord:] {
			g.squeezeSparse(r.end, 1)
		}
		l.commitStep()
	default:
		pop(&l.done.marks)
		l.openSerial = 0
	}
}

// note logs the inverse of a change that is made. If the change has Post hooks, the call is
// deferred, so that it comes after their writes and happens even if one panics.
func (g *Graph) note(inverse *entry) {
	l := &g.log
	l.echoing = false
	switch {
	case l.replay.active:
		l.replay.inverse, l.replay.inverted = *inverse, true
	case g.logging():
		l.done.push(inverse)
		g.editor.Record(l.rollBack)
	}
}

// noteStep is note for an entry without optional parts, outside a replay.
func (g *Graph) noteStep(inverse step) {
	l := &g.log
	if l.echoing = false; g.logging() {
		push(&l.done.steps, inverse)
		g.editor.Record(l.rollBack)
	}
}

// noteAction is note for an edit of an attachment.
func (g *Graph) noteAction(a action, index int, word uint64) {
	g.note(&entry{step: step{kind: act, index: int32(index)}, word: word, action: a})
}

// noteChange logs a change that has no hooks and no optional parts.
func (g *Graph) noteChange(inverse step) {
	if g.beginChange() {
		g.note(&entry{step: inverse})
	}
}

// mayComeBack reports whether the entry of the change in hand will be kept.
func (g *Graph) mayComeBack() bool {
	return g.logging() && (!g.log.replay.active || g.log.batch.from != nil)
}

// rollBackEntry takes back the latest change of a failed batch.
func (g *Graph) rollBackEntry() {
	switch b := &g.log.batch; {
	case b.from == nil:
		_ = g.replayTop(&g.log.done, func() {}) // no guard is asked in a rollback
	case b.to.inStep():
		_ = g.moveTop(b.to, b.from)
	}
}

// moveTop carries out the top entry of from, and then its echoes, and notes their inverses on to.
func (g *Graph) moveTop(from, to *tape) error {
	l := &g.log
	return g.replayTop(from, func() {
		inverse := l.replay.inverse
		defer func() {
			to.push(&inverse)
			trim(&l.luggage, 0)
			g.editor.Record(l.rollBack)
		}()
		for from.inStep() && top(from.steps).flags&echo != 0 {
			if g.replayTop(from, func() { to.push(&l.replay.inverse) }) != nil {
				return // a hook has panicked
			}
		}
	})
}

// replayTop carries out the top entry of t. If the change is made, even though a Post hook then
// panics, it pops the entry and calls done, which finds the inverse in the log.
func (g *Graph) replayTop(t *tape, done func()) error {
	r := &g.log.replay
	r.active, r.inverted = true, false
	defer func() {
		if r.active = false; r.inverted {
			t.pop()
			done()
		}
		r.inverse = entry{}
	}()
	defer r.takeBackSpoiled()
	en := t.peek()
	if en.kind != act {
		return g.editor.Edit(func() error { return g.perform(&en) })
	}
	var err error
	if en.action.alive() {
		err = en.action.perform(g, &en)
	}
	if !r.inverted && !en.action.alive() {
		g.note(&en)
		return nil
	}
	return err
}
