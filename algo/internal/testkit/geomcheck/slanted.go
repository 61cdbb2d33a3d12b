package geomcheck

import (
	"fmt"
	"image"
	"slices"
)

// A segment is a closed piece of a route, or the diagonal of a box.
type segment struct {
	p, q  image.Point
	route int // or -1
	index int // in the route, or the box
}

func (s segment) span() image.Rectangle { return image.Rectangle{s.p, s.q}.Canon() }

// side is positive, zero or negative as x is on one side of the line through s, on it, or on the other.
func (s segment) side(x image.Point) int64 {
	cross := int64(s.q.X-s.p.X)*int64(x.Y-s.p.Y) - int64(s.q.Y-s.p.Y)*int64(x.X-s.p.X)
	return min(max(cross, -1), 1)
}

// meet reports whether two closed rectangles share a point.
func meet(a, b image.Rectangle) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

// corners counts the corners of r that lie strictly on each side of the line through s.
func (s segment) corners(r image.Rectangle) (left, right int) {
	for _, c := range [...]image.Point{r.Min, r.Max, {r.Min.X, r.Max.Y}, {r.Max.X, r.Min.Y}} {
		switch s.side(c) {
		case -1:
			left++
		case 1:
			right++
		}
	}
	return left, right
}

// touches reports whether s shares a point with the closed rectangle r.
func (s segment) touches(r image.Rectangle) bool {
	left, right := s.corners(r)
	return meet(s.span(), r) && left < 4 && right < 4
}

// enters reports whether s shares a point with the inside of r.
func (s segment) enters(r image.Rectangle) bool {
	left, right := s.corners(r)
	b := s.span()
	return b.Min.X < r.Max.X && r.Min.X < b.Max.X && b.Min.Y < r.Max.Y && r.Min.Y < b.Max.Y && left > 0 && right > 0
}

// leaves reports whether s starts on the outline of r and has no other point in it.
func (s segment) leaves(r image.Rectangle) bool {
	return meet(image.Rectangle{s.p, s.p}, r) && (s.p.X == r.Min.X && s.q.X < s.p.X || s.p.X == r.Max.X && s.q.X > s.p.X ||
		s.p.Y == r.Min.Y && s.q.Y < s.p.Y || s.p.Y == r.Max.Y && s.q.Y > s.p.Y)
}

// Slanted is like [Drawing] for routes whose segments may have any slope. It compares all pairs of boxes
// and segments whose ranges of y meet. Two routes may share only points that are inside a segment of each.
func Slanted(boxes []image.Rectangle, ends [][2]int, routes [][]image.Point) (Report, error) {
	var r Report
	var all []segment // a box stands here as its diagonal
	for v, box := range boxes {
		if box.Empty() {
			return r, fmt.Errorf("box %d is empty", v)
		}
		r.Bounds = r.Bounds.Union(box)
		all = append(all, segment{box.Min, box.Max, -1, v})
	}
	for e, route := range routes {
		last := len(route) - 1
		if last < 1 {
			return r, fmt.Errorf("route %d has no segment", e)
		}
		for i, s := range [...]segment{{p: route[0], q: route[1]}, {p: route[last], q: route[last-1]}} {
			if !s.leaves(boxes[ends[e][i]]) {
				return r, fmt.Errorf("route %d has no port on box %d", e, ends[e][i])
			}
		}
		r.Bends += last - 1
		for i, p := range route[1:] {
			s := segment{route[i], p, e, i}
			if i > 0 && s.side(route[i-1]) == 0 {
				return r, fmt.Errorf("route %d does not turn at %v", e, s.p)
			}
			r.Bounds.Min = image.Pt(min(r.Bounds.Min.X, p.X), min(r.Bounds.Min.Y, p.Y))
			r.Bounds.Max = image.Pt(max(r.Bounds.Max.X, p.X), max(r.Bounds.Max.Y, p.Y))
			all = append(all, s)
		}
	}
	slices.SortStableFunc(all, func(a, b segment) int { return a.span().Min.Y - b.span().Min.Y })
	for i, first := range all {
		span := first.span()
		for _, b := range all[i+1:] {
			if min(b.p.Y, b.q.Y) > span.Max.Y {
				break
			}
			if !meet(span, b.span()) {
				continue
			}
			a := first
			if a.route < b.route {
				a, b = b, a
			}
			switch ab, ba := a.side(b.p)*a.side(b.q), b.side(a.p)*b.side(a.q); {
			case a.route < 0:
				return r, fmt.Errorf("boxes %d and %d meet", a.index, b.index)
			case b.route < 0:
				own := a.index == 0 && ends[a.route][0] == b.index || a.index == len(routes[a.route])-2 && ends[a.route][1] == b.index
				if !own && a.touches(boxes[b.index]) {
					return r, fmt.Errorf("route %d runs into box %d", a.route, b.index)
				}
			case ab > 0 || ba > 0 || a.route == b.route && (a.index == b.index+1 || b.index == a.index+1):
			case a.route == b.route:
				return r, fmt.Errorf("route %d crosses itself", a.route)
			case ab == 0 || ba == 0:
				return r, fmt.Errorf("route %d touches route %d between %v and %v", a.route, b.route, a.p, a.q)
			default:
				r.Crossings++
			}
		}
	}
	return r, nil
}
