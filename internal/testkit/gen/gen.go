// Package gen makes the graphs that tests and benchmarks share, as edge lists.
// Package graphtest offers them to users as graphs.
package gen

import (
	"math/rand/v2"

	"github.com/eco/eco/graph"
)

// A List is a graph on the vertices 0 to N-1.
type List struct {
	N     int
	Edges [][2]int32
}

// Rand returns a generator whose sequence depends on seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func (l *List) add(u, v int) { l.Edges = append(l.Edges, [2]int32{int32(u), int32(v)}) }

// Path returns the path on n vertices.
func Path(n int) List { return Grid(1, n) }

// Cycle returns the cycle on n ≥ 1 vertices.
func Cycle(n int) List {
	l := Path(n)
	l.add(n-1, 0)
	return l
}

// Grid returns the square lattice whose vertex in row r and column c is r*cols+c.
func Grid(rows, cols int) List {
	l := List{N: rows * cols}
	for v := range l.N {
		if (v+1)%cols != 0 {
			l.add(v, v+1)
		}
		if v+cols < l.N {
			l.add(v, v+cols)
		}
	}
	return l
}

// Complete returns the simple graph in which all n vertices are adjacent.
func Complete(n int) List {
	l := List{N: n}
	for u := range n {
		for v := u + 1; v < n; v++ {
			l.add(u, v)
		}
	}
	return l
}

// Random returns m edges whose ends are drawn independently from n vertices,
// so loops and parallel edges occur.
func Random(n, m int, rng *rand.Rand) List {
	l := List{N: n, Edges: make([][2]int32, 0, m)}
	for range m {
		l.add(rng.IntN(n), rng.IntN(n))
	}
	return l
}

// RandomSimple is like [Random] without loops and parallel edges.
// It is meant for m well below n(n-1)/2.
func RandomSimple(n, m int, rng *rand.Rand) List {
	l := List{N: n, Edges: make([][2]int32, 0, m)}
	seen := make(map[[2]int]bool, m)
	for len(l.Edges) < m {
		u, v := rng.IntN(n), rng.IntN(n)
		if pair := [2]int{min(u, v), max(u, v)}; u != v && !seen[pair] {
			seen[pair] = true
			l.add(u, v)
		}
	}
	return l
}

// Shuffled returns l with its vertices, its edges and each edge's ends in random order.
func (l List) Shuffled(rng *rand.Rand) List {
	name := rng.Perm(l.N)
	out := List{N: l.N, Edges: make([][2]int32, 0, len(l.Edges))}
	for _, i := range rng.Perm(len(l.Edges)) {
		first := rng.IntN(2)
		out.add(name[l.Edges[i][first]], name[l.Edges[i][1-first]])
	}
	return out
}

// Build returns l as a graph, with its vertices in order.
func (l List) Build() (*graph.Graph, []graph.Vertex) {
	g := graph.New()
	return g, l.AddTo(g)
}

// AddTo adds l to g and returns the new vertices. It panics if an edit fails.
func (l List) AddTo(g *graph.Graph) []graph.Vertex {
	var err error
	vertices := make([]graph.Vertex, l.N)
	for i := 0; i < l.N && err == nil; i++ {
		vertices[i], err = g.AddVertex()
	}
	for i := 0; i < len(l.Edges) && err == nil; i++ {
		_, err = g.AddEdge(vertices[l.Edges[i][0]], vertices[l.Edges[i][1]])
	}
	if err != nil {
		panic(err)
	}
	return vertices
}
