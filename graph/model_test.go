package graph_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A model is the oracle: a graph with a map of each kind, keys and an orientation, in plain
// slices and maps. A failed batch restores a copy.
type model struct {
	vertices []graph.Vertex
	edges    []modelEdge // oldest first
	labels   map[graph.Vertex]int
	keys     map[graph.Vertex]int
}

type modelEdge struct {
	e        graph.Edge
	u, v     graph.Vertex
	weight   int
	reversed bool
}

func (m model) clone() model {
	return model{slices.Clone(m.vertices), slices.Clone(m.edges), maps.Clone(m.labels), maps.Clone(m.keys)}
}

// A world edits a graph and its model alike.
type world struct {
	t   *testing.T
	rng *rand.Rand
	model
	size    int
	g       *graph.Graph
	label   *graph.VertexMap[int]
	weight  *graph.EdgeMap[int]
	key     *graph.Keys[int]
	dir     *graph.Orientation
	emb     *graph.Embedding
	everV   []graph.Vertex
	everE   []graph.Edge
	failure error
}

func newWorld(t *testing.T, seed uint64, size int) *world {
	g := graph.New()
	return &world{
		t: t, rng: gen.Rand(seed), size: size, g: g, failure: errors.New("failure"),
		model: model{labels: map[graph.Vertex]int{}, keys: map[graph.Vertex]int{}},
		label: graph.NewVertexMap[int](g), weight: graph.NewEdgeMap[int](g), key: graph.NewKeys[int](g),
		dir: graph.NewOrientation(g), emb: graph.NewEmbedding(g),
	}
}

func pick[T any](rng *rand.Rand, a []T) T { return a[rng.IntN(len(a))] }

func (w *world) corner() graph.Corner {
	v := pick(w.rng, w.vertices)
	return graph.Corner{Vertex: v, Before: pick(w.rng, append(slices.Collect(w.emb.Rotation(v)), graph.Dart{}))}
}

// step makes one random change. A positive bias favours additions.
func (w *world) step(depth, bias int) {
	t, rng := w.t, w.rng
	switch op := rng.IntN(20); {
	case len(w.vertices) == 0 || op == 0 && len(w.vertices) < w.size:
		v, err := w.g.AddVertex()
		require.NoError(t, err)
		w.vertices, w.everV = append(w.vertices, v), append(w.everV, v)
	case op == 1 && rng.IntN(4) == 0:
		v := pick(rng, w.vertices)
		require.NoError(t, w.g.RemoveVertex(v))
		w.vertices = slices.DeleteFunc(w.vertices, func(x graph.Vertex) bool { return x == v })
		w.edges = slices.DeleteFunc(w.edges, func(x modelEdge) bool { return x.u == v || x.v == v })
		delete(w.labels, v)
		delete(w.keys, v)
	case op == 2:
		v, key := pick(rng, w.vertices), rng.IntN(2*w.size)
		w.labels[v] = rng.Int()
		w.label.Set(v, w.labels[v])
		if owner, taken := w.key.Lookup(key); taken && owner != v {
			require.ErrorIs(t, w.key.Set(v, key), graph.ErrKeyTaken)
			w.key.Delete(key)
			delete(w.keys, owner)
		}
		require.NoError(t, w.key.Set(v, key))
		w.keys[v] = key
	case op == 3 && depth < 3 && rng.IntN(2+4*depth) == 0:
		w.batch(depth)
	case op < 6 && len(w.edges) > 0:
		x := &w.edges[rng.IntN(len(w.edges))]
		x.weight, x.reversed = rng.Int(), !x.reversed
		w.weight.Set(x.e, x.weight)
		require.NoError(t, w.dir.Reverse(x.e))
		darts := slices.Collect(w.emb.Rotation(x.u))
		d, before := pick(rng, darts), pick(rng, darts)
		require.NoError(t, w.emb.Move(d, before))
		require.True(t, d == before || w.emb.Next(d) == before && w.emb.Prev(before) == d)
	case op < 13+bias || len(w.edges) == 0:
		w.addEdge()
	default:
		i := rng.IntN(len(w.edges))
		require.NoError(t, w.g.RemoveEdge(w.edges[i].e))
		w.edges = slices.Delete(w.edges, i, i+1)
	}
}

