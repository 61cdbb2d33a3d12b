package svg

import (
	"fmt"
	"image"
	"slices"

	"github.com/eco/eco/algo/internal/figure"
)

// arrowRows returns the places along the layers' direction at which arrowheads end.
func arrowRows(p Picture) map[int]bool {
	rows := map[int]bool{}
	for _, l := range p.Lines {
		if l.Arrow && p.Kind != figure.Orthogonal {
			rows[row(l.Points[len(l.Points)-1], p.Kind)] = true
		}
	}
	return rows
}

func row(p image.Point, kind figure.Kind) int {
	if kind == figure.Rightward {
		return p.X
	}
	return p.Y
}

// lines writes the highlighted lines, or the others, as a group with the given attributes.
func (out writer) lines(p Picture, highlight bool, attributes string) {
	open, rows := false, arrowRows(p)
	for _, l := range p.Lines {
		if l.Highlight != highlight {
			continue
		}
		if !open {
			fmt.Fprintf(out, `<g %s fill="none" stroke="currentColor" stroke-linejoin="round">`+"\n", attributes)
			open = true
		}
		if l.Style == (Style{}) {
			out.line(l, p.Kind, rows)
			continue
		}
		fmt.Fprintf(out, `<g%s stroke="currentColor">%s`+"\n", l.attributes(), l.title())
		out.line(l, p.Kind, rows)
		fmt.Fprint(out, "</g>\n")
	}
	if open {
		fmt.Fprint(out, "</g>\n")
	}
}

// line writes an edge and its arrowhead.
func (out writer) line(l Line, kind figure.Kind, arrowRows map[int]bool) {
	points := make([]image.Point, len(l.Points))
	for i, p := range l.Points {
		points[i] = pixel(p)
	}
	if p, q := points[0], points[1]; arrowRows[row(l.Points[0], kind)] && p.X != q.X && p.Y != q.Y {
		// The line must get past the arrowheads beside it before it may curve.
		points = slices.Insert(points, 1, p.Add(heading(p, q, kind).Mul(arrowLength)))
	}
	last := len(points) - 1
	tip, back := points[last], heading(points[last], points[last-1], kind)
	if l.Arrow { // the line stops under the arrowhead, which it would blunt
		points[last] = tip.Add(back.Mul(arrowLength))
	}
	if kind == figure.Orthogonal {
		out.polyline(points)
	} else {
		out.curve(points, kind)
	}
	if l.Arrow {
		aside := image.Pt(back.Y, back.X).Mul(arrowWidth)
		left, right := points[last].Add(aside), points[last].Sub(aside)
		fmt.Fprintf(out, `<polygon points="%d,%d %d,%d %d,%d" fill="currentColor" stroke="none"/>`+"\n",
			tip.X, tip.Y, left.X, left.Y, right.X, right.Y)
	}
}

// along returns the part of the step from p to q that follows the layers' direction if the step is
// slanted, and else all of it.
func along(p, q image.Point, kind figure.Kind) image.Point {
	step := q.Sub(p)
	switch {
	case step.X == 0 || step.Y == 0:
		return step
	case kind == figure.Rightward:
		return image.Pt(step.X, 0)
	}
	return image.Pt(0, step.Y)
}

// heading returns the direction, one pixel long, in which a line from p to q starts and ends.
func heading(p, q image.Point, kind figure.Kind) image.Point {
	step := along(p, q, kind)
	return step.Div(max(step.X, -step.X, step.Y, -step.Y))
}

func (out writer) polyline(points []image.Point) {
	fmt.Fprintf(out, `<polyline points="%d,%d`, points[0].X, points[0].Y)
	for _, p := range points[1:] {
		fmt.Fprintf(out, " %d,%d", p.X, p.Y)
	}
	fmt.Fprint(out, `"/>`+"\n")
}

// curve writes a line without corners. A slanted segment becomes a cubic curve that starts and ends in the
// layers' direction. All curves between two layers are the same up to a stretch along the layers, so they
// cross just as their segments do. A right angle, which only a loop has, is rounded.
func (out writer) curve(points []image.Point, kind figure.Kind) {
	const radius = Unit / 2
	fmt.Fprintf(out, `<path d="M%d,%d`, points[0].X, points[0].Y)
	for i := 1; i < len(points); i++ {
		p, q := points[i-1], points[i]
		step, in := along(p, q, kind), heading(p, q, kind)
		switch {
		case step != q.Sub(p):
			a, b := p.Add(step.Mul(2).Div(5)), q.Sub(step.Mul(2).Div(5))
			fmt.Fprintf(out, "C%d,%d %d,%d %d,%d", a.X, a.Y, b.X, b.Y, q.X, q.Y)
		case i+1 < len(points) && heading(q, points[i+1], kind) != in:
			a, b := q.Sub(in.Mul(radius)), q.Add(heading(q, points[i+1], kind).Mul(radius))
			fmt.Fprintf(out, "L%d,%dQ%d,%d %d,%d", a.X, a.Y, q.X, q.Y, b.X, b.Y)
		default:
			fmt.Fprintf(out, "L%d,%d", q.X, q.Y)
		}
	}
	fmt.Fprint(out, `"/>`+"\n")
}
