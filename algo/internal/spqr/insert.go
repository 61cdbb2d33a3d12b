package spqr

// This file adds an edge that is known to fit. Each of the three cases returns
// the dart of the new edge that leaves the first end.

// addBridge joins two components. The end nearer to its root is hung below the other.
func (f *Forest) addBridge(u, v Vertex) dart {
	f.unite(u, v)
	d := f.newEdge(u, v)
	down := d
	for p, q := u, v; f.vertices[q].home != 0; p, q = f.above(p), f.above(q) {
		if f.vertices[p].home == 0 {
			down = d ^ 1
			break
		}
	}
	child := f.origin(down ^ 1)
	f.evert(child)
	b := f.makeBridge(down)
	f.blocks.at[b] = block{head: f.origin(down), top: down}
	f.vertices[child].home = down ^ 1
	return d
}

// makeBridge makes a block of the loose edge of d.
func (f *Forest) makeBridge(d dart) blockID {
	b := f.blocks.add(block{size: 1})
	f.edges.at[d>>1].node = f.nodes.add(node{block: b, size: 1, kind: bond})
	f.paint(d, f.faces.add(false))
	return b
}

// unmakeBridge dissolves the block of the bridge d and leaves the edge loose.
func (f *Forest) unmakeBridge(d dart) {
	f.absorbFace(d, 0)
	f.blocks.release(f.blockOf(d))
	f.nodes.release(f.nodeOf(d))
}

// evert makes v the root of its component.
func (f *Forest) evert(v Vertex) {
	home := f.vertices[v].home
	f.vertices[v].home = 0
	for home != 0 {
		f.work++
		b := &f.blocks.at[f.blockOf(home)]
		head := &f.vertices[b.head]
		b.head, v = v, b.head
		b.top, head.home, home = home, b.top, head.home
	}
}

// addInBlock adds an edge along the route in f.steps. It ends up in a bond or in
// a rigid skeleton.
func (f *Forest) addInBlock() dart {
	if len(f.steps) > 1 {
		return f.addChord(f.fuse())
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
	d := f.newEdge(f.origin(a), f.origin(b))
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

// fuse merges the skeletons of f.steps into one, each turned so that the faces on
// the route become a single face, and returns the corners of the route's ends in
// it. With an edge between those the skeleton is rigid.
func (f *Forest) fuse() (a, b dart) {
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
		a = f.annex(a, steps[i].out, steps[i].in, i == 0)
	}
	for i := largest + 1; i <= last; i++ {
		b = f.annex(b, steps[i].in, steps[i].out, i == last)
	}
	return a, b
}

// annex joins the skeleton across x, in which near is a dart of the twin, so that
// the face of x is united with the face of near and far. It returns what has
// become of far: a corner if atVertex, else a dart of the same edge.
func (f *Forest) annex(x, near, far dart, atVertex bool) dart {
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
	if f.origin(s.out) != f.origin(s.in) {
		s.out ^= 1
	}
	if f.node(s.in).size > 3 {
		f.unlink(s.out)
		f.link(s.out, f.next(s.in), s.in^1)
		f.splitPair(s.in)
	}
	f.align(s, false, false)
}

// addAcrossBlocks adds an edge that closes a cycle through the blocks of f.legs,
// which become one block below apex. Each takes part in the cycle by a virtual
// edge, or as itself if it is a bridge. The largest keeps its label and its root.
func (f *Forest) addAcrossBlocks(apex Vertex) dart {
	legs := f.legs
	largest := &legs[0]
	for i := range legs {
		if f.blocks.at[legs[i].block].size > f.blocks.at[largest.block].size {
			largest = &legs[i]
		}
	}
	merged := largest.block
	onlyBridges := f.isBridge(merged)
	if onlyBridges {
		merged = f.blocks.add(block{})
	}
	ring := f.nodes.add(node{block: merged, size: int32(len(legs) + 1), kind: cycle})

	// While homes are being set, apex keeps its home in the merged block where
	// other vertices do.
	apexHome := f.vertices[apex].home
	var from, to dart // homes of the ends of the largest leg
	var size int32
	for i := range legs {
		l := &legs[i]
		b := f.blocks.at[l.block]
		size += b.size
		if b.size == 1 {
			if l.edge = b.top; b.head != l.from {
				l.edge ^= 1
			}
			f.unmakeBridge(l.edge)
			continue
		}
		f.route(*l)
		inner := f.addInBlock()
		l.edge = f.newEdge(l.from, l.to)
		if l == largest {
			from, to = *f.home(merged, l.from), *f.home(merged, l.to)
			f.nodes.at[ring].parent = l.edge
		} else {
			f.hang(inner, merged)
			f.blocks.release(l.block)
		}
		f.pair(inner, l.edge)
		if b.head == apex {
			f.vertices[apex].home = f.blocks.at[l.block].top
		}
	}

	closing := f.newEdge(legs[0].from, legs[len(legs)-1].to)
	back := closing
	for _, l := range legs {
		f.splice(back, l.edge)
		f.edges.at[l.edge>>1].node = ring
		f.vertices[l.from].home = l.edge
		back = l.edge ^ 1
	}
	f.splice(back, closing^1)
	f.edges.at[closing>>1].node = ring
	f.vertices[f.origin(back)].home = back
	f.paint(closing, f.faces.add(false))
	f.paint(closing^1, f.faces.add(false))

	if !onlyBridges {
		f.vertices[largest.from].home, f.vertices[largest.to].home = from, to
	}
	f.blocks.at[merged] = block{head: apex, top: f.vertices[apex].home, size: size}
	f.vertices[apex].home = apexHome
	return closing
}

// hang turns the tree of the block of d so that the edge of d leads out of its
// root, and moves its nodes to block to.
func (f *Forest) hang(d dart, to blockID) {
	b := f.blockOf(d)
	for below := d; ; {
		n := f.node(below)
		up := n.parent
		n.parent = below
		if up == 0 {
			break
		}
		for _, end := range [2]dart{up, up ^ 1} {
			if v := f.origin(end); below == d || v != f.origin(below) && v != f.origin(below^1) {
				*f.home(b, v) = end
			}
		}
		below = f.across(up)
	}
	for _, e := range f.collect(d, withinBlock) {
		f.node(e).block = to
	}
}
