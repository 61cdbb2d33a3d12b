package ortho_test

import (
	"cmp"
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// headings returns the directions of the segments of a dart's edge, from its tail, in clockwise right angles
// from the east.
func headings(d *ortho.Drawing, dart graph.Dart) (all []int) {
	line := d.Polyline(dart.Edge())
	if dart != dart.Edge().Dart() {
		slices.Reverse(line)
	}
	for i, q := range line[1:] {
		step := image.Pt(cmp.Compare(q.X, line[i].X), cmp.Compare(q.Y, line[i].Y))
		all = append(all, slices.Index([]image.Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}, step))
	}
	return all
}

// checkDrawn checks that a drawing has the rotations, angles, bends and outer faces of s.
func checkDrawn(t *testing.T, s *ortho.Shape, d *ortho.Drawing) {
	m := s.Base().Embedding()
	require.Zero(t, check(t, m.Base(), d).Crossings)
	for face := range m.Faces() {
		area := 0 // twice that of the face's outline; negative if that runs counterclockwise on the screen
		var outline []image.Point
		for _, dart := range face {
			h := headings(d, dart)
			var turns [4]int
			for i := range h[1:] {
				turns[(h[i+1]-h[i])&3]++
			}
			left, right := s.Bends(dart)
			require.Equal(t, [4]int{1: right, 3: left}, turns)
			require.Equal(t, s.Angle(m.Next(dart))&3, (headings(d, m.Next(dart))[0]-h[0])&3)
			line := d.Polyline(dart.Edge())
			if dart != dart.Edge().Dart() {
				slices.Reverse(line)
			}
			box := d.Box(m.Tail(dart))
			outline = append(append(outline, box.Min.Add(box.Max).Div(2)), line...)
		}
		for i, p := range outline {
			q := outline[(i+1)%len(outline)]
			area += p.X*q.Y - p.Y*q.X
		}
		if face != nil {
			require.Equal(t, s.IsOuterFace(face[0]), area >= 0)
		}
	}
}

func TestShapeDraw(t *testing.T) {
	rng := gen.Rand(1)
	for range 40 {
		// Any part of a triangulation, with loops and parallel edges, and gaps among the indices.
		l := gen.Triangulation(3+rng.IntN(12), rng)
		l.Edges = append(l.Edges, l.Edges[0], l.Edges[1], [2]int32{1, 1}, [2]int32{2, 2})
		p := planeOf(t, l.Shuffled(rng))
		g, s := p.Embedding().Base(), ortho.NewShape(p)
		require.NoError(t, g.RemoveVertex(g.VertexAt(0)))
		for _, e := range slices.Collect(g.Edges()) {
			if rng.IntN(3) == 0 {
				require.NoError(t, g.RemoveEdge(e))
			} else if rng.IntN(3) == 0 {
				require.NoError(t, s.SetOuterFace(e.Dart()))
			}
		}
		d, err := s.Draw(t.Context(), &ortho.Options{EdgeLabel: someText, Previous: draw(t, g, nil)})
		require.NoError(t, err)
		checkDrawn(t, s, d)
	}
}

func TestShapeDrawFails(t *testing.T) {
	p := planeOf(t, octahedron())
	g, s := p.Embedding().Base(), ortho.NewShape(p)
	require.NoError(t, g.Batch(func() error {
		_, err := g.AddEdge(g.VertexAt(0), g.VertexAt(1))
		_, failure := s.Draw(t.Context(), nil)
		assert.ErrorIs(t, failure, plane.ErrNotPlane)
		return err
	}))
	_, err := s.Draw(t.Context(), nil)
	assert.ErrorIs(t, err, eco.ErrDetached)
}
