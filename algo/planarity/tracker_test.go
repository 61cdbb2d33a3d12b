package planarity_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// almostK5 returns K5 without the edge between u and v.
func almostK5() (g *graph.Graph, u, v graph.Vertex) {
	l := gen.Complete(5)
	l.Edges = l.Edges[1:]
	g, vs := l.Build()
	return g, vs[0], vs[1]
}

func guarded(t testing.TB, g *graph.Graph) *planarity.Guard {
	t.Helper()
	guard, err := planarity.Require(g)
	require.NoError(t, err)
	return guard
}

func TestTrackEmptyGraph(t *testing.T) {
	g := graph.New()
	tracker := planarity.Track(g)
	assert.Same(t, tracker, planarity.Track(g))
	assert.Same(t, tracker, guarded(t, g).Base())
	assert.Zero(t, classOf[*planarity.Planar](t, g).Embed().Genus())
}

func TestGuardRefusesUntilDetached(t *testing.T) {
	g, u, v := almostK5()
	guard := guarded(t, g)
	_, err := g.AddEdge(u, v)
	require.ErrorIs(t, err, eco.ErrVetoed)
	require.ErrorIs(t, err, planarity.ErrNonPlanar)
	assert.Equal(t, 9, g.NumEdges())

	err = g.Batch(func() error {
		addEdge(t, g, u, v)
		return nil
	})
	require.ErrorIs(t, err, eco.ErrVetoed)
	require.ErrorIs(t, err, planarity.ErrNonPlanar)

	guard.Detach()
	addEdge(t, g, u, v)
	assert.Equal(t, planarity.K5, classOf[*planarity.NonPlanar](t, g).Witness().Kind)
}

func TestFailedRequireAttachesNothing(t *testing.T) {
	g, _ := gen.Complete(11).Build()
	eco.Watch(g, func(*planarity.NonPlanar, bool) { t.Error("a Watch fired") })
	guard, err := planarity.Require(g)
	assert.Nil(t, guard)
	var failure *planarity.NonPlanarError
	require.ErrorAs(t, err, &failure)
	require.NoError(t, checkWitness(g, failure.Witness))
	assert.Empty(t, slices.Collect(g.Extenders()))
}

func TestRequireGuardsTheEditsOfWatchers(t *testing.T) {
	g, u, v := almostK5()
	var err error
	eco.Watch(g, func(*planarity.Planar, bool) { _, err = g.AddEdge(u, v) })
	guarded(t, g)
	require.ErrorIs(t, err, planarity.ErrNonPlanar)
}

func TestGuardFromAFailedBatchLeavesANonPlanarGraph(t *testing.T) {
	g, _ := gen.Complete(5).Build()
	var guard *planarity.Guard
	require.ErrorIs(t, g.Batch(func() error {
		require.NoError(t, g.RemoveEdge(g.EdgeAt(0)))
		guard = guarded(t, g)
		return errAbandoned
	}), errAbandoned)
	assert.False(t, guard.Attached())
	require.NoError(t, checkWitness(g, classOf[*planarity.NonPlanar](t, g).Witness()))
}

func TestQueriesInABatchThatBreaksTheClass(t *testing.T) {
	g, u, v := almostK5()
	tracker := planarity.Track(g)
	p := classOf[*planarity.Planar](t, g)
	var e graph.Edge
	require.NoError(t, g.Batch(func() error {
		e = addEdge(t, g, u, v)
		assert.False(t, tracker.IsPlanar())
		assert.False(t, p.CanAddEdge(u, u))
		const message = "planarity: an unfinished batch or edit has made the graph non-planar"
		assert.PanicsWithValue(t, message, func() { p.Embed() })
		assert.PanicsWithValue(t, message, func() { p.WitnessFor(u, v) })
		return nil
	}))
	np := classOf[*planarity.NonPlanar](t, g)
	require.Error(t, g.Batch(func() error {
		require.NoError(t, g.RemoveEdge(e))
		assert.Panics(t, func() { np.Witness() })
		return errAbandoned
	}))
	assert.Same(t, np, classOf[*planarity.NonPlanar](t, g))
}

