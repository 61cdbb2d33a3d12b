package dynconn

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// clusters is the algorithm of Holm, de Lichtenberg and Thorup (JACM 2001) on a
// cluster forest, which takes linear space (Thorup, STOC 2000; Wulff-Nilsen,
// SODA 2013). Every edge has a level, from 1 to ⌈log n⌉, and:
//
//   - the tree edges of level at most k span the clusters of level k;
//   - a non-tree edge of level k has both ends in one cluster of level k;
//   - a cluster of level k has at most 2^k vertices.
//
// A level never rises. Whatever a removal searches, it lowers, so an edge is
// searched O(log n) times in its life, in O(log n) steps each time.
type clusters struct {
	hierarchy
	kind   []kind // by edge
	darts  []kindDart
	sides  [2]side // scratch for remove
	peeled []layer // scratch for link
}

// newClusters gives each edge the lowest level that a greedy pass can, which
// spares the first removals most of their work.
func newClusters(n, m int, edges iter.Seq2[flat.Edge, flat.Ends]) *clusters {
	c := &clusters{hierarchy: newHierarchy(n), kind: make([]kind, m), darts: make([]kindDart, 2*m)}
	waiting := make([]flat.Edge, 0, m)
	for e, ends := range edges {
		c.setEnds(e, ends[0], ends[1])
		waiting = append(waiting, e)
	}
	// Each tree keeps one unused node of its own vertices for its next join, so
	// that a cluster of vertices with near numbers is near in memory too.
	unused := make([]nodeID, len(c.nodes))
	for v := range flat.Vertex(n) {
		unused[leaf(v)] = leaf(v) + 1
	}
	for k := level(1); len(waiting) > 0; k++ {
		later := waiting[:0]
		for _, e := range waiting {
			ends := c.ends(e)
			switch x, y := c.roots(ends[0], ends[1]); {
			case x == y:
				c.list(e, nonTreeKind(k))
			case c.levelFor(x, y) <= k:
				c.list(e, treeKind(k))
				unused[c.joinAt(unused[x], x, y, k)] = unused[y]
				unused[x], unused[y] = sentinel, sentinel
			default:
				later = append(later, e)
			}
		}
		waiting = later
	}
	c.free = sentinel
	for _, x := range unused {
		if x != sentinel {
			c.release(x)
		}
	}
	return c
}

func (c *clusters) setEnds(e flat.Edge, u, v flat.Vertex) {
	c.darts[e.Dart()].from, c.darts[e.Dart().Twin()].from = u, v
}

func (c *clusters) ends(e flat.Edge) flat.Ends {
	return flat.Ends{c.darts[e.Dart()].from, c.darts[e.Dart().Twin()].from}
}

func (c *clusters) inTree(e flat.Edge) bool { return c.kind[e].isTree() }

