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
	last [2]half // for the vertex and the root: the end of the rotation at side 1

	name   int32 // the caller's number
	cursor int32 // the next arc to scan; at the end, where to write the next dart
	owed   int32 // how many descendants wait for an edge to this vertex
	parent rank
	low    rank // the highest vertex that an edge from the subtree reaches
	seen   rank // the last v whose walk up came by

	// outer counts the edges to ancestors that are not yet announced, and the
	// blocks hanging from here that have one. Above zero is externally active.
	outer int32
	// pending is the latest announced edge that waits here, or none. Without
	// Solver.certify, edges have no numbers and any other value stands for one.
	pending half
	// blocks is the last of a ring of the pertinent blocks that hang from here,
	// or none. Those that are externally active come last.
	blocks rank
	// nextBlock links that ring, and is none outside it. Once the root has been
	// merged into the parent, it is merged or mirrored.
	nextBlock rank
}

const (
	merged   = -2 // the vertex turns the same way as its parent
	mirrored = -3 // it turns the other way
)

func (w *vertex) pertinent() bool { return w.pending != none || w.blocks != none }
func (w *vertex) isMerged() bool  { return w.nextBlock <= merged }

// join makes slot a of one vertex and slot b of another face each other.
func join(one *vertex, a slot, another *vertex, b slot) {
	one.link[a&3], another.link[b&3] = b, a
}

// announce records an edge from v to its finished descendant w, and marks the
// blocks between them as pertinent: the paper's Walkup.
func (s *Solver) announce(v, w rank, dart int32) {
	vertices := s.vertices
	at := &vertices[w]
	at.outer--
	parallel := at.pending
	at.pending = s.met
	if s.certify {
		s.place(dart, parallel, none)
	}
	if parallel != none {
		return
	}
	vertices[v].owed++
	if at.blocks != none {
		return
	}

	// The vertex w, which is at, has just become pertinent.
	for {
		if at.isMerged() {
			if w = findRoot(vertices, at, v); w == none {
				return
			}
			at = &vertices[w]
		}
		if at.nextBlock != none {
			return
		}
		parent := &vertices[at.parent]
		if at.low == v && at.parent != v {
			parent.outer--
		}
		if parent.blocks != none {
			last := &vertices[parent.blocks]
			at.nextBlock, last.nextBlock = last.nextBlock, w
			if at.low < v {
				parent.blocks = w
			}
			return
		}
		parent.blocks, at.nextBlock = w, w
		if at.parent == v {
			return
		}
		w, at = at.parent, parent
	}
}

// findRoot returns the block of a vertex on an outer face, or none if another
// walk for v has been there. It goes round both ways at once, so that it costs
// no more than the shorter way, which the new edge will take off the outer face.
func findRoot(vertices []vertex, from *vertex, v rank) rank {
	x, y := from.link[0], from.link[1]
	for !(x | y).isRoot() {
		atX, atY := &vertices[x.rank()], &vertices[y.rank()]
		if atX.seen == v || atY.seen == v {
			return none
		}
		atX.seen, atY.seen = v, v
		x, y = atX.link[x&1^1], atY.link[y&1^1]
	}
	if y.isRoot() {
		x = y
	}
	return x.rank()
}

// takeBlock removes and returns the first pertinent block that hangs from w.
func takeBlock(vertices []vertex, w *vertex) rank {
	c := w.blocks
	last := &vertices[c]
	first := last.nextBlock
	if first == c {
		w.blocks = none
		return c
	}
	last.nextBlock = vertices[first].nextBlock
	return first
}

// addEdges adds the edges announced for v, and reports whether all fit: the
// paper's Walkdown. From each root of v it walks the outer face one way and
// then the other, merging the pertinent blocks that it meets, as far as an
// externally active vertex, which no edge may pass.
func (s *Solver) addEdges(v rank) bool {
	vertices := s.vertices
	self := &vertices[v]
	for self.blocks != none {
		root := rootSlot(takeBlock(vertices, self))
		top := &vertices[root.rank()]
		top.nextBlock = none
		for in := top.link[2]; !in.isRoot(); {
			w := &vertices[in.rank()]
			if w.pending != none {
				if s.certify {
					for h := w.pending; h != none; {
						parallel := s.next[h]
						insert(s.next, &top.last[1], root, h)
						insert(s.next, &w.last[0], in, h+1)
						h = parallel
					}
				}
				w.pending = none
				self.owed--
				join(top, root, w, in)
			}
			if w.blocks == none {
				if w.outer == 0 {
					in = w.link[in&1^1]
					continue
				}
				// What the walk has passed will never get an edge again.
				join(top, root, w, in)
				if root&1 == 1 {
					break
				}
				root, in = root+1, top.link[3]
				continue
			}

			// Enter the block towards a pertinent vertex, and if there is a
			// choice towards one that does not stop the walk.
			c := takeBlock(vertices, w)
			child, out := &vertices[c], rootSlot(c)
			if x := &vertices[child.link[2].rank()]; !x.pertinent() || x.outer > 0 {
				y := &vertices[child.link[3].rank()]
				if y.pertinent() && (y.outer == 0 || !x.pertinent()) {
					out++
				} else if !x.pertinent() {
					s.failed, s.blocked = v, c
					return false
				}
			}

			// The block's other side becomes w's side of the outer face.
			if child.low < v {
				w.outer--
			}
			child.nextBlock = merged
			if s.certify {
				last := child.last[1]
				if (in^out)&1 == 0 {
					child.nextBlock, last = mirrored, reverse(s.next, last)
				}
				splice(s.next, &w.last[0], in, last)
			}
			other := child.link[out&3^1]
			join(w, in, &vertices[other.rank()], other)
			in = child.link[out&3]
		}
	}
	if self.owed > 0 {
		s.failed, s.blocked = v, none
		return false
	}
	return true
}
