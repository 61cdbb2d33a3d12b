package dynconn

import "github.com/eco/eco/algo/internal/flat"

// A hierarchy stores nested clusters of vertices as binary trees, one for each
// component, with the vertices as leaves.
//
// Every node has a level, 0 at a leaf and never less than its children's. A
// cluster of level k is a maximal subtree with no level above k. The clusters
// of level k-1 in it are its parts, and the nodes of level k that hold them
// together, one fewer than the parts, can take any shape. So n vertices need
// fewer than 2n nodes, however many levels there are.
//
//	       3              Node levels over the vertices a to e. The
//	     /   \            cluster of level 3 has the parts {a, b}, {c}
//	    3     1           and {d, e}.
//	   / \   / \
//	  1   c d   e
//	 / \
//	a   b
//
// The shape is kept balanced by size: where a node and its child have one
// level, neither grandchild is more than 3/2 times as large as the other child.
// Two steps down within a level thus leave at most 3/5 of the vertices, and a
// tree is O(log n) high, all levels together.
type hierarchy struct {
	nodes  []node
	parent []nodeID // apart from nodes, so that a climb reads little memory
	free   nodeID   // a list through parent
}

// A nodeID is sentinel, 2v+1 for the leaf of vertex v, or even for an inner node.
type nodeID int32

// sentinel is a node that serves as the parent of every root. Its level is above all others.
const sentinel nodeID = 0

type level uint8

const aboveAll level = 32

type node struct {
	kinds  kindSet // of the darts at the leaves below
	child  [2]nodeID
	size   int32     // the number of leaves below
	first  flat.Dart // at a leaf: see kindDart
	level  level
	summed bool // the Totals have the sum of the leaves below
}

// A slot is the place in a tree from which a subtree was detached. The
// nodes above it are out of date until something is attached there again.
type slot struct {
	parent nodeID
	side   int
}

func leaf(v flat.Vertex) nodeID      { return nodeID(2*v + 1) }
func (x nodeID) isLeaf() bool        { return x&1 == 1 }
func (x nodeID) vertex() flat.Vertex { return flat.Vertex(x >> 1) }

func newHierarchy(n int) hierarchy {
	h := hierarchy{nodes: make([]node, 1, 2*n+1), parent: make([]nodeID, 1, 2*n+1)}
	h.nodes[sentinel].level = aboveAll
	for range n {
		h.addVertex()
	}
	return h
}

// addVertex adds a leaf, and the inner node that it may come to need.
func (h *hierarchy) addVertex() {
	h.nodes = append(h.nodes, node{size: 1, first: none}, node{})
	h.parent = append(h.parent, sentinel, h.free)
	h.free = nodeID(len(h.nodes) - 1)
}

func (h *hierarchy) release(x nodeID) { h.parent[x], h.free = h.free, x }

// cluster returns the cluster of level k that holds x.
func (h *hierarchy) cluster(x nodeID, k level) nodeID {
	nodes := h.nodes
	for p := h.parent[x]; nodes[p].level <= k; p = h.parent[p] {
		x = p
	}
	return x
}

// A chain lists the distinct clusters that hold a vertex, from its leaf outward.
type chain []nodeID

func (c chain) outer() nodeID { return c[len(c)-1] }

func (h *hierarchy) chain(v flat.Vertex, buf chain) chain {
	for x := leaf(v); x != sentinel; x = h.parent[x] {
		if h.nodes[h.parent[x]].level > h.nodes[x].level {
			buf = append(buf, x)
		}
	}
	return buf
}

// within returns the part of c below level k. None of c may be above k.
func (h *hierarchy) within(c chain, k level) chain {
	if h.nodes[c.outer()].level == k {
		return c[:len(c)-1]
	}
	return c
}

// top returns the root above x.
func (h *hierarchy) top(x nodeID) nodeID {
	for parent := h.parent; parent[x] != sentinel; {
		x = parent[x]
	}
	return x
}

func (h *hierarchy) root(v flat.Vertex) nodeID { return h.top(leaf(v)) }

// roots returns the roots of u and v. Climbing in step overlaps the cache
// misses of the two walks.
func (h *hierarchy) roots(u, v flat.Vertex) (x, y nodeID) {
	x, y = leaf(u), leaf(v)
	for h.parent[x] != sentinel && h.parent[y] != sentinel {
		x, y = h.parent[x], h.parent[y]
	}
	return h.top(x), h.top(y)
}

// meet returns the lowest node above both u and v, or sentinel.
func (h *hierarchy) meet(u, v flat.Vertex) nodeID {
	nodes := h.nodes
	x, y := leaf(u), leaf(v)
	for x != y {
		if nodes[x].size > nodes[y].size {
			x, y = y, x
		}
		if x = h.parent[x]; x == sentinel {
			break
		}
	}
	return x
}

