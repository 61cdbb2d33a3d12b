package spqr

// This file deletes an edge from a rigid skeleton. The two faces beside the edge become
// one, and any other face that touches both of them then shows a separation pair:
//
//	    .-- a --.  . .
//	   /         \     .       The face of the dart d passes a, and that of its
//	  s --- d --> t    .       reverse passes b. If a third face, dotted here, goes
//	   \         /     .       round from a to b, then without d the pair {a, b}
//	    '-- b --'  . .         separates s from t.
//
// The skeleton is split at each such pair, and falls into a chain of skeletons.

// deleteFromRigid deletes d and splits its skeleton at each separation pair that
// this uncovers.
func (f *Forest) deleteFromRigid(d dart) {
	d = f.lighterSide(d)
	f.findCuts(d)
	f.unlink(d)
	if len(f.cuts) == 0 {
		return
	}
	f.fresh = f.fresh[:0]
	rest := dart(none) // the newest virtual edge of what is still to be cut
	for i, c := range f.cuts {
		// A corner that the last cut took away is replaced by one beside rest.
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
	for _, e := range f.fresh {
		f.coalesce(e)
	}
}

// classify sets the kind of a node that was cut from a rigid one. The edges of a
// cycle or a bond, at most four, are added to f.fresh.
func (f *Forest) classify(d dart) {
	const smallestRigid = 6
	n := f.node(d)
	switch {
	case n.size >= smallestRigid:
		n.kind = rigid
		return
	case f.tail(f.next(d)^1) == f.tail(d^1):
		n.kind = bond
	default:
		n.kind = cycle
	}
	f.fresh = append(f.fresh, f.collect(d, withinNode)...)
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
// in order from the head of d to its tail. Each runs through the place of the
// edge, a vertex a on the face of d, some other face, and a vertex b on the face
// of d^1. That other face touches each of the two in a vertex or an edge, and so
// gives one cut or two: one nearer to the head of d, and one nearer to its tail.
func (f *Forest) findCuts(d dart) {
	f.cuts = f.cuts[:0]
	first := f.succ(f.succ(d))
	for a1 := first; a1 != d; a1 = f.succ(a1) {
		for a2 := f.prev(a1); a2 != a1; a2 = f.prev(a2) {
			near, far, ok := f.contacts(d^1, a2)
			if !ok {
				continue
			}
			// The face of d^1 runs the other way, so its far contact comes first.
			nearHead, nearTail := cut{a1, far.own, a2, far.other}, cut{a1, near.own, a2, near.other}
			switch {
			case a2 == f.prev(a1) && a1 != first: // the face was met at the vertex before
				f.cuts = append(f.cuts, nearTail)
			case a2 == f.next(a1) && f.succ(a1) != d, near == far: // it will be met again
				f.cuts = append(f.cuts, nearHead)
			default:
				f.cuts = append(f.cuts, nearHead, nearTail)
			}
		}
	}
}

// A contact is a vertex that lies on two faces, given by its corner in each.
type contact struct{ own, other dart }

// contacts finds the vertices, other than the ends of d, that the face of d shares
// with the face of g, and reports whether there are any. In a rigid skeleton these
// are one vertex, and then near equals far, or the two ends of an edge. Going along
// the face from d, near comes first.
func (f *Forest) contacts(d, g dart) (near, far contact, ok bool) {
	s, t := f.tail(d), f.tail(d^1)
	short, long := f.shorterFace(d, g)
	for p := short; ; {
		f.work++
		if v := f.tail(p); v != s && v != t {
			c := contact{p, f.corner(p, long)}
			found := c.other != none
			if short == g {
				c.own, c.other = c.other, c.own
			}
			switch {
			case !found:
			case !ok:
				near, far, ok = c, c, true
			case f.succ(c.own) == far.own:
				near = c
			default:
				far = c
			}
		}
		if p = f.succ(p); p == short {
			return near, far, ok
		}
	}
}
