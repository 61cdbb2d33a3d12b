package graph_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

func TestRemovedValuesAreReleased(t *testing.T) {
	for _, batched := range []bool{false, true} {
		g, v, e := build(2, "01")
		labels, weights := graph.NewVertexMap[*[64]byte](g), graph.NewEdgeMap[*[64]byte](g)
		labels.Set(v[0], new([64]byte))
		weights.Set(e[0], labels.Get(v[0]))
		value := weak.Make(labels.Get(v[0]))
		if remove := func() error { return g.RemoveVertex(v[0]) }; batched {
			require.NoError(t, g.Batch(remove))
		} else {
			require.NoError(t, remove())
		}
		runtime.GC()
		require.Nil(t, value.Value())
		heir, _ := g.AddVertex()
		require.Nil(t, labels.Get(heir))
	}
}

func TestHooksSeeRestoredDataAndCannotSpoilIt(t *testing.T) {
	g := graph.New()
	names, weights, o := graph.NewKeys[string](g), graph.NewEdgeMap[int](g), graph.NewOrientation(g)
	e, _ := names.AddEdge("a", "b")
	weights.Set(e, 7)
	require.NoError(t, o.Reverse(e))
	var seen string
	newSpy(t, g, func(note string) error {
		if strings.HasPrefix(note, ">+e") {
			seen = fmt.Sprint(names.Key(o.Tail(e)), weights.Get(e))
			weights.Set(e, 1) // a default for new edges
		}
		if note == ">+v[v1]" {
			require.NoError(t, errors.Join(names.Set(g.VertexAt(1), "new"), names.Set(g.VertexAt(0), "b")))
		}
		return nil
	})
	undone(t, g, func() {
		require.NoError(t, names.Set(names.Vertex("a"), "c"))
		require.NoError(t, g.RemoveVertex(names.Vertex("b")))
	})
	require.Equal(t, "b7", seen)
	require.Equal(t, 7, weights.Get(e))
	require.Equal(t, [2]string{"b", "a"}, [2]string{names.Key(o.Tail(e)), names.Key(o.Head(e))})
}

func TestWritesOnHearingARollbackAreUndone(t *testing.T) {
	g, v, e := build(3, "01 02 01")
	heard, keys := graph.NewVertexMap[int](g), graph.NewKeys[int](g)
	o, emb := graph.NewOrientation(g), graph.NewEmbedding(g)
	count := func(note string) error {
		if g.InBatch() {
			heard.Set(v[1], heard.Get(v[1])+1)
			require.NoError(t, keys.Set(v[1], heard.Get(v[1])))
		}
		return nil
	}
	undone(t, g, func() {
		_, _ = g.AddEdge(v[0], v[1])
		require.NoError(t, errors.Join(o.Reverse(e[0]), emb.Move(e[0].Dart(), e[2].Dart())))
		newSpy(t, g, count)
		require.NoError(t, o.Attach(&supportSpy[*graph.Orientation]{log: edgeSpy{react: count}}))
		require.NoError(t, emb.Attach(&supportSpy[*graph.Embedding]{log: edgeSpy{react: count}}))
	})
	require.Zero(t, heard.Get(v[1])+keys.Len())
}

// degrees keeps its state in a map of its own.
type degrees struct {
	eco.Extender[*graph.Graph]
	of *graph.VertexMap[int]
}

func (d *degrees) add(u, v graph.Vertex, by int) {
	d.of.Set(u, d.of.Get(u)+by)
	d.of.Set(v, d.of.Get(v)+by)
}

func (d *degrees) PostAddEdge(e graph.Edge)                       { u, v := d.Base().Ends(e); d.add(u, v, 1) }
func (d *degrees) PostRemoveEdge(_ graph.Edge, u, v graph.Vertex) { d.add(u, v, -1) }

