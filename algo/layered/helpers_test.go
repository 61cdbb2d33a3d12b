package layered_test

import (
	"cmp"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/geomcheck"
	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func orient(l gen.List) *graph.Orientation {
	g, _ := l.Build()
	return graph.NewOrientation(g)
}

// draw returns a drawing that has passed the geometric check.
func draw(t testing.TB, o *graph.Orientation, opts layered.Options) *layered.Drawing {
	t.Helper()
	d, err := layered.Draw(t.Context(), o, &opts)
	require.NoError(t, err)
	g := o.Base()
	var boxes, labels []image.Rectangle
	var ends [][2]int
	var routes [][]image.Point
	at := make([]int, g.VertexLimit())
	for v, box := range d.Boxes() {
		at[v.Index()], boxes = len(boxes), append(boxes, box)
	}
	for e, route := range d.Polylines() {
		u, v := g.Ends(e)
		ends, routes = append(ends, [2]int{at[u.Index()], at[v.Index()]}), append(routes, route)
		labels = append(labels, d.LabelBox(e))
		if labelled := opts.EdgeLabel != nil && opts.EdgeLabel(e) != ""; labelled == d.LabelBox(e).Empty() {
			t.Fatalf("the label of %v has the room %v", e, d.LabelBox(e))
		}
	}
	require.Len(t, boxes, g.NumVertices())
	require.Len(t, routes, g.NumEdges())
	seen, err := geomcheck.Slanted(boxes, ends, routes)
	require.NoError(t, err)
	texts, err := geomcheck.Labels(boxes, labels, routes)
	require.NoError(t, err)
	require.Zero(t, texts.Struck)
	seen.Bounds = seen.Bounds.Union(texts.Bounds)
	if opts.Previous != nil && seen.Bounds.In(d.Bounds()) {
		seen.Bounds.Min = image.Point{}
	}
	require.Equal(t, seen, geomcheck.Report{Crossings: d.NumCrossings(), Bends: d.NumBends(), Bounds: d.Bounds()})
	return d
}

// turnedBack returns the arcs, loops aside, that do not point in the drawing's direction.
func turnedBack(o *graph.Orientation, d *layered.Drawing, leftToRight bool) (back []graph.Edge) {
	for e := range o.Base().Edges() {
		tail, head := d.Box(o.Tail(e)), d.Box(o.Head(e))
		forward := tail.Max.Y < head.Min.Y
		if leftToRight {
			forward = tail.Max.X < head.Min.X
		}
		if !forward && tail != head {
			back = append(back, e)
		}
	}
	return back
}

// reaches reports whether a path leads from u to v.
func reaches(o *graph.Orientation, u, v graph.Vertex) bool {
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

// text returns a label of up to two lines for a number, or none.
func text(i int) string {
	return strings.Repeat("w", i*7%11) + strings.Repeat("\nx", i%5/4)
}

func labelled(leftToRight bool) layered.Options {
	return layered.Options{
		Label:       func(v graph.Vertex) string { return text(v.Index()) },
		EdgeLabel:   func(e graph.Edge) string { return text(e.Index() + 1) },
		LeftToRight: leftToRight,
	}
}

// orderKept returns the share of the pairs of boxes of both drawings whose middles compare alike, in x and in
// y. A pair that was level and no longer is counts as changed.
func orderKept(g *graph.Graph, before, after *layered.Drawing) float64 {
	var was, is []image.Point
	for v, box := range before.Boxes() {
		if g.HasVertex(v) {
			was, is = append(was, box.Min.Add(box.Max)), append(is, after.Box(v).Min.Add(after.Box(v).Max))
		}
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

func pick[T any](rng *rand.Rand, all []T) T { return all[rng.IntN(len(all))] }

// addArc adds an arc between two random vertices that closes no cycle.
func addArc(t testing.TB, o *graph.Orientation, rng *rand.Rand) {
	all := slices.Collect(o.Base().Vertices())
	u, v := pick(rng, all), pick(rng, all)
	for u == v {
		v = pick(rng, all)
	}
	if reaches(o, v, u) {
		u, v = v, u
	}
	_, err := o.Base().AddEdge(u, v)
	require.NoError(t, err)
}

// addVertex adds a vertex with an arc to or from a random one.
func addVertex(t testing.TB, o *graph.Orientation, rng *rand.Rand) {
	g := o.Base()
	u := pick(rng, slices.Collect(g.Vertices()))
	v, err := g.AddVertex()
	require.NoError(t, err)
	if rng.IntN(2) == 0 {
		u, v = v, u
	}
	_, err = g.AddEdge(u, v)
	require.NoError(t, err)
}

func removeArc(t testing.TB, o *graph.Orientation, rng *rand.Rand) {
	if g := o.Base(); g.NumEdges() > 0 {
		require.NoError(t, g.RemoveEdge(pick(rng, slices.Collect(g.Edges()))))
	}
}
