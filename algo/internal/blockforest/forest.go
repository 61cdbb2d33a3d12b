// Package blockforest keeps the blocks of a loopless multigraph that gains and
// loses edges.
//
// A vertex has a copy in each of its blocks, and a copy lists the darts that leave
// the vertex in that block. So each block is a graph of its own, and work inside it
// never looks at an edge of another. A cut vertex is one with two copies or more.
//
//	graph            blocks             block-cut tree
//
//	a                a
//	| \              | \
//	|  c - d         |  c    c' - d     B0 - c - B1
//	| /              | /
//	b                b  B0     B1
//
// A new edge merges the blocks on the tree's path between its ends (merge.go), after
// Westbrook and Tarjan, "Maintaining bridge-connected and biconnected components
// on-line" (1992). A lost edge starts a search from both of its ends (search.go), and
// the blocks that it finds are split off (split.go). Edits wait in a log until
// [Forest.Settle] (log.go).
//
// No answer depends on the history of edits: a block is named by its least
// edge, and lists are sorted. Undoing the edits therefore restores every one.
package blockforest

import (
	"sync"
	"sync/atomic"

	"github.com/eco/eco/algo/internal/flat"
)

type (
	copyID  int32 // an index of Forest.copies
	blockID int32 // an index of Forest.blocks
)

const none = flat.None

// maxScanned is the most copies of a vertex that are scanned to find the one in a
// given block. A vertex with more has them in a hash table.
const maxScanned = 8

type dart struct {
	tail       copyID    // none while the edge is in no block
	next, prev flat.Dart // among the darts of the tail
}

type vertexCopy struct {
	vertex         flat.Vertex
	block          blockID // none if the copy is free
	first          flat.Dart
	mark           mark   // unmarked outside a search
	nextAt, prevAt copyID // among the copies of the vertex
	nextIn, prevIn copyID // among the copies in the block
}

type vertex struct {
	first  copyID
	copies int32
}

type block struct {
	first         copyID
	least         flat.Edge // the root of the block's heap of edges
	copies, edges int32

	// The run of deletions with the number run may spend budget more steps on
	// searches in this block.
	run    uint32
	budget int32
}

type copyKey struct {
	vertex flat.Vertex
	block  blockID
}

// A Forest holds the blocks of a graph. Queries need a call of
// [Forest.Settle] after the last edit. Any number of goroutines may settle
// and query at once; an edit excludes all else.
type Forest struct {
	ends     []flat.Ends // by edge
	darts    []dart
	heap     heap
	vertices []vertex
	copies   []vertexCopy
	blocks   []block
	hashed   map[copyKey]copyID // for vertices with more than maxScanned copies
	tree     blockCutTree

	freeCopies []copyID
	freeBlocks []blockID

	live, bridges flat.Set[blockID]
	cuts          flat.Set[flat.Vertex]
	numCovered    int      // vertices with a copy
	touched       *Touched // nil unless someone asks

	log     []edit
	applied int         // log[:applied] has taken effect
	moved   []flat.Edge // the edges that the insertions of log[:applied] moved
	dropped bool        // the log is given up: only ends is current, until a rebuild
	run     uint32      // counts the runs of deletions
	work    int         // steps taken by the current Settle

	stale atomic.Bool // set whenever Settle has something to do
	mu    sync.Mutex  // held by a reader that settles or uses the tree

	// Scratch space.
	unplaced    []flat.Edge // taken out of their blocks, to be partitioned anew
	search      search
	blockSearch flat.BlockSearch
}

// New returns the forest of a graph whose vertices are less than n, and keeps
// ends, which holds those of each edge. It ignores loops.
func New(n int, ends []flat.Ends) *Forest {
	f := &Forest{ends: ends, hashed: map[copyKey]copyID{}}
	f.rebuild(n)
	return f
}

