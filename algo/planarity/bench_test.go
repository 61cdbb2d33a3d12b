package planarity_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/offers"
)

func benchmarkRun(b *testing.B, run offers.Run) {
	for b.Loop() {
		b.StopTimer()
		g := offers.NewGuarded(run.Start)
		b.StartTimer()
		g.OfferAll(run.Offers)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(run.Offers)), "ns/offer")
}

func BenchmarkOffer(b *testing.B) {
	for _, n := range []int{500, 2000} {
		b.Run(fmt.Sprintf("shape=all-pairs/n=%d", n), func(b *testing.B) { benchmarkRun(b, offers.AllPairs(n)) })
	}
	for _, shape := range offers.Shapes {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("shape=%s/n=%d", shape.Name, n), func(b *testing.B) { benchmarkRun(b, shape.Make(n)) })
		}
	}
}

func BenchmarkSwap(b *testing.B) {
	const count = 100_000
	l := offers.Triangulation(100_000)
	run := func(name string, generate func(gen.List, int) []offers.Swap) {
		b.Run("offer="+name+"/n=100000", func(b *testing.B) {
			swaps := generate(l, count)
			for b.Loop() {
				b.StopTimer()
				g := offers.NewGuarded(l)
				b.StartTimer()
				for _, s := range swaps {
					g.Swap(s)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*count), "ns/swap")
		})
	}
	run("diagonal", offers.Flips)
	run("random", offers.RandomSwaps)
}

func BenchmarkRequire(b *testing.B) {
	for _, shape := range []struct {
		name string
		list gen.List
	}{{"grid", gen.Grid(316, 316)}, {"triangulation", offers.Triangulation(100_000)}} {
		b.Run("shape="+shape.name+"/n=100000", func(b *testing.B) {
			g, _ := shape.list.Build()
			for b.Loop() {
				guarded(b, g).Base().Detach()
			}
		})
	}
}

// A batch swaps one edge for a random pair, and is nearly always refused.
func BenchmarkRefusedBatch(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) {
			l := offers.Triangulation(n)
			g, swaps := offers.NewGuarded(l), offers.RandomSwaps(l, n)
			for i := 0; b.Loop(); i++ {
				_ = g.Batch(func() error {
					g.Swap(swaps[i%n])
					return nil
				})
			}
		})
	}
}

// The two ends of a path are asked about after its middle edge has gone.
func BenchmarkCanAddEdgeAcrossACut(b *testing.B) {
	const n = 200_000
	g, vs := gen.Path(n).Build()
	guarded(b, g)
	if err := g.RemoveEdge(g.EdgeAt(n / 2)); err != nil {
		b.Fatal(err)
	}
	p := classOf[*planarity.Planar](b, g)
	for b.Loop() {
		p.CanAddEdge(vs[0], vs[n-1])
	}
}

// An edge outside the witness is removed and added again.
func BenchmarkNonPlanarEdit(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) {
			g, _ := gen.Random(n, 3*n, gen.Rand(1)).Build()
			planarity.Track(g)
			edges := slices.Collect(g.Edges())
			for _, e := range classOf[*planarity.NonPlanar](b, g).Witness().Edges {
				edges[e.Index()] = graph.Edge{}
			}
			edges = slices.DeleteFunc(edges, func(e graph.Edge) bool { return !g.HasEdge(e) })
			for i := 0; b.Loop(); i = (i + 1) % len(edges) {
				u, v := g.Ends(edges[i])
				if err := g.RemoveEdge(edges[i]); err != nil {
					b.Fatal(err)
				}
				edges[i] = addEdge(b, g, u, v)
			}
		})
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, bulk := range offers.Bulks {
		for _, when := range []string{"before", "after"} {
			b.Run(fmt.Sprintf("shape=%s/track=%s", bulk.Name, when), func(b *testing.B) {
				l := bulk.Make()
				for b.Loop() {
					offers.Load(l, when == "before")
				}
			})
		}
	}
}

// Every vertex of a graph that is far from planar is removed in turn.
func BenchmarkDismantle(b *testing.B) {
	for _, m := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprintf("edges=%d", m), func(b *testing.B) {
			l := gen.Random(m/3, m, gen.Rand(1))
			for b.Loop() {
				b.StopTimer()
				g, vs := l.Build()
				planarity.Track(g)
				b.StartTimer()
				for _, v := range vs {
					if err := g.RemoveVertex(v); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*m), "ns/edge")
		})
	}
}
