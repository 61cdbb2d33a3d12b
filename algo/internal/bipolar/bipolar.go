// Package bipolar computes st-orders, and tells whether one outlives an edit.
package bipolar

// A Vertex is an index. Not every index need be in use.
type Vertex int32

const none = -1

// An Order is an st-order of a graph: it starts at s and ends at t, and every
// other vertex has a neighbour before it and one after it. It counts those
// neighbours, so that it knows when the loss of an edge has broken it.
type Order struct {
	Vertices []Vertex // from s to t
	Number   []int32  // by vertex, its position in Vertices

	neighbours [][2]int32 // by vertex, the edges to earlier and to later vertices
	lacking    int        // the zeros in neighbours
}

// New returns an st-order of a biconnected graph whose vertices are less than
// n, in linear time. The vertices s and t differ, and need not be adjacent.
//
// It follows Tarjan, "Two streamlined depth-first search algorithms" (1986):
// in preorder, each vertex goes next to its parent, on the side where the
// highest ancestor that its subtree reaches lies.
func New(n int, edges [][2]Vertex, s, t Vertex) *Order {
	preorder, nodes := search(n, edges, s, t)

	type link struct {
		prev, next Vertex
		late       bool // the vertex comes after its latest child
	}
	list := make([]link, n)
	list[s], list[t] = link{prev: none, next: t}, link{prev: s, next: none}
	for _, v := range preorder[2:] {
		parent := nodes[v].parent
		prev, next := list[parent].prev, parent
		after := list[preorder[nodes[v].low-1]].late
		if after {
			prev, next = parent, list[parent].next
		}
		list[parent].late = !after
		list[v].prev, list[v].next = prev, next
		list[prev].next, list[next].prev = v, v
	}

	o := &Order{Vertices: preorder[:0], Number: make([]int32, n), neighbours: make([][2]int32, n)}
	for v := s; v != none; v = list[v].next {
		o.Number[v] = int32(len(o.Vertices))
		o.Vertices = append(o.Vertices, v)
	}
	o.lacking = 2 * len(o.Vertices)
	for _, e := range edges {
		o.Count(e[0], e[1], 1)
	}
	return o
}

// Count records that the number of edges between u and v has changed by
// delta, which is 1 or -1.
func (o *Order) Count(u, v Vertex, delta int32) {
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
	parent    Vertex
	pre, low  int32 // 1 + a position in the preorder; 0 until reached
	next, end int32 // the unexplored part of the vertex's neighbours
}

// search runs a depth-first search from s whose first step is to t.
func search(n int, edges [][2]Vertex, s, t Vertex) (preorder []Vertex, nodes []node) {
	nodes = make([]node, n)
	for _, e := range edges {
		nodes[e[0]].end++
		nodes[e[1]].end++
	}
	var total int32
	for v := range nodes {
		total += nodes[v].end
		nodes[v].next, nodes[v].end = total, total
	}
	neighbours := make([]Vertex, total)
	for _, e := range edges {
		for i, v := range e {
			nodes[v].next--
			neighbours[nodes[v].next] = e[1-i]
		}
	}

	preorder = append(make([]Vertex, 0, n), s, t)
	nodes[s].pre = 1
	nodes[t].parent, nodes[t].pre, nodes[t].low = s, 2, 2
	for v := t; v != s; {
		x := &nodes[v]
		if x.next == x.end {
			v = x.parent
			nodes[v].low = min(nodes[v].low, x.low)
			continue
		}
		w := neighbours[x.next]
		x.next++
		// The edge to the parent may count: without a cut vertex, every
		// subtree reaches higher than that.
		if y := &nodes[w]; y.pre != 0 {
			x.low = min(x.low, y.pre)
		} else {
			preorder = append(preorder, w)
			y.parent, y.pre, y.low = v, int32(len(preorder)), int32(len(preorder))
			v = w
		}
	}
	return preorder, nodes
}
