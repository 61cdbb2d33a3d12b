// Package redraw edits acyclic graphs at random, and measures how still their drawings hold.
package redraw

import (
	"cmp"
	"image"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// Figures say how steady the drawings of a set of graphs are.
type Figures struct {
	// The mean share of pairs of old boxes that keep their order, after a new arc and after a new vertex.
	AfterArc, AfterVertex float64
	// The total crossings after ten edits with a redrawing after each, over those of fresh drawings: for edits
	// of all three kinds, and for new arcs alone.
	Mixed, Arcs float64
	// The total area after the mixed edits, over that of fresh drawings.
	Area float64
	// The total time of the drawings after the new arc: from the previous one, and fresh.
	Redraw, Fresh time.Duration
}

// An Edit changes a graph at random, and keeps it acyclic. It panics if the graph refuses.
type Edit func(*graph.Orientation, *rand.Rand)

// Measure edits and draws each graph. draw gets a nil previous drawing for a fresh one.
func Measure(lists []gen.List, draw func(o *graph.Orientation, previous *ortho.Drawing) *ortho.Drawing) Figures {
	var f Figures
	var crossings [2][2]float64 // by workload: steady and fresh
	var area [2]float64
	rng := gen.Rand(1)
	for _, l := range lists {
		for i, edits := range [][]Edit{{AddArc, AddVertex, RemoveArc}, {AddArc}} {
			g, _ := l.Build()
			o := graph.NewOrientation(g)
			d := draw(o, nil)
			for step := range 10 {
				before := d
				Pick(rng, edits)(o, rng)
				start := time.Now()
				d = draw(o, before)
				if i == 1 && step == 0 {
					middle := time.Now()
					draw(o, nil)
					f.Redraw, f.Fresh = f.Redraw+middle.Sub(start), f.Fresh+time.Since(middle)
					f.AfterArc += OrderKept(before, d) / float64(len(lists))
					f.AfterVertex += afterVertex(l, rng, draw) / float64(len(lists))
				}
			}
			for j, d := range [...]*ortho.Drawing{d, draw(o, nil)} {
				if crossings[i][j] += float64(d.NumCrossings()); i == 0 {
					area[j] += float64(d.Area())
				}
			}
		}
	}
	f.Mixed, f.Arcs, f.Area = crossings[0][0]/crossings[0][1], crossings[1][0]/crossings[1][1], area[0]/area[1]
	return f
}

func afterVertex(l gen.List, rng *rand.Rand, draw func(*graph.Orientation, *ortho.Drawing) *ortho.Drawing) float64 {
	g, _ := l.Build()
	o := graph.NewOrientation(g)
	before := draw(o, nil)
	AddVertex(o, rng)
	return OrderKept(before, draw(o, before))
}

// OrderKept returns the share of the pairs of boxes of before whose middles compare alike in after, both in x
// and in y. A pair that was level and no longer is counts as changed, and so does one that has become level.
func OrderKept(before, after *ortho.Drawing) float64 {
	var was, is []image.Point
	for v, box := range before.Boxes() {
		was, is = append(was, box.Min.Add(box.Max)), append(is, after.Box(v).Min.Add(after.Box(v).Max))
	}
	kept := 0
	for i := range was {
		for j := range i {
			if cmp.Compare(was[i].X, was[j].X) == cmp.Compare(is[i].X, is[j].X) && cmp.Compare(was[i].Y, was[j].Y) == cmp.Compare(is[i].Y, is[j].Y) {
				kept++
			}
		}
	}
	return float64(kept) / float64(len(was)*(len(was)-1)/2)
}

// Pick returns a random element.
func Pick[T any](rng *rand.Rand, all []T) T { return all[rng.IntN(len(all))] }

// Reaches reports whether a path leads from u to v.
func Reaches(o *graph.Orientation, u, v graph.Vertex) bool {
	seen := map[graph.Vertex]bool{u: true}
	for queue := []graph.Vertex{u}; len(queue) > 0; queue = queue[1:] {
		for _, w := range o.Out(queue[0]) {
			if !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	return seen[v]
}

// AddArc adds an arc between two different vertices.
func AddArc(o *graph.Orientation, rng *rand.Rand) {
	all := slices.Collect(o.Base().Vertices())
	u, v := Pick(rng, all), Pick(rng, all)
	for u == v {
		v = Pick(rng, all)
	}
	if Reaches(o, v, u) {
		u, v = v, u
	}
	must(o.Base().AddEdge(u, v))
}

// AddVertex adds a vertex with an arc to or from an old one.
func AddVertex(o *graph.Orientation, rng *rand.Rand) {
	g := o.Base()
	u := Pick(rng, slices.Collect(g.Vertices()))
	v := must(g.AddVertex())
	if rng.IntN(2) == 0 {
		u, v = v, u
	}
	must(g.AddEdge(u, v))
}

// RemoveArc removes an arc, if there is one.
func RemoveArc(o *graph.Orientation, rng *rand.Rand) {
	if g := o.Base(); g.NumEdges() > 0 {
		must(0, g.RemoveEdge(Pick(rng, slices.Collect(g.Edges()))))
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}
