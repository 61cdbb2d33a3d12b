package ortho

import (
	"context"
	"fmt"
	"image"
	"iter"
	"slices"

	"github.com/eco/eco/algo/internal/layout"
	pm "github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/algo/internal/svg"
	"github.com/eco/eco/graph"
)

// Options say what the boxes of a drawing must hold. Each function may be nil, and is called once for
// each vertex. It must not edit the graph.
type Options struct {
	// Label returns the text of a vertex, which may have several lines. The box is made large enough
	// for [Drawing.WriteSVG] to show it.
	Label func(graph.Vertex) string
	// MinSize returns the least width and height of a box, for content that the caller draws. Each must
	// be between 0 and 10,000.
	MinSize func(graph.Vertex) image.Point
}

const (
	minSide = 2
	maxSide = 10_000
)

// A Drawing gives each vertex a box and each edge a polyline, in integer coordinates with y downward.
// Boxes are disjoint, segments are horizontal or vertical, an edge touches no box but at its ends, and
// edges meet only where two cross. A unit is the least distance between parallel segments.
//
// A drawing shows the graph as it was, and neither follows nor keeps it. Any number of goroutines may
// use one.
type Drawing struct {
	vertices []graph.Vertex
	edges    []graph.Edge
	labels   []string
	ends     []pm.Edge
	vertexAt []int32 // positions in vertices, by index
	edgeAt   []int32
	layout   *layout.Drawing
}

// Draw draws any graph: it may be non-planar or disconnected, and have loops and parallel edges. A planar
// graph gets no crossing. Crossings, bends and area are kept low in that order, by heuristics; the same
// input gives the same drawing on every machine. The options may be nil. Draw only reads g.
//
// The time grows a little faster than the numbers of edges and crossings together; a dense graph has up
// to the square of its edges in crossings. Draw fails with the error of ctx soon after that is done, and
// for a MinSize that is out of range.
func Draw(ctx context.Context, g *graph.Graph, opts *Options) (*Drawing, error) {
	if opts == nil {
		opts = new(Options)
	}
	d := &Drawing{
		vertices: slices.Collect(g.Vertices()),
		edges:    slices.Collect(g.Edges()),
		labels:   make([]string, g.NumVertices()),
		ends:     make([]pm.Edge, g.NumEdges()),
		vertexAt: make([]int32, g.VertexLimit()),
		edgeAt:   make([]int32, g.EdgeLimit()),
	}
	for i, v := range d.vertices {
		d.vertexAt[v.Index()] = int32(i)
	}
	for i, e := range d.edges {
		u, v := g.Ends(e)
		d.edgeAt[e.Index()] = int32(i)
		d.ends[i] = pm.Edge{d.vertexAt[u.Index()], d.vertexAt[v.Index()]}
	}
	sizes := make([]image.Point, len(d.vertices))
	for i, v := range d.vertices {
		var least image.Point
		if opts.MinSize != nil {
			least = opts.MinSize(v)
		}
		if min(least.X, least.Y) < 0 || max(least.X, least.Y) > maxSide {
			return nil, fmt.Errorf("ortho: size %v of %v is not between 0 and %d", least, v, maxSide)
		}
		if opts.Label != nil {
			d.labels[i] = opts.Label(v)
		}
		text := svg.LabelSize(d.labels[i])
		sizes[i] = image.Pt(side(least.X, text.X), side(least.Y, text.Y))
	}
	var err error
	if d.layout, err = layout.Draw(ctx, layout.Graph{Sizes: sizes, Edges: d.ends}, subgraph.Embed); err != nil {
		return nil, err
	}
	return d, nil
}

// side returns a length of at least a and b that is even, so that an edge can meet its middle.
func side(a, b int) int { return (max(a, b, minSide) + 1) &^ 1 }

// Box returns the box of v, whose outline runs through Min and Max, in O(1) time. It panics if v was not
// drawn.
func (d *Drawing) Box(v graph.Vertex) image.Rectangle {
	i, ok := find(d.vertices, d.vertexAt, v, v.Index())
	if !ok {
		panic(fmt.Sprintf("ortho: vertex %v is not in the drawing", v))
	}
	return d.layout.Boxes[i]
}

// Polyline returns a new slice of the points of e: where it leaves the box of its first end, where it
// bends, and where it meets the box of its second end. It panics if e was not drawn.
func (d *Drawing) Polyline(e graph.Edge) []image.Point {
	i, ok := find(d.edges, d.edgeAt, e, e.Index())
	if !ok {
		panic(fmt.Sprintf("ortho: edge %v is not in the drawing", e))
	}
	return slices.Clone(d.layout.Routes[i])
}

// find returns the position of a handle with the given index.
func find[H comparable](all []H, at []int32, handle H, index int) (int, bool) {
	if index >= len(at) || len(all) == 0 {
		return 0, false
	}
	return int(at[index]), all[at[index]] == handle
}

// Boxes yields each vertex with its [Drawing.Box], in the order of [graph.Graph.Vertices].
func (d *Drawing) Boxes() iter.Seq2[graph.Vertex, image.Rectangle] {
	return func(yield func(graph.Vertex, image.Rectangle) bool) {
		for i, v := range d.vertices {
			if !yield(v, d.layout.Boxes[i]) {
				return
			}
		}
	}
}

// Polylines yields each edge with its [Drawing.Polyline], in the order of [graph.Graph.Edges].
func (d *Drawing) Polylines() iter.Seq2[graph.Edge, []image.Point] {
	return func(yield func(graph.Edge, []image.Point) bool) {
		for i, e := range d.edges {
			if !yield(e, slices.Clone(d.layout.Routes[i])) {
				return
			}
		}
	}
}

// NumCrossings returns the number of points at which two edges cross.
func (d *Drawing) NumCrossings() int { return d.layout.Crossings }

// NumBends returns the number of bends on all edges.
func (d *Drawing) NumBends() int { return d.layout.Bends }

// Bounds returns the smallest rectangle whose outline encloses the drawing. Its Min is the origin.
func (d *Drawing) Bounds() image.Rectangle { return image.Rectangle{Max: d.layout.Size} }

// Area returns the area of [Drawing.Bounds].
func (d *Drawing) Area() int64 { return int64(d.layout.Size.X) * int64(d.layout.Size.Y) }
