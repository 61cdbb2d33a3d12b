package plane_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

var errUndo = errors.New("undo")

// isPlane applies Euler's formula to the rotations, and asks the embedding for nothing else.
func isPlane(m *graph.Embedding) bool {
	g := m.Base()
	next := map[graph.Dart]graph.Dart{}
	euler := g.NumVertices() - g.NumEdges()
	seen := map[graph.Vertex]bool{}
	for v := range g.Vertices() {
		ring := slices.Collect(m.Rotation(v))
		for i, d := range ring {
			next[d] = ring[(i+1)%len(ring)]
		}
		if len(ring) == 0 {
			euler++
		}
		if seen[v] {
			continue
		}
		euler -= 2
		seen[v] = true
		for open := []graph.Vertex{v}; len(open) > 0; open = open[1:] {
			for _, w := range g.Incident(open[0]) {
				if !seen[w] {
					seen[w], open = true, append(open, w)
				}
			}
		}
	}
	walked := map[graph.Dart]bool{}
	for d := range next {
		if !walked[d] {
			euler++
		}
		for ; !walked[d]; d = next[d.Twin()] {
			walked[d] = true
		}
	}
	return euler == 0
}

// randomEdit returns an edit of m or its graph, which can be repeated after a rollback.
func randomEdit(m *graph.Embedding, rng *rand.Rand) func() error {
	g := m.Base()
	vertices := slices.Collect(g.Vertices())
	kind := rng.IntN(16)
	if len(vertices) < 4 || kind == 0 {
		return func() error { _, err := g.AddVertex(); return err }
	}
	u, v := vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))]
	corner := func(v graph.Vertex) graph.Corner {
		if ring := slices.Collect(m.Rotation(v)); ring != nil {
			return m.Corner(ring[rng.IntN(len(ring))])
		}
		return graph.Corner{Vertex: v}
	}
	a, b, c := corner(u), corner(v), corner(u)
	switch {
	case kind == 1:
		return func() error { return g.RemoveVertex(u) }
	case kind < 5 && g.Degree(u) > 0:
		return func() error { return g.RemoveEdge(a.Before.Edge()) }
	case kind < 9 && g.Degree(u) > 0:
		return func() error { return m.Move(a.Before, c.Before) }
	case kind < 13:
		return func() error { _, err := m.AddEdgeAt(a, b); return err }
	}
	return func() error { _, err := g.AddEdge(u, v); return err }
}

func TestTrack(t *testing.T) {
	changes := 0
	for seed := range uint64(30) {
		rng := gen.Rand(seed)
		m := graph.NewEmbedding(graph.New())
		require.Same(t, plane.Track(m), plane.Track(m))
		eco.Watch(m, func(*plane.Plane, bool) { changes++ })
		for range 60 {
			require.NoError(t, randomEdit(m, rng)())
			want := isPlane(m)
			require.Equal(t, want, eco.Is[*plane.Plane](m))
			require.Equal(t, !want, eco.Is[*plane.NotPlane](m))
		}
	}
	assert.Greater(t, changes, 50)
}

func TestGuardRefusesExactlyWhatBreaksThePlane(t *testing.T) {
	refused := 0
	for seed := range uint64(15) {
		rng := gen.Rand(seed)
		g := graph.New()
		m := graph.NewEmbedding(g)
		_, err := plane.Require(m)
		require.NoError(t, err)
		class, _ := eco.Classer[*plane.Plane](m)
		for i := range 150 {
			edit := randomEdit(m, rng)
			var legal bool
			require.ErrorIs(t, g.Batch(func() error {
				require.NoError(t, edit())
				legal = isPlane(m)
				return errUndo
			}), errUndo)

			if i%4 == 0 {
				err = g.Batch(edit)
			} else {
				err = edit()
			}
			if legal {
				require.NoError(t, err)
			} else {
				require.ErrorIs(t, err, plane.ErrNotPlane)
				require.ErrorIs(t, err, eco.ErrVetoed)
				refused++
			}
			require.True(t, isPlane(m))
			require.True(t, class.Attached())
		}
		checkDual(t, class)
	}
	assert.Greater(t, refused, 100)
}

func checkDual(t *testing.T, p *plane.Plane) {
	t.Helper()
	m, dual := p.Embedding(), p.Dual()
	require.Equal(t, m.NumFaces(), dual.Graph.NumVertices())
	require.Equal(t, m.Base().NumEdges(), dual.Graph.NumEdges())
	require.Equal(t, m.Base().NumVertices(), dual.Embedding.NumFaces())
	require.True(t, isPlane(dual.Embedding))
	for v := range m.Base().Vertices() {
		for d := range m.Rotation(v) {
			across := dual.Dart(d)
			require.Equal(t, d, dual.Primal(across))
			require.Equal(t, dual.Face(d), dual.Embedding.Tail(across))
			require.Equal(t, dual.Face(d.Twin()), dual.Embedding.Head(across))
			require.Equal(t, dual.Dart(m.Next(d.Twin())), dual.Embedding.Next(across))
			require.Equal(t, m.SameFace(d, d.Twin()), dual.Face(d) == dual.Face(d.Twin()))
		}
	}
}

// twist makes m not plane with two interlaced loops, and returns one of them.
func twist(t *testing.T, m *graph.Embedding) graph.Edge {
	t.Helper()
	v, err := m.Base().AddVertex()
	require.NoError(t, err)
	loop, err := m.Base().AddEdge(v, v)
	require.NoError(t, err)
	_, err = m.AddEdgeAt(m.Corner(loop.Dart()), m.Corner(loop.Dart().Twin()))
	require.NoError(t, err)
	return loop
}

