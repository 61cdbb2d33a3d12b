package svg

import (
	"fmt"
	"image"
	"strings"
	"unicode"
)

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ")

// lines splits a label at its line breaks.
func lines(label string) []string {
	label = lineBreaks.Replace(label)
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

// text writes the lines of a label in the middle of its room, each with the given attributes.
func (out writer) text(l Label, attributes string) {
	if l.Text == "" {
		return
	}
	all := lines(l.Text)
	centre := pixel(l.Room.Min).Add(pixel(l.Room.Max)).Div(2)
	for row, line := range all {
		y := centre.Y + (2*row-len(all))*lineHeight/2 + baseline
		fmt.Fprintf(out, `<text x="%d" y="%d"%s>%s</text>`+"\n", centre.X, y, attributes, escape(line))
	}
}
