package compact

import (
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/bend"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/floorplan"
	"github.com/eco/eco/algo/internal/planemap"
	"github.com/eco/eco/algo/internal/subgraph"
	"github.com/eco/eco/algo/internal/testkit/geomcheck"
	"github.com/eco/eco/internal/testkit/gen"
)

// shaped returns a shape of a connected planar graph, with the face of outer outside.
func shaped(t *testing.T, l gen.List, outer flat.Dart, size func() image.Point) Input {
	m, err := subgraph.Embed(t.Context(), l.N, gen.Ends[flat.Ends](l))
	require.NoError(t, err)
	in := Input{Map: m, Outer: outer, Labels: make([]image.Point, len(l.Edges))}
	for v := range flat.Vertex(l.N) {
		in.Box = append(in.Box, len(slices.Collect(m.Ring(v))) > bend.MaxPointDegree)
		in.Sizes = append(in.Sizes, size())
	}
	for e := range flat.Edge(len(l.Edges)) {
		in.Start = append(in.Start, e.Dart())
	}
	faces := m.Faces()
	in.Shape, err = new(bend.Minimizer).Minimize(t.Context(), m, faces, []planemap.Face{faces.Left[outer]}, in.Box)
	require.NoError(t, err)
	return in
}

func compacted(t *testing.T, in Input, variant, squeezes int) *floorplan.Plan {
	p := Plan(in, variant)
	_, err := new(floorplan.Solver).Settle(t.Context(), p, squeezes)
	require.NoError(t, err)
	var ends []flat.Ends
	for _, d := range in.Start {
		ends = append(ends, flat.Ends{in.Map.Tail(d), in.Map.Head(d)})
	}
	l := p.Layout()
	seen, err := geomcheck.Orthogonal(l.Boxes, ends, l.Routes, l.Labels)
	require.NoError(t, err)
	require.Equal(t, geomcheck.Report{Bends: in.Shape.Bends, Bounds: p.Bounds().Image()}, seen)
	for v, box := range l.Boxes {
		require.True(t, box.Size() == in.Sizes[v] || in.Box[v] && box.Dx() >= in.Sizes[v].X && box.Dy() >= in.Sizes[v].Y)
	}
	for e, size := range in.Labels {
		require.Equal(t, size, l.Label(e).Size())
	}
	return p
}

func TestCompactRandom(t *testing.T) {
	rng, trims := gen.Rand(1), 0
	for i := range 60 {
		// The path survives in the planar subgraph, and keeps it connected.
		l := gen.Path(2 + rng.IntN(20))
		l.Edges = append(l.Edges, gen.Random(l.N, rng.IntN(2*l.N), rng).Edges...)
		m, err := subgraph.Embed(t.Context(), l.N, gen.Ends[flat.Ends](l))
		require.NoError(t, err)
		for e := len(l.Edges) - 1; e >= 0; e-- {
			if m.Tail(flat.Dart(2*e)) == flat.None {
				l.Edges = slices.Delete(l.Edges, e, e+1)
			}
		}
		in := shaped(t, l, flat.Dart(rng.IntN(2*len(l.Edges))), func() image.Point {
			return image.Pt(2+2*rng.IntN(6), 2+2*rng.IntN(2))
		})
		for e := range in.Labels {
			if rng.IntN(3) == 0 {
				in.Labels[e] = image.Pt(1+rng.IntN(6), 1+rng.IntN(3))
			}
		}
		variant := i % NumVariants
		if in.Shape = Trim(in, variant, compacted(t, in, variant, 2+i%5)); in.Shape != nil {
			compacted(t, in, variant, 2)
			trims++
		}
	}
	assert.Greater(t, trims, 10)
}

func TestCycleIsTight(t *testing.T) {
	in := shaped(t, gen.Cycle(4), 0, func() image.Point { return image.Pt(6, 2) })
	for variant := range NumVariants {
		assert.Equal(t, image.Pt(14, 6), compacted(t, in, variant, 2).Bounds().Image().Size())
	}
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
		var ports []port
		for _, pos := range c.pos {
			ports = append(ports, port{pos: pos})
		}
		from, to, gain := window(ports, c.size)
		assert.Equal(t, []int{c.from, c.to, c.gain}, []int{from, to, gain}, c.pos)
	}
}
