package blockforest

import "github.com/eco/eco/algo/internal/flat"

// This file keeps the three kinds of doubly linked list: the darts of a copy, the
// copies of a vertex, and the copies in a block. With them it keeps the set of cut
// vertices and the hash table, and tells the block-cut tree what has changed.

// listDart makes d, which is in no list, leave the copy c.
func (f *Forest) listDart(d flat.Dart, c copyID) {
	next := f.copies[c].first
	f.darts[d], f.copies[c].first = dart{tail: c, next: next, prev: none}, d
	if next != none {
		f.darts[next].prev = d
	}
}

// unlistDart is the inverse of listDart.
func (f *Forest) unlistDart(d flat.Dart) {
	x := &f.darts[d]
	if x.next != none {
		f.darts[x.next].prev = x.prev
	}
	if x.prev != none {
		f.darts[x.prev].next = x.next
	} else {
		f.copies[x.tail].first = x.next
	}
	x.tail = none
}

// enterBlock lists c, which is in no block, in b.
func (f *Forest) enterBlock(c copyID, b blockID) {
	x, in := &f.copies[c], &f.blocks[b]
	x.block, x.nextIn, x.prevIn = b, in.first, none
	if in.first != none {
		f.copies[in.first].prevIn = c
	}
	in.first = c
	in.copies++
}

// leaveBlock is the inverse of enterBlock.
func (f *Forest) leaveBlock(c copyID) {
	x := &f.copies[c]
	in := &f.blocks[x.block]
	if x.nextIn != none {
		f.copies[x.nextIn].prevIn = x.prevIn
	}
	if x.prevIn != none {
		f.copies[x.prevIn].nextIn = x.nextIn
	} else {
		in.first = x.nextIn
	}
	in.copies--
	x.block = none
}

// addCopy gives v a copy in b, without darts.
func (f *Forest) addCopy(v flat.Vertex, b blockID) copyID {
	c, at := flat.Take(&f.copies, &f.freeCopies), &f.vertices[v]
	other := at.first
	x := &f.copies[c]
	x.vertex, x.first, x.nextAt, x.prevAt = v, none, other, none
	f.enterBlock(c, b)
	at.first = c
	if at.copies++; at.copies == 1 {
		f.numCovered++
		return c
	}
	f.copies[other].prevAt = c
	switch {
	case at.copies == 2:
		f.cuts.Add(v)
		f.touchVertex(v)
		f.linkLater(other)
	case at.copies == maxScanned+1:
		for o := c; o != none; o = f.copies[o].nextAt {
			f.hashed[copyKey{v, f.copies[o].block}] = o
		}
	case at.copies > maxScanned:
		f.hashed[copyKey{v, b}] = c
	}
	f.linkLater(c)
	return c
}

// removeCopy is the inverse of addCopy.
func (f *Forest) removeCopy(c copyID) {
	x := &f.copies[c]
	v, b, at := x.vertex, x.block, &f.vertices[x.vertex]
	f.unlink(c)
	f.leaveBlock(c)
	if x.nextAt != none {
		f.copies[x.nextAt].prevAt = x.prevAt
	}
	if x.prevAt != none {
		f.copies[x.prevAt].nextAt = x.nextAt
	} else {
		at.first = x.nextAt
	}
	f.freeCopies = append(f.freeCopies, c)
	switch at.copies--; {
	case at.copies == 0:
		f.numCovered--
	case at.copies == 1:
		f.cuts.Remove(v)
		f.touchVertex(v)
	case at.copies >= maxScanned:
		delete(f.hashed, copyKey{v, b})
		for o := at.first; o != none && at.copies == maxScanned; o = f.copies[o].nextAt {
			delete(f.hashed, copyKey{v, f.copies[o].block})
		}
	}
}

// moveCopy moves c, with its darts, to a block in which its vertex has no copy.
func (f *Forest) moveCopy(c copyID, to blockID) {
	v := f.copies[c].vertex
	f.unlink(c)
	if copies := f.vertices[v].copies; copies > 1 {
		f.linkLater(c)
		if copies > maxScanned {
			delete(f.hashed, copyKey{v, f.copies[c].block})
			f.hashed[copyKey{v, to}] = c
		}
	}
	f.leaveBlock(c)
	f.enterBlock(c, to)
}
