package ortho

import (
	"fmt"
	"io"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/svg"
	"github.com/eco/eco/graph"
)

// SVGOptions decorate a picture. They take no room, so one drawing can be written with many of them.
type SVGOptions struct {
	// Orientation, if not nil, gives each edge an arrowhead at its present head. That of a loop is at
	// the end of its polyline. Without it, a layered drawing shows the directions that it was drawn with.
	Orientation *graph.Orientation
	// Highlight lists edges to draw bold and red, such as those of a planarity witness.
	Highlight []graph.Edge
	// VertexStyle and EdgeStyle, if not nil, are called once for each vertex and edge that was drawn.
	VertexStyle func(graph.Vertex) Style
	EdgeStyle   func(graph.Edge) Style
}

// A Style sets one vertex or edge apart. An empty field has no effect. Each is written as escaped text, so
// none can add markup or a script to the picture, or make it load anything.
type Style struct {
	// Color is a CSS colour, such as "teal" or "#d1342b". An edge and its label take it. A box takes it
	// for its outline, and a tint of it for its inside.
	Color string
	// Class is the class attribute of the box, or of the group that holds the edge and its arrowhead.
	Class string
	// Tooltip is what a browser shows while the pointer rests on the box or the edge.
	Tooltip string
}

// WriteSVG writes d as an SVG document, at 12 pixels to the unit, in linear time. Labels are escaped
// text, in which characters that XML forbids become U+FFFD. The slanted segments of a layered drawing
// become gentle curves between the same points. The options may be nil.
//
// Before it writes anything, it fails with [graph.ErrNotFound] if an edge to highlight was not drawn or
// the orientation lacks one that was, and with [eco.ErrDetached] if the orientation is detached. Any other
// error is that of w.
func (d *Drawing) WriteSVG(w io.Writer, opts *SVGOptions) error {
	if opts == nil {
		opts = new(SVGOptions)
	}
	f, l := d.figure(), d.layout()
	reversed, err := d.directions(opts.Orientation)
	if err != nil {
		return err
	}
	p := svg.Picture{Kind: f.Kind, Size: l.Size, Boxes: make([]svg.Box, len(l.Boxes)), Lines: make([]svg.Line, len(l.Routes))}
	for _, e := range opts.Highlight {
		i := f.Edges.Find(e)
		if i == figure.None {
			return fmt.Errorf("%s: highlighting %v: %w", f.Kind.Package(), e, graph.ErrNotFound)
		}
		p.Lines[i].Highlight = true
	}
	for i, v := range f.Vertices.All {
		p.Boxes[i].Label = svg.Label{Text: f.Texts[i], Room: l.Boxes[i]}
		if opts.VertexStyle != nil {
			p.Boxes[i].Style = svg.Style(opts.VertexStyle(v))
		}
	}
	for i, e := range f.Edges.All {
		line := &p.Lines[i]
		line.Points, line.Arrow = l.Routes[i], reversed != nil
		if line.Arrow && reversed[i] {
			line.Points = slices.Clone(line.Points)
			slices.Reverse(line.Points)
		}
		if f.EdgeTexts != nil {
			line.Label = svg.Label{Text: f.EdgeTexts[i], Room: l.Label(i)}
		}
		if opts.EdgeStyle != nil {
			line.Style = svg.Style(opts.EdgeStyle(e))
		}
	}
	return svg.Write(w, p)
}

// directions says of each edge whether it points at its first end. It returns nil for no arrowheads.
func (d *Drawing) directions(o *graph.Orientation) ([]bool, error) {
	f := d.figure()
	if o == nil {
		return f.Reversed, nil
	}
	if !o.Attached() {
		return nil, fmt.Errorf("%s: orientation: %w", f.Kind.Package(), eco.ErrDetached)
	}
	reversed := make([]bool, len(f.Ends))
	for i, e := range f.Edges.All {
		if !o.Base().HasEdge(e) {
			return nil, fmt.Errorf("%s: direction of %v: %w", f.Kind.Package(), e, graph.ErrNotFound)
		}
		reversed[i] = o.Tail(e) != f.Vertices.All[f.Ends[i][0]]
	}
	return reversed, nil
}
