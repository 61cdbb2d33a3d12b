package blockforest

import "slices"

// NumBlocks returns the number of blocks.
func (f *Forest) NumBlocks() int { return len(f.live.members) }

// NumBridges returns the number of blocks of one edge.
func (f *Forest) NumBridges() int { return len(f.bridges.members) }

// NumCutVertices returns the number of vertices that are in several blocks.
func (f *Forest) NumCutVertices() int { return len(f.cuts.members) }

// NumCovered returns the number of vertices that are in some block.
func (f *Forest) NumCovered() int { return f.numCovered }

// NumBlocksAt returns the number of blocks that hold v.
func (f *Forest) NumBlocksAt(v Vertex) int {
	if int(v) >= len(f.vertices) {
		return 0
	}
	return int(f.vertices[v].seats)
}

// Least returns the least edge of the block of e.
func (f *Forest) Least(e Edge) Edge { return f.blocks[f.blockOf(e)].least }

// Size returns the numbers of vertices and edges in the block of e.
func (f *Forest) Size(e Edge) (vertices, edges int) {
	b := &f.blocks[f.blockOf(e)]
	return int(b.seats), int(b.edges)
}

// SameBlock reports whether some block holds both u and v.
func (f *Forest) SameBlock(u, v Vertex) bool {
	fewest := min(f.NumBlocksAt(u), f.NumBlocksAt(v))
	if fewest == 0 || u == v {
		return fewest > 0
	}
	if fewest > crowded {
		f.mu.Lock()
		defer f.mu.Unlock()
	}
	return f.shared(u, v) != 0
}

// shared returns the block that holds two different vertices, or 0. It
// changes f.tree if both are crowded.
func (f *Forest) shared(u, v Vertex) blockID {
	if f.vertices[u].seats > f.vertices[v].seats {
		u, v = v, u
	}
	if f.vertices[u].seats > crowded {
		f.route = f.tree.path(f.route[:0], vertexNode(u), vertexNode(v), 3)
		if len(f.route) != 3 {
			return 0
		}
		return max(blockAt(f.route[1]), blockAt(f.route[2]))
	}
	for s := f.vertices[u].first; s != 0; s = f.seats[s].nextAt {
		if b := f.seats[s].block; f.seatOf(v, b) != 0 {
			return b
		}
	}
	return 0
}

// Blocks returns the least edge of every block, in order.
func (f *Forest) Blocks() []Edge { return f.names(f.live.members) }

// Bridges returns the bridges, in order.
func (f *Forest) Bridges() []Edge { return f.names(f.bridges.members) }

func (f *Forest) names(blocks []blockID) []Edge {
	list := make([]Edge, len(blocks))
	for i, b := range blocks {
		list[i] = f.blocks[b].least
	}
	slices.Sort(list)
	return list
}

// CutVertices returns the cut vertices, in order.
func (f *Forest) CutVertices() []Vertex {
	list := slices.Clone(f.cuts.members)
	slices.Sort(list)
	return list
}

// BlocksAt returns the least edge of every block that holds v, in order.
func (f *Forest) BlocksAt(v Vertex) []Edge {
	n := f.NumBlocksAt(v)
	if n == 0 {
		return nil
	}
	list := make([]Edge, 0, n)
	for s := f.vertices[v].first; s != 0; s = f.seats[s].nextAt {
		list = append(list, f.blocks[f.seats[s].block].least)
	}
	slices.Sort(list)
	return list
}

// Vertices returns, in order, those vertices of the block of e that are in at
// least minBlocks blocks.
func (f *Forest) Vertices(e Edge, minBlocks int) []Vertex {
	var list []Vertex
	for s := f.blocks[f.blockOf(e)].first; s != 0; s = f.seats[s].nextIn {
		if v := f.seats[s].vertex; int(f.vertices[v].seats) >= minBlocks {
			list = append(list, v)
		}
	}
	slices.Sort(list)
	return list
}

// Edges returns the edges of the block of e, in order.
func (f *Forest) Edges(e Edge) []Edge {
	b := &f.blocks[f.blockOf(e)]
	list := make([]Edge, 0, b.edges)
	for s := b.first; s != 0; s = f.seats[s].nextIn {
		for h := f.seats[s].first; h != none; h = f.halves[h].next {
			if h == h.edge().half() {
				list = append(list, h.edge())
			}
		}
	}
	slices.Sort(list)
	return list
}
