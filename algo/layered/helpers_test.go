package layered_test

import (
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/testkit/geomcheck"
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
