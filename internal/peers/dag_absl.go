package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/abslcycles"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("dag-absl", abslSuite) }

func abslSuite(t *compare.Table) {
	hidden := dagHiddenOrder(100000, 500000)
	abslRow(t, "add 5×10^5 arcs of a hidden order on 10^5 vertices", hidden, 0)

	if debian, _, err := corpus.Network(corpus.Debian); err != nil {
		t.Skip("offer Debian's arcs", err)
	} else {
		abslRow(t, "offer Debian's arcs in file order", debian, 0)
		arcs := debian.Edges
		gen.Rand(1).Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
		abslRow(t, "offer Debian's arcs shuffled", debian, 0)
		for i, a := range arcs {
			arcs[i] = [2]int32{a[1], a[0]}
		}
		abslRow(t, "offer Debian's arcs shuffled, each turned round", debian, 0)
	}

	abslRow(t, "add a chain of 10^5, vertices and arcs shuffled", dagChain(100000, "shuffled", "in random order"), 0)
	abslRow(t, "add a chain of 3,000 against the order of its vertices", dagChain(3000, "in reverse", "forwards"), 0)

	// Each offer leads from the end of a path of three arcs back to its start.
	l := dagHiddenOrder(10000, 50000)
	loaded, next := len(l.Edges), make([]int32, l.N)
	for v := range next {
		next[v] = int32(v)
	}
	for _, a := range l.Edges {
		next[a[0]] = a[1]
	}
	for _, a := range slices.Clone(l.Edges[:20000]) {
		l.Edges = append(l.Edges, [2]int32{next[next[a[1]]], a[0]})
	}
	abslRow(t, "refuse 2×10^4 arcs on a hidden order of 10^4 vertices", l, loaded)
}

// abslRow times offering the arcs of l one by one, after the first few have been loaded.
func abslRow(t *compare.Table, workload string, l gen.List, loaded int) {
	var ours, theirs int
	d := compare.Medians(5,
		func() time.Duration {
			g, vertices := gen.List{N: l.N}.Build()
			if _, err := dag.Require(graph.NewOrientation(g)); err != nil {
				panic(err)
			}
			offer := func(arcs [][2]int32) (refused int) {
				for _, a := range arcs {
					if _, err := g.AddEdge(vertices[a[0]], vertices[a[1]]); err != nil {
						refused++
					}
				}
				return refused
			}
			offer(l.Edges[:loaded])
			return compare.Time(func() { ours = offer(l.Edges[loaded:]) })
		},
		func() time.Duration {
			g := abslcycles.New(l.N)
			defer g.Free()
			g.Offer(l.Edges[:loaded])
			return compare.Time(func() { theirs = g.Offer(l.Edges[loaded:]) })
		})
	if ours != theirs {
		panic(fmt.Sprintf("%s: we refuse %d arcs and GraphCycles %d", workload, ours, theirs))
	}
	t.Cost(workload, "absl GraphCycles", d[0], d[1], 1)
}
