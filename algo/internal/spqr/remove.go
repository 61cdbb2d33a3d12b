package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file deletes edges. Each case undoes one of insertion: a bond shrinks, a cycle
// opens into a chain of blocks, and a rigid skeleton falls into a chain of skeletons;
// rigid.go has that case.

// deleteEdge deletes the real edge of d.
func (f *Forest) deleteEdge(d dart) {
	f.vertices[f.tail(d)].degree--
	f.vertices[f.tail(d^1)].degree--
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

func (f *Forest) deleteBridge(d dart) {
	parentHome := f.blocks.at[f.blockOf(d)].parentHome
	f.vertices[f.tail(parentHome^1)].home = none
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
	f.absorbFace(d, none)
	f.absorbFace(d^1, none)

	pieces := f.pieces[:0]
	largest := dart(none) // in the largest piece so far, which keeps the block's label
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
			pieces = append(pieces, piece{*f.home(id, f.tail(p)), *f.home(id, f.tail(p^1))})
		} else {
			pieces = append(pieces, piece{twin, twin ^ 1})
			f.node(twin).parent = none
		}
		f.freeEdge(p)
		f.makeGhost(twin)
		old.size++
		if largest == none {
			largest = twin
		} else {
			var size int32
			largest, size = f.partBlocks(largest, twin)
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
	if largest == none {
		f.blocks.release(id)
	} else {
		f.blocks.at[id].size = old.size
	}
	f.chain(pieces, old.parent, old.parentHome)
	f.pieces = pieces
}

// partBlocks gives a new label to the smaller of the blocks of a and b, which
// share one. It returns the dart in the larger, and the size of the smaller.
func (f *Forest) partBlocks(a, b dart) (larger dart, size int32) {
	moved := f.smaller(a, b, withinBlock)
	id := f.newBlock(0)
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

// chain roots a chain of blocks at parent. That is an end of one of them, or else
// lies inside the block of its home parentHome.
func (f *Forest) chain(pieces []piece, parent flat.Vertex, parentHome dart) {
	// Pieces before left hang from their far end, and those from right on from
	// their near end.
	left := 0
	for left < len(pieces) && f.tail(pieces[left].from) != parent {
		left++
	}
	right := left
	if left == len(pieces) && f.tail(pieces[left-1].to) != parent {
		for left = 0; f.blockOf(pieces[left].from) != f.blockOf(parentHome); {
			left++
		}
		right = left + 1
		f.hangBlock(parentHome, pieces[left].from)
		f.hangBlock(parentHome, pieces[left].to)
	}
	for _, p := range pieces[:left] {
		f.hangBlock(p.to, p.from)
	}
	for _, p := range pieces[right:] {
		f.hangBlock(p.from, p.to)
	}
}

// hangBlock takes two homes in one block, and makes the tail of parentHome its parent
// and the tail of below its child.
func (f *Forest) hangBlock(parentHome, below dart) {
	b := &f.blocks.at[f.blockOf(parentHome)]
	b.parent, b.parentHome = f.tail(parentHome), parentHome
	f.vertices[f.tail(below)].home = below
}
