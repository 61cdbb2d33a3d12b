// Package topo keeps a topological order of a directed graph that changes, or
// a cycle of it while there is one.
//
// Every arc is ordered or deferred. The ordered arcs all point forwards in a
// list of the nodes. An arc is deferred only while the graph has a cycle, and
// one such cycle is kept as the witness. As long as the witness stands, an arc
// that points backwards is deferred unseen; when the witness loses an arc, the
// deferred arcs are tried again until one closes a new witness. So an edit
// makes at most one search that fails, and an arc at most one that succeeds.
package topo

import (
	"slices"

	"github.com/eco/eco/algo/internal/orderlist"
)

// Nodes and arcs are small positive integers of the caller's choosing.
type (
	Node = orderlist.Item
	Arc  = int32
)

// None is neither a node nor an arc.
const None = 0

// A direction says which way arcs are followed.
type direction = int

const (
	forwards  direction = 0
	backwards direction = 1
)

// An arc that is ordered is in the forwards list of its tail and the backwards
// list of its head. One that is deferred is only in the forwards list of None.
type arc struct {
	from       [2]Node // by direction: the tail, the head
	next, prev [2]Arc
	deferred   bool
	witness    bool
}

// A Graph is a directed multigraph with its order. Make one with [New]. Methods
// that only read it say so, and may run concurrently.
type Graph struct {
	order   orderlist.List
	first   [][2]Arc // of each node's two lists
	arcs    []arc
	cycle   []Arc // the witness, or nil; replaced, never changed
	search  search
	planned [2]Node // search holds the moves that admit this tail and head
	journal journal
}

// An Input is an arc given to New.
type Input struct {
	Arc        Arc
	Tail, Head Node
}

// New returns the graph of the given nodes and arcs, in linear time. If the
// nodes are in topological order, that order is kept.
func New(nodes []Node, arcs []Input) *Graph {
	var lastNode Node
	var lastArc Arc
	for _, v := range nodes {
		lastNode = max(lastNode, v)
	}
	for _, a := range arcs {
		lastArc = max(lastArc, a.Arc)
	}
	g := &Graph{
		order: orderlist.New(int(lastNode)),
		first: make([][2]Arc, lastNode+1),
		arcs:  make([]arc, lastArc+1),
	}
	for _, a := range slices.Backward(arcs) {
		g.link(a.Arc, a.Tail, a.Head, false)
	}
	g.order.InsertAfter(orderlist.End, g.sort(nodes)...)
	g.retry()
	return g
}

// sort lists each node after its predecessors, by a depth-first search against
// the arcs, and defers the arcs that close a cycle.
func (g *Graph) sort(nodes []Node) []Node {
	const unseen, open, done = 0, 1, 2
	type frame struct {
		node Node
		next Arc
	}
	state := make([]uint8, len(g.first))
	sorted := make([]Node, 0, len(nodes))
	var stack []frame
	for _, root := range nodes {
		if state[root] == unseen {
			state[root] = open
			stack = append(stack, frame{root, g.first[root][backwards]})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			a := top.next
			if a == None {
				state[top.node] = done
				sorted = append(sorted, top.node)
				stack = stack[:len(stack)-1]
				continue
			}
			top.next = g.arcs[a].next[backwards]
			switch tail, head := g.Ends(a); state[tail] {
			case unseen:
				state[tail] = open
				stack = append(stack, frame{tail, g.first[tail][backwards]})
			case open:
				g.unlink(a)
				g.link(a, tail, head, true)
			}
		}
	}
	return sorted
}

// Ends returns the ends of a. It only reads.
func (g *Graph) Ends(a Arc) (tail, head Node) {
	return g.arcs[a].from[forwards], g.arcs[a].from[backwards]
}

// Cycle returns the arcs of a simple cycle in order, from the one that closed
// it, or nil if there is none. The caller must not change them. It only reads.
func (g *Graph) Cycle() []Arc { return g.cycle }

