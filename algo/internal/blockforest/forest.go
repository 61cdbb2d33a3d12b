// Package blockforest keeps the blocks of a loopless multigraph that gains and
// loses edges.
//
// A vertex has a seat in each of its blocks, and a seat lists the half-edges
// of that vertex in that block. So each block is a graph of its own, and work
// inside it never looks at an edge of another. A cut vertex is one with two
// seats or more. The seats of cut vertices are the edges of the block-cut
// forest, which a link-cut tree mirrors.
//
// A new edge merges the blocks on the path between its ends, after Westbrook
// and Tarjan, "Maintaining bridge-connected and biconnected components
// on-line" (1992). A lost edge starts a search from both of its ends; see
// search.go. Edits wait in a log until [Forest.Settle]; see log.go.
//
// No answer depends on the history of edits: a block is named by its least
// edge, and lists are sorted. Undoing the edits therefore restores every one.
package blockforest

import (
	"sync"
	"sync/atomic"
)

type (
	// A Vertex is any small number. It is isolated until an edge names it.
	Vertex int32
	// An Edge is a small number that the caller chooses.
	Edge int32

	halfID  int32 // 2e at the first end of edge e, 2e+1 at the second
	seatID  int32 // 0 is no seat
	blockID int32 // 0 is no block
)

// none is no edge and no half-edge.
const none = -1

// crowded is the number of seats above which a vertex has its seats hashed.
const crowded = 8

func (h halfID) edge() Edge   { return Edge(h >> 1) }
func (h halfID) twin() halfID { return h ^ 1 }
func (e Edge) half() halfID   { return halfID(e) << 1 }

type half struct {
	seat       seatID // 0 while the edge is in no block
	next, prev halfID // around the seat
}

type seat struct {
	vertex         Vertex
	block          blockID
	first          halfID
	mark           mark   // 0 outside a search
	nextAt, prevAt seatID // among the seats of the vertex
	nextIn, prevIn seatID // among the seats of the block
}

type vertex struct {
	first seatID
	seats int32
}

type block struct {
	first        seatID
	least        Edge // the root of the block's heap of edges
	seats, edges int32
	searched     int // steps spent in the current run of deletions
}

type seatKey struct {
	vertex Vertex
	block  blockID
}

// A Forest holds the blocks of a graph. Queries need a call of
// [Forest.Settle] after the last edit. Any number of goroutines may settle
// and query at once; an edit excludes all else.
type Forest struct {
	ends     [][2]Vertex // by edge; equal for an absent one
	halves   []half
	heap     heap
	vertices []vertex
	seats    []seat
	blocks   []block
	hashed   map[seatKey]seatID // the seats of crowded vertices
	tree     linkCut

	freeSeats  []seatID
	freeBlocks []blockID

	live, bridges set[blockID]
	cuts          set[Vertex]
	numCovered    int // vertices with a seat

	log     []edit
	applied int    // log[:applied] has taken effect
	moved   []Edge // the edges that the insertions of log[:applied] moved
	dropped bool   // the log is given up: only ends is current, until a rebuild
	work    int    // steps taken by the current Settle

	stale atomic.Bool // set whenever Settle has something to do
	mu    sync.Mutex  // held by a reader that settles or splays

	loose    []Edge    // edges taken out of their blocks, to be split anew
	searched []blockID // blocks whose count of steps is to be reset
	route    []node
	search   search
	splitter splitter
}

// New returns the forest of a graph whose vertices are less than n, and keeps
// ends, which holds those of each edge. An edge with equal ends is absent.
func New(n int, ends [][2]Vertex) *Forest {
	f := &Forest{
		ends:   ends,
		seats:  make([]seat, 1),
		blocks: make([]block, 1),
		hashed: map[seatKey]seatID{},
	}
	f.reserve(n, 0)
	f.rebuild()
	return f
}

// reserve makes room for n vertices and m edges.
func (f *Forest) reserve(n, m int) {
	if m > len(f.heap) {
		f.ends = extend(f.ends, m)
		f.halves = extend(f.halves, 2*m)
		f.heap = extend(f.heap, m)
	}
	if n > len(f.vertices) {
		f.vertices = extend(f.vertices, n)
		f.tree = extend(f.tree, 2*n+1) // there are fewer blocks than vertices
	}
}

func (f *Forest) absent(e Edge) bool { return f.ends[e][0] == f.ends[e][1] }

// extend pads s with zeros to a length of at least n.
func extend[S ~[]T, T any](s S, n int) S {
	if n <= len(s) {
		return s
	}
	if n > cap(s) {
		s = append(make(S, 0, max(n, 2*cap(s))), s...)
	}
	clear(s[len(s):n])
	return s[:n]
}

// take returns an index of *slots that is not in use.
func take[I ~int32, T any](slots *[]T, free *[]I) I {
	if n := len(*free); n > 0 {
		i := (*free)[n-1]
		*free = (*free)[:n-1]
		return i
	}
	*slots = extend(*slots, len(*slots)+1)
	return I(len(*slots) - 1)
}

func vertexNode(v Vertex) node { return 2*node(v) + 2 }
func blockNode(b blockID) node { return 2*node(b) - 1 }

// blockAt returns the block that x stands for, or 0 if x is a vertex.
func blockAt(x node) blockID {
	if x%2 == 0 {
		return 0
	}
	return blockID(x+1) / 2
}

