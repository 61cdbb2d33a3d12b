package blockforest

import "slices"

// Edits wait in a log, which serves two ends.
//
// Settle sees many edits at once. A run of deletions stops searching in a
// block when the searches have cost as much as splitting it anew, and a log
// that costs as much as the whole graph is dropped in favour of a rebuild.
//
// An edit that is the inverse of the log's last one cancels it. The graph is
// then what it was before that one, so an insertion is undone without a
// search: the edges that it moved leave the block again.

// An edit is the insertion or deletion of an edge.
type edit struct {
	edge   Edge
	ends   [2]Vertex // the lesser first
	insert bool
	moved  int // of an applied edit, the length of Forest.moved before it
}

const (
	// rebuildShare is how many vertices and edges a rebuild handles in the
	// time of one edit.
	rebuildShare = 8
	// rebuildSteps is what a rebuild costs for each vertex and edge, in steps.
	rebuildSteps = 4
	// shortLog is the length up to which a log is never worth a rebuild.
	shortLog = 32
	// keptLog is the largest log whose memory is kept for later edits.
	keptLog = 1024
)

// Insert adds the absent edge e between two different vertices.
func (f *Forest) Insert(e Edge, u, v Vertex) {
	f.record(edit{edge: e, ends: [2]Vertex{min(u, v), max(u, v)}, insert: true})
}

// Delete removes the edge e between u and v.
func (f *Forest) Delete(e Edge, u, v Vertex) {
	f.record(edit{edge: e, ends: [2]Vertex{min(u, v), max(u, v)}})
}

func (f *Forest) record(x edit) {
	if f.dropped {
		f.setEnds(x)
		return
	}
	if last := len(f.log) - 1; last >= 0 && f.log[last].edge == x.edge && f.log[last].ends == x.ends {
		if f.applied > last {
			f.undo(f.log[last])
			f.applied = last
		}
		f.log = f.log[:last]
		return
	}
	f.reserve(int(x.ends[1])+1, int(x.edge)+1)
	f.log = append(f.log, x)
	if !f.stale.Load() {
		f.stale.Store(true)
	}
	if f.waiting() > max(shortLog, f.size()/rebuildShare) {
		f.dropLog()
	}
}

func (f *Forest) waiting() int { return len(f.log) - f.applied }
func (f *Forest) size() int    { return len(f.vertices) + len(f.ends) }

func (f *Forest) setEnds(x edit) {
	f.ends = extend(f.ends, int(x.edge)+1)
	if f.ends[x.edge] = x.ends; !x.insert {
		f.ends[x.edge] = [2]Vertex{}
	}
}

// dropLog leaves the edits that wait, and all until the next Settle, to a rebuild.
func (f *Forest) dropLog() {
	for _, x := range f.log[f.applied:] {
		f.setEnds(x)
	}
	f.log, f.applied, f.moved, f.dropped = nil, 0, nil, true
}

// undo takes back x, the last edit applied.
func (f *Forest) undo(x edit) {
	if x.insert {
		f.lift(x.edge)
		f.ends[x.edge] = [2]Vertex{}
		for _, e := range f.moved[x.moved:] {
			f.lift(e)
		}
		f.split(f.moved[x.moved:])
	} else {
		f.insert(x)
	}
	f.moved = f.moved[:x.moved]
}

// Settle applies the edits that wait.
func (f *Forest) Settle() {
	if f.stale.Load() {
		f.settle()
	}
}

func (f *Forest) settle() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.stale.Load() {
		return
	}
	f.work = 0
	for f.waiting() > 0 {
		switch {
		case f.waiting() > shortLog && f.work/rebuildSteps > f.size():
			f.dropLog()
		case f.log[f.applied].insert:
			f.log[f.applied].moved = len(f.moved)
			f.insert(f.log[f.applied])
			f.applied++
		default:
			f.deleteRun()
		}
	}
	if f.dropped {
		f.rebuild()
	}
	f.stale.Store(false)
}

