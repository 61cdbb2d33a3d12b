package geomcheck

import (
	"fmt"
	"image"
)

// Orthogonal checks all that an orthogonal drawing promises: what [Drawing] and [Labels] check, that no edge
// runs through a label, and that a box is two units from all but the segments that end at it. The bounds of
// the report include the labels, which may be nil.
func Orthogonal[E ~[2]V, V ~int32](boxes []image.Rectangle, ends []E, routes [][]image.Point, labels []image.Rectangle) (Report, error) {
	pairs := make([][2]int, len(ends))
	for e, pair := range ends {
		pairs[e] = [2]int{int(pair[0]), int(pair[1])}
	}
	r, err := Drawing(boxes, pairs, routes)
	if err != nil {
		return r, err
	}
	text, err := Labels(boxes, labels, routes)
	if err != nil {
		return r, err
	}
	if text.Struck > 0 {
		return r, fmt.Errorf("edges run through %d labels", text.Struck)
	}
	r.Bounds = r.Bounds.Union(text.Bounds)
	for v, box := range boxes {
		near := box.Inset(-1)
		for w, other := range boxes[:v] {
			if meet(near, other) {
				return r, fmt.Errorf("boxes %d and %d are too close", w, v)
			}
		}
		for e, route := range routes {
			if labels != nil && !labels[e].Empty() && meet(near, labels[e]) {
				return r, fmt.Errorf("label %d is too close to box %d", e, v)
			}
			for i := 1; i < len(route); i++ {
				own := i == 1 && pairs[e][0] == v || i == len(route)-1 && pairs[e][1] == v
				if !own && meet(near, segment{p: route[i-1], q: route[i]}.span()) {
					return r, fmt.Errorf("route %d is too close to box %d", e, v)
				}
			}
		}
	}
	return r, nil
}
