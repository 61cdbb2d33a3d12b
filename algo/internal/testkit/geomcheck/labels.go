package geomcheck

import (
	"fmt"
	"image"
)

// A LabelReport holds what was counted among the labels of a drawing.
type LabelReport struct {
	Struck int             // labels through whose inside a route of another edge runs
	Bounds image.Rectangle // of all labels
}

// Labels checks the labels of edges, of which labels[i] belongs to routes[i] and is empty if there is none.
// No label may overlap a box or another label, though their outlines may touch, and each must be within a
// unit of its own route.
func Labels(boxes, labels []image.Rectangle, routes [][]image.Point) (LabelReport, error) {
	var r LabelReport
	for e, label := range labels {
		if label.Empty() {
			continue
		}
		r.Bounds = r.Bounds.Union(label)
		for v, box := range boxes {
			if label.Overlaps(box) {
				return r, fmt.Errorf("label %d overlaps box %d", e, v)
			}
		}
		for f, other := range labels[:e] {
			if label.Overlaps(other) {
				return r, fmt.Errorf("labels %d and %d overlap", f, e)
			}
		}
		near, struck := false, false
		for f, route := range routes {
			for i := 1; i < len(route); i++ {
				if s := (segment{p: route[i-1], q: route[i]}); f == e {
					near = near || s.touches(label.Inset(-1))
				} else {
					struck = struck || s.enters(label)
				}
			}
		}
		if !near {
			return r, fmt.Errorf("label %d is far from its route", e)
		}
		if struck {
			r.Struck++
		}
	}
	return r, nil
}
