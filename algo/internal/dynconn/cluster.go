package dynconn

import (
	"iter"
	"math/bits"
	"slices"
)

// clusters is the algorithm of Holm, de Lichtenberg and Thorup (JACM 2001) on a
// cluster forest, which takes linear space (Thorup, STOC 2000; Wulff-Nilsen,
// SODA 2013). Every edge has a level, from 1 to ⌈log n⌉, and:
//
//   - the tree edges of level at most k span the clusters of level k;
//   - a spare edge of level k has both ends in one cluster of level k;
//   - a cluster of level k has at most 2^k vertices.
//
// A level never rises. Whatever a removal searches, it lowers, so an edge is
// searched O(log n) times in its life, in O(log n) steps each time.
type clusters struct {
	hierarchy
	shelf  []shelf // by edge
	arcs   []shelvedArc
	sides  [2]side // scratch for remove
	peeled []layer // scratch for link
}

// newClusters gives each edge the lowest level that a greedy pass can, which
// spares the first removals most of their work.
func newClusters(n, m int, edges iter.Seq2[Edge, Ends]) *clusters {
	c := &clusters{hierarchy: newHierarchy(n), shelf: make([]shelf, m), arcs: make([]shelvedArc, 2*m)}
	waiting := make([]Edge, 0, m)
	for e, ends := range edges {
		c.setEnds(e, ends.U, ends.V)
		waiting = append(waiting, e)
	}
	// Each tree keeps one unused node of its own vertices for its next join, so
	// that a cluster of vertices with near numbers is near in memory too.
	unused := make([]nodeID, len(c.nodes))
	for v := range Vertex(n) {
		unused[leaf(v)] = leaf(v) + 1
	}
	for k := level(1); len(waiting) > 0; k++ {
		later := waiting[:0]
		for _, e := range waiting {
			ends := c.ends(e)
			switch x, y := c.roots(ends.U, ends.V); {
			case x == y:
				c.shelve(e, spareShelf(k))
			case c.levelFor(x, y) <= k:
				c.shelve(e, treeShelf(k))
				unused[c.joinAt(unused[x], x, y, k)] = unused[y]
				unused[x], unused[y] = nowhere, nowhere
			default:
				later = append(later, e)
			}
		}
		waiting = later
	}
	c.free = nowhere
	for _, x := range unused {
		if x != nowhere {
			c.release(x)
		}
	}
	return c
}

func (c *clusters) setEnds(e Edge, u, v Vertex) {
	c.arcs[e.arc()].from, c.arcs[e.arc().twin()].from = u, v
}

func (c *clusters) ends(e Edge) Ends {
	return Ends{c.arcs[e.arc()].from, c.arcs[e.arc().twin()].from}
}

func (c *clusters) inTree(e Edge) bool { return c.shelf[e].isTree() }

func (c *clusters) edges() iter.Seq2[Edge, Ends] {
	return func(yield func(Edge, Ends) bool) {
		for e, s := range c.shelf {
			if s != absent && !yield(Edge(e), c.ends(Edge(e))) {
				return
			}
		}
	}
}

// levelFor returns the lowest level at which the roots x and y can be joined.
func (c *clusters) levelFor(x, y nodeID) level {
	a, b := &c.nodes[x], &c.nodes[y]
	return max(a.level, b.level, level(bits.Len32(uint32(a.size+b.size-1))))
}

func (c *clusters) insert(e Edge, u, v Vertex) bool {
	c.shelf = extend(c.shelf, int(e)+1, absent)
	c.arcs = extend(c.arcs, 2*len(c.shelf), shelvedArc{})
	c.setEnds(e, u, v)
	if c.same(u, v) {
		c.shelve(e, spareShelf(c.nodes[c.meet(u, v)].level))
		return false
	}
	c.link(e, u, v)
	return true
}

// link joins the trees of u and v by e, at the lowest level from which the
// clusters around u and v can be merged all the way up. That undoes a removal,
// so cutting and relinking leaves the hierarchy as good as it was.
func (c *clusters) link(e Edge, u, v Vertex) {
	var bufU, bufV [aboveAll]nodeID
	us, vs := c.chain(u, bufU[:0]), c.chain(v, bufV[:0])
	k := c.levelFor(us.outer(), vs.outer())
	// Going down, peel off what surrounds the two clusters that e will join.
	c.peeled = c.peeled[:0]
	for k > 1 {
		innerU, innerV := c.within(us, k), c.within(vs, k)
		lower := c.levelFor(innerU.outer(), innerV.outer())
		if lower == k {
			break
		}
		if len(innerU) < len(us) {
			c.peeled = append(c.peeled, layer{c.extract(innerU.outer(), k), k})
		}
		if len(innerV) < len(vs) {
			c.peeled = append(c.peeled, layer{c.extract(innerV.outer(), k), k})
		}
		us, vs, k = innerU, innerV, lower
	}
	c.shelve(e, treeShelf(k))
	x := c.join(us.outer(), vs.outer(), k)
	for _, l := range slices.Backward(c.peeled) {
		x = c.join(x, l.rest, l.level)
	}
}

