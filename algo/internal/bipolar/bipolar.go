// Package bipolar computes st-orders, and tells whether one outlives an edit.
package bipolar

import "github.com/eco/eco/algo/internal/flat"

// An Order is an st-order of a graph: it starts at s and ends at t, and every
// other vertex has a neighbour before it and one after it. It counts those
// neighbours, so that it knows when the loss of an edge has broken it.
type Order struct {
	Vertices []flat.Vertex // from s to t
	Number   []int32       // by vertex, its position in Vertices

	neighbours [][2]int32 // by vertex, the edges to earlier and to later vertices
	lacking    int        // the zeros in neighbours
}

// New returns an st-order of a biconnected graph whose vertices are less than
// n, in linear time. The vertices s and t differ, and need not be adjacent.
// Absent edges, loops and vertex indices without edges are ignored.
//
// It follows Tarjan, "Two streamlined depth-first search algorithms" (1986):
// in preorder, each vertex goes next to its parent, on the side where the
// highest ancestor that its subtree reaches lies.
func New(n int, edges []flat.Ends, s, t flat.Vertex) *Order {
	preorder, nodes := search(n, edges, s, t)

	type link struct {
		prev, next flat.Vertex
		late       bool // the vertex comes after its latest child
	}
	list := make([]link, n)
	list[s], list[t] = link{prev: flat.None, next: t}, link{prev: s, next: flat.None}
	for _, v := range preorder[2:] {
		parent := nodes[v].parent
		prev, next := list[parent].prev, parent
		after := list[preorder[nodes[v].low]].late
		if after {
			prev, next = parent, list[parent].next
		}
		list[parent].late = !after
		list[v].prev, list[v].next = prev, next
		list[prev].next, list[next].prev = v, v
	}

	o := &Order{Vertices: preorder[:0], Number: make([]int32, n)}
	for v := s; v != flat.None; v = list[v].next {
		o.Number[v] = int32(len(o.Vertices))
		o.Vertices = append(o.Vertices, v)
	}
	return o.Recounted(edges)
}

// Recounted returns the same order with the counts of the given edges, in linear time.
func (o *Order) Recounted(edges []flat.Ends) *Order {
	o = &Order{Vertices: o.Vertices, Number: o.Number, neighbours: make([][2]int32, len(o.Number)), lacking: 2 * len(o.Vertices)}
	for _, e := range edges {
		o.Count(e, 1)
	}
	return o
}

// Count records that the number of edges with the given ends has changed by
// delta, which is 1 or -1.
func (o *Order) Count(ends flat.Ends, delta int32) {
	u, v := ends[0], ends[1]
	if u == v {
		return
	}
	if o.Number[u] > o.Number[v] {
		u, v = v, u
	}
	for _, count := range [2]*int32{&o.neighbours[u][1], &o.neighbours[v][0]} {
		if *count == 0 {
			o.lacking--
		}
		if *count += delta; *count == 0 {
			o.lacking++
		}
	}
}

// Valid reports whether o is an st-order of the graph as counted: whether the
// only neighbours lacking are one before s and one after t.
func (o *Order) Valid() bool { return o.lacking == 2 }

// A node is a vertex of the depth-first tree.
type node struct {
	parent   flat.Vertex
	pre, low int32 // its position in the preorder, None until reached, and its lowpoint
	next     int32 // its arcs before this one are not explored yet
}

// search runs a depth-first search from s whose first step is to t.
func search(n int, edges []flat.Ends, s, t flat.Vertex) (preorder []flat.Vertex, nodes []node) {
	var adjacency flat.Adjacency
	adjacency.Build(n, edges, flat.Both)
	start, arcs := adjacency.Start, adjacency.Arcs
	nodes = flat.GrowWith(nodes, n, node{pre: flat.None})
	preorder = append(make([]flat.Vertex, 0, n), s, t)
	nodes[s].pre = 0
	nodes[t] = node{parent: s, pre: 1, low: 1, next: start[t+1]}
	for v := t; v != s; {
		x := &nodes[v]
		if x.next == start[v] {
			v = x.parent
			nodes[v].low = min(nodes[v].low, x.low)
			continue
		}
		x.next--
		w := arcs[x.next].Head
		// The edge to the parent may count: without a cut vertex, every
		// subtree reaches higher than that.
		if y := &nodes[w]; y.pre != flat.None {
			x.low = min(x.low, y.pre)
		} else {
			pre := int32(len(preorder))
			*y = node{parent: v, pre: pre, low: pre, next: start[w+1]}
			preorder = append(preorder, w)
			v = w
		}
	}
	return preorder, nodes
}
