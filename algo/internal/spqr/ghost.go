package spqr

// This file decides when removed edges are deleted. A removed edge stays in place
// as a ghost, since what fits with it also fits without, and since an edge that is
// removed and put back then rearranges nothing. Ghosts are deleted when they do harm:
//
//   - All go when an edge seems not to fit, or when they outnumber the live edges.
//   - A ghost may also make searches long, as in the middle of a path. So each step of
//     a long search among ghosts earns one step of deleting them. Searches then waste
//     about as much as deleting the ghosts would cost, and no more; and deletions that
//     did not help cost no more than the searches did, plus one deletion.

type ghosts struct {
	edges  []edgeID
	credit int64 // steps earned, less those spent; negative after a costly deletion
	spent  int64 // steps of deleting since there last was no ghost
}

const (
	// spareGhosts is by how many the ghosts may outnumber the live edges.
	spareGhosts = 64
	// shortSearch is the number of steps that a search takes without earning credit.
	shortSearch = 16
	// rebuildWork is about the work of a rebuild, for each record.
	rebuildWork = 16
)

// purge deletes all ghosts.
func (f *Forest) purge() {
	for len(f.ghosts.edges) > 0 {
		f.deleteGhost()
	}
}

// spendCredit deletes ghosts for as long as searches have paid for it.
func (f *Forest) spendCredit() {
	for f.ghosts.credit > 0 && len(f.ghosts.edges) > 0 {
		before := f.work
		f.deleteGhost()
		f.ghosts.credit -= 1 + f.work - before
	}
}

// deleteGhost deletes the latest ghost. As each may take linear time, it rebuilds
// the forest instead, without any, once they have cost as much as that does.
func (f *Forest) deleteGhost() {
	g := &f.ghosts
	if g.spent > rebuildWork*int64(len(f.vertices)+len(f.edges.at)+len(f.byEdge)) {
		f.rebuild()
		return
	}
	last, before := len(g.edges)-1, f.work
	d := g.edges[last].dart()
	g.edges = g.edges[:last]
	f.deleteEdge(d)
	if g.spent += f.work - before; len(g.edges) == 0 {
		g.spent, g.credit = 0, min(g.credit, 0)
	}
}

// makeGhost turns the virtual edge of d into a ghost.
func (f *Forest) makeGhost(d dart) {
	f.edges.at[d>>1].twin = none
	f.vertices[f.tail(d)].degree++
	f.vertices[f.tail(d^1)].degree++
	f.ghosts.edges = append(f.ghosts.edges, d.edge())
}
