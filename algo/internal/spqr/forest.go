// Package spqr keeps a planar multigraph under insertions and deletions of
// edges, and tells whether an edge can be added in any of its embeddings.
//
// The graph is held as a rooted forest of blocks and cut vertices, and each
// block as a rooted tree of its triconnected components: cycles (S), bonds (P)
// and rigid graphs (R). An edge fits exactly when, in every rigid component on
// the way between its ends, the way in and the way out lie on one face (Di
// Battista and Tamassia, "On-line planarity testing").
//
// Every component, of whatever kind, is stored as a plane graph with labelled
// faces, its skeleton. All restructuring is then made of four operations on
// skeletons: link, unlink, split and join. Each relabels only the smaller of
// the two things that it parts or unites.
//
// Between operations:
//   - A cycle has three edges or more, and a rigid skeleton is simple and
//     triconnected. A bond has three edges or more, unless it is a whole block.
//   - No two cycles are adjacent in a tree, nor two bonds.
//   - Each virtual edge has a twin with the same ends in the adjacent skeleton.
//   - The home of a vertex in a block is a dart out of it in the highest
//     skeleton that holds it.
package spqr

// A Vertex is a number from zero up. A vertex exists once it is mentioned.
type Vertex int32

// A Name is the caller's small number, from zero up, for an edge.
type Name int32

// Records are named by their index. Index zero is never used, and means none.
type (
	edgeID  int32
	dart    int32 // twice an edgeID, plus the end that it leaves
	faceID  int32
	nodeID  int32
	blockID int32
)

func (d dart) edge() edgeID { return edgeID(d >> 1) }
func (e edgeID) dart() dart { return dart(e << 1) }

// A half is the record of a dart. The dart also names the corner between prev
// and itself, which lies in face.
type half struct {
	origin     Vertex
	next, prev dart // around origin, within one skeleton
	face       faceID
}

type edge struct {
	half [2]half
	node nodeID // negated while a walk has seen the edge
	twin dart   // of a virtual edge: the twin's dart that matches half[0]
}

type kind uint8

const (
	bond kind = iota
	cycle
	rigid
)

// A node is a triconnected component.
type node struct {
	parent dart // its own virtual edge that leads towards the root
	block  blockID
	size   int32 // edges of the skeleton
	mark   int32 // position in the last climb that passed here
	kind   kind
}

type block struct {
	head Vertex // its parent in the forest
	top  dart   // the home of head in this block
	size int32  // real edges
	mark int32  // position in the last climb that passed here
}

type vertex struct {
	home   dart   // in its parent block; none for a root
	set    Vertex // union-find parent, or minus the size of the set
	degree int32
	mark   int32 // position in the last climb that passed here
}

// A pool hands out records and takes them back.
type pool[I ~int32, T any] struct {
	at   []T
	free []I
}

func (p *pool[I, T]) add(record T) I {
	if last := len(p.free) - 1; last >= 0 {
		i := p.free[last]
		p.free = p.free[:last]
		p.at[i] = record
		return i
	}
	p.at = append(p.at, record)
	return I(len(p.at) - 1)
}

func (p *pool[I, T]) release(i I) { p.free = append(p.free, i) }

// A Forest is a planar multigraph without loops. Every method writes to it,
// CanAdd too.
type Forest struct {
	vertices []vertex
	named    []edgeID // by Name
	edges    pool[edgeID, edge]
	nodes    pool[nodeID, node]
	blocks   pool[blockID, block]
	faces    pool[faceID, bool]    // whether the face is listed in corners
	corners  map[incidence]dart    // of the long faces that met a vertex of high degree
	meetings map[[2]Vertex]meeting // of vertices of high degree

	// Removed edges stay in place as ghosts until they are in the way: what
	// fits with them also fits without.
	ghosts []edgeID
	live   int

	work   int64
	wasted int // steps of climbs that the union-find should have spared

	// Scratch space.
	walks  [2]walk
	rungs  [2][]rung
	stairs [2][]step
	legs   []leg
	steps  []step
	cuts   []cut
	pieces []piece
	darts  []dart
}

// newForest returns a forest without edges that has room for about so many.
func newForest(vertices, edges int) *Forest {
	f := &Forest{vertices: make([]vertex, 0, vertices)}
	f.edges.at = make([]edge, 1, 1+edges+edges/8)
	f.faces.at = make([]bool, 1, 1+edges)
	f.nodes.at = make([]node, 1)
	f.blocks.at = make([]block, 1)
	return f
}

