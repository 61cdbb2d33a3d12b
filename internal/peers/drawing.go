package main

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("drawing", drawingSuite) }

// drawingSuite measures ortho.Draw. The targets are the means of OGDF's PlanarizationLayout with its
// defaults on the same files; OGDF is not run here.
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
		mean := drawAll(large)
		t.Value(name, mean.crossings, "crossings", 33.2)
		t.Value(name, mean.bends, "bends", 56.2)
		t.Value(name, mean.area, "square units", 0)
		t.Duration(name, mean.time)

		name = fmt.Sprintf("%d planar Rome graphs, mean", len(planar))
		mean = drawAll(planar)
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
		t.Duration(c.name, compare.Medians(3, func() time.Duration { return drawAll([]gen.List{c.List}).time })[0])
	}
}

type drawingMeans struct {
	crossings, bends, area float64
	time                   time.Duration
}

func drawAll(lists []gen.List) (mean drawingMeans) {
	n := float64(len(lists))
	for _, l := range lists {
		g, _ := l.Build()
		start := time.Now()
		d, err := ortho.Draw(context.Background(), g, nil)
		if err != nil {
			panic(err)
		}
		mean.time += time.Since(start)
		mean.crossings += float64(d.NumCrossings()) / n
		mean.bends += float64(d.NumBends()) / n
		mean.area += float64(d.Area()) / n
	}
	mean.time /= time.Duration(len(lists))
	return mean
}
