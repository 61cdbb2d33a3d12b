package planarity_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// The edge of a witness comes back with its old handle and other ends.
func TestMovingAnEdgeOfTheWitness(t *testing.T) {
	g, vs := gen.Complete(5).Build()
	history, tracker := graph.NewHistory(g), planarity.Track(g)
	np := classOf[*planarity.NonPlanar](t, g)
	w, e := np.Witness(), g.EdgeAt(0)
	require.ErrorIs(t, g.Batch(func() error {
		require.NoError(t, g.MoveEdge(e, vs[2], vs[3]))
		assert.True(t, tracker.IsPlanar())
		return errAbandoned
	}), errAbandoned)
	assert.Equal(t, w, np.Witness())

	require.NoError(t, g.MoveEdge(e, vs[2], vs[3]))
	assert.False(t, classOf[*planarity.Planar](t, g).CanAddEdge(vs[0], vs[1]))
	require.NoError(t, history.Undo())
	require.NoError(t, checkWitness(g, classOf[*planarity.NonPlanar](t, g).Witness()))
	require.NoError(t, history.Redo())
	guarded(t, g)
	require.ErrorIs(t, g.MoveEdge(e, vs[0], vs[1]), planarity.ErrNonPlanar)
	require.ErrorIs(t, history.Undo(), planarity.ErrNonPlanar)
}

// The graphs of package graphtest are too small to have many ghosts and rigid skeletons.
func TestRandomReshaping(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		x := editor{t: t, rng: rng, span: 3}
		g, _ := gen.Grid(6, 7).Build()
		x.g, x.tracker = g, planarity.Track(g)
		history := graph.NewHistory(g)
		if x.guarded = seed%2 == 0; x.guarded {
			guarded(t, g)
		}
		for range 250 {
			x.ring = slices.Collect(g.Vertices())
			edges := slices.Collect(g.Edges())
			e := edges[rng.IntN(len(edges))]
			u, v := x.pair()
			var err error
			switch hidden := slices.Collect(g.HiddenEdges()); rng.IntN(9) {
			case 0, 1:
				err = g.MoveEdge(e, u, v)
			case 2:
				_, _, err = g.SplitEdge(e)
			case 3:
				if a, b := g.Ends(e); a != b {
					_, err = g.ContractEdge(e)
				}
			case 4:
				err = g.HideEdge(e)
			case 5:
				if len(hidden) > 0 {
					err = g.RestoreEdge(hidden[rng.IntN(len(hidden))])
				}
			case 6:
				if history.CanRedo() {
					err = history.Redo()
				}
			default:
				if history.CanUndo() {
					err = history.Undo()
				}
			}
			require.True(t, err == nil || x.guarded && errors.Is(err, planarity.ErrNonPlanar), "seed %d: %v", seed, err)
			require.True(t, !x.guarded || eco.Is[*planarity.Planar](g))
			x.ring = slices.Collect(g.Vertices())
			x.check()
			verdicts[x.tracker.IsPlanar()]++
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 300)
}
