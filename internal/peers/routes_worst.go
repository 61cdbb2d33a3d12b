package main

import (
	"errors"
	"time"

	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/weighted"
)

func init() { compare.Register("weights-worst", worstRows) }

// worstRows times edits that are hard for a structure. Each is the first after attaching,
// so it also pays for what the structure has put off.
func worstRows(t *compare.Table) {
	const n = 100000
	star := gen.List{N: n}
	for v := range int32(n - 2) {
		star.Edges = append(star.Edges, [2]int32{1, v + 2})
	}
	star.Edges = append(star.Edges, [2]int32{0, 1}, [2]int32{0, 2})
	heavier := func(e int) func(*graph.Weights[int64]) error {
		return func(w *graph.Weights[int64]) error { return w.Set(w.Base().EdgeAt(e), n*weighted.MaxWeight) }
	}
	hide := func(v int) func(*graph.Weights[int64]) error {
		return func(w *graph.Weights[int64]) error {
			g, vertex := w.Base(), w.Base().VertexAt(v)
			return errors.Join(g.HideVertex(vertex), g.RestoreVertex(vertex))
		}
	}
	for _, row := range []struct {
		name string
		list gen.List
		edit func(*graph.Weights[int64]) error
	}{
		{"a ring: its first edge gets heavy", gen.Cycle(n), heavier(0)},
		{"a path: its middle edge gets heavy", gen.Path(n), heavier(n / 2)},
		{"a path: an edge closes it", gen.Path(n), func(w *graph.Weights[int64]) error {
			_, err := w.AddEdge(w.Base().VertexAt(0), w.Base().VertexAt(n-1), 1)
			return err
		}},
		{"a grid: its first vertex is hidden and restored", gen.Grid(316, 316), hide(0)},
		{"a star: its hub is hidden and restored", star, hide(1)},
	} {
		for _, s := range []struct {
			name   string
			attach func(*graph.Weights[int64]) (ask func())
		}{
			{"Tree", func(w *graph.Weights[int64]) func() { return askTree(treeFromFirst(w, nil)) }},
			{"directed Tree", func(w *graph.Weights[int64]) func() { return askTree(treeFromFirst(w, orient(w, true))) }},
			{"Forest", func(w *graph.Weights[int64]) func() { f := spanning.Track(w); return func() { f.Weight() } }},
		} {
			d := compare.Medians(3, func() time.Duration {
				bare, _ := weighted.Load(row.list)
				return compare.Time(func() { routesCheck(row.edit(bare)); s.attach(bare)() })
			}, func() time.Duration {
				live, _ := weighted.Load(row.list)
				ask := s.attach(live)
				return compare.Time(func() { routesCheck(row.edit(live)); ask() })
			})
			t.Cost(s.name+" of "+row.name+", and a query", "that edit with nothing attached, and a fresh one", d[1], d[0], 3)
		}
	}
}

func askTree(tree *paths.Tree[int64]) func() { return func() { tree.Distance(tree.Source()) } }
