package topo

import (
	"math"
	"slices"
	"sync"

	"github.com/eco/eco/algo/internal/flat"
)

// A search looks for a path between two vertices from both ends. The sides take turns,
// and each scans its frontier: the vertex that is nearest to its own end in the order.
// The search stops when the frontiers pass each other. This is the ordered search of
// Haeupler, Kavitha, Mathew, Sen and Tarjan, "Incremental cycle detection,
// topological ordering, and strong component maintenance" (2012), which scans
// O(√m) edges an insertion, amortised.
//
// Invariant: a side has finished every vertex that its end leads to and that lies
// before its frontier.
type search struct {
	sides   [2]side // by direction
	visits  []visit // by vertex; the two starts need none, which most often saves them all
	epoch   marks   // visits hold for this search if they have this epoch
	skip    flat.Edge
	meeting flat.Edge // joins the two sides; None if they have not met or start at one vertex
	path    []flat.Edge
}

// marks are an epoch in the high bits, and flags in the low ones.
type marks uint32

const (
	seenForwards marks = 1 << iota
	seenBackwards
	onPath // see Graph.Gather
	epochStep
)

func seen(d Direction) marks { return seenForwards << (d & 1) }

type visit struct {
	marks marks
	via   flat.Edge // by which the vertex was first seen
}

// A key orders the vertices as a side meets them: it is the rank, complemented
// on the backwards side.
type key uint64

func (g *Graph) key(v flat.Vertex, d Direction) key { return key(g.Rank(v) ^ -uint64(d)) }

type side struct {
	start  flat.Vertex
	bound  key           // that of the other side's start; a vertex past it is on no path
	beyond entry         // the first vertex that was found past the bound
	queue  queue         // seen and not finished; the first is the frontier
	done   []flat.Vertex // finished, by rising key
	cursor flat.Edge     // the next edge of the frontier
}

// searches lends working memory to readers.
var searches = sync.Pool{New: func() any { return new(search) }}

// Reaches reports whether ordered edges lead from one vertex to another. It only
// reads.
func (g *Graph) Reaches(from, to flat.Vertex) bool {
	if g.Rank(from) >= g.Rank(to) {
		return from == to
	}
	s := searches.Get().(*search)
	defer searches.Put(s)
	return s.findPath(g, from, to, flat.None)
}

// findPath reports whether ordered edges other than skip lead from one vertex to
// another that is not earlier.
func (s *search) findPath(g *Graph, from, to flat.Vertex, skip flat.Edge) bool {
	s.meeting = flat.None
	if from == to {
		return true
	}
	s.begin(g, from, to, skip)
	s.advance(g, math.MaxInt, true)
	return s.meeting != flat.None
}

// begin forgets the last search, and puts each end into its queue.
func (s *search) begin(g *Graph, from, to flat.Vertex, skip flat.Edge) {
	s.visits = flat.Grow(s.visits, g.order.Limit())
	if s.epoch += epochStep; s.epoch == 0 {
		clear(s.visits)
		s.epoch = epochStep
	}
	s.skip, s.meeting = skip, flat.None
	s.beginSide(g, Forwards, from, to)
	s.beginSide(g, Backwards, to, from)
}

func (s *search) beginSide(g *Graph, d Direction, start, goal flat.Vertex) {
	side := &s.sides[d&1]
	side.start, side.bound, side.beyond = start, g.key(goal, d), entry{math.MaxUint64, flat.None}
	side.queue, side.done = append(side.queue[:0], entry{g.key(start, d), start}), side.done[:0]
	side.cursor = g.first(start, d)
}

// passed reports whether no vertex is left between the frontiers.
func (s *search) passed() bool {
	ahead, behind := s.sides[Forwards].queue, s.sides[Backwards].queue
	return len(ahead) == 0 || len(behind) == 0 || ahead[0].key >= ^behind[0].key
}

