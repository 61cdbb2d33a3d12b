package blocks_test

import (
	"fmt"
	"testing"

	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/internal/testkit/gen"
)

// forShapes runs f on graphs of about 10^4 and 10^5 vertices.
func forShapes(b *testing.B, f func(*testing.B, gen.List)) {
	for _, shape := range []struct {
		name string
		make func(side int) gen.List
	}{
		{"grid", func(side int) gen.List { return gen.Grid(side, side) }},
		{"random", func(side int) gen.List { return gen.Random(side*side, 2*side*side, gen.Rand(1)) }},
		{"path", func(side int) gen.List { return gen.Path(side * side) }},
		{"cycle", func(side int) gen.List { return gen.Cycle(side * side) }},
		{"wheel", func(side int) gen.List { return wheel(side * side) }},
	} {
		for _, side := range []int{100, 316} {
			b.Run(fmt.Sprintf("shape=%s/n=%d", shape.name, side*side), func(b *testing.B) { f(b, shape.make(side)) })
		}
	}
}

// wheel returns a cycle and, as the last of n vertices, a hub joined to all of it.
func wheel(n int) gen.List {
	l := gen.Cycle(n - 1)
	for v := range int32(l.N) {
		l.Edges = append(l.Edges, [2]int32{int32(l.N), v})
	}
	l.N++
	return l
}

func BenchmarkTrack(b *testing.B) {
	forShapes(b, func(b *testing.B, l gen.List) {
		g, _ := l.Build()
		for b.Loop() {
			blocks.Track(g).Detach()
		}
	})
}

// An operation removes a random edge, asks about its ends, and puts it back.
func BenchmarkChurn(b *testing.B) {
	forShapes(b, func(b *testing.B, l gen.List) {
		g, _ := l.Build()
		tree, rng := blocks.Track(g), gen.Rand(2)
		for b.Loop() {
			e := g.EdgeAt(rng.IntN(g.EdgeLimit()))
			u, v := g.Ends(e)
			_ = g.RemoveEdge(e)
			tree.SameBlock(u, v)
			_, _ = g.AddEdge(u, v)
		}
	})
}

// An operation adds all edges, in random order, to a tracked graph.
func BenchmarkLoad(b *testing.B) {
	for _, batch := range []bool{false, true} {
		b.Run(fmt.Sprint("batch=", batch), func(b *testing.B) {
			forShapes(b, func(b *testing.B, l gen.List) {
				l = l.Shuffled(gen.Rand(3))
				for b.Loop() {
					g, v := gen.List{N: l.N}.Build()
					blocks.Track(g)
					load := func() error {
						for _, e := range l.Edges {
							_, _ = g.AddEdge(v[e[0]], v[e[1]])
						}
						return nil
					}
					if batch {
						_ = g.Batch(load)
					} else {
						_ = load()
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(l.Edges)), "ns/edge")
			})
		})
	}
}

// An operation joins a new vertex to two random ones, asks, and is rolled back.
func BenchmarkFailedBatch(b *testing.B) {
	forShapes(b, func(b *testing.B, l gen.List) {
		g, vertices := l.Build()
		tree, rng := blocks.Track(g), gen.Rand(4)
		for b.Loop() {
			_ = g.Batch(func() error {
				v, _ := g.AddVertex()
				for range 2 {
					_, _ = g.AddEdge(v, vertices[rng.IntN(l.N)])
				}
				tree.NumBlocks()
				return errUndo
			})
		}
	})
}

// An operation removes the last vertex, which is the hub of a wheel, asks, and is rolled back.
func BenchmarkRemoveVertex(b *testing.B) {
	forShapes(b, func(b *testing.B, l gen.List) {
		g, vertices := l.Build()
		tree := blocks.Track(g)
		for b.Loop() {
			_ = g.Batch(func() error {
				_ = g.RemoveVertex(vertices[l.N-1])
				tree.NumBlocks()
				return errUndo
			})
		}
	})
}
