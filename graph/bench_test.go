package graph_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func BenchmarkBuild(b *testing.B) {
	l := gen.Random(1e5, 1e6, gen.Rand(1))
	for b.Loop() {
		l.Build()
	}
}

func BenchmarkScan(b *testing.B) {
	g, vertices := gen.Random(1e5, 1e6, gen.Rand(1)).Build()
	for b.Loop() {
		if scan(g, vertices) == 0 {
			b.Fatal("no neighbours")
		}
	}
}

func scan(g *graph.Graph, vertices []graph.Vertex) (sum int64) {
	for _, v := range vertices {
		for _, w := range g.Incident(v) {
			sum += int64(w.Index())
		}
	}
	return sum
}

func BenchmarkRemoveAll(b *testing.B) {
	rng := gen.Rand(1)
	full, _ := gen.Random(1e5, 1e6, rng).Build()
	edges := slices.Collect(full.Edges())
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for b.Loop() {
		b.StopTimer()
		g := full.Clone()
		b.StartTimer()
		for _, e := range edges {
			_ = g.RemoveEdge(e)
		}
	}
}

type (
	deaf      struct{ eco.Extender[*graph.Graph] }
	listening struct {
		eco.Extender[*graph.Graph]
		heard int
	}
)

func (l *listening) PostAddEdge(graph.Edge) { l.heard++ }

// BenchmarkEdit adds and removes one edge.
func BenchmarkEdit(b *testing.B) {
	for _, count := range [][2]int{{0, 0}, {0, 100}, {1, 0}, {100, 0}} {
		b.Run(fmt.Sprintf("listening=%d/deaf=%d", count[0], count[1]), func(b *testing.B) {
			g, v := gen.Path(2).Build()
			for range count[0] {
				_ = g.Attach(new(listening))
			}
			for range count[1] {
				_ = g.Attach(new(deaf))
			}
			b.ReportAllocs()
			for b.Loop() {
				e, _ := g.AddEdge(v[0], v[1])
				_ = g.RemoveEdge(e)
			}
		})
	}
}

func BenchmarkRollback(b *testing.B) {
	for _, n := range []int{1e3, 1e6} {
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) {
			g, v := gen.Path(n).Build()
			b.ReportAllocs()
			for b.Loop() {
				_ = g.Batch(func() error {
					_ = g.RemoveVertex(v[n/2])
					_, _ = g.AddEdge(v[n/2-1], v[n/2+1])
					return errNo
				})
			}
		})
	}
}

// BenchmarkHistory compares edits without a History and with one, on a graph that is bare or has data.
func BenchmarkHistory(b *testing.B) {
	for _, data := range []bool{false, true} {
		for _, history := range []string{"none", "limited", "unlimited"} {
			for _, edit := range []string{"remove+add", "hide+restore"} {
				b.Run(fmt.Sprintf("%s/data=%v/history=%s", edit, data, history), func(b *testing.B) {
					g, _ := gen.Grid(100, 100).Build()
					if data {
						graph.NewKeys[int](g)
						graph.NewOrientation(g)
						graph.NewEdgeMap[int](g).Set(g.EdgeAt(g.EdgeLimit()-1), 1)
					}
					if history != "none" {
						graph.NewHistory(g).SetLimit(map[string]int{"limited": 1000}[history])
					}
					order := gen.Rand(1).Perm(g.NumEdges())
					b.ReportAllocs()
					for i := 0; b.Loop(); i++ {
						if e := g.EdgeAt(order[i%len(order)]); edit == "hide+restore" {
							_, _ = g.HideEdge(e), g.RestoreEdge(e)
						} else {
							u, v := g.Ends(e)
							_ = g.RemoveEdge(e)
							_, _ = g.AddEdge(u, v)
						}
					}
				})
			}
		}
	}
}
