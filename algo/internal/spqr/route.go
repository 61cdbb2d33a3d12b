package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file finds the way between two vertices, first through the forest of
// blocks and then through the tree of each block. Trees keep no depths: both ends
// climb in turn until one meets the other's trail, which costs at most twice the
// length of the way. A record is on a trail if the trail holds it at the
// position that its mark gives, so marks are never cleared.

// A leg is the part of the way that lies in one block.
type leg struct {
	block    blockID
	from, to flat.Vertex
	edge     dart // of the new cycle; set by addAcrossBlocks
}

// An ancestor is a vertex on a climb, and its parent block once the climb is past it.
type ancestor struct {
	vertex flat.Vertex
	block  blockID
}

// findLegs sets f.legs to the blocks on the way from u to v, of which there are
// none between components, and returns the highest vertex of those blocks.
func (f *Forest) findLegs(u, v flat.Vertex) (top flat.Vertex) {
	f.legs = f.legs[:0]
	pu, pv := &f.vertices[u], &f.vertices[v]
	if pu.degree == 0 || pv.degree == 0 {
		return none
	}
	if pu.home != none && pv.home != none {
		f.prefetch(pu.home)
		f.prefetch(pv.home)
		if b := f.blockOf(pu.home); b == f.blockOf(pv.home) {
			f.legs = append(f.legs, leg{block: b, from: u, to: v})
			return f.blocks.at[b].parent
		}
	}
	if f.sets.Find(u) != f.sets.Find(v) {
		return none
	}
	return f.climbBlocks(u, v)
}

// climbBlocks is findLegs for vertices of one set.
func (f *Forest) climbBlocks(u, v flat.Vertex) (top flat.Vertex) {
	trails := &f.blockTrails
	trails[0] = append(trails[0][:0], ancestor{u, none})
	trails[1] = append(trails[1][:0], ancestor{v, none})
	f.vertices[u].mark, f.vertices[v].mark = 0, 0
	for side, stuck := 0, 0; stuck < 2; side ^= 1 {
		f.work++
		mine, other := trails[side], trails[side^1]
		last := len(mine) - 1
		home := f.vertices[mine[last].vertex].home
		if home == none {
			stuck++
			continue
		}
		stuck = 0
		f.prefetch(home)
		id := f.blockOf(home)
		b := &f.blocks.at[id]
		if i := int(b.mark); i < len(other) && other[i].block == id {
			trails[side^1] = other[:i+1]
			f.legsFromTrails(id)
			return b.parent
		}
		b.mark, mine[last].block = int32(last), id
		trails[side] = append(mine, ancestor{b.parent, none})
		above := &f.vertices[b.parent]
		if i := int(above.mark); i < len(other) && other[i].vertex == b.parent {
			trails[side^1] = other[:i+1]
			f.legsFromTrails(none)
			return b.parent
		}
		above.mark = int32(last + 1)
	}
	if f.wasted += len(trails[0]) + len(trails[1]); f.wasted > len(f.vertices) {
		f.refreshSets()
	}
	return none
}

// legsFromTrails joins the two trails, which end in one vertex or, if shared is
// given, in two vertices of that block.
func (f *Forest) legsFromTrails(shared blockID) {
	up, down := f.blockTrails[0], f.blockTrails[1]
	for i, r := range up[1:] {
		f.legs = append(f.legs, leg{block: up[i].block, from: up[i].vertex, to: r.vertex})
	}
	if shared != none {
		f.legs = append(f.legs, leg{block: shared, from: up[len(up)-1].vertex, to: down[len(down)-1].vertex})
	}
	for i := len(down) - 2; i >= 0; i-- {
		f.legs = append(f.legs, leg{block: down[i].block, from: down[i+1].vertex, to: down[i].vertex})
	}
}

// legsPassable reports whether each block of f.legs can take an edge between the
// ends of its leg.
func (f *Forest) legsPassable() bool {
	for _, l := range f.legs {
		if len(f.legs) > 1 && f.isBridge(l.block) {
			continue
		}
		if !f.route(l) {
			return false
		}
	}
	return true
}

func (f *Forest) isBridge(b blockID) bool { return f.blocks.at[b].size == 1 }

