package eco_test

import (
	"fmt"
	"testing"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func BenchmarkEdit(b *testing.B) {
	for _, hooks := range []int{0, 1, 100} {
		b.Run(fmt.Sprintf("hooks=%d", hooks), func(b *testing.B) {
			c := newCounter()
			for range hooks {
				_ = c.Attach(new(summer))
			}
			b.ReportAllocs()
			for b.Loop() {
				_ = c.add(1)
			}
		})
	}
}

func BenchmarkAttachAndDetach(b *testing.B) {
	for _, others := range []int{0, 10000} {
		b.Run(fmt.Sprintf("others=%d", others), func(b *testing.B) {
			c := newCounter()
			for range others {
				_ = c.Attach(new(summer))
			}
			for b.Loop() {
				s := new(summer)
				_ = c.Attach(s)
				s.Detach()
			}
		})
	}
}

func BenchmarkIs(b *testing.B) {
	g := graph.New()
	connectivity.Track(g)
	for b.Loop() {
		eco.Is[*connectivity.Connected](g)
	}
}

func BenchmarkChangeOfClass(b *testing.B) {
	g, v := gen.List{N: 2}.Build()
	connectivity.Track(g)
	b.ReportAllocs()
	for b.Loop() {
		e, _ := g.AddEdge(v[0], v[1])
		_ = g.RemoveEdge(e)
	}
}

// BenchmarkLoad loads a million edges, and tracks connectivity and planarity before or after.
func BenchmarkLoad(b *testing.B) {
	grid := gen.Grid(708, 708)
	track := func(g *graph.Graph) { connectivity.Track(g); planarity.Track(g) }
	b.Run("track=after", func(b *testing.B) {
		for b.Loop() {
			g, _ := grid.Build()
			track(g)
		}
	})
	b.Run("track=before", func(b *testing.B) {
		for b.Loop() {
			g := graph.New()
			track(g)
			_ = g.Batch(func() error { grid.AddTo(g); return nil })
		}
	})
}