// advance lets the sides scan an edge each in turn, until their frontiers have passed, or it
// has made more than limit steps, or it is to stop where they meet. It returns its steps.
func (s *search) advance(g *Graph, limit int, stopAtMeeting bool) (steps int) {
	d := Forwards
	if g.Degree(s.sides[Backwards].start, Backwards) < g.Degree(s.sides[Forwards].start, Forwards) {
		d = Backwards // it is likely to run out first
	}
	for ; steps <= limit; d ^= 1 {
		steps++
		side := &s.sides[d&1]
		if e := side.cursor; e != flat.None {
			v := g.edges[e].ends[^d&1]
			side.cursor = g.edges[e].next[d&1]
			if w := (entry{g.key(v, d), v}); w.key > side.bound {
				if w.key < side.beyond.key {
					side.beyond = w
				}
			} else if e != s.skip && s.see(d, w, e) && stopAtMeeting {
				break
			}
			if side.cursor != flat.None {
				continue
			}
		}
		if side.done = append(side.done, side.queue.pop()); s.passed() {
			break
		}
		side.cursor = g.first(side.queue[0].vertex, d)
	}
	return steps
}

// see queues w on one side, unless that has seen it, and reports whether the sides meet there.
func (s *search) see(d Direction, w entry, via flat.Edge) (meet bool) {
	side, at := &s.sides[d&1], &s.visits[w.vertex]
	switch {
	case at.marks < s.epoch:
		*at, meet = visit{s.epoch | seen(d), via}, w.key == side.bound
	case at.marks&seen(d) == 0:
		at.marks, meet = at.marks|seen(d), true
	default:
		return false
	}
	if side.queue.push(w); meet {
		s.meeting = via
	}
	return meet
}

// gap returns the vertex before which the finished ones belong, after a search that has
// passed. It drops from the sides those that are in place already.
//
// If one side has run out, only its vertices move, and as far as their edges let them.
// That spares later searches: two thirds of them when Debian's dependencies are loaded.
func (s *search) gap(g *Graph) flat.Vertex {
	ahead, behind := &s.sides[Forwards], &s.sides[Backwards]
	switch {
	case len(ahead.queue) == 0:
		behind.done = behind.done[:0]
		return ahead.beyond.vertex
	case len(behind.queue) == 0:
		ahead.done = ahead.done[:0]
		return g.order.Next(behind.beyond.vertex)
	}
	gap := ahead.queue[0].vertex
	for n := len(behind.done); n > 0 && g.Rank(behind.done[n-1]) < g.Rank(gap); n-- {
		behind.done = behind.done[:n-1]
	}
	return gap
}

// tracePath returns the path that findPath found, in memory that the next call reuses.
func (s *search) tracePath(g *Graph) []flat.Edge {
	if s.meeting == flat.None {
		return nil
	}
	s.path = append(s.path[:0], s.meeting)
	for d := range s.sides { // back to the start of each side
		for v := g.edges[s.meeting].ends[d]; v != s.sides[d].start; {
			e := s.visits[v].via
			s.path, v = append(s.path, e), g.edges[e].ends[d]
		}
		if Direction(d) == Forwards {
			slices.Reverse(s.path)
		}
	}
	return s.path
}

// A queue is a binary heap. Keys never change, so it does without the positions of
// [flat.Heap], which would be one more cache miss for each vertex.
type queue []entry

type entry struct {
	key    key
	vertex flat.Vertex
}

func (p *queue) push(e entry) {
	*p = append(*p, e)
	q, i := *p, len(*p)-1
	for i > 0 && q[(i-1)/2].key > e.key {
		q[i] = q[(i-1)/2]
		i = (i - 1) / 2
	}
	q[i] = e
}

func (p *queue) pop() flat.Vertex {
	q, n := *p, len(*p)-1
	top, e := q[0].vertex, q[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && q[child+1].key < q[child].key {
			child++
		}
		if e.key < q[child].key {
			break
		}
		q[i], i = q[child], child
	}
	q[i], *p = e, q[:n]
	return top
}
