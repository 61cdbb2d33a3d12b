package ortholayout

import (
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/geomcheck"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/internal/testkit/gen"
)

func draw(t *testing.T, l gen.List) *Drawing {
	d, err := Draw(t.Context(), Graph{slices.Repeat([]image.Point{{4, 2}}, l.N), l.Edges}, subgraph.Embed)
	require.NoError(t, err)
	var ends [][2]int
	for _, e := range l.Edges {
		ends = append(ends, [2]int{int(e[0]), int(e[1])})
	}
	seen, err := geomcheck.Drawing(d.Boxes, ends, d.Routes)
	require.NoError(t, err)
	require.Equal(t, geomcheck.Report{Crossings: d.Crossings, Bends: d.Bends, Bounds: image.Rectangle{Max: d.Size}}, seen)
	return d
}

func TestRandom(t *testing.T) {
	rng, crossings := gen.Rand(1), 0
	for range 30 {
		n := 1 + rng.IntN(30)
		crossings += draw(t, gen.Random(n, rng.IntN(2*n), rng)).Crossings
	}
	assert.Positive(t, crossings)
}

func TestTreesHaveNoBends(t *testing.T) {
	rng := gen.Rand(1)
	for n := int32(2); n < 200; n += n / 2 {
		l := gen.List{N: int(n)}
		for v := int32(1); v < n; v++ {
			l.Edges = append(l.Edges, [2]int32{rng.Int32N(rng.Int32N(v) + 1), v})
		}
		assert.Zero(t, draw(t, l.Shuffled(rng)).Bends)
	}
}

func TestPackFillsAPage(t *testing.T) {
	_, size := pack(slices.Repeat([]image.Point{{2, 2}}, 600))
	assert.InDelta(t, 1.5, float64(size.X)/float64(size.Y), 0.3)
	assert.Less(t, size.X*size.Y, 600*25*11/10)

	// The small ones stand in a column beside the large one.
	_, size = pack(append(slices.Repeat([]image.Point{{2, 2}}, 8), image.Pt(40, 40)))
	assert.Equal(t, 40, size.Y)
}
