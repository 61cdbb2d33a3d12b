package spqr

// This file holds the four operations on skeletons. Each leaves rotations,
// faces, sizes, parents and homes right; kinds are the caller's business.

// splice exchanges the predecessors of p and q. That unites their rotations if
// they are in two, and otherwise cuts the one before p and before q.
func (f *Forest) splice(p, q dart) {
	atP, atQ := f.dart(p), f.dart(q)
	f.dart(atP.prev).next, f.dart(atQ.prev).next = q, p
	atP.prev, atQ.prev = atQ.prev, atP.prev
}

// link draws the loose edge of d through a face, from corner a to corner b.
func (f *Forest) link(d, a, b dart) {
	old := f.face(a)
	f.edges.at[d>>1].node = f.nodeOf(a)
	f.node(a).size++
	f.splice(d, a)
	f.splice(d^1, b)
	short, long := f.shorterFace(d, d^1)
	f.labelFace(short, f.faces.add(false))
	f.setFace(long, old)
}

// unlink takes the edge of d, which lies between two faces, out of its
// skeleton and leaves it loose.
func (f *Forest) unlink(d dart) {
	short, long := f.shorterFace(d, d^1)
	merged := f.face(long)
	f.setFace(long, none)
	f.absorbFace(short, merged)
	f.setFace(short, none)
	f.setFace(f.next(short), merged)
	f.node(d).size--
	f.unsplice(d)
	f.unsplice(d ^ 1)
}

// unsplice takes d out of its rotation.
func (f *Forest) unsplice(d dart) {
	next := f.next(d)
	if home := f.home(f.blockOf(d), f.tail(d)); *home == d {
		*home = next
	}
	f.splice(d, next)
}

// A cut is a closed curve through two vertices and two faces of a skeleton. It
// is given by the corners of the vertices, a and b, in the faces, 1 and 2.
type cut struct{ a1, b1, a2, b2 dart }

// split parts a skeleton along c into two adjacent nodes of its kind. It returns
// their new virtual edges, as darts from a to b: x on the side of c.a1 and c.b2,
// and y on the side of c.a2 and c.b1. Face 1 goes on along x^1 and y.
func (f *Forest) split(c cut) (x, y dart) {
	old := f.nodeOf(c.a1)
	face1, face2 := f.face(c.a1), f.face(c.a2)
	a, b := f.tail(c.a1), f.tail(c.b1)
	x, y = f.newEdge(a, b), f.newEdge(a, b)
	f.pair(x, y)
	f.edges.at[x>>1].node, f.edges.at[y>>1].node = old, old
	f.splice(c.a1, c.a2)
	f.splice(c.b1, c.b2)
	f.splice(x, c.a1)
	f.splice(x^1, c.b2)
	f.splice(y, c.a2)
	f.splice(y^1, c.b1)

	moved := f.smaller(x, y, withinNode)
	small, large := x, y
	if moved[0] == y {
		small, large = y, x
		face1, face2 = face2, face1
	}
	f.labelFace(small, f.faces.add(false))
	f.labelFace(small^1, f.faces.add(false))
	f.setFace(large, face1)
	f.setFace(large^1, face2)

	whole := f.nodes.at[old]
	whole.block = f.blockOfNode(&whole)
	fresh := f.nodes.add(node{parent: small, block: whole.block, size: int32(len(moved)), kind: whole.kind})
	for _, d := range moved {
		f.edges.at[d>>1].node = fresh
	}
	f.nodes.at[old].size += 2 - int32(len(moved))
	upper := large
	if whole.parent != none && f.nodeOf(whole.parent) == fresh {
		upper = small
		f.nodes.at[fresh].parent, f.nodes.at[old].parent = whole.parent, large
	}
	for _, d := range [2]dart{upper, upper ^ 1} {
		home := f.home(whole.block, f.tail(d))
		if n := f.nodeOf(*home); n == old || n == fresh {
			*home = d
		}
	}
	return x, y
}

