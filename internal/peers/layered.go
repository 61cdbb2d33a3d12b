package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"time"

	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/redraw"
)

func init() { compare.Register("layered", layeredSuite) }

// layeredSuite measures layered.Draw beside Graphviz's dot. Both show each vertex's number.
func layeredSuite(t *compare.Table) {
	if north, err := corpus.Load("north"); err != nil {
		t.Skip("North DAGs", err)
	} else {
		lists := make([]gen.List, len(north))
		for i, g := range north {
			lists[i] = g.List
		}
		layeredBesideDot(t, lists)
		layeredSteady(t, lists)
	}
	cyclic, acyclic := gen.RandomSimple(1000, 3000, gen.Rand(1)), gen.RandomSimple(1000, 3000, gen.Rand(1))
	for i, e := range acyclic.Edges {
		acyclic.Edges[i] = [2]int32{min(e[0], e[1]), max(e[0], e[1])}
	}
	for i, l := range []gen.List{acyclic, cyclic} {
		g, _ := l.Build()
		o := graph.NewOrientation(g)
		d := compare.Medians(3, func() time.Duration { return compare.Time(func() { drawLayered(o, nil) }) })
		t.Value("1,000 vertices and 3,000 random arcs, "+[]string{"acyclic", "with cycles"}[i], d[0].Seconds(), "s", 2)
	}
}

func drawLayered(o *graph.Orientation, previous *layered.Drawing) *layered.Drawing {
	number := func(v graph.Vertex) string { return strconv.Itoa(v.Index()) }
	d, err := layered.Draw(context.Background(), o, &layered.Options{Label: number, Previous: previous})
	if err != nil {
		panic(err)
	}
	return d
}

// layeredBesideDot gives all graphs to one process of dot, so that its start does not count. Its time is for
// reading them, laying them out and writing the coordinates. Ours is for building, drawing and writing SVG.
func layeredBesideDot(t *compare.Table, lists []gen.List) {
	name := fmt.Sprintf("%d North DAGs", len(lists))
	var text bytes.Buffer
	for _, l := range lists {
		text.WriteString("digraph {\n")
		for v := range l.N {
			fmt.Fprintf(&text, "%d\n", v)
		}
		for _, e := range l.Edges {
			fmt.Fprintf(&text, "%d -> %d\n", e[0], e[1])
		}
		text.WriteString("}\n")
	}
	var plain, log bytes.Buffer
	dot := func(flags ...string) error {
		plain.Reset()
		cmd := exec.Command("dot", flags...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(text.Bytes()), &plain, &log
		return cmd.Run()
	}
	if err := dot("-v", "-Tplain"); err != nil { // -v makes it tell its crossings
		t.Skip(name+" beside dot", err)
		return
	}
	var crossings, area, dotCrossings, dotArea float64
	for _, m := range regexp.MustCompile(`(?m)^mincross \S+: (\d+) crossings`).FindAllSubmatch(log.Bytes(), -1) {
		count, _ := strconv.ParseFloat(string(m[1]), 64) // it is all digits
		dotCrossings += count
	}
	for line := range bytes.Lines(plain.Bytes()) {
		const unitsPerInch = 72 / 12 // a point of dot's, whose font has 14, stands for a pixel of ours, whose font has 13
		var width, height float64
		if _, err := fmt.Sscanf(string(line), "graph 1 %g %g", &width, &height); err == nil {
			dotArea += width * height * unitsPerInch * unitsPerInch
		}
	}
	ours := compare.Time(func() {
		for _, l := range lists {
			g, _ := l.Build()
			d := drawLayered(graph.NewOrientation(g), nil)
			crossings, area = crossings+float64(d.NumCrossings()), area+float64(d.Area())
			if err := d.WriteSVG(io.Discard, nil); err != nil {
				panic(err)
			}
		}
	})
	theirs := compare.Time(func() {
		if err := dot("-Tplain"); err != nil {
			panic(err)
		}
	})
	n := float64(len(lists))
	t.Cost(name, "dot", ours, theirs, 0.5)
	t.Value(name+", mean", crossings/n, "crossings", dotCrossings/n)
	t.Value(name+", mean of dot", dotCrossings/n, "crossings", 0)
	t.Value(name+", mean", area/n, "square units", 0)
	t.Value(name+", mean of dot", dotArea/n, "square units", 0)
}

func layeredSteady(t *compare.Table, lists []gen.List) {
	f := redraw.Measure(lists, drawLayered)
	t.Value("North DAGs after a new arc, mean", 100*(1-f.AfterArc), "% of pairs change order", 5)
	t.Value("North DAGs after a new vertex with an arc, mean", 100*(1-f.AfterVertex), "% of pairs change order", 5)
	t.Value("North DAGs after ten mixed edits", f.Mixed, "× the crossings of fresh drawings", 1.5)
	t.Value("North DAGs after ten new arcs", f.Arcs, "× the crossings of fresh drawings", 1.5)
	t.Value("North DAGs after ten mixed edits", f.Area, "× the area of fresh drawings", 0)
	t.Cost("North DAGs redrawn after a new arc", "fresh", f.Redraw, f.Fresh, 1)
}