func (w *world) addEdge() {
	a, b := w.corner(), w.corner()
	_, genus := traceFaces(w.g, w.emb)
	var e graph.Edge
	var err error
	fits := w.emb.Fits(a, b)
	if w.rng.IntN(4) == 0 {
		e, err = w.emb.AddEdgeAt(a, b)
	} else {
		anyFits := false
		for _, x := range append(slices.Collect(w.emb.Rotation(a.Vertex)), graph.Dart{}) {
			for _, y := range append(slices.Collect(w.emb.Rotation(b.Vertex)), graph.Dart{}) {
				anyFits = anyFits || w.emb.Fits(graph.Corner{Vertex: a.Vertex, Before: x}, graph.Corner{Vertex: b.Vertex, Before: y})
			}
		}
		fits = w.emb.Fits(w.emb.Corners(a.Vertex, b.Vertex))
		require.Equal(w.t, anyFits, fits)
		e, err = w.g.AddEdge(a.Vertex, b.Vertex)
	}
	require.NoError(w.t, err)
	_, after := traceFaces(w.g, w.emb)
	require.Equal(w.t, fits, after == genus)
	w.edges, w.everE = append(w.edges, modelEdge{e: e, u: a.Vertex, v: b.Vertex}), append(w.everE, e)
}

func (w *world) batch(depth int) {
	saved, before := w.clone(), w.rotations()
	fails, bias := w.rng.IntN(3) > 0, w.rng.IntN(13)-7
	err := w.g.Batch(func() error {
		for range w.rng.IntN(80 >> depth) {
			w.step(depth+1, bias)
		}
		w.check()
		if fails {
			return w.failure
		}
		return nil
	})
	require.Equal(w.t, fails, err != nil)
	if fails {
		w.model = saved
		require.Equal(w.t, before, w.rotations())
	}
	w.check()
}

func (w *world) rotations() (all [][]graph.Dart) {
	for v := range w.g.Vertices() {
		all = append(all, slices.Collect(w.emb.Rotation(v)))
	}
	return all
}

func same[T comparable](t *testing.T, want, got T) {
	if want != got {
		t.Helper()
		t.Fatalf("got %v, want %v", got, want)
	}
}

type arc struct {
	e graph.Edge
	w graph.Vertex
}

func arcs(seq func(func(graph.Edge, graph.Vertex) bool)) (all []arc) {
	for e, w := range seq {
		all = append(all, arc{e, w})
	}
	return all
}

func (w *world) check() {
	t, g := w.t, w.g
	same(t, len(w.vertices), g.NumVertices())
	same(t, len(w.edges), g.NumEdges())
	same(t, len(w.keys), w.key.Len())
	byIndex := slices.SortedFunc(slices.Values(w.vertices), func(a, b graph.Vertex) int { return a.Index() - b.Index() })
	same(t, true, slices.Equal(byIndex, slices.Collect(g.Vertices())))
	same(t, true, maps.Equal(w.keys, maps.Collect(w.key.All())))
	same(t, len(w.edges), len(maps.Collect(w.weight.All())))
	for _, v := range w.everV {
		same(t, slices.Contains(w.vertices, v), g.HasVertex(v))
	}
	live := 0
	for _, e := range w.everE {
		if g.HasEdge(e) {
			live++
		}
	}
	same(t, len(w.edges), live)

	for v, label := range w.label.All() {
		same(t, w.labels[v], label)
		same(t, v, g.VertexAt(v.Index()))
		if key, ok := w.keys[v]; ok {
			same(t, v, w.key.Vertex(key))
		}
		var incident, out, in []arc
		for _, x := range w.edges {
			tail, head := x.u, x.v
			if x.reversed {
				tail, head = head, tail
			}
			if tail == v {
				incident, out = append(incident, arc{x.e, head}), append(out, arc{x.e, head})
			}
			if head == v {
				incident, in = append(incident, arc{x.e, tail}), append(in, arc{x.e, tail})
			}
		}
		same(t, true, slices.Equal(incident, arcs(g.Incident(v))))
		same(t, true, slices.Equal(out, arcs(w.dir.Out(v))))
		same(t, true, slices.Equal(in, arcs(w.dir.In(v))))
		same(t, len(incident), g.Degree(v))
		same(t, len(incident), len(slices.Collect(w.emb.Rotation(v))))
		for _, u := range w.vertices {
			i := slices.IndexFunc(incident, func(a arc) bool { return a.w == u })
			e, ok := g.FindEdge(u, v)
			same(t, true, ok == (i >= 0) && (!ok || e == incident[i].e))
			i = slices.IndexFunc(out, func(a arc) bool { return a.w == u })
			e, ok = w.dir.FindEdge(v, u)
			same(t, true, ok == (i >= 0) && (!ok || e == out[i].e))
		}
	}
	for _, x := range w.edges {
		u, v := g.Ends(x.e)
		same(t, [2]graph.Vertex{x.u, x.v}, [2]graph.Vertex{u, v})
		same(t, [2]graph.Vertex{x.u, x.v}, [2]graph.Vertex{w.emb.Tail(x.e.Dart()), w.emb.Head(x.e.Dart())})
		same(t, x.e, g.EdgeAt(x.e.Index()))
		same(t, x.weight, w.weight.Get(x.e))
		if x.reversed {
			u, v = v, u
		}
		same(t, [2]graph.Vertex{u, v}, [2]graph.Vertex{w.dir.Tail(x.e), w.dir.Head(x.e)})
	}
	faces, genus := traceFaces(g, w.emb)
	same(t, faces, w.emb.NumFaces())
	same(t, genus, w.emb.Genus())
	same(t, faces, len(slices.Collect(w.emb.Faces())))
}

