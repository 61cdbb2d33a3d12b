package graph

import "slices"

// Batch makes the edits of f one edit. They apply at once and their hooks run as
// usual, but classes settle, and the guards of classes judge, only at the end of the
// outermost batch: a graph that must stay connected can gain a vertex and its edge.
// It is also the fast way to load a graph that has trackers attached.
//
// If f fails or panics, or an [eco.CheckCommitHook] refuses, everything is undone, in
// time proportional to the batch. Removed handles are valid again and new ones never
// are; iteration order, map values, keys, directions and rotations are as before.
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

// An undoLog holds what it takes to undo the changes of the open batch. Every stack
// is popped in the order opposite to its pushes, so a step finds the store exactly as
// it left it, but for the places of blocks in the arena.
type undoLog struct {
	steps   []step
	edges   []edgeRecord  // one for each removedEdge
	stamps  []stamp       // one for each removedVertex
	layouts [][]dartIndex // one for each squeezed
	early   []func()      // see Graph.beforeUndo

	// Batches are numbered from 1, so that an attachment can tell which began after it.
	begun, open uint64

	undoing bool
	spoiled []func() // see Graph.keep

	inUse      bool   // drop will run after the batch
	undo, drop func() // Graph.undoStep and Graph.dropLog, bound once
}

type step struct {
	kind  stepKind
	index int32
}

type stepKind uint8

const (
	addedVertex stepKind = iota
	addedEdge
	removedVertex
	removedEdge
	squeezed // a block, as part of the removal logged before it
)

const (
	// batchHoles is how many holes for each dart a block may have inside a batch. It is
	// more than outside, so that a batch has paid for any squeeze that it must undo.
	batchHoles = 2
	// keptLog is the largest log whose memory is kept for the next batch.
	keptLog = 1024
)

func (l *undoLog) push(kind stepKind, index int) {
	l.steps = extend(l.steps)
	last := &l.steps[len(l.steps)-1]
	last.kind, last.index = kind, int32(index)
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	clear((*stack)[last:])
	*stack = (*stack)[:last]
	return top
}

// recording reports whether changes must be logged.
func (g *Graph) recording() bool { return g.editor.InBatch() && !g.editor.RollingBack() }

func (g *Graph) logRemovedEdge(first, second vertexIndex) {
	g.log.push(removedEdge, none)
	for _, v := range [2]vertexIndex{first, second} {
		if b := &g.s.blocks[v]; b.sparse(batchHoles) {
			g.logLayout(v)
			g.s.squeeze(b)
		}
	}
}

func (g *Graph) logRemovedVertex(v vertexIndex) {
	g.log.push(removedVertex, int(v))
	g.log.stamps = append(g.log.stamps, g.s.vertexStamps[v])
	if g.s.blocks[v].length > 0 {
		g.logLayout(v)
	}
}

func (g *Graph) logLayout(v vertexIndex) {
	g.s.punch()
	g.log.push(squeezed, int(v))
	g.log.layouts = append(g.log.layouts, slices.Clone(g.s.slots(&g.s.blocks[v])))
}

// record enters the step just logged in the editor's journal.
func (g *Graph) record() {
	l := &g.log
	if l.undo == nil {
		l.undo, l.drop = g.undoStep, g.dropLog
	}
	if !l.inUse {
		l.inUse = true
		g.editor.AfterBatch(l.drop)
	}
	g.editor.Record(l.undo)
	for len(l.early) > 0 {
		g.editor.OnRollback(pop(&l.early))
	}
}

// undoStep undoes the latest change, with its Pre and Post hooks.
func (g *Graph) undoStep() {
	l := &g.log
	g.s.punch()
	last := pop(&l.steps)
	for ; last.kind == squeezed; last = pop(&l.steps) {
		g.s.fill(&g.s.blocks[last.index], pop(&l.layouts), true)
	}
	inverse := func() error {
		switch last.kind {
		case addedVertex:
			g.removeVertex(g.s.vertex(vertexIndex(last.index)))
		case addedEdge:
			g.removeEdge(g.s.edge(edgeIndex(last.index)))
		case removedVertex:
			g.addVertex(pop(&l.stamps), nil)
		default:
			r := pop(&l.edges)
			u, v := g.s.vertex(r.end[0]), g.s.vertex(r.end[1])
			g.on.preAddEdge.Pre(func(h PreAddEdgeHook) { h.PreAddEdge(u, v) })
			e := g.s.edge(g.s.restoreEdge(r))
			g.on.postAddEdge.Post(func(h PostAddEdgeHook) { h.PostAddEdge(e) })
		}
		return nil
	}
	g.undo(func() error { return g.editor.Edit(inverse) })
}

// dropLog forgets a finished batch, and holds the blocks that it thinned to the
// standard outside batches.
func (g *Graph) dropLog() {
	l := &g.log
	for _, r := range l.edges {
		g.tidy(r.end[0], r.end[1])
	}
	if cap(l.steps) > keptLog {
		l.steps, l.edges, l.stamps, l.layouts = nil, nil, nil, nil
	}
	l.inUse = false
	clear(l.layouts)
	l.steps, l.edges, l.stamps, l.layouts = l.steps[:0], l.edges[:0], l.stamps[:0], l.layouts[:0]
}
