package graph_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

var errNo = errors.New("no")

// build returns the graph of edges written as pairs of digits, with its handles.
func build(n int, pairs string) (*graph.Graph, []graph.Vertex, []graph.Edge) {
	l := gen.List{N: n}
	for pair := range strings.FieldsSeq(pairs) {
		l.Edges = append(l.Edges, [2]int32{int32(pair[0] - '0'), int32(pair[1] - '0')})
	}
	g, v := l.Build()
	return g, v, slices.Collect(g.Edges())
}

// undone runs f in a batch that then fails.
func undone(t *testing.T, g *graph.Graph, f func()) {
	t.Helper()
	require.Equal(t, errNo, g.Batch(func() error { f(); return errNo }))
}

// An edgeSpy notes every hook but CheckRemoveVertex, and passes the note to react.
type edgeSpy struct {
	eco.Extender[*graph.Graph]
	notes []string
	react func(note string) error
}

type spy struct{ edgeSpy }

func (s *edgeSpy) note(hook string, args ...any) error {
	note := fmt.Sprint(hook, args)
	if s.notes = append(s.notes, note); s.react == nil {
		return nil
	}
	return s.react(note)
}

func (s *edgeSpy) take() string {
	defer func() { s.notes = nil }()
	return strings.Join(s.notes, " ")
}

func (s *edgeSpy) CheckAddVertex() error                          { return s.note("?+v") }
func (s *edgeSpy) PreAddVertex()                                  { _ = s.note("<+v") }
func (s *edgeSpy) PostAddVertex(v graph.Vertex)                   { _ = s.note(">+v", v) }
func (s *edgeSpy) CheckAddEdge(u, v graph.Vertex) error           { return s.note("?+e", u, v) }
func (s *edgeSpy) PreAddEdge(u, v graph.Vertex)                   { _ = s.note("<+e", u, v) }
func (s *edgeSpy) PostAddEdge(e graph.Edge)                       { _ = s.note(">+e", e) }
func (s *edgeSpy) CheckRemoveEdge(e graph.Edge) error             { return s.note("?-e", e) }
func (s *edgeSpy) PreRemoveEdge(e graph.Edge)                     { _ = s.note("<-e", e) }
func (s *edgeSpy) PostRemoveEdge(e graph.Edge, u, v graph.Vertex) { _ = s.note(">-e", e, u, v) }
func (s *spy) CheckRemoveVertex(v graph.Vertex) error             { return s.note("?-v", v) }
func (s *edgeSpy) PreRemoveVertex(v graph.Vertex)                 { _ = s.note("<-v", v) }
func (s *edgeSpy) PostRemoveVertex(v graph.Vertex)                { _ = s.note(">-v", v) }
func (s *edgeSpy) PostEdit()                                      { _ = s.note(".") }

func newSpy(t *testing.T, g *graph.Graph, react func(string) error) *spy {
	t.Helper()
	s := &spy{edgeSpy{react: react}}
	require.NoError(t, g.Attach(s))
	return s
}

func refusing(prefix string) func(string) error {
	return func(note string) error {
		if strings.HasPrefix(note, prefix) {
			return errNo
		}
		return nil
	}
}

func TestHooks(t *testing.T) {
	g := graph.New()
	s := newSpy(t, g, nil)
	u, _ := g.AddVertex()
	require.Equal(t, "?+v[] <+v[] >+v[v0] .[]", s.take())
	v, _ := g.AddVertex()
	s.take()
	e, _ := g.AddEdge(v, u)
	require.Equal(t, "?+e[v1 v0] <+e[v1 v0] >+e[e0] .[]", s.take())
	undone(t, g, func() { require.NoError(t, g.RemoveVertex(u)); s.take() })
	require.Equal(t, "<+v[] >+v[v0] <+e[v1 v0] >+e[e0] .[]", s.take())
	require.NoError(t, g.RemoveEdge(e))
	require.Equal(t, "?-e[e0] <-e[e0] >-e[e0 v1 v0] .[]", s.take())
}

func TestRemoveVertexAsksFirst(t *testing.T) {
	g, v, _ := build(2, "01 00 10")
	owner, edgewise := new(deaf), &edgeSpy{react: refusing("?-e[e2]")}
	require.NoError(t, eco.AttachHooks(g, owner, edgewise))
	whole := newSpy(t, g, nil)

	require.ErrorIs(t, g.RemoveVertex(v[0]), errNo)
	require.Equal(t, "?-e[e0] ?-e[e1] ?-e[e2]", edgewise.take())
	require.Empty(t, whole.take())
	require.Equal(t, 3, g.NumEdges())

	edgewise.react = func(string) error { owner.Detach(); return nil }
	require.NoError(t, g.RemoveVertex(v[0]))
	require.Equal(t, "?-e[e0]", edgewise.take())
	require.Equal(t, "?-v[v0] <-e[e0] >-e[e0 v0 v1] <-e[e1] >-e[e1 v0 v0] <-e[e2] >-e[e2 v1 v0] <-v[v0] >-v[v0] .[]", whole.take())
}

