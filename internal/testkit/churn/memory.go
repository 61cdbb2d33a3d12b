package churn

import (
	"runtime"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A Footprint is what tracking adds to a graph with m = 2n, in bytes a vertex.
type Footprint struct {
	Typical float64 // after the workload random-2n
	Hard    float64 // after a bridge between two grids was cut again and again
	Loaded  float64 // after the graph was loaded while tracked
}

// Memory measures the footprint at about n vertices.
func Memory(n int) Footprint {
	hard := relink(Dumbbell(n), 0, 1)
	hard.Ops = hard.Ops[:min(len(hard.Ops), 3000)]

	loaded := graph.New()
	connectivity.Track(loaded)
	must(loaded.Batch(func() error { gen.Random(n, 2*n, gen.Rand(1)).AddTo(loaded); return nil }))
	return Footprint{Random(n, 2*n).footprint(), hard.footprint(), footprint(loaded)}
}

func (t *Trace) footprint() float64 {
	p := t.Load()
	p.Play()
	return footprint(p.Graph)
}

// footprint measures what detaching the components of g frees.
func footprint(g *graph.Graph) float64 {
	var with, without runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&with)
	connectivity.Track(g).Detach()
	runtime.GC()
	runtime.ReadMemStats(&without)
	return (float64(with.HeapAlloc) - float64(without.HeapAlloc)) / float64(g.NumVertices())
}
