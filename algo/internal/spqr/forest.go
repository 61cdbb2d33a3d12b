// Package spqr keeps a planar multigraph under insertions and deletions of
// edges, and tells whether an edge can be added in any of its embeddings.
//
// The graph is held as a rooted forest of blocks and cut vertices, and each
// block as a rooted SPQR tree, whose nodes are its triconnected components: cycles
// (S), bonds (P) and rigid graphs (R). The graph of a node is its skeleton. Adjacent
// skeletons each have a virtual edge, drawn dotted here, that stands for the other:
//
//	  a                a      a       a
//	 /|\              /:     :|:      :\
//	c | d     is     c :     :|:      : d
//	 \|/              \:     :|:      :/
//	  b                b      b       b
//	                  S ----- P ----- S
//
// An edge fits exactly when, in every rigid skeleton on the way between its ends,
// the way in and the way out lie on one face: Di Battista and Tamassia, "On-line
// planarity testing" (1996).
//
// Every skeleton, of whatever kind, is stored as a plane graph with labelled faces.
// All restructuring is then made of four operations on skeletons: link, unlink,
// split and join. Each relabels only the smaller of the two things that it parts or
// unites, which it finds by walking both in step.
//
// Between operations:
//   - A cycle has three edges or more, and a rigid skeleton is simple and
//     triconnected. A bond has three edges or more, unless it is a whole block.
//   - No two cycles are adjacent in a tree, nor two bonds.
//   - Each virtual edge has a twin with the same ends in the adjacent skeleton.
//   - The home of a vertex in a block is a dart out of it in the highest
//     skeleton that holds it, the paper's proper allocation node.
package spqr

import "github.com/eco/eco/algo/internal/flat"

// A Forest is a planar multigraph without loops. A vertex exists once it is
// mentioned. The zero value is empty. Every method writes to it, CanAdd too.
type Forest struct {
	vertices []vertex
	byEdge   []edgeID // by the caller's edge, or none
	live     int      // the number of the caller's edges
	edges    pool[edgeID, edge]
	darts    []dartRecord
	nodes    pool[nodeID, node]
	blocks   pool[blockID, block]
	faces    pool[faceID, bool] // whether the face is listed in corners

	aliases []blockID // see alias.go

	corners   map[incidence]dart     // of the long faces that met a vertex of high degree
	faceHints map[flat.Ends]faceHint // of pairs of vertices of high degree

	// Each set is a union of components: deletions do not part it.
	sets   flat.UnionFind[flat.Vertex]
	wasted int // steps of climbs between components that were in one set

	ghosts ghosts
	work   int64

	// Scratch space.
	fetched     dart // see prefetch
	walks       [2]walk
	blockTrails [2][]ancestor
	nodeTrails  [2][]step
	legs        []leg
	steps       []step
	cuts        []cut
	pieces      []piece
	fresh       []dart
}

// Work returns a running count of the steps spent on searching and
// restructuring, beyond a constant for each call.
func (f *Forest) Work() int64 { return f.work }

// CanAdd reports whether the graph would stay planar with an edge between the
// distinct vertices u and v.
func (f *Forest) CanAdd(u, v flat.Vertex) bool {
	_, ok := f.plan(u, v)
	return ok
}

// Add adds the edge e between the distinct vertices u and v if the graph stays
// planar, and reports whether it did. The forest must not have e already.
func (f *Forest) Add(e flat.Edge, u, v flat.Vertex) bool {
	top, ok := f.plan(u, v)
	if !ok {
		return false
	}
	var d dart
	switch len(f.legs) {
	case 0:
		d = f.addBridge(u, v)
	case 1:
		d = f.addInBlock()
	default:
		d = f.addAcrossBlocks(top)
	}
	f.blocks.at[f.blockOf(d)].size++
	f.vertices[u].degree++
	f.vertices[v].degree++
	f.live++
	f.byEdge = flat.GrowWith(f.byEdge, int(e)+1, none)
	f.byEdge[e] = d.edge()
	return true
}

// Has reports whether the forest has the edge e.
func (f *Forest) Has(e flat.Edge) bool { return int(e) < len(f.byEdge) && f.byEdge[e] != none }

// Remove removes the edge e, which the forest must have.
func (f *Forest) Remove(e flat.Edge) {
	f.ghosts.edges = append(f.ghosts.edges, f.byEdge[e])
	f.byEdge[e] = none
	f.live--
	if len(f.ghosts.edges) > f.live+spareGhosts {
		f.purge()
	}
}

// plan reports whether an edge from u to v fits. If so, it leaves in f.legs the
// blocks between them and in f.steps the route through the last of these, and
// returns the highest vertex of all those blocks.
func (f *Forest) plan(u, v flat.Vertex) (top flat.Vertex, ok bool) {
	if f.ghosts.credit > 0 {
		f.spendCredit()
	}
	if n := int(max(u, v)) + 1; n > len(f.vertices) {
		f.growVertices(n)
	}
	for {
		before := f.work
		top = f.findLegs(u, v)
		if ok = f.legsPassable(); len(f.ghosts.edges) == 0 {
			return top, ok
		}
		if ok {
			f.ghosts.credit += max(f.work-before-shortSearch, 0)
			return top, true
		}
		f.purge()
	}
}

func (f *Forest) growVertices(n int) {
	f.vertices = flat.GrowWith(f.vertices, n, vertex{home: none})
	f.sets.Grow(n)
}
