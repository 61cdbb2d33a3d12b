package spqr

// This file tells which block a node is in. When blocks merge, their nodes are not
// relabelled, which would cost a cache miss for each of their edges. The label of the
// smaller block becomes an alias of the larger, as in a union-find, and a node learns
// its true label when it is next asked for it.

// spareAliases is by how many the aliases may outnumber the nodes.
const spareAliases = 64

func (f *Forest) blockOf(d dart) blockID { return f.blockOfNode(f.node(d)) }

// blockOfNode returns the block of n, and shortens the chain of aliases on the way.
func (f *Forest) blockOfNode(n *node) blockID {
	for b := &f.blocks.at[n.block]; b.mergedInto != none; {
		n.block = b.mergedInto
		above := &f.blocks.at[n.block]
		if above.mergedInto != none {
			b.mergedInto = above.mergedInto
		}
		b = above
	}
	return n.block
}

// makeAlias moves all nodes of block b to block into.
func (f *Forest) makeAlias(b, into blockID) {
	f.blocks.at[b].mergedInto = into
	f.aliases = append(f.aliases, b)
}

// collectAliases frees the aliases if there are enough to pay for relabelling every node.
func (f *Forest) collectAliases() {
	if len(f.aliases) <= len(f.nodes.at)+spareAliases {
		return
	}
	for i := range f.nodes.at {
		f.blockOfNode(&f.nodes.at[i])
	}
	for _, b := range f.aliases {
		f.blocks.release(b)
	}
	f.aliases = f.aliases[:0]
}
