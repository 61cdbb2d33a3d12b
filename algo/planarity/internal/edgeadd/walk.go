package edgeadd

// This file holds edge addition itself.
//
// The edges added so far form blocks. The top vertex of a block is a stand-in,
// its root, for the parent of the one tree child that it has in the block; the
// block goes by the rank of that child. A vertex is pertinent if it, or a block
// hanging from it, waits for an edge to the vertex v being finished. It is
// externally active if it, or such a block, has an edge to an ancestor of v.
//
// Invariant: every pertinent or externally active vertex lies on the outer
// face of its block, and the two neighbours of a root on that face are such
// vertices, unless the block has none.

// A slot is one of the two sides at which a vertex or a root meets the outer
// face: four times the rank, plus two for the root, plus the side. A walk that
// enters at slot s leaves at s^1. Neighbours need not agree on which side is
// which, and that is why a block can be mirrored in constant time.
type slot int32

func ownSlot(v rank) slot  { return slot(v << 2) }
func rootSlot(c rank) slot { return slot(c<<2 | 2) }

func (s slot) rank() rank   { return rank(s >> 2) }
func (s slot) isRoot() bool { return s&2 != 0 }

// A vertex holds, in one cache line, a vertex and the root above it.
type vertex struct {
	link [4]slot // by slot: the slot that faces it along the outer face
	end  [4]half // by slot: the end of the rotation on that side
	seen [2]rank // for vertex and root: the last v whose walk up came by

	parent rank
	low    rank // the highest vertex that an edge from the subtree reaches

	// outer counts the edges to ancestors that are not yet announced, and the
	// blocks hanging from here that have one. Above zero is externally active.
	outer int32
	// pending is the latest announced edge that waits here, or none.
	pending half
	// blocks is the last of a ring of the pertinent blocks that hang from here,
	// or none. Those that are externally active come last.
	blocks rank
	// nextBlock links that ring, until the root is merged into the parent.
	// From then on it is merged or mirrored.
	nextBlock rank
}

const (
	merged   = -2 // the vertex turns the same way as its parent
	mirrored = -3 // it turns the other way
)

func (w *vertex) pertinent() bool { return w.pending != none || w.blocks != none }
func (w *vertex) isMerged() bool  { return w.nextBlock <= merged }

// across returns the slot that a walk enters after it leaves at s.
func across(vertices []vertex, s slot) slot { return vertices[s.rank()].link[s&3] }

// join makes a and b neighbours on the outer face.
func join(vertices []vertex, a, b slot) {
	vertices[a.rank()].link[a&3] = b
	vertices[b.rank()].link[b&3] = a
}

// announce records an edge from v to its finished descendant w, and marks the
// blocks between them as pertinent: the paper's Walkup. It goes round each
// block both ways at once, so that it costs no more than the shorter way, which
// the new edge will take off the outer face.
func (s *Solver) announce(v, w rank, dart int32) {
	vertices := s.vertices
	target := &vertices[w]
	target.outer--
	if target.pending == none {
		s.visits[v].owed++
	}
	if s.certify {
		target.pending = s.place(dart, target.pending)
	} else {
		target.pending = 0
	}

	for x, y := ownSlot(w), ownSlot(w)+1; ; {
		atX, atY := &vertices[x.rank()], &vertices[y.rank()]
		seenX, seenY := &atX.seen[x>>1&1], &atY.seen[y>>1&1]
		if *seenX == v || *seenY == v {
			return
		}
		*seenX, *seenY = v, v
		if !(x | y).isRoot() {
			x, y = atX.link[x&1^1], atY.link[y&1^1]
			continue
		}

		c, child := x.rank(), atX
		if y.isRoot() {
			c, child = y.rank(), atY
		}
		parent := &vertices[child.parent]
		if parent.blocks == none {
			parent.blocks, child.nextBlock = c, c
		} else {
			last := &vertices[parent.blocks]
			child.nextBlock, last.nextBlock = last.nextBlock, c
			if child.low < v {
				parent.blocks = c
			}
		}
		if child.parent == v {
			return
		}
		if child.low == v {
			parent.outer--
		}
		x, y = ownSlot(child.parent), ownSlot(child.parent)+1
	}
}

// takeBlock removes and returns the first pertinent block that hangs from w.
func takeBlock(vertices []vertex, w *vertex) rank {
	last := &vertices[w.blocks]
	first := last.nextBlock
	if first == w.blocks {
		w.blocks = none
	} else {
		last.nextBlock = vertices[first].nextBlock
	}
	return first
}

// addEdges adds the edges announced for v, and reports whether all fit.
func (s *Solver) addEdges(v rank) bool {
	s.failed, s.blocked = v, none
	for self := &s.vertices[v]; self.blocks != none; {
		root := rootSlot(takeBlock(s.vertices, self))
		if s.walkDown(v, root) {
			s.walkDown(v, root+1)
		}
		if s.blocked != none {
			return false
		}
	}
	return s.visits[v].owed == 0
}

// walkDown leaves a root of v at the given slot, and adds edges along the
// outer face, merging the pertinent blocks on its way: the paper's Walkdown.
// It reports whether it stopped at an externally active vertex, which no edge
// may pass. Otherwise it came back to the root, or it set s.blocked.
func (s *Solver) walkDown(v rank, root slot) (stopped bool) {
	vertices := s.vertices
	for in := across(vertices, root); !in.isRoot(); {
		w := &vertices[in.rank()]
		if w.pending != none {
			if s.certify {
				s.insert(root, in, w.pending)
			}
			w.pending = none
			s.visits[v].owed--
			join(vertices, root, in)
		}
		if w.blocks == none {
			if w.outer > 0 {
				// What the walk has passed will never get an edge again.
				join(vertices, root, in)
				return true
			}
			in = w.link[in&1^1]
			continue
		}

		// Enter the block towards a pertinent vertex, and if there is a choice
		// towards one that does not stop the walk.
		c := takeBlock(vertices, w)
		child := &vertices[c]
		x, y := &vertices[child.link[2].rank()], &vertices[child.link[3].rank()]
		out := rootSlot(c)
		switch {
		case x.pertinent() && x.outer == 0:
		case y.pertinent() && (y.outer == 0 || !x.pertinent()):
			out++
		case !x.pertinent():
			s.blocked = c
			return false
		}

		// The block's other side becomes w's side of the outer face.
		if child.low < v {
			w.outer--
		}
		child.nextBlock = merged
		if s.certify {
			s.splice(in, out)
		}
		join(vertices, in, child.link[out&3^1])
		in = child.link[out&3]
	}
	return false
}
