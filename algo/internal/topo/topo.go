// Package topo keeps a topological order of a directed graph that changes, or
// a cycle of it while there is one.
//
// Every edge is ordered or deferred. The ordered edges all point forwards in a
// list of the vertices. An edge is deferred only while the graph has a cycle, and
// one such cycle is kept as the witness. As long as the witness stands, an edge
// that points backwards is deferred unseen; when the witness loses an edge, the
// deferred edges are tried again until one closes a new witness. So an edit
// makes at most one search that finds a cycle, and an edge at most one that does not.
//
// A new edge that points backwards starts the search of search.go, and the vertices
// that it finishes move into one gap of the list:
//
//	before   h . a . . b . t      new edge t->h; h leads to a, and b leads to t
//	after    . . b t h a . .
package topo

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/orderlist"
)

// A Graph is a directed multigraph with its order. Make one with [New] or [Graph.Reset].
// Methods that only read it say so, and may run concurrently.
type Graph struct {
	order orderlist.List[lists]
	edges []edge         // by edge; absent unless it is ordered
	prev  [][2]flat.Edge // by edge and direction; empty until an edge is removed

	deferred   []deferredEdge
	deferredAt []int32     // by edge, its place in deferred; may be short, and stale for other edges
	cycle      []flat.Edge // the witness, or nil; replaced, never changed
	inCycle    []bool      // by edge; may be short

	search  search
	planned flat.Ends // search holds the moves that admit an edge with these ends
	journal journal
}

type deferredEdge struct {
	edge flat.Edge
	ends flat.Ends
}

// New returns the graph of the given vertices, which are below limit, and edges, in linear
// time. If the vertices are in topological order, that order is kept.
func New(limit int, vertices []flat.Vertex, ends []flat.Ends) *Graph {
	g := new(Graph)
	g.Reset(limit, len(ends), nil)
	for e, x := range slices.Backward(ends) {
		if !x.Absent() {
			g.link(flat.Edge(e), x[0], x[1])
		}
	}
	sorted, closing := g.sort(vertices)
	g.order.InsertAfter(flat.None, sorted...)
	for _, e := range closing {
		x := ends[e]
		g.unlink(e)
		g.postpone(e, x)
	}
	g.retry()
	return g
}

// Reset makes g a graph without edges, with the vertices in the given order and room for the
// indices below the limits. It reuses the memory of g, which must have no cycle and no journal.
func (g *Graph) Reset(vertexLimit, edgeLimit int, sorted []flat.Vertex) {
	g.planned = absent
	g.edges, g.prev = flat.GrowWith(g.edges[:0], edgeLimit, edge{ends: absent}), g.prev[:0]
	g.order.Reset(vertexLimit)
	g.order.InsertAfter(flat.None, sorted...)
}

// sort lists each vertex after its predecessors, by a depth-first search against
// the edges. It also returns the edges that close a cycle, which it ignores.
func (g *Graph) sort(vertices []flat.Vertex) (sorted []flat.Vertex, closing []flat.Edge) {
	const unseen, open, done = 0, 1, 2
	type frame struct {
		vertex flat.Vertex
		next   flat.Edge
	}
	state := make([]uint8, g.order.Limit())
	sorted = make([]flat.Vertex, 0, len(vertices))
	var stack []frame
	for _, root := range vertices {
		if state[root] == unseen {
			state[root] = open
			stack = append(stack, frame{root, g.first(root, Backwards)})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			e := top.next
			if e == flat.None {
				state[top.vertex] = done
				sorted = append(sorted, top.vertex)
				stack = stack[:len(stack)-1]
				continue
			}
			top.next = g.edges[e].next[Backwards]
			switch tail := g.edges[e].ends[0]; state[tail] {
			case unseen:
				state[tail] = open
				stack = append(stack, frame{tail, g.first(tail, Backwards)})
			case open:
				closing = append(closing, e)
			}
		}
	}
	return sorted, closing
}

// Cycle returns the edges of a simple cycle in order, from the one that closed
// it, or nil if there is none. The caller must not change them. It only reads.
func (g *Graph) Cycle() []flat.Edge { return g.cycle }

// Next returns the vertex after v in the order, which starts and ends at [flat.None].
// It only reads.
func (g *Graph) Next(v flat.Vertex) flat.Vertex { return g.order.Next(v) }

// Prev is the inverse of Next. It only reads.
func (g *Graph) Prev(v flat.Vertex) flat.Vertex { return g.order.Prev(v) }

// Rank returns a number that is smaller for an earlier vertex, until the next
// edit. It only reads.
func (g *Graph) Rank(v flat.Vertex) uint64 { return g.order.Label(v) }

