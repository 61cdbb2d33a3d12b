package blockforest

// A linkCut is a forest of unrooted trees in which each operation takes
// O(log n) amortised time: Sleator and Tarjan, "Self-adjusting binary search
// trees" (1985).
//
// Each tree is divided into paths, and each path is a splay tree in order of
// depth. The parent of a splay tree's root is the node that its path hangs
// from, which does not count that root among its children.
type linkCut []splayNode

// A node is an index of a linkCut. Node 0 is a sentinel that stands for none.
type node int32

type splayNode struct {
	child   [2]node
	parent  node
	flipped bool // the subtree is to be read backwards
}

// link adds an edge between x and y, which are in different trees.
func (t linkCut) link(x, y node) {
	t.reroot(x)
	t.expose(y)
	t[x].parent = y
}

// cut removes the edge between x and y.
func (t linkCut) cut(x, y node) {
	t.expose(x)
	t.splay(y)
	if t[y].parent == x { // y hangs from x
		t[y].parent = 0
		return
	}
	t[y].child[1], t[x].parent = 0, 0 // x alone follows y on the path
}

// path appends to list the nodes of the path between two different nodes, in
// no particular order, or nothing if there is no path. It gives up after
// finding more than limit nodes.
func (t linkCut) path(list []node, x, y node, limit int) []node {
	t.reroot(x)
	t.expose(y)
	if t[x].parent == 0 {
		return list
	}
	start := len(list)
	list = append(list, y)
	for i := start; i < len(list) && len(list)-start <= limit; i++ {
		for _, c := range t[list[i]].child {
			if c != 0 {
				list = append(list, c)
			}
		}
	}
	return list
}

func (t linkCut) reroot(x node) {
	t.expose(x)
	t[x].flipped = !t[x].flipped
}

// expose makes one splay tree, rooted at x, of the path from x to its root.
func (t linkCut) expose(x node) {
	for y, below := x, node(0); y != 0; y, below = t[y].parent, y {
		t.splay(y)
		t[y].child[1] = below
	}
	t.splay(x)
}

func (t linkCut) isRoot(x node) bool {
	p := &t[t[x].parent]
	return p.child[0] != x && p.child[1] != x
}

// side tells which child of its parent x is.
func (t linkCut) side(x node) int {
	if t[t[x].parent].child[1] == x {
		return 1
	}
	return 0
}

// unflip hands a pending reversal of x down to its children.
func (t linkCut) unflip(x node) {
	if n := &t[x]; n.flipped {
		n.flipped = false
		n.child[0], n.child[1] = n.child[1], n.child[0]
		for _, c := range n.child {
			t[c].flipped = !t[c].flipped
		}
	}
}

func (t linkCut) splay(x node) {
	for !t.isRoot(x) {
		p := t[x].parent
		last := t.isRoot(p)
		if !last {
			t.unflip(t[p].parent)
		}
		t.unflip(p)
		t.unflip(x)
		switch {
		case last:
		case t.side(x) == t.side(p):
			t.rotate(p)
		default:
			t.rotate(x)
		}
		t.rotate(x)
	}
	t.unflip(x)
}

// rotate lifts x above its parent.
func (t linkCut) rotate(x node) {
	p, side := t[x].parent, t.side(x)
	grand, inner := t[p].parent, t[x].child[1-side]
	if !t.isRoot(p) {
		t[grand].child[t.side(p)] = x
	}
	t[x].parent = grand
	t[x].child[1-side], t[p].parent = p, x
	t[p].child[side], t[inner].parent = inner, p
}
