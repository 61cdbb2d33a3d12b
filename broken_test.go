package eco_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A memo has no hook, and relies on OnRollback.
type memo struct {
	eco.Extender[*counter]
	n int
}

func TestRollbackRunsToItsEnd(t *testing.T) {
	for _, culprit := range []string{"pre", "post", "function"} {
		c, sound, faulty := newCounter(), new(memo), new(memo)
		require.NoError(t, errors.Join(c.Attach(sound), c.Attach(faulty)))
		p := newProbe(t, c, "p", new(diary))
		require.PanicsWithValue(t, "first", func() {
			_ = c.editor.Batch(func() error {
				sound.n++
				sound.OnRollback(func() { sound.n-- })
				mustAdd(t, c, 1)
				faulty.OnRollback(func() { panic("second") })
				mustAdd(t, c, 2)
				if p.once(culprit, func() { panic("first") }); culprit == "function" {
					c.editor.OnRollback(func() { panic("first") })
				}
				return errNo
			})
		})
		require.Zero(t, c.n+sound.n, culprit)
		require.NoError(t, eco.Ready(sound))
		require.ErrorIs(t, eco.Ready(faulty), eco.ErrBroken)
		require.ErrorIs(t, eco.Ready(p), eco.ErrBroken)
		require.ErrorIs(t, eco.Ready(p), eco.ErrDetached)
	}
}

func TestNothingAttachesToABatchThatWillBeUndoneUnheard(t *testing.T) {
	c := newCounter()
	newProbe(t, c, "p", new(diary)).once("post", func() { panic(errNo) })
	require.ErrorIs(t, c.editor.Batch(func() error {
		require.Panics(t, func() { _ = c.add(-1) })
		require.ErrorIs(t, c.Attach(new(memo)), eco.ErrBroken)
		return nil
	}), eco.ErrBroken)
	require.Zero(t, signProperty.Track(c).number())
}

func TestRefusedK6IsGoneThoughAHookPanics(t *testing.T) {
	g, v := gen.List{N: 6}.Build()
	_, err := planarity.Require(g)
	require.NoError(t, err)
	values := graph.NewEdgeMap[int](g)
	require.NoError(t, g.Attach(&listener{heard: func(e graph.Edge) { values.Get(e) }}))
	require.PanicsWithError(t, "graph: edge is not in the graph: e14", func() {
		_ = g.Batch(func() error {
			for _, e := range gen.Complete(6).Edges {
				_, _ = g.AddEdge(v[e[0]], v[e[1]])
			}
			return nil
		})
	})
	require.Zero(t, g.NumEdges())
}

func TestFlowRefusesAfterAPanic(t *testing.T) {
	g, v := gen.Path(3).Build()
	require.NoError(t, g.Attach(&listener{heard: func(graph.Edge) { panic(errNo) }}))
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	for e := range g.Edges() {
		require.NoError(t, net.SetCapacity(e, 5))
	}
	old, err := net.MaxFlow(context.Background(), v[0], v[2])
	require.NoError(t, err)
	require.Panics(t, func() { _ = g.RemoveEdge(g.EdgeAt(1)) })
	require.False(t, old.Current())
	_, err = net.MaxFlow(context.Background(), v[0], v[2])
	require.ErrorIs(t, err, eco.ErrBroken)
}
