package planemap

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/eco/eco/algo/internal/flat"
)

func TestRings(t *testing.T) {
	m := New(2, 3)
	m.Append(0, 0)
	m.Append(0, 2)
	m.Prepend(0, 4)
	m.Insert(0, 1)
	assert.Equal(t, []flat.Dart{4, 0, 1, 2}, slices.Collect(m.Ring(0)))
	assert.Equal(t, flat.Dart(4), m.Across(0))

	m.Replace(4, 5)
	assert.Equal(t, []flat.Dart{5, 0, 1, 2}, slices.Collect(m.Ring(0)))
	assert.EqualValues(t, flat.None, m.Head(5))
	for _, d := range []flat.Dart{0, 5, 2, 1} {
		m.Loosen(d)
	}
	assert.Empty(t, slices.Collect(m.Ring(0)))
}

func TestFaces(t *testing.T) {
	// A loop that is split into a cycle of two, a loose edge, and a lone edge.
	m := New(4, 4)
	m.Append(0, 0)
	m.Append(0, 1)
	m.Split(0, 1, 2)
	m.Append(2, 6)
	m.Append(3, 7)
	assert.Equal(t, []int{4, 8, 1}, []int{m.NumNodes(), m.NumDarts(), int(flat.Dart(3).Edge())})
	assert.Equal(t, []flat.Vertex{1, 0}, []flat.Vertex{m.Head(0), m.Head(2)})
	assert.Equal(t, flat.Dart(1), m.First(1))

	assert.Equal(t, "0: d0>1 d3>1\n1: d1>0 d2>0\n2: d6>3\n3: d7>2\n", m.Clone().String())

	fs := m.Faces()
	assert.Equal(t, Faces{Left: []Face{0, 1, 0, 1, flat.None, flat.None, 2, 2}, Size: []int{2, 2, 2}, First: []flat.Dart{0, 1, 6}}, fs)
	var parts [][]Face
	for part := range m.Components(fs) {
		parts = append(parts, slices.Clone(part))
	}
	assert.Equal(t, [][]Face{{0, 1}, {2}}, parts)
}
