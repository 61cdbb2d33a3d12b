package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// walkDown embeds the edges from v to its descendants, and reports whether all fit.
// From each pertinent root of v it follows the external face one way and then the
// other, as far as an externally active vertex. On the way it merges the pertinent
// blocks that it meets, and goes on inside them.
//
// The steps are functions that are small enough to be inlined; calls cost a tenth here.
func (s *Solver) walkDown(v rank) bool {
	vertices := s.vertices
	self := &vertices[v]
	for self.pertinentRoots != flat.None {
		root := rootSlot(popRoot(vertices, self))
		top := &vertices[root.rank()]
	face:
		for in := top.link[2]; !in.isRoot(); {
			w := &vertices[in.rank()]
			if w.backEdge != flat.None {
				if s.certify {
					insertEdges(s.next, w.backEdge, &top.rootLast, root, &w.last, in)
				}
				w.backEdge = flat.None
				self.unembedded--
				join(top, root, w, in)
			}
			switch {
			case w.pertinentRoots != flat.None:
				c := popRoot(vertices, w)
				child := &vertices[c]
				side := chooseSide(&vertices[child.link[2].rank()], &vertices[child.link[3].rank()])
				if side == flat.None {
					s.failed, s.blocked = v, c
					return false
				}
				if s.merges[c] = merged; s.certify {
					if in.side() == side { // the rings would run against each other
						s.merges[c], child.rootLast = flipped, reverse(s.next, child.rootLast)
					}
					splice(s.next, &w.last, in, child.rootLast)
				}
				in = mergeFaces(vertices, v, w, in, child, side)
			case !w.active():
				in = w.link[in.side()^1]
			default:
				// A stopping vertex. What the walk has passed will never get an edge
				// again, so the face skips it from now on.
				join(top, root, w, in)
				if root.side() == 1 {
					break face
				}
				root, in = root+1, top.link[3]
			}
		}
	}
	if self.unembedded > 0 {
		s.failed, s.blocked = v, flat.None
		return false
	}
	return true
}

// popRoot removes and returns the first pertinent block that hangs from w.
func popRoot(vertices []vertex, w *vertex) rank {
	last := &vertices[w.pertinentRoots]
	first := last.nextRoot
	if first == w.pertinentRoots {
		w.pertinentRoots = flat.None
	} else {
		last.nextRoot, last = vertices[first].nextRoot, &vertices[first]
	}
	last.nextRoot = flat.None
	return first
}

// chooseSide returns the side on which to leave a root whose neighbours are x and y:
// towards a pertinent vertex, and if there is a choice towards one that does not stop
// the walk. It returns None if both are stopping vertices.
func chooseSide(x, y *vertex) int {
	if !x.pertinent() {
		if y.pertinent() {
			return 1
		}
		return flat.None
	}
	if x.external > 0 && y.external == 0 && y.pertinent() {
		return 1
	}
	return 0
}

// mergeFaces merges the root above child into its real vertex w. The walk for v has
// entered w at the slot in, and leaves the root on the given side; the root's other side
// becomes that of w. It returns the slot at which the walk arrives.
func mergeFaces(vertices []vertex, v rank, w *vertex, in slot, child *vertex, side int) slot {
	if child.lowpoint < v {
		w.external--
	}
	other := child.link[3-side]
	join(w, in, &vertices[other>>2], other)
	return child.link[2+side]
}
