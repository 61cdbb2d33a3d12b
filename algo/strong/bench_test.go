package strong_test

import (
	"testing"

	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

var shapes = []struct {
	name string
	make func() gen.List
}{
	{"random", func() gen.List { return gen.Random(100000, 300000, gen.Rand(1)) }},
	{"ring", func() gen.List { return gen.Cycle(100000) }},
}

func BenchmarkTrack(b *testing.B) {
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			g, _ := shape.make().Build()
			o := graph.NewOrientation(g)
			for b.Loop() {
				strong.Track(o).Detach()
			}
		})
	}
}

// BenchmarkEdit removes a random edge and puts it back.
func BenchmarkEdit(b *testing.B) {
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			g, _ := shape.make().Build()
			strong.Track(graph.NewOrientation(g))
			putBack(b, g)
		})
	}
}

// BenchmarkEditWithExtras is BenchmarkEdit on the ring, where every vertex changes its component.
func BenchmarkEditWithExtras(b *testing.B) {
	for name, attach := range map[string]func(*strong.Components){
		"identities": func(c *strong.Components) { c.Of(c.Base().Base().VertexAt(0)) },
		"watcher":    func(c *strong.Components) { c.Watch(func(strong.Change) {}) },
	} {
		b.Run(name, func(b *testing.B) {
			g, _ := gen.Cycle(100000).Build()
			attach(strong.Track(graph.NewOrientation(g)))
			putBack(b, g)
		})
	}
}

func putBack(b *testing.B, g *graph.Graph) {
	rng := gen.Rand(2)
	for b.Loop() {
		e := g.EdgeAt(rng.IntN(g.EdgeLimit()))
		tail, head := g.Ends(e)
		if err := g.RemoveEdge(e); err != nil {
			b.Fatal(err)
		}
		if _, err := g.AddEdge(tail, head); err != nil {
			b.Fatal(err)
		}
	}
}