func TestDualMisuse(t *testing.T) {
	pads, m := board()
	g := m.Base()
	require.NoError(t, g.RemoveEdge(pads.Edge("north", "east")))
	plane.Track(m)
	p, _ := eco.Classer[*plane.Plane](m)
	dual := p.Dual()
	later, err := pads.AddEdge("north", "east")
	require.NoError(t, err)

	assert.Panics(t, func() { dual.Face(later.Dart()) })
	assert.Panics(t, func() { dual.Dart(graph.Dart{}) })
	assert.Panics(t, func() { dual.Primal(later.Dart()) })
	require.NoError(t, g.Batch(func() error {
		twist(t, m)
		assert.PanicsWithValue(t, "plane: Dual of an embedding that is not plane just now", func() { p.Dual() })
		return nil
	}))
	assert.Panics(t, func() { p.Dual() })
}

type checker struct {
	eco.Extender[*graph.Graph]
	check func()
}

func (c *checker) CheckAddVertex() error { c.check(); return nil }

func TestRequireFails(t *testing.T) {
	t.Run("not plane", func(t *testing.T) {
		m := graph.NewEmbedding(graph.New())
		twist(t, m)
		_, err := plane.Require(m)
		assert.EqualError(t, err, "plane: embedding not plane: its genus is 1")
		assert.Empty(t, slices.Collect(m.Extenders()))
	})
	t.Run("detached", func(t *testing.T) {
		m := graph.NewEmbedding(graph.New())
		m.Detach()
		_, err := plane.Require(m)
		assert.ErrorIs(t, err, eco.ErrDetached)
		assert.Panics(t, func() { plane.Track(m) })
	})
	t.Run("in a hook", func(t *testing.T) {
		g := graph.New()
		m := graph.NewEmbedding(g)
		require.NoError(t, g.Attach(&checker{check: func() {
			_, err := plane.Require(m)
			assert.ErrorIs(t, err, eco.ErrReentrant)
		}}))
		for range 2 { // without a tracker, and with one
			_, err := g.AddVertex()
			require.NoError(t, err)
			plane.Track(m)
		}
	})
	t.Run("a watcher that breaks the property is refused", func(t *testing.T) {
		m := graph.NewEmbedding(graph.New())
		var refusal error
		eco.Watch(m, func(*plane.Plane, bool) {
			refusal = m.Base().Batch(func() error {
				twist(t, m)
				return nil
			})
		})
		_, err := plane.Require(m)
		require.NoError(t, err)
		assert.ErrorIs(t, refusal, plane.ErrNotPlane)
	})
	t.Run("a watcher stops the tracker", func(t *testing.T) {
		m := graph.NewEmbedding(graph.New())
		eco.Watch(m, func(p *plane.Plane, _ bool) { p.Detach() })
		_, err := plane.Require(m)
		assert.ErrorIs(t, err, eco.ErrDetached)
	})
}

func TestGuardFromFailedBatchRetires(t *testing.T) {
	g := graph.New()
	m := graph.NewEmbedding(g)
	loop := twist(t, m)
	var guard *plane.Guard
	require.ErrorIs(t, g.Batch(func() (err error) {
		require.NoError(t, g.RemoveEdge(loop))
		guard, err = plane.Require(m)
		require.NoError(t, err)
		return errUndo
	}), errUndo)
	assert.False(t, guard.Attached())
	assert.True(t, eco.Is[*plane.NotPlane](m))
}

func TestClassesCannotBeForged(t *testing.T) {
	tracker := plane.Track(graph.NewEmbedding(graph.New()))
	assert.ErrorIs(t, tracker.Attach(&plane.NotPlane{}), eco.ErrSealed)
	assert.ErrorIs(t, tracker.Attach(&plane.Guard{}), eco.ErrSealed)
}

func TestConforms(t *testing.T) {
	classified := func(tracker *plane.Tracker) error {
		m := tracker.Base()
		if want := isPlane(m); eco.Is[*plane.Plane](m) != want || eco.Is[*plane.NotPlane](m) == want {
			return errors.New("wrong class")
		}
		return nil
	}
	assert.NoError(t, graphtest.TestExtender(
		func(g *graph.Graph) (*plane.Tracker, error) { return plane.Track(graph.NewEmbedding(g)), nil },
		func(_ *graph.Graph, tracker *plane.Tracker) error { return classified(tracker) },
		&graphtest.Options[*plane.Tracker]{Runs: 15, Edit: func(_ *graph.Graph, tracker *plane.Tracker, rng *rand.Rand) error {
			return randomEdit(tracker.Base(), rng)()
		}}))
	assert.NoError(t, graphtest.TestExtender(
		func(g *graph.Graph) (*plane.Guard, error) { return plane.Require(graph.NewEmbedding(g)) },
		func(_ *graph.Graph, guard *plane.Guard) error {
			if !isPlane(guard.Base().Base()) {
				return errors.New("the guard let the genus rise")
			}
			return classified(guard.Base())
		},
		&graphtest.Options[*plane.Guard]{Runs: 15, Edit: func(_ *graph.Graph, guard *plane.Guard, rng *rand.Rand) error {
			return randomEdit(guard.Base().Base(), rng)()
		}}))
}
