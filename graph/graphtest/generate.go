package graphtest

import (
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// Grid returns the square lattice whose vertex in row r and column c has the index r*cols+c,
// in linear time. It panics if a size is negative.
func Grid(rows, cols int) *graph.Graph {
	need(rows >= 0 && cols >= 0, "Grid needs sizes that are not negative")
	return build(gen.Grid(rows, cols))
}

// Complete returns the simple graph in which all n vertices are adjacent, in time linear in
// its size. It panics if n is negative.
func Complete(n int) *graph.Graph {
	need(n >= 0, "Complete needs a size that is not negative")
	return build(gen.Complete(n))
}

// Random returns a graph of n vertices and m edges whose ends are drawn independently, so
// loops and parallel edges occur. It takes linear time, and the same seed gives the same graph.
// It panics if a size is negative, or if there are edges and no vertices.
func Random(n, m int, seed uint64) *graph.Graph {
	need(n >= 0 && m >= 0 && (n > 0 || m == 0), "Random needs sizes that are not negative, and vertices for its edges")
	return build(gen.Random(n, m, gen.Rand(seed)))
}

// Triangulation returns a random simple planar graph of n vertices and 3n-6 edges, both in
// random order. Not all such graphs are equally likely. It takes linear time, and the same
// seed gives the same graph. It panics if n is less than 3.
func Triangulation(n int, seed uint64) *graph.Graph {
	need(n >= 3, "Triangulation needs three vertices or more")
	rng := gen.Rand(seed)
	return build(gen.Triangulation(n, rng).Shuffled(rng))
}

func need(ok bool, message string) {
	if !ok {
		panic("graphtest: " + message)
	}
}

func build(l gen.List) *graph.Graph {
	g, _ := l.Build()
	return g
}
