// Package geomcheck checks drawings for tests. It shares nothing with the code that draws. For an orthogonal
// drawing it paints every box and every step of every edge onto the lattice, and looks at what meets there.
package geomcheck

import (
	"fmt"
	"image"
)

// A Report holds what was counted in a drawing.
type Report struct {
	Crossings, Bends int
	Bounds           image.Rectangle
}

// What covers a lattice point.
type paint uint8

const (
	horizontal paint = 1 << iota
	vertical
	solid // a box
	port  // the end of an edge

	bent = horizontal | vertical
)

// Drawing checks that boxes are disjoint, that route i leads along the axes from the outline of box
// ends[i][0] to that of box ends[i][1] and touches no box on its way, that it turns at each of its inner
// points, and that routes meet only where two different ones cross at a right angle.
func Drawing(boxes []image.Rectangle, ends [][2]int, routes [][]image.Point) (Report, error) {
	var r Report
	for v, box := range boxes {
		if box.Empty() {
			return r, fmt.Errorf("box %d is empty", v)
		}
		r.Bounds = r.Bounds.Union(box)
	}
	for _, route := range routes {
		for _, p := range route {
			r.Bounds.Min = image.Pt(min(r.Bounds.Min.X, p.X), min(r.Bounds.Min.Y, p.Y))
			r.Bounds.Max = image.Pt(max(r.Bounds.Max.X, p.X), max(r.Bounds.Max.Y, p.Y))
		}
	}
	type cell struct {
		paint paint
		by    int32 // the box or the route
	}
	lattice := make([]cell, (r.Bounds.Dx()+1)*(r.Bounds.Dy()+1))
	at := func(p image.Point) *cell {
		p = p.Sub(r.Bounds.Min)
		return &lattice[p.Y*(r.Bounds.Dx()+1)+p.X]
	}
	for v, box := range boxes {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				c := at(image.Pt(x, y))
				if c.paint != 0 {
					return r, fmt.Errorf("boxes %d and %d meet", c.by, v)
				}
				*c = cell{solid, int32(v)}
			}
		}
	}
	for e, route := range routes {
		if len(route) < 2 {
			return r, fmt.Errorf("route %d has no segment", e)
		}
		for i, p := range [...]image.Point{route[0], route[len(route)-1]} {
			c := at(p)
			if *c != (cell{solid, int32(ends[e][i])}) {
				return r, fmt.Errorf("route %d has no port of its own on box %d", e, ends[e][i])
			}
			c.paint |= port
		}
		r.Bends += len(route) - 2
		var before paint
		for i := 1; i < len(route); i++ {
			step, along := route[i].Sub(route[i-1]), horizontal
			if (step.X == 0) == (step.Y == 0) {
				return r, fmt.Errorf("route %d has a segment along no axis", e)
			}
			if step.X == 0 {
				along = vertical
			}
			if along == before {
				return r, fmt.Errorf("route %d does not turn at %v", e, route[i-1])
			}
			before = along
			step = step.Div(max(step.X, -step.X, step.Y, -step.Y))
			for p := route[i-1]; p != route[i]; {
				p = p.Add(step)
				stroke, c := along, at(p)
				if p == route[i] {
					if i == len(route)-1 {
						break
					}
					stroke = bent
				}
				switch {
				case c.paint&solid != 0:
					return r, fmt.Errorf("route %d runs into box %d at %v", e, c.by, p)
				case c.paint&stroke != 0:
					return r, fmt.Errorf("route %d touches route %d at %v", e, c.by, p)
				case c.paint != 0 && c.by == int32(e):
					return r, fmt.Errorf("route %d crosses itself at %v", e, p)
				case c.paint != 0:
					r.Crossings++
				}
				*c = cell{c.paint | stroke, int32(e)}
			}
		}
	}
	return r, nil
}