// rebuild computes all blocks anew from f.ends, with room for at least n vertices.
func (f *Forest) rebuild(n int) {
	edges := make([]flat.Edge, 0, len(f.ends))
	for e, ends := range f.ends {
		if ends.Proper() {
			edges, n = append(edges, flat.Edge(e)), max(n, int(ends[0])+1, int(ends[1])+1)
		}
	}
	f.touchAll()
	f.darts, f.vertices = f.darts[:0], f.vertices[:0]
	f.reserve(n, len(f.ends))
	f.copies, f.freeCopies = flat.Resize(f.copies, n)[:0], f.freeCopies[:0]
	f.blocks, f.freeBlocks = f.blocks[:0], f.freeBlocks[:0]
	clear(f.hashed)
	f.tree.drop()
	f.live.Clear()
	f.bridges.Clear()
	f.cuts.Clear()
	f.numCovered, f.dropped = 0, false

	f.partition(edges)
	f.buildTree(f.traverse(none))
	f.blockSearch = flat.BlockSearch{} // as large as the graph, and seldom needed so
}

// reserve makes room for n vertices and m edges.
func (f *Forest) reserve(n, m int) {
	if 2*m > len(f.darts) {
		f.ends = flat.GrowWith(f.ends, m, absent)
		f.darts = flat.GrowWith(f.darts, 2*m, dart{tail: none})
		f.heap = flat.Grow(f.heap, m)
	}
	if n > len(f.vertices) {
		f.vertices = flat.GrowWith(f.vertices, n, vertex{first: none})
	}
}

// absent are the ends of an edge that is not in the graph.
var absent = flat.Ends{none, none}

func (f *Forest) blockOf(e flat.Edge) blockID { return f.copies[f.darts[e.Dart()].tail].block }

// copiesOf returns the copies that e joins.
func (f *Forest) copiesOf(e flat.Edge) (u, v copyID) {
	return f.darts[e.Dart()].tail, f.darts[e.Dart().Twin()].tail
}

// copyIn returns the copy of v in b, or none.
func (f *Forest) copyIn(v flat.Vertex, b blockID) copyID {
	if f.vertices[v].copies > maxScanned {
		if c, ok := f.hashed[copyKey{v, b}]; ok {
			return c
		}
		return none
	}
	c := f.vertices[v].first
	for c != none && f.copies[c].block != b {
		c = f.copies[c].nextAt
	}
	return c
}

func (f *Forest) newBlock() blockID {
	b := flat.Take(&f.blocks, &f.freeBlocks)
	f.blocks[b] = block{first: none, least: none, run: f.run - 1}
	f.live.Add(b)
	return b
}

// setEdges records that b has n edges in the heap at least, and frees it if n is 0.
func (f *Forest) setEdges(b blockID, n int32, least flat.Edge) {
	in := &f.blocks[b]
	if in.edges == 1 {
		f.bridges.Remove(b)
		f.touchEdge(in.least)
	}
	in.edges, in.least = n, least
	switch n {
	case 1:
		f.bridges.Add(b)
		f.touchEdge(least)
	case 0:
		f.live.Remove(b)
		f.freeBlocks = append(f.freeBlocks, b)
	}
}

// place puts e, which is in no block, into b.
func (f *Forest) place(e flat.Edge, b blockID) {
	f.placeDarts(e, b)
	f.setEdges(b, f.blocks[b].edges+1, f.heap.insert(f.blocks[b].least, e))
}

// placeDarts is place, but leaves the heap and the count of edges to the caller.
func (f *Forest) placeDarts(e flat.Edge, b blockID) {
	for side, v := range f.ends[e] {
		c := f.copyIn(v, b)
		if c == none {
			c = f.addCopy(v, b)
		}
		f.listDart(e.Dart()+flat.Dart(side), c)
	}
}

// unplace takes e out of its block. It is the inverse of place.
func (f *Forest) unplace(e flat.Edge) {
	b := f.blockOf(e)
	for _, d := range [2]flat.Dart{e.Dart(), e.Dart().Twin()} {
		c := f.darts[d].tail
		if f.unlistDart(d); f.copies[c].first == none {
			f.removeCopy(c)
		}
	}
	f.setEdges(b, f.blocks[b].edges-1, f.heap.remove(f.blocks[b].least, e))
}