// traceFaces counts from the rotations alone.
func traceFaces(g *graph.Graph, emb *graph.Embedding) (faces, genus int) {
	next := make([]int, 2*g.EdgeLimit())
	var darts []int
	for v := range g.Vertices() {
		ring := slices.Collect(emb.Rotation(v))
		if len(ring) == 0 {
			faces++
		}
		for i, d := range ring {
			next[d.Index()] = ring[(i+1)%len(ring)].Index()
			darts = append(darts, d.Index())
		}
	}
	seen := make([]bool, len(next))
	for _, d := range darts {
		if !seen[d] {
			faces++
		}
		for ; !seen[d]; d = next[d^1] {
			seen[d] = true
		}
	}
	parent, components := make([]int, g.VertexLimit()), g.NumVertices()
	root := func(v graph.Vertex) int {
		i := v.Index()
		for parent[i] != 0 {
			i = parent[i] - 1
		}
		return i
	}
	for e := range g.Edges() {
		if u, v := g.Ends(e); root(u) != root(v) {
			parent[root(u)] = root(v) + 1
			components--
		}
	}
	return faces, (2*components - g.NumVertices() + g.NumEdges() - faces) / 2
}

func TestRandomEditsMatchTheModel(t *testing.T) {
	for seed := range uint64(24) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := newWorld(t, seed, 2+int(seed%6)*3)
			for i := range 600 {
				w.step(0, 4-i/100%2*9)
				if seed%2 == 0 || i%50 == 0 { // rare checks let the count of faces lapse
					w.check()
				}
			}
		})
	}
}

// TestChurnAtOneVertex fills blocks with holes, in and out of batches.
func TestChurnAtOneVertex(t *testing.T) {
	rng := gen.Rand(1)
	g, v := gen.List{N: 2}.Build()
	var want []arc
	var churn func(steps, depth int)
	churn = func(steps, depth int) {
		for range steps {
			switch op := rng.IntN(200); {
			case op == 0 && depth < 2:
				saved, fails := slices.Clone(want), rng.IntN(2) == 0
				if batch := func() { churn(rng.IntN(400>>depth), depth+1) }; fails {
					undone(t, g, batch)
					want = saved
				} else {
					require.NoError(t, g.Batch(func() error { batch(); return nil }))
				}
			case len(want) < op/8:
				w := pick(rng, v)
				e, _ := g.AddEdge(v[0], w)
				if want = append(want, arc{e, w}); w == v[0] {
					want = append(want, arc{e, w})
				}
			case len(want) > 0:
				e := pick(rng, want).e
				same(t, nil, g.RemoveEdge(e))
				want = slices.DeleteFunc(want, func(a arc) bool { return a.e == e })
			}
			same(t, true, slices.Equal(want, arcs(g.Incident(v[0]))))
			same(t, len(want), g.Clone().Degree(v[0]))
		}
	}
	churn(20000, 0)
}

// TestIncidentWhileEditing checks that a loop sees exactly the old edges that it has not
// removed, whatever else it does.
func TestIncidentWhileEditing(t *testing.T) {
	for seed := range uint64(60) {
		rng := gen.Rand(seed)
		g, vertices := gen.Random(3, 300, rng).Build()
		hub := vertices[0]
		pending := arcs(g.Incident(hub))
		removeSome := func() {
			for range rng.IntN(16) {
				if all := arcs(g.Incident(hub)); len(all) > 0 {
					require.NoError(t, g.RemoveEdge(pick(rng, all).e))
				}
			}
		}
		for e, w := range g.Incident(hub) {
			same(t, pending[0], arc{e, w})
			switch rng.IntN(4) {
			case 0:
				require.NoError(t, g.RemoveEdge(e))
			case 1:
				removeSome()
			case 2:
				_, err := g.AddEdge(hub, pick(rng, vertices))
				require.NoError(t, err)
			default:
				before := arcs(g.Incident(hub))
				undone(t, g, func() {
					for range rng.IntN(6) {
						removeSome()
						_, _ = g.AddEdge(hub, pick(rng, vertices))
						require.NoError(t, g.Batch(func() error { removeSome(); return nil }))
					}
				})
				same(t, true, slices.Equal(before, arcs(g.Incident(hub))))
			}
			pending = slices.DeleteFunc(pending[1:], func(a arc) bool { return !g.HasEdge(a.e) })
		}
		require.Empty(t, pending)
	}
}