func TestRefusedEditsChangeNothing(t *testing.T) {
	g, v, e := build(2, "01")
	newSpy(t, g, refusing("?"))
	w, errV := g.AddVertex()
	f, errE := g.AddEdge(v[0], v[1])
	for _, err := range []error{errV, errE, g.RemoveEdge(e[0]), g.RemoveVertex(v[0])} {
		require.ErrorIs(t, err, eco.ErrVetoed)
	}
	require.Zero(t, w)
	require.Zero(t, f)
	require.Equal(t, [2]int{2, 1}, [2]int{g.NumVertices(), g.NumEdges()})
}

func TestHookEditsDuringRemoveVertex(t *testing.T) {
	g, v, e := build(3, "01 02 12")
	s := newSpy(t, g, func(string) error {
		_, err := g.AddEdge(v[1], v[2])
		require.ErrorIs(t, err, eco.ErrReentrant)
		require.ErrorIs(t, g.RemoveEdge(e[1]), eco.ErrReentrant)
		return nil
	})
	require.NoError(t, g.RemoveVertex(v[0]))
	require.Len(t, s.notes, 8)
	require.Equal(t, e[2:], slices.Collect(g.Edges()))
}

func TestAttachHalfwayThroughRemoveVertex(t *testing.T) {
	g, v, _ := build(3, "01 02")
	var late *spy
	newSpy(t, g, func(note string) error {
		if strings.HasPrefix(note, ">-e[e0") {
			late = newSpy(t, g, nil)
		}
		if strings.HasPrefix(note, "<-e") {
			require.Panics(t, func() { graph.NewVertexMap[int](g) })
			_, err := graph.RequireSimple(g)
			require.ErrorIs(t, err, eco.ErrReentrant)
		}
		return nil
	})
	require.NoError(t, g.RemoveVertex(v[0]))
	require.Equal(t, "<-e[e1] >-e[e1 v0 v2] <-v[v0] >-v[v0] .[]", late.take())
}

func TestBadHandles(t *testing.T) {
	g, v, e := build(3, "01 12")
	_, foreignV, foreignE := build(3, "01 12")
	o, emb := graph.NewOrientation(g), graph.NewEmbedding(g)
	labels, weights, keys := graph.NewVertexMap[int](g), graph.NewEdgeMap[int](g), graph.NewKeys[int](g)
	require.NoError(t, g.RemoveVertex(v[2]))
	require.Zero(t, g.VertexAt(2))
	require.Zero(t, g.EdgeAt(1))
	heirV, _ := g.AddVertex()
	heirE, _ := g.AddEdge(v[1], v[0])
	require.Equal(t, [2]int{v[2].Index(), e[1].Index()}, [2]int{heirV.Index(), heirE.Index()})

	for _, bad := range []graph.Vertex{{}, v[2], foreignV[0]} {
		_, first := g.AddEdge(bad, v[0])
		_, second := g.AddEdge(v[0], bad)
		_, corner := emb.AddEdgeAt(graph.Corner{Vertex: v[0]}, graph.Corner{Vertex: bad})
		for _, err := range []error{first, second, corner, g.RemoveVertex(bad), keys.Set(bad, 1)} {
			require.ErrorIs(t, err, graph.ErrNotFound)
		}
		for _, query := range []func(){
			func() { g.Degree(bad) }, func() { g.FindEdge(v[0], bad) }, func() { arcs(g.Incident(bad)) },
			func() { labels.Get(bad) }, func() { labels.Set(bad, 1) }, func() { keys.Key(bad) },
			func() { arcs(o.Out(bad)) }, func() { _ = slices.Collect(emb.Rotation(bad)) },
		} {
			require.PanicsWithError(t, "graph: vertex is not in the graph: "+strings.Replace(bad.String(), "v?", "a zero graph.Vertex, as from a lookup that found nothing", 1), query)
		}
	}
	for _, bad := range []graph.Edge{{}, e[1], foreignE[0]} {
		for _, err := range []error{g.RemoveEdge(bad), o.Reverse(bad), emb.Move(e[0].Dart(), bad.Dart())} {
			require.ErrorIs(t, err, graph.ErrNotFound)
		}
		for _, query := range []func(){
			func() { g.Ends(bad) }, func() { weights.Get(bad) }, func() { o.Head(bad) }, func() { emb.Next(bad.Dart()) },
		} {
			require.PanicsWithError(t, "graph: edge is not in the graph: "+strings.Replace(bad.String(), "e?", "a zero graph.Edge, as from a lookup that found nothing", 1), query)
		}
	}
	require.Equal(t, "v? e? d? d1", fmt.Sprint(graph.Vertex{}, graph.Edge{}, graph.Dart{}, e[0].Dart().Twin()))
}