// splitPair splits off the edge of d and the next one, which is parallel to it,
// as a bond of three edges.
func (f *Forest) splitPair(d dart) {
	e := f.next(d)
	x, _ := f.split(cut{a1: d, b1: f.succ(d), a2: f.next(e), b2: e ^ 1})
	f.node(x).kind = bond
}

// splitArc splits off the arc of a cycle that leads along a face from corner
// from to corner to. It returns the dart that takes the arc's place.
func (f *Forest) splitArc(from, to dart) dart {
	_, y := f.split(cut{a1: from, b1: to, a2: f.next(from), b2: f.next(to)})
	return y
}

// join merges into the node of the virtual edge x the node across it, mirrored
// if so asked, and drops both twins. The face of x is united with that of
// across(x)^1. It takes time in proportion to the node across.
func (f *Forest) join(x dart, mirror bool) {
	y := f.across(x)
	kept, gone := f.nodeOf(x), f.nodeOf(y)
	for _, d := range f.collect(y, withinNode) {
		f.edges.at[d>>1].node = kept
		if mirror {
			f.mirror(d)
		}
	}
	for side := range dart(2) {
		merged := f.face(x ^ side)
		f.setFace(x^side, none)
		f.absorbFace(y^side^1, merged)
		f.setFace(y^side^1, none)
		f.setFace(f.succ(x^side), merged)
	}
	for side := range dart(2) {
		p, q := f.next(x^side), f.next(y^side)
		f.unsplice(x ^ side)
		f.unsplice(y ^ side)
		f.splice(p, q)
	}
	n := &f.nodes.at[kept]
	n.size += f.nodes.at[gone].size - 2
	if n.parent.edge() == x.edge() {
		n.parent = f.nodes.at[gone].parent
	}
	f.nodes.release(gone)
	f.freeEdge(x)
	f.freeEdge(y)
}

// mirror does the share of the edge of d in turning its skeleton over.
func (f *Forest) mirror(d dart) {
	p, q := f.dart(d), f.dart(d^1)
	p.next, p.prev, q.next, q.prev = p.prev, p.next, q.prev, q.next
	left, right := p.face, q.face
	f.setFace(d, right)
	f.setFace(d^1, left)
}

// A reach says how far a walk goes.
type reach bool

const (
	withinNode  reach = false
	withinBlock reach = true
)

// A walk is a breadth-first search over edges that advances one edge at a time.
type walk struct {
	seen []dart // one dart of each edge, starting with the first given
	done int
}

func (f *Forest) begin(w *walk, d dart) {
	w.seen, w.done = w.seen[:0], 0
	f.visit(w, d)
}

func (f *Forest) visit(w *walk, d dart) {
	if e := &f.edges.at[d>>1]; e.node >= 0 {
		e.node = ^e.node
		w.seen = append(w.seen, d)
	}
}

// advance handles one edge, and reports whether any is left.
func (f *Forest) advance(w *walk, r reach) bool {
	d := w.seen[w.done] &^ 1
	w.done++
	f.visit(w, f.next(d))
	f.visit(w, f.next(d^1))
	if r == withinBlock && f.isVirtual(d) {
		f.visit(w, f.across(d))
	}
	return w.done < len(w.seen)
}

func (f *Forest) end(w *walk) []dart {
	for _, d := range w.seen {
		e := &f.edges.at[d>>1]
		e.node = ^e.node
	}
	f.work += int64(len(w.seen))
	return w.seen
}

// collect returns the edges in reach of d. The result is good until the next walk.
func (f *Forest) collect(d dart, r reach) []dart {
	w := &f.walks[0]
	for f.begin(w, d); f.advance(w, r); {
	}
	return f.end(w)
}

// smaller collects from whichever of a and b has fewer edges in reach, in time
// proportional to those. The result starts with that dart.
func (f *Forest) smaller(a, b dart, r reach) []dart {
	w, other := &f.walks[0], &f.walks[1]
	f.begin(w, a)
	f.begin(other, b)
	for f.advance(w, r) {
		w, other = other, w
	}
	f.end(other)
	return f.end(w)
}
