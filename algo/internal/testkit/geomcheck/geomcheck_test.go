package geomcheck

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Four boxes at the ends of a cross, and an edge from west to east.
var (
	boxes  = []image.Rectangle{image.Rect(0, 4, 2, 6), image.Rect(8, 4, 10, 6), image.Rect(4, 0, 6, 2), image.Rect(4, 8, 6, 10)}
	ends   = [][2]int{{0, 1}, {2, 3}}
	across = []image.Point{{2, 5}, {8, 5}}
)

func TestCounts(t *testing.T) {
	r, err := Drawing(boxes, ends, [][]image.Point{across, {{6, 1}, {7, 1}, {7, 9}, {6, 9}}})
	require.NoError(t, err)
	assert.Equal(t, Report{Crossings: 1, Bends: 2, Bounds: image.Rect(0, 0, 10, 10)}, r)
}

func TestFaults(t *testing.T) {
	for fault, route := range map[string][]image.Point{
		"has no segment":   {{5, 2}},
		"has no port":      {{5, 3}, {5, 8}},
		"along no axis":    {{5, 2}, {6, 8}},
		"does not turn":    {{5, 2}, {5, 3}, {5, 8}},
		"runs into box 1":  {{6, 1}, {8, 1}, {8, 9}, {6, 9}},
		"runs into box 2":  {{5, 1}, {5, 8}},
		"touches route 0":  {{5, 2}, {5, 5}, {6, 5}, {6, 8}},
		"1 crosses itself": {{5, 2}, {5, 4}, {6, 4}, {6, 3}, {4, 3}, {4, 8}},
	} {
		_, err := Drawing(boxes, ends, [][]image.Point{across, route})
		assert.ErrorContains(t, err, fault)
	}
	_, err := Drawing([]image.Rectangle{boxes[0], image.Rect(2, 6, 4, 8)}, nil, nil)
	assert.EqualError(t, err, "boxes 0 and 1 meet")
	_, err = Drawing([]image.Rectangle{{}}, nil, nil)
	assert.EqualError(t, err, "box 0 is empty")
}
