package main

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("drawing", drawingSuite) }

// drawingSuite measures ortho.Draw. The target for the bends of the planar graphs is the mean of OGDF's
// PlanarizationLayout with its defaults on the same files; OGDF is not run here.
func drawingSuite(t *compare.Table) {
	if rome, err := corpus.Load("rome"); err != nil {
		t.Skip("Rome graphs", err)
	} else {
		var large, planar []gen.List
		for _, g := range rome {
			if strings.HasSuffix(g.Name, ".100.graphml") {
				large = append(large, g.List)
			}
			if g.Want["planar"] == 1 {
				planar = append(planar, g.List)
			}
		}
		name := fmt.Sprintf("%d Rome graphs of 100 vertices, mean", len(large))
		mean := drawAll(large, nil)
		t.Value(name, mean.crossings, "crossings", 25.6)
		t.Value(name, mean.bends, "bends", 20.7)
		t.Value(name, mean.area, "square units", 10_332)
		t.Duration(name, mean.time)

		name = "the same, with a label on every edge"
		mean = drawAll(large, &ortho.Options{EdgeLabel: func(graph.Edge) string { return "10G" }})
		t.Value(name, mean.area, "square units", 0)
		t.Duration(name, mean.time)
		redrawAll(t, large)

		name = fmt.Sprintf("%d planar Rome graphs, mean", len(planar))
		mean = drawAll(planar, nil)
		t.Value(name, mean.bends, "bends", 6.3)
		t.Value(name, mean.area, "square units", 0)
		t.Duration(name, mean.time)
	}
	for _, c := range []struct {
		name string
		gen.List
	}{
		{"triangulation of 10^3 vertices", gen.Triangulation(1_000, gen.Rand(1))},
		{"triangulation of 10^4 vertices", gen.Triangulation(10_000, gen.Rand(1))},
		{"grid of 10^3 vertices", gen.Grid(25, 40)},
		{"grid of 10^4 vertices", gen.Grid(100, 100)},
	} {
		t.Duration(c.name, compare.Medians(3, func() time.Duration { return drawAll([]gen.List{c.List}, nil).time })[0])
	}
}

type drawingMeans struct {
	crossings, bends, area float64
	time                   time.Duration
}

// timeOrtho draws g, and adds the time to total.
func timeOrtho(g *graph.Graph, opts *ortho.Options, total *time.Duration) *ortho.Drawing {
	start := time.Now()
	d, err := ortho.Draw(context.Background(), g, opts)
	if err != nil {
		panic(err)
	}
	*total += time.Since(start)
	return d
}

func drawAll(lists []gen.List, opts *ortho.Options) (mean drawingMeans) {
	n := float64(len(lists))
	for _, l := range lists {
		g, _ := l.Build()
		d := timeOrtho(g, opts, &mean.time)
		mean.crossings += float64(d.NumCrossings()) / n
		mean.bends += float64(d.NumBends()) / n
		mean.area += float64(d.Area()) / n
	}
	mean.time /= time.Duration(len(lists))
	return mean
}

// redrawAll makes ten random edits of each kind to each graph, and redraws it after every one.
func redrawAll(t *compare.Table, lists []gen.List) {
	const edits = 10
	rng := gen.Rand(1)
	pick := func(g *graph.Graph) graph.Vertex { return slices.Collect(g.Vertices())[rng.IntN(g.NumVertices())] }
	addEdge := func(g *graph.Graph) error {
		_, err := g.AddEdge(pick(g), pick(g))
		return err
	}
	addVertex := func(g *graph.Graph) error {
		neighbours := []graph.Vertex{pick(g), pick(g), pick(g)}[:1+rng.IntN(3)]
		v, err := g.AddVertex()
		for i := 0; i < len(neighbours) && err == nil; i++ {
			_, err = g.AddEdge(v, neighbours[i])
		}
		return err
	}
	removeEdge := func(g *graph.Graph) error { return g.RemoveEdge(slices.Collect(g.Edges())[rng.IntN(g.NumEdges())]) }
	removeVertex := func(g *graph.Graph) error { return g.RemoveVertex(pick(g)) }
	for _, c := range []struct {
		name  string
		kinds []func(*graph.Graph) error
	}{
		{"new edges", []func(*graph.Graph) error{addEdge}},
		{"new vertices with 1 to 3 edges", []func(*graph.Graph) error{addVertex}},
		{"additions and removals", []func(*graph.Graph) error{addEdge, addVertex, removeEdge, removeVertex}},
	} {
		var (
			redrawing, drawing      time.Duration
			swapped, redrawn, fresh float64
		)
		for _, l := range lists {
			g, _ := l.Build()
			d := timeOrtho(g, nil, new(time.Duration))
			for range edits {
				if err := c.kinds[rng.IntN(len(c.kinds))](g); err != nil {
					panic(err)
				}
				before := d
				d = timeOrtho(g, &ortho.Options{Previous: before}, &redrawing)
				swapped += swappedBoxes(g, before, d)
			}
			redrawn, fresh = redrawn+float64(d.NumCrossings()), fresh+float64(timeOrtho(g, nil, &drawing).NumCrossings())
		}
		n := len(lists)
		t.Value("a redraw after each of ten "+c.name, 100*swapped/float64(edits*n), "% of pairs of boxes change order", 5)
		t.Value("the drawing after ten "+c.name, redrawn/fresh, "× the crossings of a fresh one", 1.5)
		t.Cost("one of those redraws", "a fresh drawing", redrawing/time.Duration(edits*n), drawing/time.Duration(n), 1)
	}
}

// swappedBoxes returns the share of the pairs of boxes in both drawings whose centres compare differently on
// some axis. A tie must stay one.
func swappedBoxes(g *graph.Graph, before, after *ortho.Drawing) float64 {
	var centres [][2]image.Point
	for v, old := range before.Boxes() {
		if g.HasVertex(v) {
			now := after.Box(v)
			centres = append(centres, [2]image.Point{old.Min.Add(old.Max), now.Min.Add(now.Max)})
		}
	}
	swapped := 0
	for i, p := range centres {
		for _, q := range centres[:i] {
			if cmp.Compare(p[0].X, q[0].X) != cmp.Compare(p[1].X, q[1].X) || cmp.Compare(p[0].Y, q[0].Y) != cmp.Compare(p[1].Y, q[1].Y) {
				swapped++
			}
		}
	}
	return float64(2*swapped) / float64(len(centres)*(len(centres)-1))
}