// Commit settles the forest and lets it forget the edits so far, which makes
// their inverses ordinary edits. It counts as an edit.
func (f *Forest) Commit() {
	f.Settle()
	switch n := len(f.log); {
	case n == 0:
	case n == 1 && f.log[0].insert:
		// Kept, for the caller who tries an edge and takes it back.
	case cap(f.log) > keptLog:
		f.log, f.applied, f.moved = nil, 0, nil
	case f.log[n-1].insert:
		x := f.log[n-1]
		f.moved = slices.Delete(f.moved, 0, x.moved)
		x.moved = 0
		f.log, f.applied = append(f.log[:0], x), 1
	default:
		f.log, f.applied, f.moved = f.log[:0], 0, f.moved[:0]
	}
}

// insert adds the edge of x. If that merges blocks, the edges of all but the
// largest move, and are appended to f.moved.
func (f *Forest) insert(x edit) {
	f.ends[x.edge] = x.ends
	u, v := x.ends[0], x.ends[1]
	b := f.shared(u, v)
	if b == 0 {
		b = f.merge(u, v)
	}
	f.place(x.edge, b)
}

// merge makes one block of those between u and v, which share none, and
// returns it. If there is no path between them, that is a new, empty block.
func (f *Forest) merge(u, v Vertex) blockID {
	if f.vertices[u].seats == 0 || f.vertices[v].seats == 0 {
		return f.newBlock()
	}
	f.route = f.tree.path(f.route[:0], f.anchor(u), f.anchor(v), len(f.tree))
	if len(f.route) == 0 {
		return f.newBlock()
	}
	var largest blockID
	for _, x := range f.route {
		if b := blockAt(x); f.blocks[b].edges > f.blocks[largest].edges {
			largest = b
		}
	}
	start := len(f.moved)
	for _, x := range f.route {
		if b := blockAt(x); b != 0 && b != largest {
			f.moved = f.dissolve(b, f.moved)
		}
	}
	for _, e := range f.moved[start:] {
		f.place(e, largest)
	}
	return largest
}

// anchor returns the node of the block-cut forest at which v lies.
func (f *Forest) anchor(v Vertex) node {
	if at := f.vertices[v]; at.seats == 1 {
		return blockNode(f.seats[at.first].block)
	}
	return vertexNode(v)
}

// deleteRun applies the deletions that are next in the log.
func (f *Forest) deleteRun() {
	for ; f.applied < len(f.log) && !f.log[f.applied].insert; f.applied++ {
		x := &f.log[f.applied]
		x.moved = len(f.moved)
		f.delete(x.edge)
		f.ends[x.edge] = [2]Vertex{}
	}
	for _, b := range f.searched {
		f.blocks[b].searched = 0
	}
	f.split(slices.DeleteFunc(f.loose, f.absent))
	f.loose, f.searched = f.loose[:0], f.searched[:0]
}

// delete takes e out of its block, if it is in one, and moves to f.loose at
// least the edges that then belong elsewhere.
func (f *Forest) delete(e Edge) {
	b := f.blockOf(e)
	switch in := &f.blocks[b]; {
	case b == 0:
	case in.seats == 2:
		f.lift(e)
	case in.searched > int(in.edges):
		f.loose = f.dissolve(b, f.loose)
	default:
		u, v := f.halves[e.half()].seat, f.halves[e.half().twin()].seat
		if in.searched == 0 {
			f.searched = append(f.searched, b)
		}
		before := f.work
		f.lift(e)
		f.repair(u, v)
		in.searched += f.work - before
	}
}

// rebuild computes all blocks anew from f.ends.
func (f *Forest) rebuild() {
	edges, n := make([]Edge, 0, len(f.ends)), 0
	for e, ends := range f.ends {
		if !f.absent(Edge(e)) {
			edges, n = append(edges, Edge(e)), max(n, int(ends[0])+1, int(ends[1])+1)
		}
	}
	f.dropped = false

	clear(f.halves)
	clear(f.vertices)
	clear(f.tree)
	clear(f.hashed)
	f.reserve(n, len(f.ends))
	f.seats, f.freeSeats = slices.Grow(f.seats[:1], len(f.vertices)), f.freeSeats[:0]
	f.blocks, f.freeBlocks = f.blocks[:1], f.freeBlocks[:0]
	f.live.clear()
	f.bridges.clear()
	f.cuts.clear()
	f.numCovered = 0

	f.splitter.visits = slices.Grow(f.splitter.visits[:0], len(f.vertices))
	f.splitter.pending = slices.Grow(f.splitter.pending, len(edges))
	f.split(edges)
	f.splitter = splitter{local: f.splitter.local} // as large as the graph, and seldom needed so
}
