package geomcheck

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSlantedCounts(t *testing.T) {
	r, err := Slanted(boxes, ends, [][]image.Point{across, {{5, 2}, {7, 4}, {5, 8}}})
	require.NoError(t, err)
	assert.Equal(t, Report{Crossings: 1, Bends: 1, Bounds: image.Rect(0, 0, 10, 10)}, r)
}

func TestSlantedFaults(t *testing.T) {
	for _, c := range []struct {
		fault string
		route []image.Point
	}{
		{"has no segment", []image.Point{{5, 2}}},
		{"has no port", []image.Point{{5, 3}, {5, 8}}},
		{"has no port", []image.Point{{5, 1}, {5, 8}}},
		{"has no port", []image.Point{{5, 0}, {5, 8}}},
		{"does not turn", []image.Point{{5, 2}, {5, 3}, {5, 8}}},
		{"runs into box 1", []image.Point{{6, 1}, {10, 7}, {6, 9}}},
		{"touches route 0", []image.Point{{5, 2}, {6, 5}, {5, 8}}},
		{"touches route 0", []image.Point{{5, 2}, {5, 5}, {6, 5}, {6, 8}}},
		{"crosses itself", []image.Point{{5, 2}, {5, 4}, {7, 3}, {4, 3}, {4, 8}}},
	} {
		_, err := Slanted(boxes, ends, [][]image.Point{across, c.route})
		assert.ErrorContains(t, err, c.fault, c.route)
	}
	_, err := Slanted([]image.Rectangle{boxes[0], image.Rect(2, 6, 4, 8)}, nil, nil)
	require.EqualError(t, err, "boxes 0 and 1 meet")
	_, err = Slanted([]image.Rectangle{{}}, nil, nil)
	assert.EqualError(t, err, "box 0 is empty")
}

func TestLabels(t *testing.T) {
	routes := [][]image.Point{across, {{5, 2}, {5, 8}}}
	r, err := Labels(boxes, []image.Rectangle{image.Rect(4, 3, 6, 5), image.Rect(5, 5, 7, 7)}, routes)
	require.NoError(t, err)
	assert.Equal(t, LabelReport{Struck: 1, Bounds: image.Rect(4, 3, 7, 7)}, r)
	for fault, labels := range map[string][]image.Rectangle{
		"label 1 overlaps box 2":        {{}, image.Rect(5, 1, 7, 3)},
		"labels 0 and 1 overlap":        {image.Rect(4, 3, 6, 5), image.Rect(5, 4, 7, 6)},
		"label 0 is far from its route": {image.Rect(7, 0, 9, 3), {}},
	} {
		_, err := Labels(boxes, labels, routes)
		assert.EqualError(t, err, fault)
	}
}
