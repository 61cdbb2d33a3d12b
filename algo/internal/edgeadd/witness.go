package edgeadd

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// This file finds the Kuratowski subgraph after the edges of a vertex v did
// not fit. Some block is then in the way. Its external face reads
//
//	root … x … w … y … root
//
// where x and y are externally active and stopped the walks, and w still lacks
// its edge to v. The cases are the paper's minors A to E. Each picks a few
// paths: arcs of the face, paths through the block, paths down the tree that
// end with an edge to v or above it, and a stretch of the tree above v. Each
// path costs at most one scan of the graph.

// An isolator holds the work of finding a witness.
type isolator struct {
	s      *Solver
	v      rank    // the vertex whose edges did not fit
	top    rank    // the vertex that the block's root stands for
	face   []dart  // the external face, from the root's side 0; face[i] leaves position i
	xyPath []dart  // the path through the block that cuts w off from the root
	queue  []rank  // for the search from the root
	marks  []mark  // by rank
	tally  []tally // by the caller's vertex

	// The result.
	edges  []flat.Edge
	branch []flat.Vertex
}

// A position counts the edges along the external face from the root.
type position int32

// A mark is what the isolator knows of a vertex.
type mark struct {
	position position // zero for the root and for vertices off the face
	via      dart     // the dart by which the search from the root came
	reached  bool     // by that search
	onXYPath bool     // it is an inner vertex of the x-y path
	climbed  bool     // its tree edge is in the witness
}

// A tally sums up the witness's edges at a vertex.
type tally struct {
	degree     int32
	neighbours flat.Vertex // all of them, combined by exclusive or
}

// run fills in edges and branch.
func (k *isolator) run(s *Solver) {
	k.s, k.v = s, s.failed
	k.marks = flat.Grow(k.marks[:0], int(s.reached))
	c := k.findBlock()
	k.top = s.vertices[c].parent
	k.orient(c)
	k.traceFace(c)
	k.isolate(c)
	k.findBranches()
}

// isolate picks the paths of the witness around block c.
func (k *isolator) isolate(c rank) {
	vertices, v := k.s.vertices, k.v
	length := position(len(k.face))
	x := k.marks[vertices[c].link[2].rank()].position
	y := k.marks[vertices[c].link[3].rank()].position
	w := x + 1
	for !vertices[k.at(w)].pertinent() {
		w++
	}

	// Minor A: the block hangs below v.
	if k.top != v {
		k.addArc(0, length)
		k.addPertinent(k.at(w))
		k.addTreePath(k.top, min(k.addExternal(x), k.addExternal(y)))
		return
	}

	// Minor B: one block below w leads both to v and above it.
	if b := vertices[k.at(w)].pertinentRoots; b != flat.None && vertices[b].lowpoint < v {
		k.addArc(0, length)
		k.addPertinent(b)
		k.addTreePath(b, k.at(w))
		k.connect(k.addExternal(x), k.addExternal(y), k.addLowPath(b))
		return
	}

	k.isolateCrossed(c, x, w, y)
}

// isolateCrossed handles minors C to E, in which the x-y path, from px to py,
// crosses block c between the root and w.
func (k *isolator) isolateCrossed(c rank, x, w, y position) {
	vertices, length := k.s.vertices, position(len(k.face))
	px, py := k.findXYPath(w)
	if px >= x && py <= y {
		// Minor D: the root reaches the inside of that path.
		if k.addZToRootPath(c) {
			k.addArc(x, y)
			k.addMinorCD(w, x, y)
			return
		}
		// Minor E: a vertex below the path is externally active. Unless that is
		// w, it takes the place of x or y, and minor C appears.
		if vertices[k.at(w)].active() {
			k.isolateK5Minor(x, px, w, py, y)
			return
		}
		z := px + 1
		for !vertices[k.at(z)].active() {
			z++
		}
		if z < w {
			x = z
		} else {
			y = z
		}
	}

	// Minor C: the path starts between the root and x, or the root and y.
	if px < x {
		k.addArc(0, max(y, py))
	} else {
		k.addArc(min(x, px), length)
	}
	k.addMinorCD(w, x, y)
}

// addMinorCD adds what minors C and D share: the x-y path, w's way to v,
// and the ways of x and y to the tree above v.
func (k *isolator) addMinorCD(w, x, y position) {
	k.addPath(k.xyPath)
	k.addPertinent(k.at(w))
	k.addTreePath(k.v, min(k.addExternal(x), k.addExternal(y)))
}

// isolateK5Minor handles minor E with an externally active w. It is a K5 only
// if no branch vertex of that minor is drawn out into a path.
func (k *isolator) isolateK5Minor(x, px, w, py, y position) {
	length := position(len(k.face))
	ux, uy, uw := k.addExternal(x), k.addExternal(y), k.addExternal(w)
	highest := min(ux, uy, uw)
	if uw > max(ux, uy) {
		k.addArc(0, length)
		k.addTreePath(k.v, highest)
		return
	}
	k.addPath(k.xyPath)
	k.addPertinent(k.at(w))
	switch {
	case uy > max(ux, uw):
		k.addArc(0, px)
		k.addArc(w, y)
		k.addTreePath(k.v, highest)
	case ux > max(uy, uw):
		k.addArc(x, w)
		k.addArc(py, length)
		k.addTreePath(k.v, highest)
	case px != x:
		k.addArc(0, w)
		k.addArc(py, length)
		k.connect(ux, uy, uw)
	case py != y:
		k.addArc(0, px)
		k.addArc(w, length)
		k.connect(ux, uy, uw)
	default:
		k.addArc(0, length)
		k.addTreePath(k.v, highest)
	}
}

// findBranches reads the branch vertices off the degrees in the witness.
func (k *isolator) findBranches() {
	edges := k.s.edges
	k.tally = flat.Grow(k.tally[:0], len(k.s.vertices))
	k.branch = k.branch[:0]
	for _, e := range k.edges {
		for side, v := range edges[e] {
			t := &k.tally[v]
			t.neighbours ^= edges[e][side^1]
			if t.degree++; t.degree == 3 {
				k.branch = append(k.branch, v)
			}
		}
	}
	slices.Sort(k.branch)
	if len(k.branch) == 5 {
		return
	}

	// The paths from the first vertex of a K3,3 end at the other side.
	first, others := k.branch[0], make([]flat.Vertex, 0, 3)
	for _, e := range k.edges {
		if ends := edges[e]; ends[0] == first || ends[1] == first {
			from, at := first, ends.Other(first)
			for k.tally[at].degree == 2 {
				from, at = at, k.tally[at].neighbours^from
			}
			others = append(others, at)
		}
	}
	slices.Sort(others)
	k.branch = slices.DeleteFunc(k.branch, func(v flat.Vertex) bool { return slices.Contains(others, v) })
	k.branch = append(k.branch, others...)
}
