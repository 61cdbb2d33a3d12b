package blocks

import (
	"iter"

	"github.com/eco/eco/algo/internal/blockforest"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Block is a handle of a block of a [Tree]. Two handles of one block are equal, so
// they serve as map keys. The zero value is no block.
//
// A block is known by its first edge, the one with the lowest index. The handle stays
// valid, and follows the block as it grows and shrinks, while that edge is the first
// of a block. So it outlives failed batches and edits elsewhere, but after an edit that
// changes the block, ask [Tree.BlockOf] again.
//
// The methods panic if the handle is not valid or the tree is detached. The iterators
// behave like those of the tree.
type Block struct {
	tree  *Tree
	first graph.Edge
}

// NumVertices returns the number of vertices of b, at least two, in O(1) time.
func (b Block) NumVertices() int {
	vertices, _ := b.forest().Size(flat.EdgeOf(b.first))
	return vertices
}

// NumEdges returns the number of edges of b, in O(1) time. It is one for a bridge.
func (b Block) NumEdges() int {
	_, edges := b.forest().Size(flat.EdgeOf(b.first))
	return edges
}

// Vertices yields the vertices of b.
func (b Block) Vertices() iter.Seq[graph.Vertex] { return b.vertices(1) }

// CutVertices yields the vertices that b shares with other blocks: its neighbours in
// the tree. It looks at every vertex of b.
func (b Block) CutVertices() iter.Seq[graph.Vertex] { return b.vertices(2) }

// Edges yields the edges of b.
func (b Block) Edges() iter.Seq[graph.Edge] {
	return func(yield func(graph.Edge) bool) {
		b.tree.yieldEdges(b.forest().Edges(flat.EdgeOf(b.first)), yield)
	}
}

// vertices yields the vertices of b that are in at least minBlocks blocks.
func (b Block) vertices(minBlocks int) iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		b.tree.yieldVertices(b.forest().Vertices(flat.EdgeOf(b.first), minBlocks), yield)
	}
}

// forest returns the forest in which b is valid, or panics.
func (b Block) forest() *blockforest.Forest {
	if !b.valid() {
		panic("blocks: block is not in the tree: that of " + b.first.String())
	}
	return b.tree.forest
}

func (b Block) valid() bool {
	return b.tree != nil && b.tree.Base().HasEdge(b.first) &&
		b.tree.current().Least(flat.EdgeOf(b.first)) == flat.EdgeOf(b.first)
}