func (f *Forest) blockOf(e Edge) blockID { return f.seats[f.halves[e.half()].seat].block }

// seatOf returns the seat of v in b, or 0.
func (f *Forest) seatOf(v Vertex, b blockID) seatID {
	if f.vertices[v].seats > crowded {
		return f.hashed[seatKey{v, b}]
	}
	s := f.vertices[v].first
	for s != 0 && f.seats[s].block != b {
		s = f.seats[s].nextAt
	}
	return s
}

// join gives v a seat in b. They must be in different trees.
func (f *Forest) join(v Vertex, b blockID) seatID {
	s := take(&f.seats, &f.freeSeats)
	at, in := &f.vertices[v], &f.blocks[b]
	other := at.first
	f.seats[s] = seat{vertex: v, block: b, first: none, nextAt: other, nextIn: in.first}
	f.seats[other].prevAt = s
	f.seats[in.first].prevIn = s
	at.first, in.first = s, s
	at.seats++
	in.seats++

	if at.seats == 1 {
		f.numCovered++
		return s
	}
	if at.seats == 2 {
		f.cuts.add(v)
		f.tree.link(vertexNode(v), blockNode(f.seats[other].block))
	}
	f.tree.link(blockNode(b), vertexNode(v))
	if at.seats == crowded+1 {
		for o := other; o != 0; o = f.seats[o].nextAt {
			f.hashed[seatKey{v, f.seats[o].block}] = o
		}
	}
	if at.seats > crowded {
		f.hashed[seatKey{v, b}] = s
	}
	return s
}

// leave frees the seat s. It is the inverse of join.
func (f *Forest) leave(s seatID) {
	old := f.seats[s]
	v, b := old.vertex, old.block
	at, in := &f.vertices[v], &f.blocks[b]
	if at.first == s {
		at.first = old.nextAt
	} else {
		f.seats[old.prevAt].nextAt = old.nextAt
	}
	f.seats[old.nextAt].prevAt = old.prevAt
	if in.first == s {
		in.first = old.nextIn
	} else {
		f.seats[old.prevIn].nextIn = old.nextIn
	}
	f.seats[old.nextIn].prevIn = old.prevIn
	at.seats--
	in.seats--
	f.freeSeats = append(f.freeSeats, s)

	if at.seats == 0 {
		f.numCovered--
		return
	}
	f.tree.cut(vertexNode(v), blockNode(b))
	if at.seats == 1 {
		f.cuts.remove(v)
		f.tree.cut(vertexNode(v), blockNode(f.seats[at.first].block))
	}
	if at.seats >= crowded {
		delete(f.hashed, seatKey{v, b})
	}
	if at.seats == crowded {
		for o := at.first; o != 0; o = f.seats[o].nextAt {
			delete(f.hashed, seatKey{v, f.seats[o].block})
		}
	}
}

func (f *Forest) newBlock() blockID {
	b := take(&f.blocks, &f.freeBlocks)
	f.blocks[b] = block{least: none}
	f.live.add(b)
	return b
}

// resize records that b has n edges, and frees it if that is none.
func (f *Forest) resize(b blockID, n int32) {
	if f.blocks[b].edges == 1 {
		f.bridges.remove(b)
	}
	f.blocks[b].edges = n
	switch n {
	case 1:
		f.bridges.add(b)
	case 0:
		f.live.remove(b)
		f.freeBlocks = append(f.freeBlocks, b)
	}
}

// place puts e, which is in no block, into b.
func (f *Forest) place(e Edge, b blockID) {
	for i, v := range f.ends[e] {
		s := f.seatOf(v, b)
		if s == 0 {
			s = f.join(v, b)
		}
		h, next := e.half()+halfID(i), f.seats[s].first
		f.halves[h] = half{seat: s, next: next, prev: none}
		if next != none {
			f.halves[next].prev = h
		}
		f.seats[s].first = h
	}
	f.blocks[b].least = f.heap.insert(f.blocks[b].least, e)
	f.resize(b, f.blocks[b].edges+1)
}

// lift takes e out of its block. It is the inverse of place.
func (f *Forest) lift(e Edge) {
	b := f.blockOf(e)
	for _, h := range [2]halfID{e.half(), e.half().twin()} {
		old := f.halves[h]
		f.halves[h].seat = 0
		if old.next != none {
			f.halves[old.next].prev = old.prev
		}
		switch {
		case old.prev != none:
			f.halves[old.prev].next = old.next
		case old.next != none:
			f.seats[old.seat].first = old.next
		default:
			f.leave(old.seat)
		}
	}
	f.blocks[b].least = f.heap.remove(f.blocks[b].least, e)
	f.resize(b, f.blocks[b].edges-1)
}

// dissolve frees b and appends its edges, now in no block, to list.
func (f *Forest) dissolve(b blockID, list []Edge) []Edge {
	f.work += int(f.blocks[b].edges)
	for s := f.blocks[b].first; s != 0; s = f.blocks[b].first {
		for h := f.seats[s].first; h != none; h = f.halves[h].next {
			f.halves[h].seat = 0
			if h == h.edge().half() {
				list = append(list, h.edge())
			}
		}
		f.leave(s)
	}
	f.resize(b, 0)
	return list
}
