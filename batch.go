package eco

// CheckCommitHook is the hook that judges the outermost batch when its function
// has succeeded. An error refuses the batch, which is then rolled back.
type CheckCommitHook interface{ CheckCommit() error }

// OnOutliveBatchHook is the hook of an extender that was attached inside a batch, or inside
// its rollback. It runs each time that such a batch, inner or outer, has been rolled back. A
// guard looks there whether the restored support still has its property.
type OnOutliveBatchHook interface{ OnOutliveBatch() }

type undoStep struct {
	undo  func()
	owner *node // nil for the top support
	edits bool  // it is a support's inverse edit
}

// A journal is a stack of steps. It grows by pages, so a bulk load never copies it.
type journal struct {
	pages  [][]undoStep
	length int
}

const journalPage = 256

func (j *journal) push(step undoStep) {
	page := j.length / journalPage
	if page == len(j.pages) {
		j.pages = append(j.pages, make([]undoStep, journalPage))
	}
	j.pages[page][j.length%journalPage] = step
	j.length++
}

func (j *journal) pop() (step undoStep) {
	j.length--
	top := &j.pages[j.length/journalPage][j.length%journalPage]
	step, *top = *top, undoStep{}
	return step
}

// reset empties j, and keeps its memory only if that is one page.
func (j *journal) reset() {
	if len(j.pages) == 1 {
		clear(j.pages[0][:j.length])
	} else {
		j.pages = nil
	}
	j.length = 0
}

// Batch makes the edits of f one edit, for the whole tree of the support. They
// apply at once and their hooks run as usual, but classes settle only at the end
// of the outermost batch, after every [CheckCommitHook] has agreed.
//
// If f fails or panics, or the commit is refused, the batch is rolled back: what
// was passed to [Editor.Record] and OnRollback runs, newest first. Batch then
// returns the error of f or a [*VetoError], or lets the panic go on. Batches nest:
// an inner one that fails undoes its own edits only. A batch adds O(1) to the cost of
// what is recorded in it.
//
// The rollback is completed even if a hook panics, before it or during it; see [ErrBroken].
// Batch also fails for the reasons that [Editor.Edit] does.
func (e *Editor) Batch(f func() error) error {
	if err := e.ready(); err != nil {
		return err
	}
	t := e.host.tree
	start, succeeded := t.journal.length, false
	if t.depth == 0 {
		t.serial++
	}
	t.depth++
	defer t.endBatch()
	defer func() {
		if !succeeded {
			t.rollBack(start)
			t.tellNewcomers()
		}
	}()

	err := f()
	if err == nil && !t.undoing {
		err = t.broken
	}
	if err == nil && t.depth == 1 && len(t.checkCommit.listeners) > 0 {
		t.inHook(func() {
			t.phase = deciding
			err = t.checkCommit.Check(CheckCommitHook.CheckCommit)
		})
	}
	succeeded = err == nil
	return err
}

// InBatch reports whether a batch is open or being rolled back.
func (e *Editor) InBatch() bool { return e.host.tree != nil && e.host.tree.depth > 0 }

// RollingBack reports whether a failed batch is being undone.
func (e *Editor) RollingBack() bool { return e.host.tree != nil && e.host.tree.undoing }

// Record registers the inverse of a change, to run if the open batch fails. The
// inverse is an ordinary edit, which extenders hear without their Check hooks.
// Outside a batch, and during a rollback, Record does nothing.
//
// Defer the call right after making the change. The inverse is then recorded even
// if a Post hook panics, and runs before what the hooks passed to OnRollback. If a Pre
// hook panics while the inverse runs, the inverse is called a second time.
func (e *Editor) Record(inverse func()) {
	if t := e.host.tree; t != nil {
		t.record(undoStep{undo: inverse, owner: e.host.node, edits: true})
	}
}

// OnRollback is like [Editor.Record] for a function that must not edit, such as
// one that a user of the support supplies.
func (e *Editor) OnRollback(undo func()) {
	if t := e.host.tree; t != nil {
		t.record(undoStep{undo: undo, owner: e.host.node})
	}
}

// AfterBatch registers release to run once when the outermost batch has ended, whether
// or not it failed, and before classes settle. It is for a support that keeps undo data
// of its own, as any support of the tree may have begun the batch. Outside a batch it
// does nothing.
func (e *Editor) AfterBatch(release func()) {
	if t := e.host.tree; e.InBatch() {
		t.releases = append(t.releases, release)
	}
}

func (t *tree) record(step undoStep) {
	if t.depth > 0 && !t.undoing {
		t.journal.push(step)
	}
}

// rollBack undoes the journal back to the given length.
func (t *tree) rollBack(length int) {
	var step undoStep
	outer, returned := t.undoing, false
	t.undoing = true
	defer func() { t.undoing, t.phase = outer, idle }()
	defer func() {
		if !returned {
			t.finishRollback(length, step, recover())
		}
	}()
	for t.journal.length > length {
		step = t.journal.pop()
		t.run(step)
	}
	returned = true
}

func (t *tree) run(step undoStep) {
	if step.owner != nil && step.owner.state != attached {
		return
	}
	if t.phase, t.cutShort = settling, false; step.edits {
		t.phase = idle
	}
	step.undo()
}

// A newcomer is an extender that was attached inside an open batch, and wants to know if that fails.
type newcomer struct {
	node  *node
	hook  OnOutliveBatchHook
	depth int // of the innermost open batch that began before it was attached
}

func (t *tree) noteNewcomer(n *node, hook OnOutliveBatchHook) {
	if t.depth > 0 {
		t.newcomers = append(t.newcomers, newcomer{n, hook, t.depth})
	}
}

// innermostNewcomers returns those that were attached since the innermost batch began.
func (t *tree) innermostNewcomers() []newcomer {
	i := len(t.newcomers)
	for i > 0 && t.newcomers[i-1].depth == t.depth {
		i--
	}
	return t.newcomers[i:]
}

func (t *tree) tellNewcomers() {
	for _, c := range t.innermostNewcomers() {
		if c.node.state == attached {
			t.inHook(c.hook.OnOutliveBatch)
		}
	}
}

func (t *tree) endBatch() {
	newcomers := t.innermostNewcomers()
	for i := range newcomers {
		newcomers[i].depth--
	}
	if t.depth--; t.depth > 0 {
		return
	}
	t.journal.reset()
	t.newcomers = nil
	t.audience = len(t.postEdit.listeners)
	t.inHook(func() {
		for _, release := range t.releases {
			release()
		}
		clear(t.releases)
		t.releases = t.releases[:0]
		t.settle()
	})
	t.finish()
}
