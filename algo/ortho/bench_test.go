package ortho_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/internal/testkit/gen"
)

func BenchmarkDraw(b *testing.B) {
	for _, c := range []struct {
		shape string
		gen.List
	}{
		{"grid", gen.Grid(100, 100)},
		{"triangulation", gen.Triangulation(1_000, gen.Rand(1))},
		{"triangulation", gen.Triangulation(10_000, gen.Rand(1))},
		{"random", gen.RandomSimple(100, 140, gen.Rand(1))},
		{"complete", gen.Complete(15)},
	} {
		b.Run(fmt.Sprintf("shape=%s/n=%d", c.shape, c.N), func(b *testing.B) {
			g, _ := c.Build()
			for b.Loop() {
				if _, err := ortho.Draw(b.Context(), g, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkShape(b *testing.B) {
	for _, n := range []int{1_000, 10_000} {
		b.Run(fmt.Sprintf("shape=triangulation/n=%d", n), func(b *testing.B) {
			p := planeOf(b, gen.Triangulation(n, gen.Rand(1)))
			for b.Loop() {
				s := ortho.NewShape(p)
				s.NumBends()
				s.Detach()
			}
		})
	}
}

// BenchmarkRedraw draws a graph that has one edge more than its previous drawing.
func BenchmarkRedraw(b *testing.B) {
	for _, c := range []struct {
		shape string
		gen.List
	}{
		{"grid", gen.Grid(100, 100)},
		{"triangulation", gen.Triangulation(1_000, gen.Rand(1))},
		{"triangulation", gen.Triangulation(10_000, gen.Rand(1))},
		{"random", gen.RandomSimple(100, 140, gen.Rand(1))},
	} {
		b.Run(fmt.Sprintf("shape=%s/n=%d", c.shape, c.N), func(b *testing.B) {
			g, vertices := c.Build()
			before, err := ortho.Draw(b.Context(), g, nil)
			require.NoError(b, err)
			_, err = g.AddEdge(vertices[c.N/4+c.N/200], vertices[c.N-1])
			require.NoError(b, err)
			for b.Loop() {
				_, err = ortho.Draw(b.Context(), g, &ortho.Options{Previous: before})
				require.NoError(b, err)
			}
		})
	}
}
