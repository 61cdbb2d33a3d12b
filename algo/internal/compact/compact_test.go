package compact

import (
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/bend"
	"github.com/eco/eco/algo/internal/geomcheck"
	pm "github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/internal/testkit/gen"
)

// shaped returns a shape of a connected planar graph, with the face of outer outside.
func shaped(t *testing.T, l gen.List, outer pm.Dart, size func() image.Point) Input {
	m, err := subgraph.Embed(t.Context(), l.N, l.Edges)
	require.NoError(t, err)
	in := Input{Map: m, Outer: outer}
	for v := range pm.Node(l.N) {
		in.Box = append(in.Box, len(slices.Collect(m.Ring(v))) > bend.MaxPointDegree)
		in.Size = append(in.Size, size())
	}
	faces := m.Faces()
	in.Shape, err = bend.Minimize(t.Context(), m, faces, []pm.Face{faces.Left[outer]}, in.Box)
	require.NoError(t, err)
	return in
}

func compacted(t *testing.T, in Input, variant, squeezes int) *Layout {
	l, err := Compact(t.Context(), in, variant, squeezes)
	require.NoError(t, err)
	var ends [][2]int
	var routes [][]image.Point
	for d := pm.Dart(0); int(d) < in.Map.NumDarts(); d += 2 {
		ends, routes = append(ends, [2]int{int(in.Map.Tail(d)), int(in.Map.Head(d))}), append(routes, l.Route(d.Edge()))
	}
	seen, err := geomcheck.Drawing(l.Boxes, ends, routes)
	require.NoError(t, err)
	require.Equal(t, geomcheck.Report{Bends: in.Shape.Bends, Bounds: l.Bounds}, seen)
	for v, box := range l.Boxes {
		require.True(t, box.Size() == in.Size[v] || in.Box[v] && box.Dx() >= in.Size[v].X && box.Dy() >= in.Size[v].Y)
	}
	return l
}

func TestCompactRandom(t *testing.T) {
	rng, trims := gen.Rand(1), 0
	for i := range 60 {
		// The path survives in the planar subgraph, and keeps it connected.
		l := gen.Path(2 + rng.IntN(20))
		l.Edges = append(l.Edges, gen.Random(l.N, rng.IntN(2*l.N), rng).Edges...)
		m, err := subgraph.Embed(t.Context(), l.N, l.Edges)
		require.NoError(t, err)
		for e := len(l.Edges) - 1; e >= 0; e-- {
			if m.Tail(pm.Dart(2*e)) == pm.None {
				l.Edges = slices.Delete(l.Edges, e, e+1)
			}
		}
		in := shaped(t, l, pm.Dart(rng.IntN(2*len(l.Edges))), func() image.Point {
			return image.Pt(2+2*rng.IntN(6), 2+2*rng.IntN(2))
		})
		if in.Shape = compacted(t, in, i%NumVariants, i%7).Trim(in); in.Shape != nil {
			compacted(t, in, i%NumVariants, 2)
			trims++
		}
	}
	assert.Greater(t, trims, 10)
}

func TestCycleIsTight(t *testing.T) {
	in := shaped(t, gen.Cycle(4), 0, func() image.Point { return image.Pt(6, 2) })
	for variant := range NumVariants {
		assert.Equal(t, image.Pt(14, 6), compacted(t, in, variant, 2).Bounds.Size())
	}
}

func TestHugeBoxes(t *testing.T) {
	in := shaped(t, gen.Cycle(4), 0, func() image.Point { return image.Pt(1e8, 1e8) })
	l, err := Compact(t.Context(), in, 0, 4)
	require.NoError(t, err)
	assert.Equal(t, image.Pt(2e8+2, 2e8+2), l.Bounds.Size())
}

func TestWindow(t *testing.T) {
	for _, c := range []struct {
		pos                  []int
		size, from, to, gain int
	}{
		{[]int{5}, 2, 0, 1, 0},
		{[]int{0, 4, 8}, 2, 0, 3, 0},
		{[]int{0, 30, 34, 50}, 2, 1, 3, 46 - 2*BendLength},
		{[]int{0, 30, 34, 50}, 50, 0, 4, 0},
	} {
		var berths []berth
		for _, pos := range c.pos {
			berths = append(berths, berth{pos: pos})
		}
		from, to, gain := window(berths, c.size)
		assert.Equal(t, []int{c.from, c.to, c.gain}, []int{from, to, gain}, c.pos)
	}
}
