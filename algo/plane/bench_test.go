package plane_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

// An operation flips a random edge of a triangulation that has a value on each face.
func BenchmarkFlip(b *testing.B) {
	g, rng := graphtest.Triangulation(100_000, 1), gen.Rand(1)
	m, err := planarity.Embed(g)
	require.NoError(b, err)
	plane.NewFaceMap[float64](plane.TrackFaces(m), nil, nil)
	for b.Loop() {
		d := g.EdgeAt(rng.IntN(g.NumEdges())).Dart()
		err = m.MoveEdgeAt(d.Edge(), m.Corner(m.Prev(d).Twin()), m.Corner(m.Prev(d.Twin()).Twin()))
	}
	require.NoError(b, err)
	require.Zero(b, m.Genus())
}
