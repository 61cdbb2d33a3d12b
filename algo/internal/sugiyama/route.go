package sugiyama

import (
	"image"
	"slices"

	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/flat"
)

// A gap grows by one unit for every slope units that its widest link runs sideways, up to maxGrowth, so
// that long links do not lie flat on each other.
const (
	slope     = 8
	maxGrowth = 8
)

// A band is the range of y that a layer takes. Boxes and labels stand in its middle, and arcs cross it
// vertically, so that no arc can run into either.
type band struct{ top, bottom int }

func (b band) middle() int { return (b.top + b.bottom) / 2 }

// around returns the rectangle of the given size that starts at left, in the middle of b.
func (b band) around(left int, size image.Point) image.Rectangle {
	corner := image.Pt(left, b.middle()-size.Y/2)
	return image.Rectangle{corner, corner.Add(size)}
}

// bands chooses y.
func (s *sketch) bands() []band {
	heights, runs := make([]int, s.depth), make([]int, s.depth)
	hasBox := make([]bool, s.depth)
	for v, box := range s.boxes {
		l := s.spans[v].top
		heights[l], hasBox[l] = max(heights[l], box.Y), true
	}
	for e, c := range s.courses {
		l := c.label
		if c.upper == c.lower {
			l = s.spans[c.upper].top
		}
		heights[l] = max(heights[l], s.labels[e].Y)
	}
	for i, link := range s.links {
		l := s.spans[link[1]].top
		runs[l] = max(runs[l], abs(s.x[link[0]]+s.ports[i][0]-s.x[link[1]]-s.ports[i][1]))
	}
	wanted := make([]int, s.depth) // the middle that a layer had in the previous drawing
	for v, a := range s.anchors {
		if a.keepsLayer {
			wanted[s.spans[v].top] = a.Y
		}
	}
	bands := make([]band, s.depth)
	y := 0
	for l, height := range heights {
		if l > 0 {
			gap := labelGap
			if hasBox[l-1] && hasBox[l] {
				gap = layerGap
			}
			y += gap + min(runs[l]/slope, maxGrowth)
		}
		y = max(y, wanted[l]-height/2)
		bands[l] = band{y, y + height}
		y += height
	}
	return bands
}

// route returns the finished layout, in the caller's coordinates.
func (s *sketch) route() *figure.Layout {
	bands := s.bands()
	l := &figure.Layout{
		Boxes:     make([]image.Rectangle, len(s.boxes)),
		Routes:    make([][]image.Point, len(s.arcs)),
		Labels:    make([]image.Rectangle, len(s.arcs)),
		Crossings: s.crossings(s.order),
	}
	for v, size := range s.boxes {
		l.Boxes[v] = bands[s.spans[v].top].around(s.x[v]-size.X/2, size)
	}
	for e, c := range s.courses {
		var route []image.Point
		var label image.Rectangle
		if c.upper == c.lower {
			band, side, loop := bands[s.spans[c.upper].top], l.Boxes[c.upper].Max.X, s.loops[e]
			top, bottom := band.middle()-loop.Y, band.middle()+loop.Y
			route = []image.Point{{side, top}, {side + loop.X, top}, {side + loop.X, bottom}, {side, bottom}}
			label = band.around(side+loop.X, s.labels[e])
		} else {
			route = s.descend(c, bands, l.Boxes)
			if c.middle != flat.None {
				label = bands[c.label].around(s.x[c.middle], s.labels[e])
			}
			if fromTail := c.upper == block(s.arcs[e][0]); fromTail == s.reversed[e] {
				slices.Reverse(route)
			}
		}
		for i, p := range route {
			route[i] = s.point(p)
		}
		l.Routes[e] = route
		if s.labelled(e) {
			l.Labels[e] = s.rectangle(label)
		}
	}
	for v, box := range l.Boxes {
		l.Boxes[v] = s.rectangle(box)
	}
	l.Measure()
	return l
}

// descend returns the route of an arc from its upper box to its lower.
func (s *sketch) descend(c course, bands []band, boxes []image.Rectangle) []image.Point {
	route := make([]image.Point, 0, 6)
	add := func(x, y int) {
		p := image.Pt(x, y)
		switch n := len(route); {
		case n > 0 && route[n-1] == p:
		case n > 1 && route[n-2].X == x && route[n-1].X == x:
			route[n-1] = p
		default:
			route = append(route, p)
		}
	}
	x := s.x[c.upper] + s.ports[c.first][0]
	add(x, boxes[c.upper].Max.Y)
	add(x, bands[s.spans[c.upper].top].bottom)
	if c.middle != flat.None {
		add(s.x[c.middle], bands[s.spans[c.middle].top].top)
		add(s.x[c.middle], bands[s.spans[c.middle].bottom].bottom)
	}
	x = s.x[c.lower] + s.ports[c.last][1]
	add(x, bands[s.spans[c.lower].top].top)
	add(x, boxes[c.lower].Min.Y)
	return route
}
