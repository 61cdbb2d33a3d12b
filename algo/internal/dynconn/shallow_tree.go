package dynconn

import "github.com/eco/eco/algo/internal/flat"

// This file reshapes the trees of the shallow forest. It keeps their parents
// and sizes right, and touches neither labels nor lists.

// shortcut makes the non-tree edge e a tree edge if one of its ends is much
// deeper than the other. The deep end then hangs from the shallow one, and
// takes along those ancestors that rise by it.
func (s *shallow) shortcut(e flat.Edge, u, v flat.Vertex) {
	tree, gap := s.tree, 0
	if tree[u].size+tree[v].size < minWeight {
		return
	}
	for x, y := u, v; x != y; s.steps++ {
		if tree[x].size < tree[y].size {
			x = tree[x].parent
			gap++
		} else {
			y = tree[y].parent
			gap--
		}
	}
	if gap < 0 {
		u, v, gap = v, u, -gap
	}
	if gap < minGap {
		return
	}
	top := u
	for range gap/2 - 1 {
		top = tree[top].parent
	}
	from := s.cut(top)
	s.reroot(u)
	s.relink(u, from, v, e)
}

// A shortcut is worth looking for if the ends have minWeight vertices below
// them, and worth taking if their depths differ by minGap.
const minWeight, minGap = 24, 4

// cut makes v a root and returns its parent. The sizes from there upward
// still count the subtree of v, until shrink or relink.
func (s *shallow) cut(v flat.Vertex) (parent flat.Vertex) {
	parent = s.tree[v].parent
	s.tree[v].parent, s.at[v].up = none, none
	return parent
}

// shrink subtracts size from v and its ancestors.
func (s *shallow) shrink(v flat.Vertex, size int32) {
	tree, steps := s.tree, int64(0)
	for ; v != none; v = tree[v].parent {
		tree[v].size -= size
		steps++
	}
	s.steps += steps
}

// relink is link for a tree that was cut from the vertex from of the same
// component. Sizes change only below the lowest common ancestor of from and parent.
func (s *shallow) relink(v, from, parent flat.Vertex, e flat.Edge) {
	tree, steps := s.tree, int64(0)
	tree[v].parent, s.at[v].up = parent, e
	size, half := tree[v].size, s.count[s.label[v]]/2
	centroid := flat.Vertex(none)
	for p := parent; p != from; steps++ {
		// The smaller of the two is no ancestor of the other.
		if tree[from].size < tree[p].size {
			tree[from].size -= size
			from = tree[from].parent
			continue
		}
		if tree[p].size += size; tree[p].size > half && centroid == none {
			centroid = p
		}
		p = tree[p].parent
	}
	s.steps += steps
	if centroid != none {
		s.reroot(centroid)
	}
}

// link makes the root v a child of parent by the edge e, and moves the root of
// the whole to its centroid if that lies on the way up.
func (s *shallow) link(v, parent flat.Vertex, e flat.Edge) {
	tree, steps := s.tree, int64(0)
	tree[v].parent, s.at[v].up = parent, e
	size, half := tree[v].size, s.count[s.label[v]]/2
	centroid := flat.Vertex(none)
	for p := parent; p != none; p = tree[p].parent {
		tree[p].size += size
		if tree[p].size > half && centroid == none {
			centroid = p
		}
		steps++
	}
	s.steps += steps
	s.reroot(centroid)
}

// reroot makes v the root of its tree, by turning round the path above it.
func (s *shallow) reroot(v flat.Vertex) {
	tree := s.tree
	if tree[v].parent == none {
		return
	}
	root, depth := s.climb(v)
	s.steps += 2 * depth
	total := tree[root].size
	below, up, lost := flat.Vertex(none), flat.Edge(none), int32(0)
	for v != none {
		old := tree[v]
		tree[v] = branch{below, total - lost}
		s.at[v].up, up = up, s.at[v].up
		below, v, lost = v, old.parent, old.size
	}
}
