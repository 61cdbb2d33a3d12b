package spqr

// This file takes ghosts out for good. Each case undoes one of insertion: a bond
// shrinks, a cycle opens into a chain of blocks, and a rigid skeleton falls into
// a chain of skeletons.

// rebuildWork is about the work of a rebuild, for each record.
const rebuildWork = 16

// purge deletes all ghosts. As each may take linear time, it rebuilds the forest
// instead once it has spent as much as that costs.
func (f *Forest) purge() {
	limit := f.work + rebuildWork*int64(len(f.vertices)+len(f.edges.at)+len(f.named))
	for len(f.ghosts) > 0 {
		if f.work > limit {
			f.rebuild()
			return
		}
		last := len(f.ghosts) - 1
		d := f.ghosts[last].dart()
		f.ghosts = f.ghosts[:last]
		f.vertices[f.origin(d)].degree--
		f.vertices[f.origin(d^1)].degree--
		f.blocks.at[f.blockOf(d)].size--
		switch n := f.node(d); {
		case n.size == 1:
			f.deleteBridge(d)
		case n.kind == bond:
			f.deleteFromBond(d)
		case n.kind == cycle:
			f.deleteFromCycle(d)
		default:
			f.deleteFromRigid(d)
		}
		f.freeEdge(d)
	}
}

func (f *Forest) deleteBridge(d dart) {
	top := f.blocks.at[f.blockOf(d)].top
	f.vertices[f.origin(top^1)].home = 0
	f.unmakeBridge(d)
}

// deleteFromBond deletes d, and with it a bond that no longer has a reason to be.
func (f *Forest) deleteFromBond(d dart) {
	p := f.next(d)
	f.unlink(d)
	if f.node(p).size != 2 {
		return
	}
	q := f.next(p)
	if !f.isVirtual(p) {
		p, q = q, p
	}
	if f.isVirtual(p) {
		f.join(f.across(p), false)
		f.coalesce(q)
	}
}

// coalesce joins the nodes on the two sides of d if both are cycles or both bonds.
func (f *Forest) coalesce(d dart) {
	if !f.isVirtual(d) {
		return
	}
	here, there := f.node(d), f.node(f.across(d))
	if here.kind != there.kind || here.kind == rigid {
		return
	}
	if here.size < there.size {
		d = f.across(d)
	}
	f.join(d, false)
}

// A piece is one of the blocks that an opened cycle leaves, with the homes of its
// two ends in it.
type piece struct{ from, to dart }

// deleteFromCycle deletes d. Every other edge of its cycle leaves a block: a real
// edge becomes a bridge, and the twin of a virtual edge becomes a ghost in what
// lay across it.
func (f *Forest) deleteFromCycle(d dart) {
	ring, id := f.nodeOf(d), f.blockOf(d)
	old, parent := f.blocks.at[id], f.nodes.at[ring].parent
	f.absorbFace(d, 0)
	f.absorbFace(d^1, 0)

	pieces := f.pieces[:0]
	var heir dart // in the largest piece so far, which keeps the block's label
	for p := f.succ(d); p != d; {
		next := f.succ(p)
		f.splice(p, f.next(p))
		if !f.isVirtual(p) {
			pieces = append(pieces, piece{p, p ^ 1})
			old.size--
			p = next
			continue
		}
		twin := f.across(p)
		if p.edge() == parent.edge() {
			pieces = append(pieces, piece{*f.home(id, f.origin(p)), *f.home(id, f.origin(p^1))})
		} else {
			pieces = append(pieces, piece{twin, twin ^ 1})
			f.node(twin).parent = 0
		}
		f.freeEdge(p)
		f.haunt(twin)
		old.size++
		if heir == 0 {
			heir = twin
		} else {
			var size int32
			heir, size = f.partBlocks(heir, twin)
			old.size -= size
		}
		p = next
	}
	f.splice(d, f.next(d))
	for _, p := range pieces {
		if f.nodeOf(p.from) == ring {
			f.makeBridge(p.from)
		}
	}
	f.nodes.release(ring)
	if heir == 0 {
		f.blocks.release(id)
	} else {
		f.blocks.at[id].size = old.size
	}
	f.chain(pieces, old.head, old.top)
	f.pieces = pieces
}

// haunt turns the virtual edge of d into a ghost.
func (f *Forest) haunt(d dart) {
	f.edges.at[d>>1].twin = 0
	f.vertices[f.origin(d)].degree++
	f.vertices[f.origin(d^1)].degree++
	f.ghosts = append(f.ghosts, d.edge())
}

// partBlocks gives a new label to the smaller of the blocks of a and b, which
// share one. It returns the dart in the larger, and the size of the smaller.
func (f *Forest) partBlocks(a, b dart) (larger dart, size int32) {
	moved := f.smaller(a, b, withinBlock)
	id := f.blocks.add(block{})
	for _, d := range moved {
		f.node(d).block = id
		if !f.isVirtual(d) {
			size++
		}
	}
	f.blocks.at[id].size = size
	if moved[0] == a {
		return b, size
	}
	return a, size
}