func TestExtenderThatKeepsItsStateInAMap(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(func(g *graph.Graph) (*degrees, error) {
		d := &degrees{of: graph.NewVertexMap[int](g)}
		for v := range g.Vertices() {
			d.of.Set(v, g.Degree(v))
		}
		return d, g.Attach(d)
	}, func(g *graph.Graph, d *degrees) error {
		for v, degree := range d.of.All() {
			if degree != g.Degree(v) {
				return fmt.Errorf("%v has degree %d, not %d", v, g.Degree(v), degree)
			}
		}
		return nil
	}, &graphtest.Options[*degrees]{InBatches: true, Runs: 600}))
}

func TestZeroAttachmentsAreRefused(t *testing.T) {
	g, v, _ := build(1, "")
	labels, keys := new(graph.VertexMap[int]), new(graph.Keys[int])
	require.NoError(t, errors.Join(g.Attach(labels), g.Attach(keys)))
	require.PanicsWithValue(t, "graph: use of a zero map or Keys; make it with its constructor", func() { labels.Set(v[0], 1) })
	_, err := keys.AddEdge(1, 2)
	require.ErrorIs(t, err, eco.ErrDetached)
}

func TestRequireSimpleDuringARollback(t *testing.T) {
	g, _, e := build(2, "01 01")
	var guard *graph.Guard
	newSpy(t, g, func(note string) error {
		if note == ">+e[e0]" {
			guard, _ = graph.RequireSimple(g)
		}
		return nil
	})
	undone(t, g, func() { require.NoError(t, errors.Join(g.RemoveEdge(e[1]), g.RemoveEdge(e[0]))) })
	require.False(t, guard.Attached())
}

func TestFaceWhileRemoving(t *testing.T) {
	g, _, e := build(4, "01 12 20 23")
	for d := range graph.NewEmbedding(g).Face(e[3].Dart()) {
		require.NoError(t, g.RemoveEdge(d.Edge()))
	}
	require.Zero(t, g.NumEdges())
}

func TestDetachedAttachments(t *testing.T) {
	g, v, e := build(2, "01")
	labels, weights, keys := graph.NewVertexMap[int](g), graph.NewEdgeMap[int](g), graph.NewKeys[int](g)
	o, emb := graph.NewOrientation(g), graph.NewEmbedding(g)
	programUndone := false
	undone(t, g, func() {
		require.True(t, g.InBatch())
		g.OnRollback(func() { programUndone = true })
		labels.Set(v[0], 1)
		require.NoError(t, errors.Join(keys.Set(v[0], 1), o.Reverse(e[0]), g.RemoveVertex(v[0])))
		g.DetachAll()
	})
	require.True(t, programUndone)
	for _, query := range []func(){
		func() { labels.Get(v[0]) }, func() { weights.Get(e[0]) }, func() { keys.Len() }, func() { keys.Vertex(1) },
		func() { o.Tail(e[0]) }, func() { emb.Genus() }, func() { _ = maps.Collect(labels.All()) },
	} {
		require.PanicsWithValue(t, "eco: use of an extender that is detached or was never attached", query)
	}
	_, addVertex := keys.AddVertex(1)
	_, addEdge := keys.AddEdge(1, 2)
	_, addAt := emb.AddEdgeAt(graph.Corner{Vertex: v[0]}, graph.Corner{Vertex: v[1]})
	for _, err := range []error{addVertex, addEdge, addAt, keys.Set(v[0], 1), o.Reverse(e[0]), emb.Move(e[0].Dart(), e[0].Dart())} {
		require.ErrorIs(t, err, eco.ErrDetached)
	}
	require.ErrorIs(t, g.Attach(new(graph.Orientation)), eco.ErrSealed)
}

