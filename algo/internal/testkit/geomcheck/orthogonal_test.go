package geomcheck

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOrthogonal(t *testing.T) {
	// Two edges from the box on the left to that on the right, and a third box that is moved about.
	routes := [][]image.Point{{{2, 1}, {20, 1}}, {{1, 2}, {1, 6}, {21, 6}, {21, 2}}}
	far := image.Rect(30, 0, 32, 2)
	for want, c := range map[string]struct{ box, label image.Rectangle }{
		"":                              {far, image.Rect(6, -1, 10, 1)},
		"boxes 0 and 2 meet":            {image.Rect(0, 0, 1, 1), image.Rectangle{}},
		"label 0 is far from its route": {far, image.Rect(6, 9, 10, 11)},
		"edges run through 1 labels":    {far, image.Rect(6, 1, 10, 8)},
		"boxes 1 and 2 are too close":   {image.Rect(23, 0, 25, 2), image.Rectangle{}},
		"label 0 is too close to box 0": {far, image.Rect(3, -1, 10, 1)},
		"route 1 is too close to box 2": {image.Rect(8, 7, 10, 9), image.Rectangle{}},
	} {
		boxes := []image.Rectangle{image.Rect(0, 0, 2, 2), image.Rect(20, 0, 22, 2), c.box}
		r, err := Orthogonal(boxes, [][2]int32{{0, 1}, {0, 1}}, routes, []image.Rectangle{c.label, {}})
		if want != "" {
			assert.EqualError(t, err, want)
			continue
		}
		assert.NoError(t, err)
		assert.Equal(t, Report{Bends: 2, Bounds: image.Rect(0, -1, 32, 6)}, r)
	}
}
