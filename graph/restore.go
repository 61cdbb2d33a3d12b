package graph

// This file decides when a rollback restores the data of this package's attachments.
// The undoing of the graph itself is in batch.go.

// beforeUndo is OnRollback for a Post hook of this package, while recording: f runs
// before the edit is undone instead of after. What a removal released is thus back
// in place when other extenders hear of the element's return.
func (g *Graph) beforeUndo(f func()) { g.log.early = append(g.log.early, f) }

// bringBack arranges for restore to put back what a removal released. It runs twice: first
// for the hooks that hear of the element's return, then over whatever they wrote.
func (g *Graph) bringBack(restore func()) {
	g.beforeUndo(restore)
	g.editor.OnRollback(restore)
}

// A birth says when a map or an index of keys was attached. The writes to one that was attached
// inside a batch are undone only by batches begun since, so the extender that filled it finds it
// filled when it hears the rest of the rollback.
type birth struct {
	known, inBatch bool
	begun          uint64
}

func (b *birth) note(g *Graph) {
	*b = birth{true, g.InBatch(), g.log.begun}
	g.editor.AfterBatch(func() { b.inBatch = false })
}

// undoable reports whether a write now is one for the open batch to undo.
func (b *birth) undoable(g *Graph) bool {
	if !b.known {
		panic("graph: use of a zero map or Keys; make it with its constructor")
	}
	return g.InBatch() && (!b.inBatch || g.log.open > b.begun)
}

// keep arranges for restore to undo a write. If it is a hook that writes, on hearing an edit
// undone, restore runs when all have heard.
func (g *Graph) keep(restore func()) {
	if g.log.undoing {
		g.log.spoiled = append(g.log.spoiled, restore)
	}
	g.editor.OnRollback(restore)
}

// undo runs the inverse of an edit.
func (g *Graph) undo(inverse func() error) {
	l := &g.log
	l.undoing = true
	_ = inverse() // fails only if a hook detaches the support that is being edited
	l.undoing = false
	for len(l.spoiled) > 0 {
		pop(&l.spoiled)()
	}
}
