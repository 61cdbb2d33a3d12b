package blockforest

import "slices"

// A block that loses the edge uv becomes a chain of blocks from u to v, most
// often a chain of one. Its new cut vertices lie on every path from u to v.
// So the search finds one such path, and then grows a side from each end that
// looks for detours around the path's vertices. A side that runs dry has
// found a cut vertex and has seen exactly the blocks behind it; it goes on
// from there. When the sides meet, what lies between their last cut vertices
// is one block, which keeps its place without having been explored.
//
// The sides take turns half-edge by half-edge, so neither a large block at
// one end nor a vertex of high degree costs more than the other side does.

// A mark is what a search knows of a seat: nothing, the side that reached it,
// or, if positive, 1 + its position on the path.
type mark int32

func sideMark(side int) mark { return mark(-1 - side) }

type search struct {
	sides [2]side
	path  []seatID
	from  []seatID // by seat, its predecessor in the search for the path
}

// A side is a breadth-first search from one end of the lost edge.
type side struct {
	queue []seatID
	head  int    // queue[:head] are scanned, the last perhaps in part
	next  halfID // where the scan of queue[head-1] goes on
	reach int    // the path's first seat from this end that may be a cut vertex
	shed  int    // queue[:shed] lie behind a cut vertex
}

func (d *side) start(s seatID) {
	*d = side{queue: append(d.queue[:0], s), next: none, reach: 1}
}

// step returns the seat across the next half-edge of d, or 0 if d is dry.
func (f *Forest) step(d *side) seatID {
	if d.next == none {
		if d.head == len(d.queue) {
			return 0
		}
		d.next = f.seats[d.queue[d.head]].first
		d.head++
	}
	f.work++
	h := d.next
	d.next = f.halves[h].next
	return f.halves[h.twin()].seat
}

// repair restores a block that has lost an edge between the seats u and v. It
// moves the edges that no longer belong there to f.loose.
func (f *Forest) repair(u, v seatID) {
	f.findPath(u, v)
	f.findDetours()
	for i := range f.search.sides {
		d := &f.search.sides[i]
		for _, s := range d.queue[:d.shed] {
			// The seat goes with its last edge, perhaps from the other end.
			for h := f.seats[s].first; h != none && f.halves[h].seat == s; h = f.seats[s].first {
				f.lift(h.edge())
				f.loose = append(f.loose, h.edge())
			}
		}
	}
}

// Survives reports whether the block of e, which has three vertices or more,
// would still be one block without e. It changes no answer, but counts as an
// edit.
func (f *Forest) Survives(e Edge) bool {
	b := f.blockOf(e)
	u, v := f.halves[e.half()].seat, f.halves[e.half().twin()].seat
	f.lift(e)
	defer f.place(e, b)
	if f.halves[f.seats[u].first].next == none || f.halves[f.seats[v].first].next == none {
		return false
	}
	f.findPath(u, v)
	f.findDetours()
	return f.search.sides[0].shed == 0 && f.search.sides[1].shed == 0
}

// unmark clears the marks of the seats that the sides have reached.
func (f *Forest) unmark() {
	for i := range f.search.sides {
		for _, s := range f.search.sides[i].queue {
			f.seats[s].mark = 0
		}
	}
}

// findPath sets the search's path to one from u to v, and marks it.
func (f *Forest) findPath(u, v seatID) {
	x := &f.search
	x.from = extend(x.from, len(f.seats))
	for i, s := range [2]seatID{u, v} {
		x.sides[i].start(s)
		f.seats[s].mark, x.from[s] = sideMark(i), 0
	}
	var meeting [2]seatID // adjacent, one of each side
	for i := 0; meeting[0] == 0; i = 1 - i {
		d := &x.sides[i]
		switch s := f.step(d); f.seats[s].mark {
		case 0:
			f.seats[s].mark, x.from[s] = sideMark(i), d.queue[d.head-1]
			d.queue = append(d.queue, s)
		case sideMark(1 - i):
			meeting[i], meeting[1-i] = d.queue[d.head-1], s
		}
	}
	f.unmark()

	x.path = x.path[:0]
	for _, s := range meeting {
		slices.Reverse(x.path)
		for ; s != 0; s = x.from[s] {
			x.path = append(x.path, s)
		}
	}
	for i, s := range x.path {
		f.seats[s].mark = mark(i + 1)
	}
}

// findDetours grows the two sides until every inner seat of the path is known
// to be a cut vertex or not. It leaves no marks.
func (f *Forest) findDetours() {
	x := &f.search
	defer func() {
		f.unmark()
		for _, s := range x.path {
			f.seats[s].mark = 0
		}
	}()
	last := len(x.path) - 1
	// along converts between positions on the path and distances from an end.
	along := func(side, i int) int {
		if side == 0 {
			return i
		}
		return last - i
	}
	x.sides[0].start(x.path[0])
	x.sides[1].start(x.path[last])
	for i := 0; x.sides[0].reach+x.sides[1].reach <= last; i = 1 - i {
		d := &x.sides[i]
		reach := d.reach
		s := f.step(d)
		switch m := f.seats[s].mark; {
		case s == 0:
			d.shed = len(d.queue)
			reach++
		case m == 0:
			f.seats[s].mark = sideMark(i)
			d.queue = append(d.queue, s)
		case m > 0:
			reach = along(i, int(m)-1)
		case m != sideMark(i):
			return
		}
		for ; d.reach < reach; d.reach++ {
			d.queue = append(d.queue, x.path[along(i, d.reach)])
		}
	}
}
