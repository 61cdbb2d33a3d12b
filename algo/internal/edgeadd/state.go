package edgeadd

import (
	"fmt"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
)

// This file defines the partial embedding.
//
// The edges embedded so far form blocks. The top vertex of a block, its root, is
// a virtual copy of a real vertex. The root has exactly one tree child in the
// block, and the block is known by the rank of that child.
//
// While the vertex v gets its back edges, a vertex is pertinent if it, or a block
// that hangs from it, still lacks an edge to v. It is externally active if it, or
// such a block, has an edge to an ancestor of v.
//
//	     v'          v' is the root of a block, a copy of v.
//	    /  \
//	   a    y ~~~    y is externally active: no new edge may pass over it.
//	    \  /
//	     w           w is pertinent, as the block that hangs from it is.
//	     w'
//	    /  \         z lacks its edge to v. The Walkdown goes v', a, w, merges
//	   z -- b        w' into w, goes on to z, and embeds the edge around a and w.
//
// Invariant: every pertinent or externally active vertex lies on the external
// face of its block, and the two neighbours of a root on that face are such
// vertices, unless the block has none. The links of the face skip other vertices.

// A rank is a vertex's position in the preorder of the search, the paper's DFI.
// An ancestor has a smaller rank, and a subtree is a run of consecutive ranks.
type rank int32

// A slot is one of the two sides at which a vertex or a root meets the external
// face: four times the rank, plus two for the root, plus the side. A walk that
// enters at slot s leaves at s^1. Neighbours need not agree on which side is
// which, and that is why a block can be flipped in constant time.
type slot int32

func ownSlot(v rank) slot  { return slot(v << 2) }
func rootSlot(c rank) slot { return slot(c<<2 | 2) }

func (s slot) rank() rank   { return rank(s >> 2) }
func (s slot) isRoot() bool { return s&2 != 0 }
func (s slot) side() int    { return int(s & 1) }

// A vertex holds, in one cache line, a vertex and the root above it.
type vertex struct {
	link           [4]slot // by slot: the slot that faces it along the external face
	last, rootLast dart    // the ends at side 1 of the two rotations

	input      flat.Vertex // the caller's number
	cursor     int32       // the next arc to scan; at the end, where to write the next dart
	unembedded int32       // how many descendants lack their edge to this vertex
	parent     rank
	lowpoint   rank // the highest vertex that an edge from the subtree reaches
	visited    rank // the last v whose Walkup came by

	// external counts the edges to ancestors that have had no Walkup yet, and the
	// blocks hanging from here that have one. Above zero is externally active.
	external int32
	// backEdge is the latest edge to v that is to be embedded here, or None. Without
	// Solver.certify, edges have no numbers and any other value stands for one.
	backEdge dart
	// pertinentRoots is the last of a ring of the pertinent blocks that hang from
	// here, or None. Those that are externally active come last.
	pertinentRoots rank
	// nextRoot is the successor of this vertex's block in its parent's ring, or None.
	nextRoot rank
}

// pertinent reports whether w has a back edge or a pertinent root. None has every bit set.
func (w *vertex) pertinent() bool { return int32(w.backEdge)&int32(w.pertinentRoots) != flat.None }

func (w *vertex) active() bool { return w.external > 0 }

// A mergeState tells what has become of the root above a vertex.
type mergeState uint8

const (
	separate mergeState = iota // it is still the root of a block
	merged                     // it is part of the parent, and the vertex turns as the parent does
	flipped                    // it is part of the parent, and the vertex turns the other way
)

// join makes slot a of one vertex and slot b of another face each other.
func join(one *vertex, a slot, another *vertex, b slot) {
	one.link[a&3], another.link[b&3] = b, a
}

// String describes the partial embedding that the last run left, for debugging.
// Each block has a line with its external face, less the vertices that are skipped,
// in the caller's numbers. A root is marked ', a pertinent vertex * and an
// externally active vertex ^.
func (s *Solver) String() string {
	var b strings.Builder
	for c := range s.reached {
		top := &s.vertices[c]
		if top.parent == flat.None || s.merges[c] != separate {
			continue
		}
		fmt.Fprintf(&b, "%d'", s.vertices[top.parent].input)
		for in := top.link[2]; !in.isRoot(); {
			w := &s.vertices[in.rank()]
			fmt.Fprintf(&b, " %d", w.input)
			if w.pertinent() {
				b.WriteByte('*')
			}
			if w.active() {
				b.WriteByte('^')
			}
			in = w.link[in.side()^1]
		}
		b.WriteByte('\n')
	}
	return b.String()
}
