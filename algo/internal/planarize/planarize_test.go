package planarize

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
)

// crossings planarises a connected graph, and checks that the result is plane and is that graph.
func crossings(t *testing.T, l gen.List) int {
	res, err := Planarize(t.Context(), l.N, gen.Ends[flat.Ends](l), gen.Rand(1))
	require.NoError(t, err)
	m := res.Map
	require.Equal(t, l.N+res.Crossings, m.NumNodes())
	require.Equal(t, 2, m.NumNodes()-m.NumDarts()/2+len(m.Faces().Size))
	uses := make([]int, m.NumDarts()/2)
	for e, d := range res.Start {
		require.Equal(t, l.Edges[e][0], int32(m.Tail(d)))
		for uses[d.Edge()]++; int(m.Head(d)) >= l.N; uses[d.Edge()]++ {
			require.Len(t, slices.Collect(m.Ring(m.Head(d))), 4)
			d = m.Across(d)
		}
		require.Equal(t, l.Edges[e][1], int32(m.Head(d)))
	}
	require.Equal(t, slices.Repeat([]int{1}, len(uses)), uses)
	return res.Crossings
}

func TestCrossingNumbers(t *testing.T) {
	for n, want := range map[int]int{4: 0, 5: 1, 6: 3, 7: 9, 8: 18} {
		assert.Equal(t, want, crossings(t, gen.Complete(n)), "K%d", n)
	}
	petersen := gen.Cycle(5)
	for v := range int32(5) {
		petersen.Edges = append(petersen.Edges, [2]int32{v, v + 5}, [2]int32{v + 5, (v+2)%5 + 5})
	}
	petersen.N = 10
	assert.Equal(t, 2, crossings(t, petersen))
}

// Routing edges around a planar subgraph leaves far more crossings than this, unless vertices move too.
func TestMovingVerticesRemovesCrossings(t *testing.T) {
	rng, total := gen.Rand(1), 0
	for range 4 {
		l := gen.Cycle(40)
		l.Edges = append(l.Edges, gen.RandomSimple(l.N, 40, rng).Edges...)
		total += crossings(t, l)
	}
	assert.LessOrEqual(t, total, 140) // 180 without the moves
}

func TestLongEdgeIsTheOneToCross(t *testing.T) {
	l := gen.Grid(20, 20)
	l.Edges = append(l.Edges, [2]int32{2*20 + 2, 17*20 + 17})
	assert.Equal(t, 4, crossings(t, l.Shuffled(gen.Rand(1))))
}

func TestRandom(t *testing.T) {
	rng, total := gen.Rand(1), 0
	for range 60 {
		l := gen.Path(2 + rng.IntN(20))
		l.Edges = append(l.Edges, gen.Random(l.N, rng.IntN(l.N+4), rng).Edges...)
		total += crossings(t, l.Shuffled(rng))
	}
	assert.Positive(t, total)
}

func TestBlocksMeetInTheirLargestFaces(t *testing.T) {
	// Two hexagons, each with a chord, that share vertex 0.
	edges := []flat.Ends{{0, 3}, {0, 8}, {5, 0}, {0, 6}, {10, 0}}
	edges = append(edges, slices.Delete(gen.Ends[flat.Ends](gen.Path(11)), 5, 6)...)
	res, err := Planarize(t.Context(), 11, edges, gen.Rand(1))
	require.NoError(t, err)
	assert.Equal(t, []int{4, 4, 4, 4, 12}, slices.Sorted(slices.Values(res.Map.Faces().Size)))
}
