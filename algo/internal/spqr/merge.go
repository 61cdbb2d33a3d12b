package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file adds an edge between different blocks of one component. The edge closes
// a cycle through the blocks of f.legs, and they become one block around a new S-node:
//
//	                                u ......... x
//	u (block) x --- y (block) v     |           |
//	                                v ......... y
//
// A bridge takes part in the cycle as itself, and any other block by a virtual edge.

// addAcrossBlocks adds the edge and returns its dart. The merged block hangs from top,
// the highest vertex of the old ones. The largest of those keeps its label and its root.
func (f *Forest) addAcrossBlocks(top flat.Vertex) dart {
	largest, size := f.largestLeg()
	merged := largest.block
	if f.isBridge(merged) {
		merged, largest = f.newBlock(0), nil
	}

	// The merged block learns its parent last. Until then, top keeps its home in that
	// block where other vertices do.
	homeAbove := f.vertices[top].home
	for i := range f.legs {
		if l := &f.legs[i]; f.isBridge(l.block) {
			f.openBridge(l)
		} else {
			f.openBlock(l, merged, top)
		}
	}
	closing := f.closeCycle(merged, largest)
	f.blocks.at[merged] = block{mergedInto: none, parent: top, parentHome: f.vertices[top].home, size: size}
	f.vertices[top].home = homeAbove
	f.collectAliases()
	return closing
}

// largestLeg returns the leg through the largest block, and the size of all the blocks.
func (f *Forest) largestLeg() (largest *leg, total int32) {
	var most int32
	for i := range f.legs {
		size := f.blocks.at[f.legs[i].block].size
		if total += size; size > most {
			largest, most = &f.legs[i], size
		}
	}
	return largest, total
}

// openBridge dissolves the block of l, and makes its edge that of the cycle.
func (f *Forest) openBridge(l *leg) {
	b := &f.blocks.at[l.block]
	if l.edge = b.parentHome; b.parent != l.from {
		l.edge ^= 1
	}
	f.unmakeBridge(l.edge)
}

// openBlock adds a virtual edge between the ends of l to its block, and makes the twin
// the edge of the cycle. Unless the block is merged itself, it goes below that edge.
func (f *Forest) openBlock(l *leg, merged blockID, top flat.Vertex) {
	f.route(*l)
	inner := f.addInBlock()
	l.edge = f.newEdge(l.from, l.to)
	if l.block != merged {
		f.reroot(inner)
		f.makeAlias(l.block, merged)
	}
	f.pair(inner, l.edge)
	if b := &f.blocks.at[l.block]; b.parent == top {
		f.vertices[top].home = b.parentHome
	}
}

// closeCycle makes an S-node of the edges of f.legs and a new one, which it returns.
// The node goes below the block of the leg above, or is the root if that is nil. It
// becomes the home of its vertices, other than the ends of that leg.
func (f *Forest) closeCycle(merged blockID, above *leg) dart {
	legs := f.legs
	ring := f.nodes.add(node{parent: none, block: merged, size: int32(len(legs) + 1), kind: cycle})
	var fromHome, toHome dart
	if above != nil {
		f.nodes.at[ring].parent = above.edge
		fromHome, toHome = *f.home(merged, above.from), *f.home(merged, above.to)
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
	f.vertices[f.tail(back)].home = back
	f.labelFace(closing, f.faces.add(false))
	f.labelFace(closing^1, f.faces.add(false))

	if above != nil {
		f.vertices[above.from].home, f.vertices[above.to].home = fromHome, toHome
	}
	return closing
}

// reroot turns the tree of the block of d so that the edge of d leads out of its
// root.
func (f *Forest) reroot(d dart) {
	b := f.blockOf(d)
	for below := d; ; {
		f.work++
		n := f.node(below)
		up := n.parent
		n.parent = below
		if up == none {
			return
		}
		for _, end := range [2]dart{up, up ^ 1} {
			if v := f.tail(end); below == d || v != f.tail(below) && v != f.tail(below^1) {
				*f.home(b, v) = end
			}
		}
		below = f.across(up)
	}
}
