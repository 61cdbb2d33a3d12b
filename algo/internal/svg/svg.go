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
	"strings"
	"unicode"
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

// A Picture is a drawing and its decoration.
type Picture struct {
	Size   image.Point
	Boxes  []image.Rectangle
	Labels []string // by box
	Lines  []Line
}

// A Line is an edge, as a polyline of segments that are parallel to the axes.
type Line struct {
	Points    []image.Point
	Arrow     bool // at the last point
	Highlight bool
}

// lines splits a label at its line breaks.
func lines(label string) []string {
	label = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ").Replace(label)
	return strings.Split(strings.TrimRight(label, "\n"), "\n")
}

// cells returns a bound on the width of r in cells. What a monospace font may lack comes from
// another font, and is allowed twice the room.
func cells(r rune) int {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r < 0x530 || 0x1e00 <= r && r < 0x2030: // Latin, Greek, Cyrillic and common punctuation
		return 1
	}
	return 2
}

// LabelSize returns the size of a box that holds label, in units.
func LabelSize(label string) image.Point {
	if label == "" {
		return image.Point{}
	}
	all, widest := lines(label), 0
	for _, line := range all {
		width := 0
		for _, r := range line {
			if unicode.IsControl(r) {
				r = unicode.ReplacementChar
			}
			width += cells(r)
		}
		widest = max(widest, width)
	}
	units := func(pixels int) int { return (pixels + 2*padding + Unit - 1) / Unit }
	return image.Pt(units(widest*cellWidth), units(len(all)*lineHeight))
}

// Write writes p as an SVG document. It uses no identifiers and no style sheet, so that several
// pictures can share a page.
func Write(w io.Writer, p Picture) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	size := p.Size.Mul(Unit).Add(image.Pt(2*margin, 2*margin))
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", size.X, size.Y)
	fmt.Fprintf(out, `<rect class="background" width="%d" height="%d" fill="#fff"/>`+"\n", size.X, size.Y)
	writeLines(out, p.Lines, false, `class="edges" color="`+ink+`" stroke-width="1.5"`)
	writeLines(out, p.Lines, true, `class="highlight" color="`+accent+`" stroke-width="3"`)

	fmt.Fprintf(out, `<g class="vertices" fill="%s" stroke="%s" stroke-width="1.5">`+"\n", boxFill, boxStroke)
	for _, box := range p.Boxes {
		at := pixel(box.Min)
		fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%d" rx="3"/>`+"\n", at.X, at.Y, box.Dx()*Unit, box.Dy()*Unit)
	}
	fmt.Fprint(out, "</g>\n")

	fmt.Fprintf(out, `<g class="labels" fill="%s" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="%d" text-anchor="middle">`+"\n", textFill, fontSize)
	for i, label := range p.Labels {
		if label == "" {
			continue
		}
		all := lines(label)
		centre := pixel(p.Boxes[i].Min).Add(pixel(p.Boxes[i].Max)).Div(2)
		for row, line := range all {
			fmt.Fprintf(out, `<text x="%d" y="%d">`, centre.X, centre.Y+(2*row-len(all))*lineHeight/2+baseline)
			if err := xml.EscapeText(out, []byte(line)); err != nil {
				return err
			}
			fmt.Fprint(out, "</text>\n")
		}
	}
	fmt.Fprint(out, "</g>\n</svg>\n")
	return out.Flush()
}

func pixel(p image.Point) image.Point { return p.Mul(Unit).Add(image.Pt(margin, margin)) }

// writeLines writes the highlighted lines, or the others, as a group with the given attributes.
func writeLines(out *bufio.Writer, all []Line, highlight bool, attributes string) {
	open := false
	for _, l := range all {
		if l.Highlight != highlight {
			continue
		}
		if !open {
			fmt.Fprintf(out, `<g %s fill="none" stroke="currentColor" stroke-linejoin="round">`+"\n", attributes)
			open = true
		}
		last := len(l.Points) - 1
		tip, back := pixel(l.Points[last]), l.Points[last-1].Sub(l.Points[last])
		back = back.Div(max(back.X, -back.X, back.Y, -back.Y))
		end := tip
		if l.Arrow { // the line stops under the arrowhead, which it would blunt
			end = tip.Add(back.Mul(arrowLength))
		}
		fmt.Fprint(out, `<polyline points="`)
		for _, p := range l.Points[:last] {
			fmt.Fprintf(out, "%d,%d ", pixel(p).X, pixel(p).Y)
		}
		fmt.Fprintf(out, `%d,%d"/>`+"\n", end.X, end.Y)
		if l.Arrow {
			aside := image.Pt(back.Y, back.X).Mul(arrowWidth)
			left, right := end.Add(aside), end.Sub(aside)
			fmt.Fprintf(out, `<polygon points="%d,%d %d,%d %d,%d" fill="currentColor" stroke="none"/>`+"\n",
				tip.X, tip.Y, left.X, left.Y, right.X, right.Y)
		}
	}
	if open {
		fmt.Fprint(out, "</g>\n")
	}
}