func TestCloneSharesOnlyThePast(t *testing.T) {
	g, v, e := build(2, "01")
	graph.NewOrientation(g)
	c := g.Clone()
	require.Empty(t, slices.Collect(c.Extenders()))
	ours, _ := g.AddEdge(v[0], v[0])
	theirs, err := c.AddEdge(v[1], v[0])
	require.NoError(t, err)
	require.False(t, g.HasEdge(theirs) || c.HasEdge(ours))
	require.NoError(t, g.RemoveEdge(e[0]))
	require.Equal(t, []arc{{e[0], v[1]}, {theirs, v[1]}}, arcs(c.Incident(v[0])))
}

func TestPanickingHookLeavesTheGraphReadable(t *testing.T) {
	for _, hook := range []string{"?-v", "<-e[e1]", ">-e[e1", ">-v"} {
		g, v, e := build(3, "01 02 12")
		names := graph.NewKeys[string](g)
		require.NoError(t, names.Set(v[0], "first"))
		newSpy(t, g, func(note string) error {
			if strings.HasPrefix(note, hook) {
				panic("bug")
			}
			return nil
		})
		require.Panics(t, func() { _ = g.Batch(func() error { return g.RemoveVertex(v[0]) }) })
		_, err := g.AddVertex()
		require.ErrorIs(t, err, eco.ErrBroken)

		c := g.Clone()
		require.Equal(t, e, slices.Collect(c.Edges()))
		require.NoError(t, c.RemoveVertex(names.Vertex("first")))
		require.Equal(t, 1, c.NumEdges())
	}
}

func TestLoopsThatEdit(t *testing.T) {
	g, v := gen.Complete(6).Build()
	for e := range g.Edges() { // subdivide every edge
		a, b := g.Ends(e)
		require.NoError(t, g.RemoveEdge(e))
		middle, _ := g.AddVertex()
		_, _ = g.AddEdge(a, middle)
		_, _ = g.AddEdge(middle, b)
	}
	require.Equal(t, [2]int{21, 30}, [2]int{g.NumVertices(), g.NumEdges()})
	seen := 0
	for range g.Incident(v[0]) {
		seen++
		require.NoError(t, g.RemoveVertex(v[0]))
		heir, _ := g.AddVertex()
		_, _ = g.AddEdge(heir, heir)
	}
	require.Equal(t, 1, seen)
	for v := range g.Vertices() {
		require.NoError(t, g.RemoveVertex(v))
	}
	require.Zero(t, g.NumVertices()+g.NumEdges())
}

func TestHubComesBackFromAFailedBatch(t *testing.T) {
	g, v := gen.Random(2, 400, gen.Rand(1)).Build()
	before := arcs(g.Incident(v[0]))
	undone(t, g, func() {
		require.NoError(t, g.RemoveVertex(v[0]))
		for range 3000 { // repacks the arena, which trims the emptied blocks
			w, _ := g.AddVertex()
			_, _ = g.AddEdge(w, w)
		}
	})
	require.Equal(t, before, arcs(g.Incident(v[0])))
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	rng := gen.Rand(1)
	g, v := gen.Random(100, 500, rng).Build()
	weights, o := graph.NewEdgeMap[int](g), graph.NewOrientation(g)
	churn := func() {
		e := g.EdgeAt(rng.IntN(500))
		a, b := g.Ends(e)
		_ = g.RemoveEdge(e)
		e, _ = g.AddEdge(a, b)
		weights.Set(e, 1)
		_ = o.Reverse(e)
		w, _ := g.AddVertex()
		_, _ = g.AddEdge(w, v[0])
		for range g.Incident(w) {
			for range o.Out(w) {
				_ = g.RemoveVertex(w)
			}
		}
	}
	many := func() {
		for range 5000 {
			churn()
		}
	}
	many()
	require.Zero(t, testing.AllocsPerRun(1, many))
}

func TestPathOfAMillionVertices(t *testing.T) {
	g, v := gen.Path(1e6).Build()
	emb := graph.NewEmbedding(g)
	require.Equal(t, 1, emb.NumFaces())
	_, err := g.AddEdge(v[0], v[len(v)-1])
	require.NoError(t, err)
	require.Equal(t, [2]int{2, 0}, [2]int{emb.NumFaces(), emb.Genus()})
}
