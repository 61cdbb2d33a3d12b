package ortho

import (
	"fmt"
	"io"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/svg"
	"github.com/eco/eco/graph"
)

// SVGOptions decorate the edges of a picture.
type SVGOptions struct {
	// Orientation, if not nil, gives each edge an arrowhead at its present head. That of a loop is at
	// the end of its polyline.
	Orientation *graph.Orientation
	// Highlight lists edges to draw bold and red, such as those of a planarity witness.
	Highlight []graph.Edge
}

// WriteSVG writes d as an SVG document, at 12 pixels to the unit, in linear time. Labels are escaped
// text, in which characters that XML forbids become U+FFFD. The options may be nil.
//
// Before it writes anything, it fails with [graph.ErrNotFound] if an edge to highlight was not drawn or
// the orientation lacks one that was, and with [eco.ErrDetached] if the orientation is detached. Any other
// error is that of w.
func (d *Drawing) WriteSVG(w io.Writer, opts *SVGOptions) error {
	if opts == nil {
		opts = new(SVGOptions)
	}
	lines := make([]svg.Line, len(d.edges))
	for i, route := range d.layout.Routes {
		lines[i].Points = route
	}
	for _, e := range opts.Highlight {
		i, ok := find(d.edges, d.edgeAt, e, e.Index())
		if !ok {
			return fmt.Errorf("ortho: highlighting %v: %w", e, graph.ErrNotFound)
		}
		lines[i].Highlight = true
	}
	if o := opts.Orientation; o != nil {
		if !o.Attached() {
			return fmt.Errorf("ortho: orientation: %w", eco.ErrDetached)
		}
		for i, e := range d.edges {
			if !o.Base().HasEdge(e) {
				return fmt.Errorf("ortho: direction of %v: %w", e, graph.ErrNotFound)
			}
			lines[i].Arrow = true
			if o.Tail(e) != d.vertices[d.ends[i][0]] {
				lines[i].Points = slices.Clone(lines[i].Points)
				slices.Reverse(lines[i].Points)
			}
		}
	}
	return svg.Write(w, svg.Picture{Size: d.layout.Size, Boxes: d.layout.Boxes, Labels: d.labels, Lines: lines})
}