// Next returns the node after v in the order, which starts and ends at None.
// It only reads.
func (g *Graph) Next(v Node) Node { return g.order.Next(v) }

// Rank returns a number that is smaller for an earlier node, until the next
// edit. It only reads.
func (g *Graph) Rank(v Node) uint64 { return g.order.Label(v) }

// AddNode puts v last in the order.
func (g *Graph) AddNode(v Node) {
	g.order.Grow(int(v))
	for len(g.first) <= int(v) {
		g.first = append(g.first, [2]Arc{})
	}
	g.place(g.order.Prev(orderlist.End), v)
}

// RemoveNode removes v, which has no arcs.
func (g *Graph) RemoveNode(v Node) { g.displace(v) }

// AddArc adds the arc a.
func (g *Graph) AddArc(a Arc, tail, head Node) {
	if int(a) >= len(g.arcs) {
		g.arcs = append(g.arcs, make([]arc, a)...)
	}
	switch {
	case g.Rank(tail) < g.Rank(head):
		g.link(a, tail, head, false)
	case g.cycle != nil:
		g.link(a, tail, head, true)
	default:
		g.admit(a, tail, head)
	}
}

// RemoveArc removes the arc a.
func (g *Graph) RemoveArc(a Arc) {
	broken := g.arcs[a].witness
	if broken {
		g.setCycle(nil)
	}
	g.unlink(a)
	if broken {
		g.retry()
	}
}

// Closes reports whether an arc from tail to head would close a cycle of
// ordered arcs other than skip, which may be None, and returns the rest of that
// cycle, from head to tail. If not, it keeps its work for the AddArc to come.
func (g *Graph) Closes(tail, head Node, skip Arc) (path []Arc, closes bool) {
	if g.Rank(tail) < g.Rank(head) || g.planned == [2]Node{tail, head} {
		return nil, false
	}
	g.planned = [2]Node{}
	if g.search.run(g, head, tail, skip) {
		return g.search.path(g), true
	}
	if skip == None {
		g.planned = [2]Node{tail, head}
	}
	return nil, false
}

// admit adds a as an ordered arc if the order can be mended, and otherwise as a
// deferred one with the cycle that it closes as the witness.
func (g *Graph) admit(a Arc, tail, head Node) {
	if g.Rank(tail) >= g.Rank(head) {
		if g.planned != [2]Node{tail, head} && g.search.run(g, head, tail, None) {
			g.link(a, tail, head, true)
			g.setCycle(slices.Insert(g.search.path(g), 0, a))
			return
		}
		g.reorder(tail, head)
	}
	g.link(a, tail, head, false)
}

// retry admits deferred arcs until there is a witness or none is left.
func (g *Graph) retry() {
	for g.cycle == nil && g.first[None][forwards] != None {
		a := g.first[None][forwards]
		tail, head := g.Ends(a)
		g.unlink(a)
		g.admit(a, tail, head)
	}
}

// reorder moves the nodes that a failed search from head to tail has finished
// into one gap between its two frontiers: those that lead to tail, and then
// those that head leads to.
func (g *Graph) reorder(tail, head Node) {
	ahead, behind := &g.search.sides[forwards], &g.search.sides[backwards]
	var gap Node // the moved nodes go just before it
	switch {
	case len(ahead.queue) == 0:
		gap = g.order.Next(tail)
		behind.done = behind.done[:0]
	case len(behind.queue) == 0:
		gap = head
		ahead.done = ahead.done[:0]
	default:
		gap = ahead.queue[0].node
		for n := len(behind.done); g.Rank(behind.done[n-1]) < g.Rank(gap); n-- {
			behind.done = behind.done[:n-1]
		}
	}
	slices.Reverse(behind.done)
	behind.done = append(behind.done, ahead.done...)
	for _, v := range behind.done {
		g.displace(v)
	}
	g.place(g.order.Prev(gap), behind.done...)
}
