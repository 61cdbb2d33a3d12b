package dag_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestRequireFails(t *testing.T) {
	g, v := gen.Cycle(3).Build()
	o := graph.NewOrientation(g)
	stop := eco.Watch(o, func(*dag.Cyclic, bool) { t.Error("a failed Require was seen") })
	_, err := dag.Require(o)
	stop()
	require.ErrorIs(t, err, dag.ErrCyclic)
	assert.NotErrorIs(t, err, eco.ErrVetoed)
	cycle, _ := errors.AsType[*dag.CycleError](err)
	assert.ElementsMatch(t, v, cycle.Vertices)
	assert.NoError(t, checkPath(o, cycle.Edges, cycle.Vertices[0], cycle.Vertices[0]))
	assert.Empty(t, slices.Collect(o.Extenders()))

	tracker := dag.Track(o)
	_, err = dag.Require(o)
	assert.ErrorIs(t, err, dag.ErrCyclic)
	assert.True(t, tracker.Attached())

	o.Detach()
	_, err = dag.Require(o)
	assert.ErrorIs(t, err, eco.ErrDetached)
	assert.Panics(t, func() { dag.Track(o) })
}

func TestWatcherMakesACycleDuringRequire(t *testing.T) {
	g, v := gen.Path(2).Build()
	o := graph.NewOrientation(g)
	eco.Watch(o, func(_ *dag.Acyclic, present bool) {
		if present {
			_, err := g.AddEdge(v[1], v[0])
			require.ErrorIs(t, err, dag.ErrCyclic)
		}
	})
	_, err := dag.Require(o)
	require.NoError(t, err)
	assert.Equal(t, 1, g.NumEdges())
}

// A probe runs its functions in hooks.
type probe struct {
	eco.Extender[*dag.Tracker]
	pre, post func()
}

func (p *probe) PreAddEdge(_, _ graph.Vertex)                   { p.pre() }
func (p *probe) PostAddEdge(graph.Edge)                         { p.post() }
func (p *probe) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { p.post() }

func TestInsideHooks(t *testing.T) {
	g, v := gen.Path(3).Build()
	o, untracked := graph.NewOrientation(g), graph.NewOrientation(g)
	tracker := dag.Track(o)
	var acyclic []bool
	require.NoError(t, tracker.Attach(&probe{
		pre: func() {
			for _, o := range []*graph.Orientation{o, untracked} {
				_, err := dag.Require(o)
				assert.ErrorIs(t, err, eco.ErrReentrant)
			}
			assert.Panics(t, func() { dag.Track(untracked) })
		},
		post: func() { acyclic = append(acyclic, tracker.IsAcyclic()) },
	}))
	require.ErrorIs(t, g.Batch(func() error {
		_, err := g.AddEdge(v[2], v[0])
		return errors.Join(err, errAbort)
	}), errAbort)
	assert.Equal(t, []bool{false, true}, acyclic, "the tracker is current in a rollback's hooks too")
}

func TestGuardOfAFailedBatch(t *testing.T) {
	g, _ := gen.Cycle(3).Build()
	o := graph.NewOrientation(g)
	var guard *dag.Guard
	require.ErrorIs(t, g.Batch(func() (err error) {
		require.NoError(t, g.RemoveEdge(g.EdgeAt(0)))
		guard, err = dag.Require(o)
		require.NoError(t, err)
		return errAbort
	}), errAbort)
	assert.False(t, guard.Attached())
	assert.True(t, eco.Is[*dag.Cyclic](o))
}

func TestNamesOutliveARefusedBatch(t *testing.T) {
	g := graph.New()
	keys := graph.NewKeys[string](g)
	guard, err := dag.Require(graph.NewOrientation(g))
	require.NoError(t, err)
	guard.Name = keys.Key
	_, err = keys.AddEdge("egg", "egg")
	assert.ErrorContains(t, err, "dag: cycle: egg -> egg")
	err = g.Batch(func() error {
		_, laid := keys.AddEdge("hen", "egg")
		_, hatched := keys.AddEdge("egg", "hen")
		return errors.Join(laid, hatched)
	})
	cycle, _ := errors.AsType[*dag.CycleError](err)
	assert.Equal(t, []string{"egg", "hen"}, cycle.Names)
	assert.Zero(t, g.NumVertices())

	guard.Detach()
	_, err = keys.AddEdge("egg", "egg")
	assert.NoError(t, err)
}

func TestMessage(t *testing.T) {
	_, v := gen.List{N: 100}.Build()
	for n, want := range map[int]string{
		0: "dag: cycle",
		2: "dag: cycle: v0 -> v1 -> v0",
		100: "dag: cycle: v0 -> v1 -> v2 -> v3 -> v4 -> v5 -> v6 -> v7 -> (84 more) -> " +
			"v92 -> v93 -> v94 -> v95 -> v96 -> v97 -> v98 -> v99 -> v0",
	} {
		assert.EqualError(t, &dag.CycleError{Vertices: v[:n]}, want)
	}
}
