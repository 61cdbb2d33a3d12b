package paths_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/weighted"
)

func BenchmarkNewTree(b *testing.B) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], o *graph.Orientation) {
		for b.Loop() {
			tree, err := paths.NewTree(w, o, w.Base().VertexAt(0))
			require.NoError(b, err)
			tree.Detach()
		}
	})
}

func benchmarkEdits(b *testing.B, watched bool) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], o *graph.Orientation) {
		tree, err := paths.NewTree(w, o, w.Base().VertexAt(0))
		require.NoError(b, err)
		if watched {
			tree.Watch(func(paths.Change[int64]) {})
		}
		for edit := weighted.Edits(w, o); b.Loop(); {
			edit()
			tree.Distance(w.Base().VertexAt(1))
		}
	})
}

func BenchmarkEditAndQuery(b *testing.B) { benchmarkEdits(b, false) }
func BenchmarkWatchedEdit(b *testing.B)  { benchmarkEdits(b, true) }

func BenchmarkShortest(b *testing.B) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], o *graph.Orientation) {
		g, rng := w.Base(), gen.Rand(4)
		for b.Loop() {
			_, _ = paths.Shortest(w, o, g.VertexAt(rng.IntN(g.NumVertices())), g.VertexAt(rng.IntN(g.NumVertices())))
		}
	})
}
