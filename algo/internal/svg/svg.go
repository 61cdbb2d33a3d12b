// Package svg writes a drawing as a picture, and says how much room a label takes in it.
//
// Labels are set in the viewer's monospace font, the one family whose widths can be known without
// seeing it.
package svg

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/figure"
)

// Lengths in pixels.
const (
	Unit = 12 // of the drawing's coordinates

	margin      = 2 * Unit
	fontSize    = 13
	cellWidth   = 8 // monospace fonts advance by about 0.6 of their size
	lineHeight  = 16
	baseline    = 12 // below the top of a line
	padding     = 4
	arrowLength = 9
	arrowWidth  = 4 // on either side of the edge
)

const (
	ink       = "#39424e"
	boxFill   = "#e9f0fa"
	boxStroke = "#4a6fa5"
	textFill  = "#14202e"
	accent    = "#d1342b"
)

var font = fmt.Sprintf(`font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="%d" text-anchor="middle"`, fontSize)

// A Picture is a drawing and its decoration.
type Picture struct {
	Kind  figure.Kind
	Size  image.Point
	Boxes []Box
	Lines []Line
}

// A Label is a text and the rectangle in whose middle it stands.
type Label struct {
	Text string
	Room image.Rectangle
}

// A Style holds the caller's own words for a box or a line. Any may be empty.
type Style struct{ Color, Class, Tooltip string }

// A Box is a vertex. Its outline is the room of its label.
type Box struct {
	Label
	Style
}

// A Line is an edge.
type Line struct {
	Points    []image.Point
	Arrow     bool // at the last point
	Highlight bool
	Label
	Style
}

// A writer keeps its first error for Flush.
type writer struct{ *bufio.Writer }

// Write writes p as an SVG document. It uses no identifiers and no style sheet, so that several
// pictures can share a page.
func Write(w io.Writer, p Picture) error {
	out := writer{bufio.NewWriter(w)}
	size := p.Size.Mul(Unit).Add(image.Pt(2*margin, 2*margin))
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", size.X, size.Y)
	fmt.Fprintf(out, `<rect class="background" width="%d" height="%d" fill="#fff"/>`+"\n", size.X, size.Y)
	out.lines(p, false, `class="edges" color="`+ink+`" stroke-width="1.5"`)
	out.lines(p, true, `class="highlight" color="`+accent+`" stroke-width="3"`)
	out.boxes(p.Boxes)
	out.edgeLabels(p.Lines)
	fmt.Fprint(out, "</svg>\n")
	return out.Flush()
}

func (out writer) boxes(all []Box) {
	fallback := "" // for a colour that the viewer does not know
	if slices.ContainsFunc(all, func(b Box) bool { return b.Color != "" }) {
		fallback = attribute("color", boxStroke)
	}
	fmt.Fprintf(out, `<g class="vertices" fill="%s" stroke="%s" stroke-width="1.5"%s>`+"\n", boxFill, boxStroke, fallback)
	for _, b := range all {
		at, size := pixel(b.Room.Min), b.Room.Size().Mul(Unit)
		fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%d" rx="3"%s`, at.X, at.Y, size.X, size.Y, b.attributes())
		if b.Color != "" {
			fmt.Fprint(out, ` fill="currentColor" fill-opacity="0.25" stroke="currentColor"`)
		}
		if b.Tooltip != "" {
			fmt.Fprintf(out, ">%s</rect>\n", b.title())
		} else {
			fmt.Fprint(out, "/>\n")
		}
	}
	fmt.Fprintf(out, "</g>\n"+`<g class="labels" fill="%s" %s>`+"\n", textFill, font)
	for _, b := range all {
		if b.Tooltip != "" {
			out.text(b.Label, ` pointer-events="none"`) // the pointer must reach the box
		} else {
			out.text(b.Label, "")
		}
	}
	fmt.Fprint(out, "</g>\n")
}

// edgeLabels writes the labels of the lines, each on a white ground that hides any line behind it.
func (out writer) edgeLabels(all []Line) {
	open := false
	for _, l := range all {
		if l.Text == "" {
			continue
		}
		if !open {
			fmt.Fprintf(out, `<g class="edge-labels" color="%s" fill="currentColor" %s>`+"\n", ink, font)
			open = true
		}
		room := image.Rectangle{pixel(l.Room.Min), pixel(l.Room.Max)}.Inset(padding - 1)
		fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%d" fill="#fff" fill-opacity="0.85"/>`+"\n", room.Min.X, room.Min.Y, room.Dx(), room.Dy())
		if l.Color != "" {
			out.text(l.Label, attribute("color", l.Color)+` fill="currentColor"`)
		} else {
			out.text(l.Label, "")
		}
	}
	if open {
		fmt.Fprint(out, "</g>\n")
	}
}

// attributes returns the class and the colour. The colour goes into the color property, which unlike fill
// and stroke takes no URL.
func (s Style) attributes() string { return attribute("class", s.Class) + attribute("color", s.Color) }

func (s Style) title() string {
	if s.Tooltip == "" {
		return ""
	}
	return "<title>" + escape(s.Tooltip) + "</title>"
}

func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + escape(value) + `"`
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

func pixel(p image.Point) image.Point { return p.Mul(Unit).Add(image.Pt(margin, margin)) }