// A layer is a cluster without one of its parts.
type layer struct {
	rest  nodeID
	level level
}

func (c *clusters) remove(e Edge) bool {
	s := c.shelf[e]
	c.unshelve(e)
	if !s.isTree() {
		return false
	}
	// At each level k from the edge's upward, x and y are the clusters of level
	// k-1 that hold its two ends. Both are roots for now, and hole is the one
	// place in the hierarchy that they have left.
	k, ends := s.level(), c.ends(e)
	x, y := c.cluster(leaf(ends.U), k-1), c.cluster(leaf(ends.V), k-1)
	c.extract(x, k)
	hole := c.unplug(y)
	for k < aboveAll {
		if c.nodes[hole.parent].level == k {
			x, y, hole = c.divide(x, y, hole, k)
		} else if c.nodes[x].size > c.nodes[y].size {
			x, y = y, x
		}
		if c.reconnect(x, y, k) {
			c.plug(c.join(x, y, k), hole, aboveAll-1)
			return false
		}
		// Skip to a level with other parts, or with spare edges on both sides.
		both := (c.nodes[x].shelves & c.nodes[y].shelves).spareLevels()
		k = min(c.nodes[hole.parent].level, level(bits.TrailingZeros32(both>>(k+1)<<(k+1))))
	}
	return true
}

// divide splits the cluster of level k around hole into the parts that tree
// edges join to x and those that they join to y. One side, of at most 2^(k-1)
// vertices, is lowered into a single cluster below level k. It returns that
// cluster, the other side, and the place that they have left.
func (c *clusters) divide(x, y nodeID, hole socket, k level) (lowered, rest nodeID, above socket) {
	// Explore in turns, so that the side that is lowered pays for both.
	small, other := &c.sides[0], &c.sides[1]
	if !c.nodes[y].shelves.has(treeShelf(k)) {
		x, y = y, x // that side is complete without a step
	}
	small.start(c, x)
	other.start(c, y)
	for small.advance(c, k) {
		small, other = other, small
	}
	if small.size > 1<<(k-1) {
		small, other = other, small
		for small.advance(c, k) {
		}
	}

	rest = c.plug(other.origin, hole, k)
	above = c.unplug(rest)
	lowered = small.origin
	for _, found := range small.found {
		rest = c.extract(found.node, k)
	}
	for _, found := range small.found {
		low := c.levelFor(lowered, found.node)
		c.reshelve(found.via, treeShelf(low))
		lowered = c.join(lowered, found.node, low)
	}
	return lowered, rest, above
}

// reconnect looks for a spare edge of level k from the root x, a cluster of
// level k-1, to the root y, and makes it a tree edge. It lowers the spare edges
// that it finds to lie within x.
func (c *clusters) reconnect(x, y nodeID, k level) bool {
	s := spareShelf(k)
	for (c.nodes[x].shelves & c.nodes[y].shelves).has(s) {
		e := c.head(c.find(x, s), s).edge()
		ends := c.ends(e)
		top := c.meet(ends.U, ends.V)
		if top == nowhere {
			c.reshelve(e, treeShelf(k))
			return true
		}
		c.reshelve(e, spareShelf(c.nodes[top].level))
	}
	return false
}

// A side explores the parts that the tree edges of one level join to origin.
// They form a tree, so it need only avoid the edge that it came by.
type side struct {
	origin nodeID
	size   int32   // the vertices in origin and found
	found  []visit // the parts other than origin
	todo   []visit // subtrees of parts that are still to be searched
	next   arc     // in the list being read,
	via    Edge    // and the edge that led to its part
}

type visit struct {
	node nodeID
	via  Edge
}

func (s *side) start(c *clusters, origin nodeID) {
	s.origin, s.size, s.next = origin, c.nodes[origin].size, none
	s.found, s.todo = s.found[:0], append(s.todo[:0], visit{origin, none})
}

// advance finds one more part, and reports whether there was one.
func (s *side) advance(c *clusters, k level) bool {
	nodes, want := c.nodes, treeShelf(k)
	for {
		for s.next != none {
			a := s.next
			s.next = c.arcs[a].next
			if a.edge() != s.via {
				part := visit{c.cluster(leaf(c.arcs[a.twin()].from), k-1), a.edge()}
				s.size += nodes[part.node].size
				s.found, s.todo = append(s.found, part), append(s.todo, part)
				return true
			}
		}
		if len(s.todo) == 0 {
			return false
		}
		at := s.todo[len(s.todo)-1]
		s.todo = s.todo[:len(s.todo)-1]
		x := at.node
		if !nodes[x].shelves.has(want) {
			continue
		}
		for !x.isLeaf() {
			child := nodes[x].child
			if x = child[0]; !nodes[x].shelves.has(want) {
				x = child[1]
			} else if nodes[child[1]].shelves.has(want) {
				s.todo = append(s.todo, visit{child[1], at.via})
			}
		}
		s.next, s.via = *c.head(x, want), at.via
	}
}