func TestTrackerMisuse(t *testing.T) {
	g, u, v := almostK5()
	other, stranger, _ := almostK5()
	tracker := planarity.Track(g)
	p := classOf[*planarity.Planar](t, g)
	const message = "planarity: vertex is not in the graph: "
	assert.PanicsWithValue(t, message+stranger.String(), func() { p.CanAddEdge(u, stranger) })
	assert.PanicsWithValue(t, message+"v?", func() { p.WitnessFor(graph.Vertex{}, v) })
	require.ErrorIs(t, tracker.Attach(&planarity.NonPlanar{}), eco.ErrSealed)
	require.ErrorIs(t, tracker.Attach(&planarity.Guard{}), eco.ErrSealed)
	require.ErrorIs(t, other.Attach(&planarity.Tracker{}), eco.ErrSealed)

	p.Detach()
	assert.False(t, tracker.Attached())
	assert.Panics(t, func() { tracker.IsPlanar() })
	assert.Panics(t, func() { p.CanAddEdge(u, v) })
	assert.Panics(t, func() { p.Embed() })
}

// A meddler runs functions in its hooks.
type meddler struct {
	eco.Extender[*graph.Graph]
	check, post func()
}

func (m *meddler) CheckAddVertex() error                                 { m.check(); return nil }
func (m *meddler) PostAddEdge(graph.Edge)                                { m.post() }
func (m *meddler) PreRemoveEdge(graph.Edge)                              { m.post() }
func (m *meddler) PostRemoveEdge(graph.Edge, graph.Vertex, graph.Vertex) { m.post() }

func TestAttachingInACheckHook(t *testing.T) {
	g, _, _ := almostK5()
	m := &meddler{check: func() {
		_, err := planarity.Require(g)
		require.ErrorIs(t, err, eco.ErrReentrant)
		if p, ok := eco.Classer[*planarity.Planar](g); ok {
			assert.Panics(t, func() { p.Embed() })
		} else {
			assert.Panics(t, func() { planarity.Track(g) })
		}
	}}
	require.NoError(t, g.Attach(m))
	for range 2 {
		_, err := g.AddVertex()
		require.NoError(t, err)
		planarity.Track(g)
	}
}

func TestQueryAheadOfTheTrackerPanics(t *testing.T) {
	g, u, v := almostK5()
	m := &meddler{post: func() {
		assert.Panics(t, func() { classOf[*planarity.Planar](t, g).CanAddEdge(u, v) })
		assert.Panics(t, func() { classOf[*planarity.Planar](t, g).WitnessFor(u, v) })
		assert.Panics(t, func() { classOf[*planarity.Planar](t, g).Embed() })
		assert.Panics(t, func() { planarity.Track(g).IsPlanar() })
	}}
	require.NoError(t, g.Attach(m))
	planarity.Track(g)
	addEdge(t, g, u, v)
	m.Detach()
	require.True(t, eco.Is[*planarity.NonPlanar](g))
	require.NoError(t, g.RemoveEdge(g.EdgeAt(0)))
	assert.True(t, eco.Is[*planarity.Planar](g))
}

// A guard that a Post hook attaches has the new edge already, and must not count it twice.
func TestRequireInAPostHook(t *testing.T) {
	g, u, v := almostK5()
	e := g.EdgeAt(0)
	a, b := g.Ends(e)
	require.NoError(t, g.RemoveEdge(e))
	m := &meddler{post: func() { guarded(t, g) }}
	require.NoError(t, g.Attach(m))
	e = addEdge(t, g, a, b)
	m.Detach()
	p := classOf[*planarity.Planar](t, g)
	assert.False(t, p.CanAddEdge(u, v))
	require.NoError(t, g.RemoveEdge(e))
	assert.True(t, p.CanAddEdge(u, v))
}

func TestWitnessOutlivesEditsThatMissIt(t *testing.T) {
	g, vs := gen.Complete(12).Build()
	planarity.Track(g)
	np := classOf[*planarity.NonPlanar](t, g)
	w := np.Witness()
	clear(np.Witness().Edges) // the caller's own copy
	for e := range g.Edges() {
		if !slices.Contains(w.Edges, e) {
			require.NoError(t, g.RemoveEdge(e))
			require.NoError(t, g.RemoveEdge(addEdge(t, g, vs[0], vs[1])))
			require.Equal(t, w, np.Witness())
		}
	}
	require.NoError(t, g.RemoveEdge(w.Edges[0]))
	assert.True(t, eco.Is[*planarity.Planar](g))
}

