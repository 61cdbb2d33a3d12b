package planarity_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func BenchmarkEmbed(b *testing.B) {
	grid := func(n int) gen.List {
		side := int(math.Sqrt(float64(n)))
		return gen.Grid(side, side)
	}
	triangulation := func(n int) gen.List { return gen.Triangulation(n, gen.Rand(1)).Shuffled(gen.Rand(2)) }
	for _, shape := range []struct {
		name string
		make func(n int) gen.List
	}{
		{"grid", grid},
		{"shuffled-grid", func(n int) gen.List { return grid(n).Shuffled(gen.Rand(1)) }},
		{"triangulation", triangulation},
		{"non-planar", func(n int) gen.List {
			l := triangulation(n)
			l.Edges = append(l.Edges[3:], gen.RandomSimple(n, 1, gen.Rand(3)).Edges...)
			return l
		}},
		{"path", gen.Path},
		{"wheel", func(n int) gen.List {
			l := gen.Cycle(n - 1)
			for v := range int32(n - 1) {
				l.Edges = append(l.Edges, [2]int32{int32(n - 1), v})
			}
			l.N++
			return l
		}},
		{"moebius-ladder", func(n int) gen.List {
			l := gen.Cycle(n)
			for v := range int32(n / 2) {
				l.Edges = append(l.Edges, [2]int32{v, v + int32(n/2)})
			}
			return l
		}},
		{"K5-parallel", func(n int) gen.List { return gen.Random(5, n, gen.Rand(1)) }},
	} {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("shape=%s/n=%d", shape.name, n), func(b *testing.B) {
				g := listGraph(shape.make(n))
				b.ReportAllocs()
				for b.Loop() {
					if emb, err := planarity.Embed(g); err == nil {
						emb.Detach()
					}
				}
			})
		}
	}
}

func BenchmarkIsPlanarRome(b *testing.B) {
	var graphs []*graph.Graph
	for _, c := range corpus.Graphs(b, "rome") {
		graphs = append(graphs, listGraph(c.List))
	}
	b.ReportAllocs()
	for b.Loop() {
		for _, g := range graphs {
			planarity.IsPlanar(g)
		}
	}
}
