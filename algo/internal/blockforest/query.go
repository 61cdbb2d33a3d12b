package blockforest

import (
	"iter"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// NumBlocks returns the number of blocks.
func (f *Forest) NumBlocks() int { return len(f.live.Members()) }

// NumBridges returns the number of blocks of one edge.
func (f *Forest) NumBridges() int { return len(f.bridges.Members()) }

// NumCutVertices returns the number of vertices that are in several blocks.
func (f *Forest) NumCutVertices() int { return len(f.cuts.Members()) }

// NumCovered returns the number of vertices that are in some block.
func (f *Forest) NumCovered() int { return f.numCovered }

// NumBlocksAt returns the number of blocks that hold v.
func (f *Forest) NumBlocksAt(v flat.Vertex) int {
	if int(v) >= len(f.vertices) {
		return 0
	}
	return int(f.vertices[v].copies)
}

// IsBridge reports whether e is an edge, and a block by itself.
func (f *Forest) IsBridge(e flat.Edge) bool {
	return int(e) < len(f.ends) && f.ends[e].Proper() && f.blocks[f.blockOf(e)].edges == 1
}

// Least returns the least edge of the block of e.
func (f *Forest) Least(e flat.Edge) flat.Edge { return f.blocks[f.blockOf(e)].least }

// Size returns the numbers of vertices and edges in the block of e.
func (f *Forest) Size(e flat.Edge) (vertices, edges int) {
	b := &f.blocks[f.blockOf(e)]
	return int(b.copies), int(b.edges)
}

// SameBlock reports whether some block holds both u and v.
func (f *Forest) SameBlock(u, v flat.Vertex) bool {
	fewest := min(f.NumBlocksAt(u), f.NumBlocksAt(v))
	if fewest == 0 || u == v {
		return fewest > 0
	}
	if fewest > maxScanned {
		f.mu.Lock()
		defer f.mu.Unlock()
	}
	return f.shared(u, v) != none
}

// shared returns the block that holds two different vertices, or none. It
// changes f.tree if both have more than maxScanned copies.
func (f *Forest) shared(u, v flat.Vertex) blockID {
	if f.vertices[u].copies > f.vertices[v].copies {
		u, v = v, u
	}
	if f.vertices[u].copies > maxScanned {
		path := f.pathBetween(u, v, 3)
		if len(path) != 3 {
			return none
		}
		return max(blockAt(path[0]), blockAt(path[1]), blockAt(path[2]))
	}
	for c := f.vertices[u].first; c != none; c = f.copies[c].nextAt {
		if b := f.copies[c].block; f.copyIn(v, b) != none {
			return b
		}
	}
	return none
}

// Blocks returns the least edge of every block, in order.
func (f *Forest) Blocks() []flat.Edge { return f.names(f.live.Members()) }

// Bridges returns the bridges, in order.
func (f *Forest) Bridges() []flat.Edge { return f.names(f.bridges.Members()) }

func (f *Forest) names(blocks []blockID) []flat.Edge {
	list := make([]flat.Edge, len(blocks))
	for i, b := range blocks {
		list[i] = f.blocks[b].least
	}
	slices.Sort(list)
	return list
}

// CutVertices returns the cut vertices, in order.
func (f *Forest) CutVertices() []flat.Vertex {
	list := slices.Clone(f.cuts.Members())
	slices.Sort(list)
	return list
}

// BlocksAt returns the least edge of every block that holds v, in order.
func (f *Forest) BlocksAt(v flat.Vertex) []flat.Edge {
	n := f.NumBlocksAt(v)
	if n == 0 {
		return nil
	}
	list := make([]flat.Edge, 0, n)
	for c := f.vertices[v].first; c != none; c = f.copies[c].nextAt {
		list = append(list, f.blocks[f.copies[c].block].least)
	}
	slices.Sort(list)
	return list
}

// Vertices returns, in order, those vertices of the block of e that are in at
// least minBlocks blocks.
func (f *Forest) Vertices(e flat.Edge, minBlocks int) []flat.Vertex {
	var list []flat.Vertex
	for c := f.blocks[f.blockOf(e)].first; c != none; c = f.copies[c].nextIn {
		if v := f.copies[c].vertex; int(f.vertices[v].copies) >= minBlocks {
			list = append(list, v)
		}
	}
	slices.Sort(list)
	return list
}

// Edges returns the edges of the block of e, in order.
func (f *Forest) Edges(e flat.Edge) []flat.Edge {
	b := f.blockOf(e)
	list := slices.AppendSeq(make([]flat.Edge, 0, f.blocks[b].edges), f.edgesIn(b))
	slices.Sort(list)
	return list
}

func (f *Forest) edgesIn(b blockID) iter.Seq[flat.Edge] {
	return func(yield func(flat.Edge) bool) {
		for c := f.blocks[b].first; c != none; c = f.copies[c].nextIn {
			for d := f.copies[c].first; d != none; d = f.darts[d].next {
				if d.Side() == 0 && !yield(d.Edge()) {
					return
				}
			}
		}
	}
}