func (h *hierarchy) same(u, v flat.Vertex) bool {
	x, y := h.roots(u, v)
	return x == y
}

func (h *hierarchy) key(v flat.Vertex) key { return key(h.root(v)) }

func (h *hierarchy) size(v flat.Vertex) int { return int(h.nodes[h.root(v)].size) }

func (h *hierarchy) members(v flat.Vertex) []flat.Vertex {
	root := h.root(v)
	return h.appendLeaves(make([]flat.Vertex, 0, h.nodes[root].size), root)
}

func (h *hierarchy) appendLeaves(all []flat.Vertex, x nodeID) []flat.Vertex {
	for ; !x.isLeaf(); x = h.nodes[x].child[1] {
		all = h.appendLeaves(all, h.nodes[x].child[0])
	}
	return append(all, x.vertex())
}

// join makes one cluster of level k out of the roots x and y, whose levels are
// at most k, and returns its root.
func (h *hierarchy) join(x, y nodeID, k level) nodeID {
	top := h.free
	h.free = h.parent[top]
	return h.joinAt(top, x, y, k)
}

// joinAt is join with the unused node top.
func (h *hierarchy) joinAt(top, x, y nodeID, k level) nodeID {
	h.parent[top] = sentinel
	h.nodes[top] = node{child: [2]nodeID{x, y}, level: k}
	h.parent[x], h.parent[y] = top, top
	h.refresh(top)
	return top
}

// detach makes x a root, and returns the place where it was.
func (h *hierarchy) detach(x nodeID) slot {
	s := slot{parent: h.parent[x]}
	if h.nodes[s.parent].child[1] == x {
		s.side = 1
	}
	h.parent[x] = sentinel
	return s
}

// attach puts the root x in s, and refreshes the nodes above it up to level k.
// It returns the last of them, or x if there is none.
func (h *hierarchy) attach(x nodeID, s slot, k level) nodeID {
	if s.parent == sentinel {
		return x
	}
	h.parent[x], h.nodes[s.parent].child[s.side] = s.parent, x
	for p := s.parent; h.nodes[p].level <= k; p = h.parent[p] {
		h.refresh(p)
		x = p
	}
	return x
}

// extract takes the part x out of its cluster of level k, and returns what is
// left of that cluster. The nodes above level k are not refreshed.
func (h *hierarchy) extract(x nodeID, k level) nodeID {
	s := h.detach(x)
	sibling := h.nodes[s.parent].child[1-s.side]
	above := h.detach(s.parent)
	h.release(s.parent)
	h.parent[sibling] = sentinel
	return h.attach(sibling, above, k)
}

// refresh recomputes the inner node x from its children, and restores the
// balance there by exchanging a large grandchild with the small child. Each
// exchange shrinks a node by a sixth or more, which is what pays for it.
func (h *hierarchy) refresh(x nodeID) {
	nodes := h.nodes
	top := &nodes[x]
	left, right := &nodes[top.child[0]], &nodes[top.child[1]]
	top.size, top.kinds, top.summed = left.size+right.size, left.kinds|right.kinds, false
	for {
		i := h.larger(top)
		midID, smallID := top.child[i], top.child[1-i]
		mid, small := &nodes[midID], &nodes[smallID]
		limit := small.size + small.size/2
		if mid.level != top.level || mid.size <= limit {
			return
		}
		j := h.larger(mid)
		large := &nodes[mid.child[j]]
		if large.size <= limit {
			return
		}
		top.child[1-i], mid.child[j] = mid.child[j], smallID
		h.parent[top.child[1-i]], h.parent[smallID] = x, midID
		h.refresh(midID)
	}
}

// larger returns the side of the larger child of x.
func (h *hierarchy) larger(x *node) int {
	if h.nodes[x.child[0]].size < h.nodes[x.child[1]].size {
		return 1
	}
	return 0
}

// addKind records that leaf x has a dart of kind s.
func (h *hierarchy) addKind(x nodeID, s kind) {
	for nodes := h.nodes; x != sentinel && !nodes[x].kinds.has(s); x = h.parent[x] {
		nodes[x].kinds |= s.set()
	}
}

// removeKind records that leaf x has no dart left of kind s.
func (h *hierarchy) removeKind(x nodeID, s kind) {
	nodes := h.nodes
	for {
		nodes[x].kinds &^= s.set()
		p := h.parent[x]
		if p == sentinel || nodes[nodes[p].child[0]^nodes[p].child[1]^x].kinds.has(s) {
			return
		}
		x = p
	}
}

// find returns a leaf below x with a dart of kind s. There must be one.
func (h *hierarchy) find(x nodeID, s kind) nodeID {
	for nodes := h.nodes; !x.isLeaf(); {
		child := nodes[x].child
		if x = child[0]; !nodes[x].kinds.has(s) {
			x = child[1]
		}
	}
	return x
}