// Work returns a running count of the steps spent on searching and
// restructuring, beyond a constant for each call.
func (f *Forest) Work() int64 { return f.work }

// CanAdd reports whether the graph would stay planar with an edge between the
// distinct vertices u and v.
func (f *Forest) CanAdd(u, v Vertex) bool {
	_, ok := f.plan(u, v)
	return ok
}

// Add adds an edge between the distinct vertices u and v if the graph stays
// planar, and reports whether it did. The name must not be in use.
func (f *Forest) Add(name Name, u, v Vertex) bool {
	apex, ok := f.plan(u, v)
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
		d = f.addAcrossBlocks(apex)
	}
	f.blocks.at[f.blockOf(d)].size++
	f.vertices[u].degree++
	f.vertices[v].degree++
	f.live++
	for len(f.named) <= int(name) {
		f.named = append(f.named, 0)
	}
	f.named[name] = d.edge()
	return true
}

// Has reports whether an edge has that name.
func (f *Forest) Has(name Name) bool { return int(name) < len(f.named) && f.named[name] != 0 }

// Remove removes the edge of that name, which must exist.
func (f *Forest) Remove(name Name) {
	f.ghosts = append(f.ghosts, f.named[name])
	f.named[name] = 0
	f.live--
	if len(f.ghosts) > f.live+spareGhosts {
		f.purge()
	}
}

// spareGhosts is by how many the ghosts may outnumber the live edges.
const spareGhosts = 64

// plan reports whether an edge from u to v fits. If so, it leaves in f.legs the
// blocks between them and in f.steps the route through the last of these, and
// returns the highest vertex of all those blocks.
func (f *Forest) plan(u, v Vertex) (apex Vertex, ok bool) {
	for {
		for len(f.vertices) <= int(max(u, v)) {
			f.vertices = append(f.vertices, vertex{set: -1})
		}
		apex = f.findLegs(u, v)
		if f.legsPassable() {
			return apex, true
		}
		if len(f.ghosts) == 0 {
			return 0, false
		}
		f.purge()
	}
}

func (f *Forest) half(d dart) *half    { return &f.edges.at[d>>1].half[d&1] }
func (f *Forest) origin(d dart) Vertex { return f.half(d).origin }
func (f *Forest) next(d dart) dart     { return f.half(d).next }
func (f *Forest) prev(d dart) dart     { return f.half(d).prev }
func (f *Forest) face(d dart) faceID   { return f.half(d).face }

// succ returns the dart that follows d along its face.
func (f *Forest) succ(d dart) dart { return f.half(d ^ 1).next }

func (f *Forest) nodeOf(d dart) nodeID   { return f.edges.at[d>>1].node }
func (f *Forest) node(d dart) *node      { return &f.nodes.at[f.nodeOf(d)] }
func (f *Forest) blockOf(d dart) blockID { return f.node(d).block }
func (f *Forest) isVirtual(d dart) bool  { return f.edges.at[d>>1].twin != 0 }

// across returns the dart of the virtual edge's twin that leaves the same vertex.
func (f *Forest) across(d dart) dart { return f.edges.at[d>>1].twin ^ d&1 }

// pair makes twins of the edges of x and y, which leave the same vertex.
func (f *Forest) pair(x, y dart) {
	f.edges.at[x>>1].twin = y ^ x&1
	f.edges.at[y>>1].twin = x ^ y&1
}

// home returns the place that stores the home of v in b.
func (f *Forest) home(b blockID, v Vertex) *dart {
	if bl := &f.blocks.at[b]; bl.head == v {
		return &bl.top
	}
	return &f.vertices[v].home
}

// newEdge returns the dart from u to v of an edge that has no neighbours, faces
// or node yet.
func (f *Forest) newEdge(u, v Vertex) dart {
	d := f.edges.add(edge{}).dart()
	f.edges.at[d>>1].half = [2]half{{origin: u, next: d, prev: d}, {origin: v, next: d ^ 1, prev: d ^ 1}}
	return d
}

// freeEdge releases the edge of d. Its darts keep their links until it is reused.
func (f *Forest) freeEdge(d dart) {
	f.edges.at[d>>1].node = 0
	f.edges.release(d.edge())
}
