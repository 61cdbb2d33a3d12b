package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file holds the records of a forest. Each kind is known by its index in a pool.

type (
	// An edgeID is an edge of a skeleton, real or virtual.
	edgeID int32
	// A dart is twice an edgeID, plus the end that it leaves. So d^1 is the reverse
	// of d. The word twin is kept for the two copies of a virtual edge.
	dart    int32
	faceID  int32
	nodeID  int32
	blockID int32
)

const none = flat.None

func (d dart) edge() edgeID { return edgeID(d >> 1) }
func (e edgeID) dart() dart { return dart(e << 1) }

// A dartRecord places a dart in its skeleton. The dart also names the corner
// between prev and itself, which lies in face.
type dartRecord struct {
	tail       flat.Vertex
	next, prev dart // around tail
	face       faceID
}

// An edge places an edge in the tree. It is kept apart from the darts so that those of
// one edge share a cache line, and so that climbs read mostly small records.
type edge struct {
	node nodeID // complemented while a walk has seen the edge
	twin dart   // of a virtual edge: the twin's dart that matches the even dart
}

type kind uint8

const (
	bond  kind = iota // a P-node
	cycle             // an S-node
	rigid             // an R-node
)

// A node is a triconnected component.
type node struct {
	parent dart    // its own virtual edge that leads towards the root
	block  blockID // or an alias of it
	size   int32   // edges of the skeleton
	mark   int32   // position in the last climb that passed here
	kind   kind
}

type block struct {
	mergedInto blockID     // none, unless this is only an alias
	parent     flat.Vertex // in the forest of blocks and vertices
	parentHome dart        // the home of parent in this block
	size       int32       // real edges
	mark       int32       // position in the last climb that passed here
}

type vertex struct {
	home   dart // in its parent block; none for a root
	degree int32
	mark   int32 // position in the last climb that passed here
}

// A pool hands out records and takes them back. It does without flat.Take, which is
// too large to be inlined; that saves a twentieth of the time of a build.
type pool[I flat.Index, T any] struct {
	at   []T
	free []I
}

func (p *pool[I, T]) add(record T) I {
	if last := len(p.free) - 1; last >= 0 {
		i := p.free[last]
		p.free, p.at[i] = p.free[:last], record
		return i
	}
	p.at = append(p.at, record)
	return I(len(p.at) - 1)
}

func (p *pool[I, T]) release(i I) { p.free = append(p.free, i) }

func (f *Forest) dart(d dart) *dartRecord { return &f.darts[d] }
func (f *Forest) tail(d dart) flat.Vertex { return f.darts[d].tail }
func (f *Forest) next(d dart) dart        { return f.darts[d].next }
func (f *Forest) prev(d dart) dart        { return f.darts[d].prev }
func (f *Forest) face(d dart) faceID      { return f.darts[d].face }

// prefetch reads the record of d, so that its cache miss overlaps those of the reads
// that follow, and is over when the record is needed.
func (f *Forest) prefetch(d dart) { f.fetched = f.darts[d].next }

// succ returns the dart that follows d along its face.
func (f *Forest) succ(d dart) dart { return f.darts[d^1].next }

func (f *Forest) nodeOf(d dart) nodeID  { return f.edges.at[d>>1].node }
func (f *Forest) node(d dart) *node     { return &f.nodes.at[f.nodeOf(d)] }
func (f *Forest) isVirtual(d dart) bool { return f.edges.at[d>>1].twin != none }

// across returns the dart of the virtual edge's twin that leaves the same vertex.
func (f *Forest) across(d dart) dart { return f.edges.at[d>>1].twin ^ d&1 }

// pair makes twins of the edges of x and y, which leave the same vertex.
func (f *Forest) pair(x, y dart) {
	f.edges.at[x>>1].twin = y ^ x&1
	f.edges.at[y>>1].twin = x ^ y&1
}

// home returns the place that stores the home of v in b.
func (f *Forest) home(b blockID, v flat.Vertex) *dart {
	if bl := &f.blocks.at[b]; bl.parent == v {
		return &bl.parentHome
	}
	return &f.vertices[v].home
}

// newEdge returns the dart from u to v of a loose edge: one that has no
// neighbours, faces or node yet.
func (f *Forest) newEdge(u, v flat.Vertex) dart {
	d := f.edges.add(edge{node: none, twin: none}).dart()
	if int(d) == len(f.darts) {
		f.darts = flat.Grow(f.darts, int(d)+2)
	}
	f.darts[d], f.darts[d^1] = dartRecord{u, d, d, none}, dartRecord{v, d ^ 1, d ^ 1, none}
	return d
}

// freeEdge releases the edge of d. Its darts keep their links until it is reused.
func (f *Forest) freeEdge(d dart) {
	f.edges.at[d>>1].node = none
	f.edges.release(d.edge())
}

// newBlock returns a block of so many real edges, whose parent is yet to be set.
func (f *Forest) newBlock(size int32) blockID {
	return f.blocks.add(block{mergedInto: none, parent: none, parentHome: none, size: size})
}
