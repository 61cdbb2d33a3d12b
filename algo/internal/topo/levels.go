package topo

import (
	"iter"

	"github.com/eco/eco/algo/internal/flat"
)

// Sorted yields the vertices in order, or for Backwards in reverse. It only reads.
func (g *Graph) Sorted(d Direction) iter.Seq[flat.Vertex] {
	return func(yield func(flat.Vertex) bool) {
		step := g.order.Next
		if d == Backwards {
			step = g.order.Prev
		}
		for v := step(flat.None); v != flat.None && yield(v); {
			v = step(v)
		}
	}
}

// Levels returns for each vertex the most ordered edges on a path that leads to it in the
// direction d, and the number of levels. It takes linear time and only reads.
func (g *Graph) Levels(d Direction) (level []int32, count int) {
	level = make([]int32, g.order.Limit())
	for u := range g.Sorted(d) {
		for _, v := range g.From(u, d) {
			level[v] = max(level[v], level[u]+1)
		}
		count = max(count, int(level[u])+1)
	}
	return level, count
}