func TestKeysBuildAGraph(t *testing.T) {
	g := graph.New()
	names := graph.NewKeys[string](g)
	var named []string
	s := newSpy(t, g, func(note string) error {
		if strings.HasPrefix(note, ">+v") {
			named = append(named, names.Key(g.VertexAt(g.NumVertices()-1)))
		}
		return nil
	})
	ab, _ := names.AddEdge("a", "b")
	ba, _ := names.AddEdge("b", "a")
	loop, _ := names.AddEdge("", "")
	require.Equal(t, []string{"a", "b", ""}, named)
	require.NotEqual(t, ab, ba)
	require.Equal(t, []graph.Edge{ab, loop, {}, {}},
		[]graph.Edge{names.Edge("b", "a"), names.Edge("", ""), names.Edge("a", ""), names.Edge("a", "z")})

	for _, hook := range []string{"?+v", "?+e"} {
		s.react = refusing(hook)
		for _, ends := range [][2]string{{"c", "d"}, {"a", "d"}} {
			e, err := names.AddEdge(ends[0], ends[1])
			require.ErrorIs(t, err, errNo)
			require.Zero(t, e)
			require.Equal(t, [2]int{3, 3}, [2]int{names.Len(), g.NumVertices()})
		}
	}
	_, err := graph.NewKeys[float64](g).AddVertex(math.NaN())
	require.ErrorContains(t, err, "does not equal itself")
}

func TestRequireSimple(t *testing.T) {
	for pairs, want := range map[string]error{"01 10": graph.ErrParallel, "01 11": graph.ErrLoop} {
		g, _, e := build(2, pairs)
		_, err := graph.RequireSimple(g)
		require.ErrorIs(t, err, want)
		var guard *graph.Guard
		undone(t, g, func() {
			require.NoError(t, g.RemoveEdge(e[1]))
			u, v := g.Ends(e[0])
			guard, err = graph.RequireSimple(g)
			require.NoError(t, err)
			_, err = g.AddEdge(v, u)
			require.ErrorIs(t, err, graph.ErrParallel)
			_, err = g.AddEdge(u, u)
			require.ErrorIs(t, err, graph.ErrLoop)
		})
		require.False(t, guard.Attached())
	}
	require.NoError(t, graphtest.TestExtender(graph.RequireSimple, func(g *graph.Graph, _ *graph.Guard) error {
		seen := map[[2]graph.Vertex]bool{}
		for e := range g.Edges() {
			u, v := g.Ends(e)
			if u == v || seen[[2]graph.Vertex{u, v}] {
				return errors.New("not simple")
			}
			seen[[2]graph.Vertex{u, v}], seen[[2]graph.Vertex{v, u}] = true, true
		}
		return nil
	}, nil))
}

// A supportSpy notes the hooks of an orientation or embedding.
type supportSpy[S any] struct {
	eco.Extender[S]
	log edgeSpy
}

func (s *supportSpy[S]) CheckReverse(e graph.Edge) error { return s.log.note("?r", e) }
func (s *supportSpy[S]) PreReverse(e graph.Edge)         { _ = s.log.note("<r", e) }
func (s *supportSpy[S]) PostReverse(e graph.Edge)        { _ = s.log.note(">r", e) }
func (s *supportSpy[S]) CheckMove(d, b graph.Dart) error { return s.log.note("?m", d, b) }
func (s *supportSpy[S]) PreMove(d, b graph.Dart)         { _ = s.log.note("<m", d, b) }
func (s *supportSpy[S]) PostMove(d graph.Dart)           { _ = s.log.note(">m", d) }
func (s *supportSpy[S]) PostAddEdge(e graph.Edge)        { _ = s.log.note(">+e", e) }
func (s *supportSpy[S]) CheckAddEdgeAt(a, b graph.Corner) error {
	return s.log.note("?at", a.Vertex, b.Vertex)
}

func TestOrientationHooks(t *testing.T) {
	g, v, e := build(2, "01")
	o, other, s := graph.NewOrientation(g), graph.NewOrientation(g), new(supportSpy[*graph.Orientation])
	require.NoError(t, o.Attach(s))
	undone(t, g, func() {
		require.NoError(t, errors.Join(o.Reverse(e[0]), other.Reverse(e[0]), other.Reverse(e[0])))
		require.Equal(t, v[0], other.Tail(e[0]))
	})
	require.Equal(t, "?r[e0] <r[e0] >r[e0] <r[e0] >r[e0]", s.log.take())
	s.log.react = refusing("?r")
	require.ErrorIs(t, o.Reverse(e[0]), eco.ErrVetoed)
	require.Equal(t, v[0], o.Tail(e[0]))
	s.log.react = func(string) error { o.Detach(); return nil }
	require.ErrorIs(t, o.Reverse(e[0]), eco.ErrDetached)
}