// A step is the passage through one skeleton. The first step of a route comes in
// at a vertex and the last goes out at one, each given by a dart that leaves it.
// All other ways in and out are virtual edges.
type step struct{ in, out dart }

// route sets f.steps to the shortest chain of skeletons that joins the ends of
// l, and reports whether an edge can follow it. If so, in and out lie on one
// face in each rigid step.
func (f *Forest) route(l leg) bool {
	f.findSteps(l)
	last := len(f.steps) - 1
	for i := range f.steps {
		s := &f.steps[i]
		if f.node(s.in).kind == rigid && !f.align(s, i == 0, i == last) {
			return false
		}
	}
	return true
}

// align chooses the darts of s so that they lie on one face, if it can. The
// flags tell which of them stand for vertices.
func (f *Forest) align(s *step, fromVertex, toVertex bool) bool {
	switch {
	case fromVertex && toVertex:
		s.in, s.out = f.commonFace(s.in, s.out)
	case fromVertex:
		s.in, s.out = f.cornerBeside(s.in, s.out)
	case toVertex:
		s.out, s.in = f.cornerBeside(s.out, s.in)
	default:
		for sides := range dart(4) {
			if in, out := s.in^sides&1, s.out^sides>>1; f.face(in) == f.face(out) {
				s.in, s.out = in, out
				return true
			}
		}
		return false
	}
	return s.in != none && s.out != none
}

// cornerBeside returns a corner of the tail of at and a dart of the edge of e
// that lie on one face. The corner is none if there is no such face.
func (f *Forest) cornerBeside(at, e dart) (corner, side dart) {
	if c := f.corner(at, e); c != none {
		return c, e
	}
	return f.corner(at, e^1), e ^ 1
}

// findSteps sets f.steps to the shortest chain of skeletons between the ends of l.
func (f *Forest) findSteps(l leg) {
	ends := [2]flat.Vertex{l.from, l.to}
	a, b := *f.home(l.block, l.from), *f.home(l.block, l.to)
	f.steps = f.steps[:0]
	if f.nodeOf(a) == f.nodeOf(b) {
		f.steps = append(f.steps, step{a, b})
		return
	}
	trails := &f.nodeTrails
	trails[0] = append(trails[0][:0], step{a, none})
	trails[1] = append(trails[1][:0], step{b, none})
	f.node(a).mark, f.node(b).mark = 0, 0
	for side := 0; ; side ^= 1 {
		f.work++
		mine, other := trails[side], trails[side^1]
		last := &mine[len(mine)-1]
		up := f.node(last.in).parent
		if up == none {
			continue
		}
		// The other end may reach down from its home to this skeleton.
		if f.tail(up^1) == ends[side^1] {
			up ^= 1
		}
		if f.tail(up) == ends[side^1] {
			trails[side^1] = append(other[:0], step{up, none})
			break
		}
		last.out = up
		in := f.across(up)
		f.prefetch(in)
		trails[side] = append(mine, step{in, none})
		n := f.node(in)
		if i := int(n.mark); i < len(other) && f.nodeOf(other[i].in) == f.nodeOf(in) {
			trails[side^1] = other[:i+1]
			break
		}
		n.mark = int32(len(mine))
	}

	// Both trails now end in the same skeleton.
	down := trails[1]
	f.steps = append(f.steps, trails[0]...)
	f.steps[len(f.steps)-1].out = down[len(down)-1].in
	for i := len(down) - 2; i >= 0; i-- {
		f.steps = append(f.steps, step{in: down[i].out, out: down[i].in})
	}
}

// refreshSets makes the sets equal to the components again. The climbs that were
// wasted since the last time pay for it.
func (f *Forest) refreshSets() {
	f.wasted = 0
	f.sets.Reset(len(f.vertices))
	for v := range f.vertices {
		if f.vertices[v].home != none {
			f.sets.Union(flat.Vertex(v), f.above(flat.Vertex(v)))
		}
	}
}

// above returns the parent of the parent block of v, which is not a root.
func (f *Forest) above(v flat.Vertex) flat.Vertex {
	return f.blocks.at[f.blockOf(f.vertices[v].home)].parent
}
