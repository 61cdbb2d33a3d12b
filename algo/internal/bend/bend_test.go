package bend

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/internal/testkit/gen"
)

// Package ortho compares the bends with brute force. These are the choices among equals.
func TestTies(t *testing.T) {
	angles := func(l gen.List, box ...bool) (bends int, count [5]int) {
		m, err := subgraph.Embed(t.Context(), l.N, gen.Ends[flat.Ends](l))
		require.NoError(t, err)
		s, err := new(Minimizer).Minimize(t.Context(), m, m.Faces(), []planemap.Face{0}, slices.Concat(box, make([]bool, l.N)))
		require.NoError(t, err)
		for _, a := range s.Angle {
			count[a]++
		}
		return s.Bends, count
	}
	for name, c := range map[string]struct {
		gen.List
		box    bool
		bends  int
		angles [5]int
	}{
		"a path runs straight":     {gen.Path(6), false, 0, [5]int{2: 8, 4: 2}},
		"a cycle has four corners": {gen.Cycle(9), false, 0, [5]int{1: 4, 2: 10, 3: 4}},
		"a triangle bends":         {gen.Cycle(3), false, 1, [5]int{1: 3, 3: 3}},
		"a box uses all its sides": {gen.List{N: 6, Edges: [][2]int32{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}}, true, 0, [5]int{0: 1, 1: 4, 4: 5}},
	} {
		bends, count := angles(c.List, c.box)
		assert.Equal(t, c.bends, bends, name)
		assert.Equal(t, c.angles, count, name)
	}
}

func TestHubHasItsEdgesOnOppositeSides(t *testing.T) {
	const spokes = 40
	l := gen.List{N: spokes + 1}
	for v := range int32(spokes) {
		l.Edges = append(l.Edges, [2]int32{0, v + 1})
	}
	m, err := subgraph.Embed(t.Context(), l.N, gen.Ends[flat.Ends](l))
	require.NoError(t, err)
	s, err := new(Minimizer).Minimize(t.Context(), m, m.Faces(), []planemap.Face{0}, append([]bool{true}, make([]bool, spokes)...))
	require.NoError(t, err)
	var byAxis [2]int
	side := int8(0)
	for d := range m.Ring(0) {
		byAxis[side%2]++
		side += s.Angle[d]
	}
	assert.LessOrEqual(t, min(byAxis[0], byAxis[1]), 2)
}
