package graph

// Batch makes the edits of f one edit. They apply at once and their hooks run as
// usual, but classes settle, and the guards of classes judge, only at the end of the
// outermost batch: a graph that must stay connected can gain a vertex and its edge.
// It is also the fast way to load a graph that has trackers attached.
//
// If f fails or panics, or an [eco.CheckCommitHook] refuses, everything is undone, in
// time proportional to the batch. Removed handles are valid again and new ones never
// are; iteration order, map values, keys, directions, weights and rotations are as before.
// Batch then returns the error, or lets the panic go on. Extenders hear the undoing as
// ordinary edits without Check hooks. Attaching and detaching are not undone, nor is what
// the batch wrote to a map or [Keys] that it attached.
//
// Batches nest: an inner one that fails undoes its own edits only.
func (g *Graph) Batch(f func() error) error {
	outer := g.log.open
	g.log.begun++
	g.log.open = g.log.begun
	defer func() { g.log.open = outer }()
	return g.editor.Batch(f)
}

// InBatch reports whether a batch is open or being rolled back.
func (g *Graph) InBatch() bool { return g.editor.InBatch() }

// OnRollback registers undo to run if the open batch fails, for data that the program
// keeps beside the graph. Outside a batch it does nothing. Such functions run newest
// first, among the undoing of the edits, and cannot edit. An extender uses its own
// OnRollback method, which lapses when it is detached.
func (g *Graph) OnRollback(undo func()) { g.editor.OnRollback(undo) }
