package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/libplanarity"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("planarity-static", staticSuite) }

func staticSuite(t *compare.Table) {
	for _, size := range []struct{ exponent, rounds int }{{4, 41}, {5, 9}, {6, 3}} {
		n, rng := int(math.Pow10(size.exponent)), gen.Rand(1)
		side := int(math.Sqrt(float64(n)))
		triangulation := gen.Triangulation(n, rng).Shuffled(rng)
		// The shuffle has made the first three edges random ones.
		spoiled := gen.List{N: n, Edges: slices.Concat(triangulation.Edges[3:], gen.RandomSimple(n, 1, rng).Edges)}
		for _, shape := range []struct {
			name string
			list gen.List
		}{
			{"grid", gen.Grid(side, side)},
			{"shuffled grid", gen.Grid(side, side).Shuffled(rng)},
			{"shuffled triangulation", triangulation},
			{"triangulation less 3 edges plus 1", spoiled},
		} {
			staticEmbedRows(t, fmt.Sprintf("%s, n = 10^%d", shape.name, size.exponent), shape.list, size.rounds)
		}
	}
	staticRomeRows(t)
}

// staticEmbedRows times Embed with the workspace of an earlier call, as libplanarity
// has its memory before the clock starts, and then without one.
func staticEmbedRows(t *compare.Table, name string, l gen.List, rounds int) {
	g, _ := l.Build()
	var planar bool
	embed := func() {
		emb, err := planarity.Embed(g)
		if planar = err == nil; planar {
			emb.Detach()
		}
	}
	var allocated uint64
	d := compare.Medians(rounds,
		func() time.Duration {
			compare.Heap() // empties the pool of workspaces
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			took := compare.Time(embed)
			runtime.ReadMemStats(&after)
			allocated = after.TotalAlloc - before.TotalAlloc
			return took
		},
		func() time.Duration { return compare.Time(embed) },
		func() time.Duration {
			peer := libplanarity.New(l.N, l.Edges)
			defer peer.Free()
			return compare.Time(func() {
				if peer.Embed() != planar {
					panic("the verdicts differ on " + name)
				}
			})
		})
	t.Speedup("Embed: "+name, "libplanarity", d[1], d[2], 1)
	t.Speedup("the same, allocating its workspace", "libplanarity", d[0], d[2], 1)
	if l.N == 1e6 {
		t.Value("all that this allocates", float64(allocated)/float64(len(l.Edges)), "bytes an edge", 128)
	}
}

func staticRomeRows(t *compare.Table) {
	const workload = "IsPlanar: all Rome graphs"
	rome, err := corpus.Load("rome")
	if err != nil {
		t.Skip(workload, err)
		return
	}
	graphs := make([]*graph.Graph, len(rome))
	for i, c := range rome {
		graphs[i], _ = c.Build()
	}
	check := func(i int, planar bool) {
		if planar != (rome[i].Want["planar"] == 1) {
			panic("a wrong verdict on " + rome[i].Name)
		}
	}
	ours := func() {
		for i, g := range graphs {
			check(i, planarity.IsPlanar(g))
		}
	}
	d := compare.Medians(5,
		func() time.Duration { return compare.Time(ours) },
		func() time.Duration {
			peers := make([]*libplanarity.Graph, len(rome))
			for i, c := range rome {
				peers[i] = libplanarity.New(c.N, c.Edges)
				defer peers[i].Free()
			}
			return compare.Time(func() {
				for i, peer := range peers {
					check(i, peer.Embed())
				}
			})
		})
	t.Speedup(workload, "libplanarity", d[0], d[1], 1)
	t.Value(workload, testing.AllocsPerRun(3, ours), "allocations", 0)
}
