package blockforest

import "github.com/eco/eco/algo/internal/flat"

// A blockCutTree finds the blocks between two vertices. It is a link-cut tree with a
// node for each block and each cut vertex, and an edge for each copy of a cut vertex.
//
// Its edges are cut at once, but linked only when a path is asked for. A change to
// a large share of them drops the whole tree instead, since building it anew takes a
// plain traversal where each link or cut takes splaying.
//
// Invariant: if the tree is built, each copy of a cut vertex is linked or pending. A
// former cut vertex may stay linked to its one block, as a leaf that is on no path.
type blockCutTree struct {
	built   bool
	links   flat.LinkCut
	linked  []bool   // by copy
	pending []copyID // may also hold copies that no longer need a link
	path    []flat.Node
}

const (
	// treeShare is how many copies a traversal passes in the time of a link or cut.
	treeShare = 16
	// fewLinks is the number of links or cuts that is never worth a traversal.
	fewLinks = 32
)

func vertexNode(v flat.Vertex) flat.Node { return 2 * flat.Node(v) }
func blockNode(b blockID) flat.Node      { return 2*flat.Node(b) + 1 }

// blockAt returns the block that x stands for, or none if x is a vertex.
func blockAt(x flat.Node) blockID {
	if x&1 == 0 {
		return none
	}
	return blockID(x >> 1)
}

// anchor returns the node at which v lies. v must be in a block.
func (f *Forest) anchor(v flat.Vertex) flat.Node {
	if at := f.vertices[v]; at.copies == 1 {
		return blockNode(f.copies[at.first].block)
	}
	return vertexNode(v)
}

func (f *Forest) numNodes() int { return 2 * max(len(f.vertices), len(f.blocks)) }

func (t *blockCutTree) drop() { t.built, t.pending = false, t.pending[:0] }

// worthTraversal reports whether k links or cuts cost more than building the tree anew.
func (f *Forest) worthTraversal(k int) bool { return k > fewLinks+len(f.vertices)/treeShare }

// expectLinks drops the tree if about k of its edges are going to change, and that is many.
func (f *Forest) expectLinks(k int) {
	if f.worthTraversal(k) {
		f.tree.drop()
	}
}

// linkLater notes that c is, or is about to be, a copy of a cut vertex without a link.
func (f *Forest) linkLater(c copyID) {
	if t := &f.tree; t.built {
		t.pending = append(t.pending, c)
		t.built = !f.worthTraversal(len(t.pending))
	}
}

// unlink cuts the edge of the tree that c stands for, if there is one.
func (f *Forest) unlink(c copyID) {
	if t := &f.tree; t.built && int(c) < len(t.linked) && t.linked[c] {
		f.cut(c)
	}
}

func (f *Forest) cut(c copyID) {
	f.tree.linked[c] = false
	f.tree.links.Cut(vertexNode(f.copies[c].vertex), blockNode(f.copies[c].block))
}

// linkPending completes a tree that is built.
func (f *Forest) linkPending() {
	t := &f.tree
	t.links.Grow(f.numNodes())
	t.linked = flat.Grow(t.linked, len(f.copies))
	for _, c := range t.pending {
		x := &f.copies[c]
		if x.block == none || t.linked[c] || f.vertices[x.vertex].copies < 2 {
			continue
		}
		// Link reroots the tree of its first node, which is cheapest for a node without edges.
		first, second := blockNode(x.block), vertexNode(x.vertex)
		if f.vertices[x.vertex].copies == 2 && !t.linked[max(x.nextAt, x.prevAt)] {
			first, second = second, first
		}
		t.linked[c] = true
		t.links.Link(first, second)
	}
	t.pending = t.pending[:0]
}

// pathBetween returns the nodes on the path between two vertices that are in blocks,
// in no particular order, or nothing if there is no path. It may give up after finding
// more than limit nodes. The slice is valid until the next call.
func (f *Forest) pathBetween(u, v flat.Vertex, limit int) []flat.Node {
	t, from, to := &f.tree, f.anchor(u), f.anchor(v)
	if t.built {
		f.linkPending()
		t.path = t.links.Path(t.path[:0], from, to, limit)
		return t.path
	}
	parent := f.traverse(from)
	t.path = t.path[:0]
	for x := to; x != none; x = parent[x] {
		t.path = append(t.path, x)
	}
	if t.path[len(t.path)-1] != from {
		t.path = t.path[:0]
	}
	// A long path that is wanted whole is about to be merged, which would drop the tree again.
	if len(t.path) > limit || !f.worthTraversal(len(t.path)) {
		f.buildTree(parent)
	}
	return t.path
}

// traverse roots the block-cut forest, with root as one of the roots unless it is none,
// and returns the parent of each node.
func (f *Forest) traverse(root flat.Node) (parent []flat.Node) {
	parent = flat.GrowWith(parent, f.numNodes(), none)
	var open []flat.Node
	reach := func(x, from flat.Node) {
		if x != parent[from] {
			parent[x], open = from, append(open, x)
		}
	}
	descend := func(top flat.Node) {
		for open = append(open, top); len(open) > 0; {
			x := open[len(open)-1]
			open = open[:len(open)-1]
			if b := blockAt(x); b != none {
				for c := f.blocks[b].first; c != none; c = f.copies[c].nextIn {
					if v := f.copies[c].vertex; f.vertices[v].copies > 1 {
						reach(vertexNode(v), x)
					}
				}
				continue
			}
			for c := f.vertices[x>>1].first; c != none; c = f.copies[c].nextAt {
				reach(blockNode(f.copies[c].block), x)
			}
		}
	}
	if root != none {
		descend(root)
	}
	for _, v := range f.cuts.Members() {
		if x := vertexNode(v); parent[x] == none && x != root {
			descend(x)
		}
	}
	return parent
}

// buildTree loads the link-cut tree with the result of traverse.
func (f *Forest) buildTree(parent []flat.Node) {
	t := &f.tree
	t.built, t.pending = true, t.pending[:0]
	t.links.Reset(len(parent))
	for x, p := range parent {
		if p != none {
			t.links.Hang(flat.Node(x), p)
		}
	}
	t.linked = flat.Grow(t.linked[:0], len(f.copies))
	for _, v := range f.cuts.Members() {
		for c := f.vertices[v].first; c != none; c = f.copies[c].nextAt {
			t.linked[c] = true
		}
	}
}