// AddVertex puts v last in the order.
func (g *Graph) AddVertex(v flat.Vertex) { g.AddVertexAfter(g.order.Prev(flat.None), v) }

// AddVertexAfter puts v right after at.
func (g *Graph) AddVertexAfter(at, v flat.Vertex) {
	g.order.Grow(int(v) + 1)
	g.place(at, v)
}

// RemoveVertex removes v, which has no edges.
func (g *Graph) RemoveVertex(v flat.Vertex) { g.displace(v) }

// AddEdge adds the edge e.
func (g *Graph) AddEdge(e flat.Edge, tail, head flat.Vertex) {
	switch {
	case g.Rank(tail) < g.Rank(head):
		g.link(e, tail, head)
	case g.cycle != nil:
		g.postpone(e, flat.Ends{tail, head})
	default:
		g.admit(e, tail, head)
	}
}

// AddForwardEdge adds an edge that is known to point forwards, without reading the ranks.
func (g *Graph) AddForwardEdge(e flat.Edge, tail, head flat.Vertex) { g.link(e, tail, head) }

// RemoveEdge removes the edge e.
func (g *Graph) RemoveEdge(e flat.Edge) {
	broken := int(e) < len(g.inCycle) && g.inCycle[e]
	if broken {
		g.setCycle(nil)
	}
	if !g.Ends(e).Absent() {
		g.unlink(e)
	} else {
		g.recall(e)
	}
	if broken {
		g.retry()
	}
}

// Closes reports whether an edge from tail to head would close a cycle of ordered
// edges other than skip, which may be [flat.None], and returns the rest of that cycle,
// from head to tail, until the next call. If not, it keeps its work for the AddEdge to come.
func (g *Graph) Closes(tail, head flat.Vertex, skip flat.Edge) (path []flat.Edge, closes bool) {
	if g.Rank(tail) < g.Rank(head) || g.planned == (flat.Ends{tail, head}) {
		return nil, false
	}
	g.planned = absent
	if g.search.findPath(g, head, tail, skip) {
		return g.search.tracePath(g), true
	}
	if skip == flat.None {
		g.planned = flat.Ends{tail, head}
	}
	return nil, false
}

// admit adds e as an ordered edge if the order can be mended, and otherwise as a
// deferred one with the cycle that it closes as the witness.
func (g *Graph) admit(e flat.Edge, tail, head flat.Vertex) {
	if g.Rank(tail) >= g.Rank(head) {
		if g.planned != (flat.Ends{tail, head}) && g.search.findPath(g, head, tail, flat.None) {
			g.postpone(e, flat.Ends{tail, head})
			g.setCycle(append([]flat.Edge{e}, g.search.tracePath(g)...))
			return
		}
		g.reorder(nil)
	}
	g.link(e, tail, head)
}

// retry admits deferred edges, newest first, until there is a witness or none is left.
func (g *Graph) retry() {
	for g.cycle == nil && len(g.deferred) > 0 {
		last := g.deferred[len(g.deferred)-1]
		g.recall(last.edge)
		g.admit(last.edge, last.ends[0], last.ends[1])
	}
}

// reorder moves the vertices that the search has finished into the gap between its two
// frontiers: first those that lead to the new edge, then middle, then those that it leads to.
func (g *Graph) reorder(middle []flat.Vertex) {
	ahead, behind := &g.search.sides[Forwards], &g.search.sides[Backwards]
	gap := g.search.gap(g)
	slices.Reverse(behind.done)
	behind.done = append(append(behind.done, middle...), ahead.done...)
	for _, v := range behind.done {
		if v == gap {
			gap = g.order.Next(v)
		}
		g.displace(v)
	}
	g.place(g.order.Prev(gap), behind.done...)
}

// String lists the vertices in order, each with the heads of its ordered edges, and then
// the deferred edges and the witness.
func (g *Graph) String() string {
	var b strings.Builder
	for v := g.Next(flat.None); v != flat.None; v = g.Next(v) {
		fmt.Fprintf(&b, "%d:", v)
		for _, head := range g.From(v, Forwards) {
			fmt.Fprintf(&b, " %d", head)
		}
		b.WriteByte('\n')
	}
	for _, d := range g.deferred {
		fmt.Fprintf(&b, "deferred e%d: %d->%d\n", d.edge, d.ends[0], d.ends[1])
	}
	if g.cycle != nil {
		fmt.Fprintf(&b, "witness: edges %v\n", g.cycle)
	}
	return b.String()
}