func TestEmbeddingHooksAndErrors(t *testing.T) {
	g, v, e := build(4, "01 02 03")
	emb, s := graph.NewEmbedding(g), new(supportSpy[*graph.Embedding])
	require.NoError(t, emb.Attach(s))
	d0, d1, d2 := e[0].Dart(), e[1].Dart(), e[2].Dart()
	require.NoError(t, errors.Join(emb.Move(d0, d1), emb.Move(d0, d2)))
	_, err := emb.AddEdgeAt(emb.Corner(d2), graph.Corner{Vertex: v[1]})
	require.NoError(t, err)
	require.Equal(t, "?m[d0 d4] <m[d0 d4] >m[d0] ?at[v0 v1] >+e[e3]", s.log.take())
	require.Equal(t, "[d2 d0 d6 d4]", fmt.Sprint(slices.Collect(emb.Rotation(v[0]))))

	require.ErrorIs(t, emb.Move(d0, d1.Twin()), graph.ErrOtherVertex)
	require.Panics(t, func() { emb.Fits(emb.Corner(d0), graph.Corner{Vertex: v[1], Before: d0}) })
	require.NoError(t, g.RemoveEdge(e[1]))
	_, err = emb.AddEdgeAt(emb.Corner(d0), graph.Corner{Vertex: v[0], Before: d1})
	require.ErrorIs(t, err, graph.ErrNotFound)

	s.log.react = refusing("?")
	_, err = emb.AddEdgeAt(emb.Corner(d0), emb.Corner(d2))
	require.ErrorIs(t, err, eco.ErrVetoed)
	require.ErrorIs(t, emb.Move(d0, d2), eco.ErrVetoed)
	s.log.react = func(string) error { emb.Detach(); return nil }
	require.ErrorIs(t, emb.Move(d0, d2), eco.ErrDetached)
}

func TestSquareSwapsItsChord(t *testing.T) {
	g, v, _ := build(4, "01 12 23 30")
	emb := graph.NewEmbedding(g)
	chord, _ := g.AddEdge(v[0], v[2])
	require.False(t, emb.SameFace(chord.Dart(), chord.Dart().Twin()))
	require.NoError(t, g.RemoveEdge(chord))
	_, err := g.AddEdge(v[1], v[3])
	require.NoError(t, err)
	require.Equal(t, [2]int{3, 0}, [2]int{emb.NumFaces(), emb.Genus()})
}

func TestOlderHookFindsTheEmbeddingUpToDate(t *testing.T) {
	g, v, _ := build(3, "01 12")
	var emb *graph.Embedding
	newSpy(t, g, func(note string) error {
		if strings.HasPrefix(note, ">") {
			require.Equal(t, 2, emb.NumFaces())
		}
		return nil
	})
	emb = graph.NewEmbedding(g)
	_, err := g.AddEdge(v[0], v[2])
	require.NoError(t, err)
	require.Equal(t, 2, emb.NumFaces())
}

func TestEmptyEmbedding(t *testing.T) {
	emb := graph.NewEmbedding(graph.New())
	require.Zero(t, emb.NumFaces()+emb.Genus()+len(slices.Collect(emb.Faces())))
}

func TestNewEmbeddingFromChecksItsDarts(t *testing.T) {
	g, _, e := build(2, "01")
	d := e[0].Dart()
	for want, darts := range map[string][]graph.Dart{
		"not in the graph": {d, {}}, "listed twice": {d, d}, "1 darts are listed, of 2": {d},
	} {
		_, err := graph.NewEmbeddingFrom(g, slices.Values(darts))
		require.ErrorContains(t, err, want)
	}
	_, err := graph.NewEmbeddingFromIndices(g, []int32{0, -1})
	require.ErrorIs(t, err, graph.ErrNotFound)
	require.Empty(t, slices.Collect(g.Extenders()))
}

