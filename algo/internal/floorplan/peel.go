package floorplan

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A Forest is what goes when leaves are taken off a connected graph until there is none. Of a tree, one
// vertex stays.
type Forest struct {
	Degree []int         // by vertex, in the whole graph
	Parent []flat.Edge   // by vertex: the edge by which it hung, or None if it stays
	Leaves []flat.Vertex // in the order in which they went, so each before its parent
	Core   []flat.Edge   // the edges that stay
}

// Peel takes the leaves off a connected graph on n vertices, in O(n + m) time.
func Peel(n int, ends []flat.Ends) *Forest {
	f := &Forest{Degree: make([]int, n), Parent: slices.Repeat([]flat.Edge{flat.None}, n)}
	remaining := make([]flat.Edge, n) // the edges that a vertex still has, xored: for a leaf, its edge
	for e, pair := range ends {
		for _, v := range pair {
			f.Degree[v]++
			remaining[v] ^= flat.Edge(e)
		}
	}
	degree := slices.Clone(f.Degree)
	var queue []flat.Vertex
	for v, d := range degree {
		if d == 1 {
			queue = append(queue, flat.Vertex(v))
		}
	}
	gone := 0
	for ; gone < len(queue) && degree[queue[gone]] == 1; gone++ {
		leaf := queue[gone]
		e := remaining[leaf]
		parent := ends[e].Other(leaf)
		f.Parent[leaf] = e
		remaining[parent] ^= e
		if degree[parent]--; degree[parent] == 1 {
			queue = append(queue, parent)
		}
	}
	f.Leaves = queue[:gone]
	for e := range flat.Edge(len(ends)) {
		if f.Parent[ends[e][0]] != e && f.Parent[ends[e][1]] != e {
			f.Core = append(f.Core, e)
		}
	}
	return f
}