// Removals that keep hitting the witness make the tracker change its method.
func TestDismantlingANonPlanarGraph(t *testing.T) {
	for seed := range uint64(8) {
		rng := gen.Rand(seed)
		x := editor{t: t, rng: rng, span: 40}
		x.g, x.ring = gen.Random(60, 400, rng).Build()
		x.tracker = planarity.Track(x.g)
		for !x.tracker.IsPlanar() {
			w := classOf[*planarity.NonPlanar](t, x.g).Witness()
			require.NoError(t, checkWitness(x.g, w))
			require.NoError(t, x.g.RemoveEdge(w.Edges[rng.IntN(len(w.Edges))]))
			x.target = x.g.NumEdges() / 2
			x.edit(0)
		}
	}
}

func TestBulkBatches(t *testing.T) {
	l := gen.Triangulation(300, gen.Rand(1))
	g, vs := gen.List{N: l.N}.Build()
	guarded(t, g)
	load := func(edges [][2]int32) error {
		return g.Batch(func() error {
			for _, e := range edges {
				addEdge(t, g, vs[e[0]], vs[e[1]])
			}
			return nil
		})
	}
	require.ErrorIs(t, load(slices.Concat(l.Edges, gen.Complete(5).Edges)), planarity.ErrNonPlanar)
	require.NoError(t, load(l.Edges))
	p := classOf[*planarity.Planar](t, g)
	for _, v := range vs[1:] {
		_, adjacent := g.FindEdge(vs[0], v)
		require.Equal(t, adjacent, p.CanAddEdge(vs[0], v))
	}
}

func TestLongPathClosesAndOpens(t *testing.T) {
	g, vs := gen.Path(200_000).Build()
	guarded(t, g)
	p := classOf[*planarity.Planar](t, g)
	at := func(sixth int) graph.Vertex { return vs[sixth*len(vs)/6] }
	closing := addEdge(t, g, vs[len(vs)-1], vs[0])
	addEdge(t, g, at(0), at(3))
	addEdge(t, g, at(1), at(4))
	assert.False(t, p.CanAddEdge(at(2), at(5)))
	require.NoError(t, g.RemoveEdge(closing))
	assert.True(t, p.CanAddEdge(at(2), at(5)))
}

func TestTrackerConcurrentReaders(t *testing.T) {
	l := gen.Triangulation(60, gen.Rand(2))
	g, vs := l.Build()
	tracker := planarity.Track(g)
	p := classOf[*planarity.Planar](t, g)
	read := func(f func(v graph.Vertex)) {
		var wg sync.WaitGroup
		for _, v := range vs[:6] {
			wg.Go(func() { f(v) })
		}
		wg.Wait()
	}
	for range 2 { // first the forest is yet to be built, then removals to be worked in
		read(func(u graph.Vertex) {
			var oracle retester
			for _, v := range vs {
				_, refused := p.WitnessFor(u, v)
				assert.Equal(t, oracle.fits(g, u, v), !refused)
				assert.True(t, tracker.IsPlanar())
			}
		})
		require.NoError(t, g.RemoveVertex(vs[len(vs)-1]))
		vs = vs[:len(vs)-1]
	}
	for _, e := range gen.Complete(5).Edges {
		addEdge(t, g, vs[e[0]], vs[e[1]])
	}
	np := classOf[*planarity.NonPlanar](t, g)
	read(func(graph.Vertex) { assert.NoError(t, checkWitness(g, np.Witness())) })
}

func TestGuardedEditsDoNotAllocate(t *testing.T) {
	g, vs := gen.Grid(10, 10).Build()
	guarded(t, g)
	p := classOf[*planarity.Planar](t, g)
	churn := func() {
		for _, diagonal := range [][2]int{{44, 55}, {45, 54}} {
			e := addEdge(t, g, vs[diagonal[0]], vs[diagonal[1]])
			if p.CanAddEdge(vs[11], vs[88]) || g.RemoveEdge(e) != nil {
				t.Fatal("wrong answer")
			}
		}
	}
	churn()
	assert.Zero(t, testing.AllocsPerRun(200, churn))
}