func TestRotationWhileRemoving(t *testing.T) {
	for mask := range 1 << 5 {
		g, v, _ := build(2, "00 01 00 01 00")
		emb := graph.NewEmbedding(g)
		want := slices.Collect(emb.Rotation(v[0]))
		for d := range emb.Rotation(v[0]) {
			require.Equal(t, want[0], d)
			if mask>>d.Edge().Index()&1 == 1 {
				require.NoError(t, g.RemoveEdge(d.Edge()))
			}
			want = slices.DeleteFunc(want[1:], func(d graph.Dart) bool { return !g.HasEdge(d.Edge()) })
		}
		require.Empty(t, want)
	}
}

func TestIteratorsStop(t *testing.T) {
	g, v, e := build(4, "01 01 10")
	keys, emb := graph.NewKeys[int](g), graph.NewEmbedding(g)
	require.NoError(t, errors.Join(keys.Set(v[0], 0), keys.Set(v[1], 1)))
	calls := 0
	stop := func() bool { calls++; return false }
	graph.NewVertexMap[int](g).All()(func(graph.Vertex, int) bool { return stop() })
	graph.NewEdgeMap[int](g).All()(func(graph.Edge, int) bool { return stop() })
	keys.All()(func(graph.Vertex, int) bool { return stop() })
	graph.NewOrientation(g).Out(v[0])(func(graph.Edge, graph.Vertex) bool { return stop() })
	emb.Rotation(v[0])(func(graph.Dart) bool { return stop() })
	emb.Face(e[0].Dart())(func(graph.Dart) bool { return stop() })
	emb.Faces()(func([]graph.Dart) bool { return stop() })
	emb.Faces()(func(face []graph.Dart) bool { return face != nil || stop() })
	require.Equal(t, 8, calls)
}

// A kit holds one of each attachment.
type kit struct {
	*graph.Embedding
	dir     *graph.Orientation
	weights *graph.EdgeMap[int]
	labels  *graph.VertexMap[int]
	keys    *graph.Keys[int]
}

func TestAttachmentsThroughGraphtest(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(func(g *graph.Graph) (kit, error) {
		return kit{graph.NewEmbedding(g), graph.NewOrientation(g),
			graph.NewEdgeMap[int](g), graph.NewVertexMap[int](g), graph.NewKeys[int](g)}, nil
	}, func(g *graph.Graph, k kit) error {
		if faces, genus := traceFaces(g, k.Embedding); faces != k.NumFaces() || genus != k.Genus() {
			return fmt.Errorf("%d faces and genus %d, want %d and %d", k.NumFaces(), k.Genus(), faces, genus)
		}
		if named := maps.Collect(k.keys.All()); len(named) != k.keys.Len() {
			return fmt.Errorf("%d keys for %v", k.keys.Len(), named)
		}
		return nil
	}, &graphtest.Options[kit]{
		InBatches: true,
		Edit: func(g *graph.Graph, k kit, rng *rand.Rand) error {
			if g.NumEdges() == 0 {
				return nil
			}
			e := pick(rng, slices.Collect(g.Edges()))
			v := k.Tail(e.Dart())
			k.weights.Set(e, rng.IntN(99))
			k.labels.Set(v, rng.IntN(99))
			return errors.Join(k.keys.Set(v, rng.Int()), k.dir.Reverse(e), k.Move(e.Dart(), pick(rng, slices.Collect(k.Rotation(v)))))
		},
		Snapshot: func(g *graph.Graph, k kit) string {
			var s strings.Builder
			for v, label := range k.labels.All() {
				fmt.Fprint(&s, v, label, k.keys.Key(v), slices.Collect(k.Rotation(v)))
				for e := range k.dir.Out(v) {
					fmt.Fprint(&s, e, k.weights.Get(e))
				}
			}
			return s.String()
		},
	}))
}

func TestSimpleGuardOfAFailedInnerBatchSparesTheOuter(t *testing.T) {
	g, v, e := build(1, "00")
	require.NoError(t, g.Batch(func() error {
		undone(t, g, func() {
			require.NoError(t, g.RemoveEdge(e[0]))
			_, err := graph.RequireSimple(g)
			require.NoError(t, err)
		})
		_, err := g.AddEdge(v[0], v[0])
		return err
	}))
}