func (c *clusters) edges() iter.Seq2[flat.Edge, flat.Ends] {
	return func(yield func(flat.Edge, flat.Ends) bool) {
		for e, s := range c.kind {
			if s != absent && !yield(flat.Edge(e), c.ends(flat.Edge(e))) {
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

func (c *clusters) insert(e flat.Edge, u, v flat.Vertex) bool {
	c.kind = flat.GrowWith(c.kind, int(e)+1, absent)
	c.darts = flat.GrowWith(c.darts, 2*len(c.kind), kindDart{})
	c.setEnds(e, u, v)
	if c.same(u, v) {
		c.list(e, nonTreeKind(c.nodes[c.meet(u, v)].level))
		return false
	}
	c.link(e, u, v)
	return true
}

// link joins the trees of u and v by e, at the lowest level from which the
// clusters around u and v can be merged all the way up. That undoes a removal,
// so cutting and relinking leaves the hierarchy as good as it was.
func (c *clusters) link(e flat.Edge, u, v flat.Vertex) {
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
	c.list(e, treeKind(k))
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

func (c *clusters) remove(e flat.Edge) bool {
	s := c.kind[e]
	c.unlist(e)
	if !s.isTree() {
		return false
	}
	// At each level k from the edge's upward, x and y are the clusters of level
	// k-1 that hold its two ends. Both are roots for now, and gap is the one
	// place in the hierarchy that they have left.
	k, ends := s.level(), c.ends(e)
	x, y := c.cluster(leaf(ends[0]), k-1), c.cluster(leaf(ends[1]), k-1)
	c.extract(x, k)
	gap := c.detach(y)
	for k < aboveAll {
		if c.nodes[gap.parent].level == k {
			x, y, gap = c.divide(x, y, gap, k)
		} else if c.nodes[x].size > c.nodes[y].size {
			x, y = y, x
		}
		if c.reconnect(x, y, k) {
			c.attach(c.join(x, y, k), gap, aboveAll-1)
			return false
		}
		// Skip to a level with other parts, or with non-tree edges on both sides.
		both := (c.nodes[x].kinds & c.nodes[y].kinds).nonTreeLevels()
		k = min(c.nodes[gap.parent].level, level(bits.TrailingZeros32(both>>(k+1)<<(k+1))))
	}
	return true
}

// divide splits the cluster of level k around gap into the parts that tree
// edges join to x and those that they join to y. One side, of at most 2^(k-1)
// vertices, is lowered into a single cluster below level k. It returns that
// cluster, the other side, and the place that they have left.
func (c *clusters) divide(x, y nodeID, gap slot, k level) (lowered, rest nodeID, above slot) {
	// Explore in turns, so that the side that is lowered pays for both.
	small, other := &c.sides[0], &c.sides[1]
	if !c.nodes[y].kinds.has(treeKind(k)) {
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

	rest = c.attach(other.origin, gap, k)
	above = c.detach(rest)
	lowered = small.origin
	for _, found := range small.found {
		rest = c.extract(found.node, k)
	}
	for _, found := range small.found {
		low := c.levelFor(lowered, found.node)
		c.relist(found.via, treeKind(low))
		lowered = c.join(lowered, found.node, low)
	}
	return lowered, rest, above
}

// reconnect looks for a non-tree edge of level k from the root x, a cluster of
// level k-1, to the root y, and makes it a tree edge. It lowers the non-tree edges
// that it finds to lie within x.
func (c *clusters) reconnect(x, y nodeID, k level) bool {
	s := nonTreeKind(k)
	for (c.nodes[x].kinds & c.nodes[y].kinds).has(s) {
		e := c.head(c.find(x, s), s).Edge()
		ends := c.ends(e)
		top := c.meet(ends[0], ends[1])
		if top == sentinel {
			c.relist(e, treeKind(k))
			return true
		}
		c.relist(e, nonTreeKind(c.nodes[top].level))
	}
	return false
}

// A side explores the parts that the tree edges of one level join to origin.
// They form a tree, so it need only avoid the edge that it came by.
type side struct {
	origin nodeID
	size   int32     // the vertices in origin and found
	found  []visit   // the parts other than origin
	todo   []visit   // subtrees of parts that are still to be searched
	next   flat.Dart // in the list being read,
	via    flat.Edge // and the edge that led to its part
}

type visit struct {
	node nodeID
	via  flat.Edge
}

func (s *side) start(c *clusters, origin nodeID) {
	s.origin, s.size, s.next = origin, c.nodes[origin].size, none
	s.found, s.todo = s.found[:0], append(s.todo[:0], visit{origin, none})
}

// advance finds one more part, and reports whether there was one.
func (s *side) advance(c *clusters, k level) bool {
	nodes, want := c.nodes, treeKind(k)
	for {
		for s.next != none {
			a := s.next
			s.next = c.darts[a].next
			if a.Edge() != s.via {
				part := visit{c.cluster(leaf(c.darts[a.Twin()].from), k-1), a.Edge()}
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
		if !nodes[x].kinds.has(want) {
			continue
		}
		for !x.isLeaf() {
			child := nodes[x].child
			if x = child[0]; !nodes[x].kinds.has(want) {
				x = child[1]
			} else if nodes[child[1]].kinds.has(want) {
				s.todo = append(s.todo, visit{child[1], at.via})
			}
		}
		s.next, s.via = *c.head(x, want), at.via
	}
}
