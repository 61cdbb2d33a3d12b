package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// walkUp records the back edge d from v to its finished descendant w, and marks
// the blocks between them as pertinent.
func (s *Solver) walkUp(v, w rank, d flat.Dart) {
	vertices := s.vertices
	at := &vertices[w]
	at.external--
	parallel := at.backEdge
	at.backEdge = s.numbered
	if s.certify {
		s.number(d, parallel, flat.None)
	}
	if parallel != flat.None {
		return
	}
	vertices[v].unembedded++
	if at.pertinentRoots != flat.None {
		return
	}

	// The vertex w, which is at, has just become pertinent.
	for {
		if s.merges[w] != separate {
			if w = findRoot(vertices, at, v); w == flat.None {
				return
			}
			at = &vertices[w]
		}
		if at.nextRoot != flat.None {
			return
		}
		parent := &vertices[at.parent]
		if at.lowpoint == v && at.parent != v {
			parent.external--
		}
		if parent.pertinentRoots != flat.None {
			last := &vertices[parent.pertinentRoots]
			at.nextRoot, last.nextRoot = last.nextRoot, w
			if at.lowpoint < v {
				parent.pertinentRoots = w
			}
			return
		}
		parent.pertinentRoots, at.nextRoot = w, w
		if at.parent == v {
			return
		}
		w, at = at.parent, parent
	}
}

// findRoot returns the block of a vertex on an external face, or None if another
// Walkup for v has been there. It goes round both ways at once, so that it costs
// no more than the shorter way, which the new edge will take off the face.
func findRoot(vertices []vertex, from *vertex, v rank) rank {
	x, y := from.link[0], from.link[1]
	for !(x | y).isRoot() {
		atX, atY := &vertices[x.rank()], &vertices[y.rank()]
		if atX.visited == v || atY.visited == v {
			return flat.None
		}
		atX.visited, atY.visited = v, v
		x, y = atX.link[x.side()^1], atY.link[y.side()^1]
	}
	if y.isRoot() {
		x = y
	}
	return x.rank()
}
