package eco_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/gonumgraph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

// These tests hold the packages under algo to the rules of package eco.

func TestRemovingALeafNeverDisconnects(t *testing.T) {
	g, v := gen.Path(3).Build()
	connectivity.Track(g)
	before, _ := eco.Classer[*connectivity.Connected](g)
	eco.Watch(g, func(*connectivity.NotConnected, bool) { t.Error("the graph passed through NotConnected") })
	require.NoError(t, g.RemoveVertex(v[2]))
	require.True(t, before.Attached())
}

func TestLibraryClassesCannotBeForged(t *testing.T) {
	g := graph.New()
	require.ErrorIs(t, g.Attach(new(connectivity.Components)), eco.ErrSealed)
	require.ErrorIs(t, planarity.Track(g).Attach(new(planarity.NonPlanar)), eco.ErrSealed)
	require.ErrorIs(t, blocks.Track(g).Attach(new(blocks.Biconnected)), eco.ErrSealed)
	require.ErrorIs(t, dag.Track(graph.NewOrientation(g)).Attach(new(dag.Cyclic)), eco.ErrSealed)
}

type squatter struct {
	eco.Class[*connectivity.Components]
}

var squatterSeal = eco.NewSeal[squatter, *connectivity.Components]()

func TestForeignClassCannotDisplaceATrackersOwn(t *testing.T) {
	g := graph.New()
	comps := connectivity.Track(g)
	require.Panics(t, func() { squatterSeal.Assign(comps) })
	require.NoError(t, squatterSeal.Attach(comps, new(squatter), nil))
	require.True(t, eco.Is[*connectivity.Connected](g))
}

// A listener runs a function when an edge has come or gone.
type listener struct {
	eco.Extender[*graph.Graph]
	heard func(graph.Edge)
}

func (l *listener) PostAddEdge(e graph.Edge)                       { l.heard(e) }
func (l *listener) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) { l.heard(e) }

func TestConstructorsRefuseStructuresThatAreBehind(t *testing.T) {
	g, v := gen.Cycle(4).Build()
	w := &everything{g: g}
	var errs []error
	failure := func(_ eco.Extension, err error) { errs = append(errs, err) }
	require.NoError(t, g.Attach(&listener{heard: func(graph.Edge) {
		b, _ := eco.Classer[*blocks.Biconnected](g)
		failure(stnumber.New(b, v[0], v[1]))
		failure(connectivity.Require(g))
		failure(blocks.Require(g))
		failure(planarity.Require(g))
		failure(dag.Require(w.dir))
	}}))
	w.equip()
	require.NoError(t, g.RemoveEdge(g.EdgeAt(0)))
	require.Len(t, errs, 5)
	for _, err := range errs {
		require.ErrorIs(t, err, eco.ErrReentrant)
	}
	require.NoError(t, w.check())
}

func TestFlowNumbersAreBackWhenTheirEdgeIs(t *testing.T) {
	g, v := gen.Path(2).Build()
	net, e := flow.NewNetwork[int](graph.NewOrientation(g)), g.EdgeAt(0)
	require.NoError(t, errors.Join(net.SetCost(e, 5), net.SetSupply(v[0], 7)))
	var seen [2]int
	require.NoError(t, g.Attach(&listener{heard: func(e graph.Edge) {
		if g.HasEdge(e) {
			seen = [2]int{net.Cost(e), net.Supply(v[0])}
		}
	}}))
	require.ErrorIs(t, g.Batch(func() error { return errors.Join(g.RemoveVertex(v[0]), errNo) }), errNo)
	require.Equal(t, [2]int{5, 7}, seen)
}

func TestMissingThingsAreNamed(t *testing.T) {
	g, _ := gen.Path(2).Build()
	_, err := dag.Require(nil)
	require.ErrorContains(t, err, "nil orientation")
	require.PanicsWithValue(t, err.Error(), func() { dag.Track(nil) })
	require.PanicsWithValue(t, "flow: nil orientation; graph.NewOrientation directs edges as they were added", func() { flow.NewNetwork[int](nil) })
	require.PanicsWithValue(t, "ortho: nil Plane; the embedding is not tracked, or not plane", func() { ortho.NewShape(nil) })

	typo := graph.NewKeys[string](g).Vertex("typo")
	require.ErrorContains(t, g.RemoveVertex(typo), "a zero graph.Vertex")
	require.Nil(t, gonumgraph.NewUndirected(g).Node(gonumgraph.Node(typo).ID()))

	zero := new(flow.Network[int])
	require.NoError(t, graph.NewOrientation(g).Attach(zero))
	require.ErrorIs(t, zero.SetCost(g.EdgeAt(0), 1), eco.ErrDetached)
}

func TestGuardsRefuseExactlyWhatBreaksTheirClass(t *testing.T) {
	testGuard(t, connectivity.Require, func(o oracle) bool {
		_, count := o.components(graph.Vertex{}, graph.Edge{})
		return count <= 1
	})
	testGuard(t, blocks.Require, func(o oracle) bool {
		return len(o.vertices) >= 3 && !slices.ContainsFunc(append(o.vertices, graph.Vertex{}), func(v graph.Vertex) bool {
			_, count := o.components(v, graph.Edge{})
			return count > 1
		})
	})
	testGuard(t, planarity.Require, func(o oracle) bool { return planarity.IsPlanar(o.g) })
}

func testGuard[G eco.Extension](t *testing.T, attach func(*graph.Graph) (G, error), holds func(oracle) bool) {
	t.Helper()
	require.NoError(t, graphtest.TestExtender(attach, func(*graph.Graph, G) error { return nil },
		&graphtest.Options[G]{Holds: func(g *graph.Graph) bool { return holds(newOracle(g)) }}))
}

// TestNoStructureAnswersFromOldState asks everything from a hook that is older than all of it.
func TestNoStructureAnswersFromOldState(t *testing.T) {
	g, v := gen.Path(3).Build()
	w := &everything{g: g}
	answered := 0
	require.NoError(t, g.Attach(&listener{heard: func(graph.Edge) {
		o := newOracle(g)
		for _, check := range []func() error{
			func() error { return w.checkComponents(o) }, func() error { return w.checkBlocks(o) },
			func() error { return w.checkPlanarity(o) }, func() error { return w.checkEmbedding(o) },
			func() error { return w.checkGroups(o) }, func() error { return w.checkRoutes(o) },
			func() error { return w.checkBackbone(o) }, func() error { return w.checkLoads(o) },
			func() error { return w.checkFlow(o) }, w.checkLiveFlow, w.checkOrder, w.checkFaces,
		} {
			func() {
				defer func() {
					if cause := recover(); cause != nil {
						require.Contains(t, cause, "has not yet heard of the edit")
					}
				}()
				if err := check(); !errors.Is(err, eco.ErrReentrant) {
					require.NoError(t, err)
					answered++
				}
			}()
		}
	}}))
	w.equip()
	require.NoError(t, g.Batch(func() error { // so that classes are not asked
		e, err := g.AddEdge(v[2], v[0])
		return errors.Join(err, g.RemoveEdge(g.EdgeAt(0)), g.HideEdge(e))
	}))
	require.Positive(t, answered)
	require.NoError(t, w.check())
}
