package spanning_test

import (
	"testing"

	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/weighted"
)

func BenchmarkTrack(b *testing.B) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], _ *graph.Orientation) {
		for b.Loop() {
			spanning.Track(w).Detach()
		}
	})
}

func BenchmarkEditAndQuery(b *testing.B) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], _ *graph.Orientation) {
		for f, edit := spanning.Track(w), weighted.Edits(w, nil); b.Loop(); {
			edit()
			f.Weight()
		}
	})
}

func BenchmarkHeaviest(b *testing.B) {
	weighted.Each(b, func(b *testing.B, w *graph.Weights[int64], _ *graph.Orientation) {
		g, f, rng := w.Base(), spanning.Track(w), gen.Rand(4)
		for b.Loop() {
			f.Heaviest(g.VertexAt(rng.IntN(g.NumVertices())), g.VertexAt(rng.IntN(g.NumVertices())))
		}
	})
}
