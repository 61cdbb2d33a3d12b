package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file adds an edge that is known to fit, between two components or within a
// block; merge.go has the third case. Each returns the dart of the new edge that
// leaves the first end.

// addBridge joins two components. The end nearer to its root is hung below the other.
func (f *Forest) addBridge(u, v flat.Vertex) dart {
	f.sets.Union(u, v)
	d := f.newEdge(u, v)
	down := d
	for p, q := u, v; f.vertices[q].home != none; p, q = f.above(p), f.above(q) {
		if f.vertices[p].home == none {
			down = d ^ 1
			break
		}
	}
	child := f.tail(down ^ 1)
	f.evert(child)
	b := f.makeBridge(down)
	f.blocks.at[b] = block{mergedInto: none, parent: f.tail(down), parentHome: down}
	f.vertices[child].home = down ^ 1
	return d
}

// makeBridge makes a block of the loose edge of d.
func (f *Forest) makeBridge(d dart) blockID {
	b := f.newBlock(1)
	f.edges.at[d>>1].node = f.nodes.add(node{parent: none, block: b, size: 1, kind: bond})
	f.labelFace(d, f.faces.add(false))
	return b
}

// unmakeBridge dissolves the block of the bridge d and leaves the edge loose.
func (f *Forest) unmakeBridge(d dart) {
	f.absorbFace(d, none)
	f.blocks.release(f.blockOf(d))
	f.nodes.release(f.nodeOf(d))
}

// evert makes v the root of its component.
func (f *Forest) evert(v flat.Vertex) {
	home := f.vertices[v].home
	f.vertices[v].home = none
	for home != none {
		f.work++
		b := &f.blocks.at[f.blockOf(home)]
		above := &f.vertices[b.parent]
		b.parent, v = v, b.parent
		b.parentHome, above.home, home = home, b.parentHome, above.home
	}
}

// addInBlock adds an edge along the route in f.steps. It ends up in a bond or in
// a rigid skeleton.
func (f *Forest) addInBlock() dart {
	if len(f.steps) > 1 {
		return f.addChord(f.joinRoute())
	}
	a, b := f.steps[0].in, f.steps[0].out
	kind := f.node(a).kind
	if kind == cycle && f.face(a) != f.face(b) {
		b = f.next(b)
	}
	switch {
	case kind == bond || f.succ(a) == b:
		return f.addParallel(a)
	case f.succ(b) == a:
		return f.addParallel(b ^ 1)
	case kind == cycle:
		return f.addParallel(f.splitArc(a, b))
	}
	return f.addChord(a, b)
}

// addChord adds an edge from corner a to corner b of one face.
func (f *Forest) addChord(a, b dart) dart {
	d := f.newEdge(f.tail(a), f.tail(b))
	f.link(d, a, b)
	return d
}

// addParallel adds an edge with the ends of d, in the bond of those ends.
func (f *Forest) addParallel(d dart) dart {
	if f.isVirtual(d) && f.node(f.across(d)).kind == bond {
		d = f.across(d)
	}
	added := f.addChord(f.next(d), d^1)
	if f.node(d).kind != bond {
		f.splitPair(d)
	}
	return added
}

// joinRoute merges the skeletons of f.steps into one, each turned so that the faces on
// the route become a single face, and returns the corners of the route's ends in
// it. With an edge between those the skeleton is rigid.
func (f *Forest) joinRoute() (a, b dart) {
	steps, last := f.steps, len(f.steps)-1
	largest := 0
	for i := range steps {
		s := &steps[i]
		switch f.node(s.in).kind {
		case cycle:
			f.trimCycle(s, i == 0, i == last)
		case bond:
			f.trimBond(s)
		}
		if f.node(s.in).size > f.node(steps[largest].in).size {
			largest = i
		}
	}
	a, b = steps[largest].in, steps[largest].out
	f.node(a).kind = rigid
	for i := largest - 1; i >= 0; i-- {
		a = f.joinAcross(a, steps[i].out, steps[i].in, i == 0)
	}
	for i := largest + 1; i <= last; i++ {
		b = f.joinAcross(b, steps[i].in, steps[i].out, i == last)
	}
	return a, b
}

// joinAcross joins the skeleton across x, in which near is a dart of the twin, so that
// the face of x is united with the face of near and far. It returns what has
// become of far: a corner if atVertex, else a dart of the same edge.
func (f *Forest) joinAcross(x, near, far dart, atVertex bool) dart {
	mirror := f.across(x) == near
	switch {
	case mirror && atVertex:
		far = f.prev(far)
	case mirror:
		far ^= 1
	}
	f.join(x, mirror)
	return far
}

// trimCycle aligns s and splits off the two arcs between its way in and its way
// out, which stay cycles.
func (f *Forest) trimCycle(s *step, fromVertex, toVertex bool) {
	if f.face(s.in) != f.face(s.out) {
		if toVertex {
			s.in ^= 1
		} else {
			s.out ^= 1
		}
	}
	s.in = f.trimArc(s.in, s.out, fromVertex)
	s.out = f.trimArc(s.out, s.in, toVertex)
}

// trimArc shortens to one edge the arc between from and to, and returns what has
// become of from.
func (f *Forest) trimArc(from, to dart, atVertex bool) dart {
	start := from
	if !atVertex {
		start = f.succ(from)
	}
	if start == to || f.succ(start) == to {
		return from
	}
	if short := f.splitArc(start, to); atVertex {
		return short
	}
	return from
}

// trimBond aligns s and splits off all other edges, which stay a bond.
func (f *Forest) trimBond(s *step) {
	if f.tail(s.out) != f.tail(s.in) {
		s.out ^= 1
	}
	if f.node(s.in).size > 3 {
		f.unlink(s.out)
		f.link(s.out, f.next(s.in), s.in^1)
		f.splitPair(s.in)
	}
	f.align(s, false, false)
}
