package spqr

import (
	"fmt"
	"slices"
	"strings"
)

// String describes the forest, for debugging. Each block has a line, and each of its
// nodes one with the edges of its skeleton: u-v is real, u~v a ghost, and u:v=N2 virtual,
// with its twin in node 2. The edge that leads to the node's parent is marked ^.
func (f *Forest) String() string {
	skeletons := make([][]string, len(f.nodes.at))
	isGhost := map[edgeID]bool{}
	for _, e := range f.ghosts.edges {
		isGhost[e] = true
	}
	for e := range edgeID(len(f.edges.at)) {
		if n := f.nodeOf(e.dart()); n != none {
			skeletons[n] = append(skeletons[n], f.describe(e.dart(), isGhost[e]))
		}
	}
	blocks := make([][]string, len(f.blocks.at))
	for id, edges := range skeletons {
		if n := f.nodes.at[id]; edges != nil {
			slices.Sort(edges)
			b := f.blockOfNode(&n)
			blocks[b] = append(blocks[b], fmt.Sprintf("  N%d %c %s\n", id, "PSR"[n.kind], strings.Join(edges, " ")))
		}
	}
	var b strings.Builder
	for id, nodes := range blocks {
		if nodes != nil {
			fmt.Fprintf(&b, "block %d below vertex %d\n%s", id, f.blocks.at[id].parent, strings.Join(nodes, ""))
		}
	}
	return b.String()
}

func (f *Forest) describe(d dart, ghost bool) string {
	u, v := min(f.tail(d), f.tail(d^1)), max(f.tail(d), f.tail(d^1))
	switch {
	case ghost:
		return fmt.Sprintf("%d~%d", u, v)
	case !f.isVirtual(d):
		return fmt.Sprintf("%d-%d", u, v)
	case f.node(d).parent.edge() == d.edge():
		return fmt.Sprintf("%d:%d=N%d^", u, v, f.nodeOf(f.across(d)))
	}
	return fmt.Sprintf("%d:%d=N%d", u, v, f.nodeOf(f.across(d)))
}