// chain roots a chain of blocks at head. That is an end of one of them, or else
// lies inside the block of its home top.
func (f *Forest) chain(pieces []piece, head Vertex, top dart) {
	// Pieces before left hang from their far end, and those from right on from
	// their near end.
	left := 0
	for left < len(pieces) && f.origin(pieces[left].from) != head {
		left++
	}
	right := left
	if left == len(pieces) && f.origin(pieces[left-1].to) != head {
		for left = 0; f.blockOf(pieces[left].from) != f.blockOf(top); {
			left++
		}
		right = left + 1
		f.hangBlock(top, pieces[left].from)
		f.hangBlock(top, pieces[left].to)
	}
	for _, p := range pieces[:left] {
		f.hangBlock(p.to, p.from)
	}
	for _, p := range pieces[right:] {
		f.hangBlock(p.from, p.to)
	}
}

// hangBlock takes two homes in one block, and makes the origin of top its parent
// and the origin of below its child.
func (f *Forest) hangBlock(top, below dart) {
	b := &f.blocks.at[f.blockOf(top)]
	b.head, b.top = f.origin(top), top
	f.vertices[f.origin(below)].home = below
}

// deleteFromRigid deletes d and splits its skeleton at each separation pair that
// this uncovers.
func (f *Forest) deleteFromRigid(d dart) {
	d = f.lighterSide(d)
	f.findCuts(d)
	f.unlink(d)
	if len(f.cuts) == 0 {
		return
	}
	f.darts = f.darts[:0]
	var rest dart // the newest virtual edge of what is still to be cut
	for i, c := range f.cuts {
		// A corner that the last cut took away has its heir beside rest.
		if i > 0 && c.b1 == f.cuts[i-1].b1 {
			c.b1 = rest ^ 1
		}
		if i > 0 && c.a2 == f.cuts[i-1].a2 {
			c.a2 = rest
		}
		var done dart
		rest, done = f.split(c)
		f.classify(done)
	}
	f.classify(rest)
	for _, e := range f.darts {
		f.coalesce(e)
	}
}

// classify sets the kind of a node that was cut from a rigid one. The edges of a
// cycle or a bond, at most four, are added to f.darts.
func (f *Forest) classify(d dart) {
	const smallestRigid = 6
	n := f.node(d)
	switch {
	case n.size >= smallestRigid:
		n.kind = rigid
		return
	case f.origin(f.next(d)^1) == f.origin(d^1):
		n.kind = bond
	default:
		n.kind = cycle
	}
	f.darts = append(f.darts, f.collect(d, withinNode)...)
}

// lighterSide returns the dart of the edge of d along whose face the other
// vertices have fewer edges, in time proportional to those.
func (f *Forest) lighterSide(d dart) dart {
	type scan struct{ side, corner, at dart }
	p, q := f.succ(f.succ(d)), f.succ(f.succ(d^1))
	s, other := scan{d, p, p}, scan{d ^ 1, q, q}
	for ; ; s, other = other, s {
		f.work++
		if s.at = f.next(s.at); s.at != s.corner {
			continue
		}
		s.corner = f.succ(s.corner)
		if s.at = s.corner; s.corner == s.side {
			return s.side
		}
	}
}

// findCuts sets f.cuts to the cuts of the rigid skeleton of d without that edge,
// in order from the end of d to its origin. Each runs through the place of the
// edge, a vertex a on the face of d, some other face, and a vertex b on the face
// of d^1. That other face touches each of the two in a vertex or an edge, and so
// gives one cut or two: one through the earlier vertices, one through the later.
func (f *Forest) findCuts(d dart) {
	f.cuts = f.cuts[:0]
	first := f.succ(f.succ(d))
	for a1 := first; a1 != d; a1 = f.succ(a1) {
		for a2 := f.prev(a1); a2 != a1; a2 = f.prev(a2) {
			early, late := f.touches(a2, d^1)
			if early.b1 == 0 {
				continue
			}
			early.a1, early.a2, late.a1, late.a2 = a1, a2, a1, a2
			switch {
			case a2 == f.prev(a1) && a1 != first: // the face was met at the vertex before
				f.cuts = append(f.cuts, late)
			case a2 == f.next(a1) && f.succ(a1) != d, early == late: // it will be met again
				f.cuts = append(f.cuts, early)
			default:
				f.cuts = append(f.cuts, early, late)
			}
		}
	}
}

// touches finds the vertices, other than the ends of d, that lie on the faces of
// both g and d. There are at most two, of which early is the later along the face
// of d. It returns their corners in the face of d as b1, and in that of g as b2.
func (f *Forest) touches(g, d dart) (early, late cut) {
	s, t := f.origin(d), f.origin(d^1)
	short, long := f.shorterFace(d, g)
	for p := short; ; {
		f.work++
		if v := f.origin(p); v != s && v != t {
			if q := f.corner(p, long); q != 0 {
				c := cut{b1: p, b2: q}
				if short == g {
					c = cut{b1: q, b2: p}
				}
				switch {
				case early.b1 == 0:
					early, late = c, c
				case f.succ(c.b1) == early.b1:
					late = c
				default:
					early = c
				}
			}
		}
		if p = f.succ(p); p == short {
			return early, late
		}
	}
}
