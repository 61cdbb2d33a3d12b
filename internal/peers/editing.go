package main

import (
	"slices"
	"time"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("editing", editingSuite) }

// editingSuite takes random edges out of a random graph and puts them back.
func editingSuite(t *compare.Table) {
	const edits = 200_000
	list := gen.Random(1e5, 3e5, gen.Rand(1))
	order := gen.Rand(2).Perm(len(list.Edges))[:edits]
	removeAndAdd := func(g *graph.Graph, e graph.Edge) {
		u, v := g.Ends(e)
		_ = g.RemoveEdge(e)
		_, _ = g.AddEdge(u, v)
	}
	hideAndRestore := func(g *graph.Graph, e graph.Edge) { _, _ = g.HideEdge(e), g.RestoreEdge(e) }
	for _, equipment := range []struct {
		name   string
		attach func(*graph.Graph)
	}{
		{"a bare graph", func(*graph.Graph) {}},
		{"with keys, a map and an orientation", func(g *graph.Graph) {
			graph.NewKeys[int](g)
			graph.NewOrientation(g)
			graph.NewEdgeMap[int](g).Set(g.EdgeAt(g.EdgeLimit()-1), 1)
		}},
		{"with components", func(g *graph.Graph) { connectivity.Track(g) }},
	} {
		contender := func(edit func(*graph.Graph, graph.Edge), history func(*graph.Graph)) func() time.Duration {
			return func() time.Duration {
				g, _ := list.Build()
				if equipment.attach(g); history != nil {
					history(g)
				}
				return compare.Time(func() {
					for _, i := range order {
						edit(g, g.EdgeAt(i))
					}
				}) / edits
			}
		}
		d := compare.Medians(7, contender(removeAndAdd, nil), contender(hideAndRestore, nil),
			contender(removeAndAdd, func(g *graph.Graph) { graph.NewHistory(g) }),
			contender(removeAndAdd, func(g *graph.Graph) { graph.NewHistory(g).SetLimit(1000) }))
		t.Cost("hide and restore an edge, "+equipment.name, "remove and add", d[1], d[0], 1.5)
		t.Cost("remove and add with a History, "+equipment.name, "without", d[2], d[0], 2)
		t.Cost("remove and add with a History of 1,000 steps, "+equipment.name, "without", d[3], d[0], 2)
	}
	undoRows(t)
}

// undoRows shows that a step and a copy cost their own size, and not that of the graph.
func undoRows(t *compare.Table) {
	const rounds = 20_000
	var undo, part [2]func() time.Duration
	for i, side := range []int{100, 1000} {
		g, v := gen.Grid(side, side).Build()
		h, values := graph.NewHistory(g), graph.NewEdgeMap[int](g)
		_, _, _ = g.SplitEdge(g.EdgeAt(0))
		repeat := func(f func() error) func() time.Duration {
			return func() time.Duration {
				return compare.Time(func() {
					for range rounds {
						if err := f(); err != nil {
							panic(err)
						}
					}
				}) / rounds
			}
		}
		undo[i] = repeat(func() error { _ = h.Undo(); return h.Redo() })
		part[i] = repeat(func() error {
			_, err := graph.Copy(nil, g, slices.Values(v[:10]), values)
			return err
		})
	}
	d := compare.Medians(5, undo[1], undo[0], part[1], part[0])
	t.Cost("undo and redo a split, n = 10^6", "n = 10^4", d[0], d[1], 0)
	t.Cost("copy ten vertices with a map, n = 10^6", "n = 10^4", d[2], d[3], 0)
}
