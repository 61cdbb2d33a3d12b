package connectivity_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/internal/testkit/churn"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

var opsDir = flag.String("ops", "", "write the operations of each BenchmarkChurn to a file in this `folder`")

// BenchmarkChurn reports the time of one insertion, deletion or query.
func BenchmarkChurn(b *testing.B) {
	for _, w := range slices.Concat(churn.Typical, churn.Hard) {
		benchmarkChurn(b, w, 100_000)
	}
	for _, w := range churn.Hard {
		benchmarkChurn(b, w, 1_000_000)
	}
}

func benchmarkChurn(b *testing.B, w churn.Workload, n int) {
	b.Run(fmt.Sprintf("shape=%s/n=%d", w.Name, n), func(b *testing.B) {
		trace, err := w.Make(n)
		if errors.Is(err, corpus.ErrNoData) {
			b.Skip(err)
		}
		require.NoError(b, err)
		if *opsDir != "" {
			f, err := os.Create(filepath.Join(*opsDir, fmt.Sprintf("%s-%d.ops", w.Name, n)))
			require.NoError(b, err)
			require.NoError(b, errors.Join(trace.Write(f), f.Close()))
		}
		connected := 0
		for b.Loop() {
			b.StopTimer()
			p := trace.Load()
			connectivity.Track(p.Graph)
			runtime.GC()
			b.StartTimer()
			connected = p.Play()
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(trace.Ops)), "ns/op")
		b.ReportMetric(float64(connected), "connected")
	})
}

func BenchmarkTrack(b *testing.B) {
	g, _ := gen.Random(100_000, 200_000, gen.Rand(1)).Build()
	for b.Loop() {
		connectivity.Track(g).Detach()
	}
}

// BenchmarkRefusal asks the guard about the bridge between two grids, and about its end.
func BenchmarkRefusal(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		for _, what := range []string{"edge", "vertex"} {
			b.Run(fmt.Sprintf("of=%s/n=%d", what, n), func(b *testing.B) {
				g, _ := churn.Dumbbell(n).Build()
				bridge := g.EdgeAt(0)
				_, err := connectivity.Require(g)
				require.NoError(b, err)
				end, _ := g.Ends(bridge)
				remove := func() error { return g.RemoveEdge(bridge) }
				if what == "vertex" {
					remove = func() error { return g.RemoveVertex(end) }
				}
				for b.Loop() {
					err = remove()
				}
				require.ErrorIs(b, err, connectivity.ErrNotConnected)
			})
		}
	}
}

// BenchmarkMemory reports what tracking adds to a graph with m = 2n, in each of its modes.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		m := churn.Memory(1_000_000)
		b.ReportMetric(m.Typical, "typical-B/vertex")
		b.ReportMetric(m.Hard, "hard-B/vertex")
		b.ReportMetric(m.Loaded, "loaded-B/vertex")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkReports hides and restores a random edge or vertex of usroads.
func BenchmarkReports(b *testing.B) {
	roads, err := churn.Roads()
	if errors.Is(err, corpus.ErrNoData) {
		b.Skip(err)
	}
	require.NoError(b, err)
	for _, with := range []string{"nothing", "watcher", "sums"} {
		for _, of := range []string{"edge", "vertex"} {
			b.Run(fmt.Sprintf("with=%s/of=%s", with, of), func(b *testing.B) {
				g, vertices := roads.Build()
				c, rng := connectivity.Track(g), gen.Rand(1)
				switch with {
				case "watcher":
					c.Watch(func(connectivity.Change) {})
				case "sums":
					connectivity.NewSums[float64](c)
				}
				for b.Loop() {
					if of == "edge" {
						e := g.EdgeAt(rng.IntN(g.NumEdges()))
						_, _ = g.HideEdge(e), g.RestoreEdge(e)
					} else {
						v := vertices[rng.IntN(len(vertices))]
						_, _ = g.HideVertex(v), g.RestoreVertex(v)
					}
				}
			})
		}
	}
}
