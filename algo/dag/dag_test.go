package dag_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

var errAbort = errors.New("abort")

// reachable returns the vertices that from leads to without skip, by a plain search.
func reachable(o *graph.Orientation, from graph.Vertex, skip graph.Edge) map[graph.Vertex]bool {
	seen := map[graph.Vertex]bool{from: true}
	for queue := []graph.Vertex{from}; len(queue) > 0; queue = queue[1:] {
		for e, w := range o.Out(queue[0]) {
			if e != skip && !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	return seen
}

func hasCycle(o *graph.Orientation) bool {
	for e := range o.Base().Edges() {
		if reachable(o, o.Head(e), graph.Edge{})[o.Tail(e)] {
			return true
		}
	}
	return false
}

func checkOrder(o *graph.Orientation, a *dag.Acyclic) error {
	g, place := o.Base(), map[graph.Vertex]int{}
	order := slices.Collect(a.Order())
	for i, v := range order {
		place[v] = i
	}
	if len(place) != g.NumVertices() || len(order) != g.NumVertices() || !slices.IsSortedFunc(order, a.Compare) {
		return fmt.Errorf("order %v of %d vertices", order, g.NumVertices())
	}
	for e := range g.Edges() {
		if place[o.Tail(e)] >= place[o.Head(e)] {
			return fmt.Errorf("%v points backwards in %v", e, order)
		}
	}
	return nil
}

func checkQueries(o *graph.Orientation, a *dag.Acyclic) error {
	order := slices.Collect(a.Order())
	for i, u := range order {
		want := reachable(o, u, graph.Edge{})
		for j, v := range order {
			if a.Reaches(u, v) != want[v] || a.Compare(u, v) != cmp.Compare(i, j) {
				return fmt.Errorf("wrong answer for %v and %v", u, v)
			}
		}
	}
	return checkOrder(o, a)
}

// checkPath checks that the edges are a simple path, or a cycle if from is to.
func checkPath(o *graph.Orientation, edges []graph.Edge, from, to graph.Vertex) error {
	seen := map[graph.Vertex]bool{}
	for _, e := range edges {
		if o.Tail(e) != from || seen[from] {
			return fmt.Errorf("%v is no simple path", edges)
		}
		seen[from], from = true, o.Head(e)
	}
	if from != to {
		return fmt.Errorf("%v ends at %v, not %v", edges, from, to)
	}
	return nil
}

func checkTracker(g *graph.Graph, t *dag.Tracker) error {
	o := t.Base()
	cyclic := hasCycle(o)
	a, isAcyclic := eco.Classer[*dag.Acyclic](o)
	c, isCyclic := eco.Classer[*dag.Cyclic](o)
	switch {
	case t.IsAcyclic() == cyclic, !g.InBatch() && (isCyclic != cyclic || isAcyclic == cyclic):
		return fmt.Errorf("cyclic is %v; IsAcyclic %v, Acyclic %v, Cyclic %v", cyclic, t.IsAcyclic(), isAcyclic, isCyclic)
	case isAcyclic && !cyclic:
		return checkQueries(o, a)
	case isCyclic && cyclic:
		cycle := c.Cycle()
		return checkPath(o, cycle, o.Tail(cycle[0]), o.Tail(cycle[0]))
	}
	return nil
}

func snapshot(_ *graph.Graph, t *dag.Tracker) string {
	if a, ok := eco.Classer[*dag.Acyclic](t); ok && t.IsAcyclic() {
		return fmt.Sprintf("%p %v", a, slices.Collect(a.Order()))
	}
	if c, ok := eco.Classer[*dag.Cyclic](t); ok && !t.IsAcyclic() {
		return fmt.Sprintf("%p %v", c, c.Cycle())
	}
	return ""
}

func pick[T any](rng *rand.Rand, all []T) T { return all[rng.IntN(len(all))] }

func TestTracker(t *testing.T) {
	attach := func(g *graph.Graph) (*dag.Tracker, error) { return dag.Track(graph.NewOrientation(g)), nil }
	// Random graphs are mostly cyclic, so half of the edits work against that.
	edit := func(g *graph.Graph, t *dag.Tracker, rng *rand.Rand) error {
		if c, ok := eco.Classer[*dag.Cyclic](t); ok && !t.IsAcyclic() && rng.IntN(2) == 0 {
			return g.RemoveEdge(pick(rng, c.Cycle()))
		}
		if g.NumEdges() == 0 {
			return nil
		}
		return t.Base().Reverse(pick(rng, slices.Collect(g.Edges())))
	}
	require.NoError(t, graphtest.TestExtender(attach, checkTracker, &graphtest.Options[*dag.Tracker]{
		Runs: 60, InBatches: true, Edit: edit, Snapshot: snapshot,
	}))
}

func TestGuard(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(
		func(g *graph.Graph) (*dag.Guard, error) { return dag.Require(graph.NewOrientation(g)) },
		func(g *graph.Graph, x *dag.Guard) error {
			if !g.InBatch() && !x.Base().IsAcyclic() {
				return errors.New("a cycle got past the guard")
			}
			return checkTracker(g, x.Base())
		},
		&graphtest.Options[*dag.Guard]{
			Runs: 60, InBatches: true,
			Edit: func(g *graph.Graph, x *dag.Guard, rng *rand.Rand) error {
				if g.NumEdges() == 0 {
					return nil
				}
				return x.Base().Base().Reverse(pick(rng, slices.Collect(g.Edges())))
			},
			Snapshot: func(g *graph.Graph, x *dag.Guard) string { return snapshot(g, x.Base()) },
		}))
}

// The guard refuses exactly the edits that close a cycle, and shows that cycle.
func TestVetoes(t *testing.T) {
	for seed := range uint64(10) {
		rng := gen.Rand(seed)
		g, vertices := gen.List{N: 40}.Build()
		o, a := guarded(t, g)
		for range 400 {
			tail, head, e := pick(rng, vertices), pick(rng, vertices), graph.Edge{}
			if g.NumEdges() > 0 && rng.IntN(3) == 0 {
				e = pick(rng, slices.Collect(g.Edges()))
				head, tail = o.Ends(e)
			}
			closes := reachable(o, head, e)[tail]
			var err error
			if e == (graph.Edge{}) {
				_, err = g.AddEdge(tail, head)
			} else {
				err = o.Reverse(e)
			}
			if !closes {
				require.NoError(t, err)
				continue
			}
			require.ErrorIs(t, err, eco.ErrVetoed)
			require.ErrorIs(t, err, dag.ErrCyclic)
			require.NotErrorIs(t, err, graph.ErrNotFound)
			cycle, _ := errors.AsType[*dag.CycleError](err)
			require.Equal(t, e, cycle.Edges[0])
			require.NoError(t, checkPath(o, cycle.Edges[1:], head, tail))
			want := []graph.Vertex{tail}
			for _, e := range cycle.Edges[1:] {
				want = append(want, o.Tail(e))
			}
			require.Equal(t, want, cycle.Vertices)
		}
		require.NoError(t, checkQueries(o, a))
	}
}

func guarded(t testing.TB, g *graph.Graph) (*graph.Orientation, *dag.Acyclic) {
	o := graph.NewOrientation(g)
	_, err := dag.Require(o)
	require.NoError(t, err)
	a, _ := eco.Classer[*dag.Acyclic](o)
	return o, a
}

func TestOrientationsAreIndependent(t *testing.T) {
	g, _ := gen.Cycle(3).Build()
	round, straight := graph.NewOrientation(g), graph.NewOrientation(g)
	tracker := dag.Track(round)
	assert.Same(t, tracker, dag.Track(round))
	assert.NotSame(t, tracker, dag.Track(straight))
	require.NoError(t, straight.Reverse(g.EdgeAt(0)))
	assert.True(t, eco.Is[*dag.Cyclic](round))
	assert.True(t, eco.Is[*dag.Acyclic](straight))
	assert.False(t, eco.Is[*dag.Acyclic](g))
}

func TestOrderKeepsWhatItCan(t *testing.T) {
	g := graphtest.Grid(4, 5)
	_, a := guarded(t, g)
	assert.Equal(t, slices.Collect(g.Vertices()), slices.Collect(a.Order()))
}

func TestOrderWhileEditing(t *testing.T) {
	g, v := gen.List{N: 5}.Build()
	_, a := guarded(t, g)
	var seen []graph.Vertex
	for u := range a.Order() {
		if seen = append(seen, u); u == v[0] {
			_, err := g.AddEdge(v[4], v[1])
			require.NoError(t, errors.Join(err, g.RemoveVertex(v[0]), g.RemoveVertex(v[2])))
			_, err = g.AddVertex()
			require.NoError(t, err)
		}
	}
	assert.Equal(t, []graph.Vertex{v[0], v[1], v[3], v[4]}, seen)
	assert.Panics(t, func() {
		for range a.Order() {
			a.Detach()
		}
	})
}

func TestQueriesPanic(t *testing.T) {
	g, v := gen.Path(2).Build()
	o := graph.NewOrientation(g)
	tracker := dag.Track(o)
	a, _ := eco.Classer[*dag.Acyclic](o)
	assert.PanicsWithValue(t, "dag: vertex is not in the graph: v?", func() { a.Reaches(v[0], graph.Vertex{}) })
	var loop graph.Edge
	require.NoError(t, g.Batch(func() (err error) {
		loop, err = g.AddEdge(v[0], v[0])
		assert.PanicsWithValue(t, "dag: the orientation has a cycle at this point of the edit or batch", func() { a.Compare(v[0], v[1]) })
		return err
	}))
	assert.Panics(t, func() { a.Compare(v[0], v[1]) })

	c, _ := eco.Classer[*dag.Cyclic](o)
	assert.Equal(t, []graph.Edge{loop}, c.Cycle())
	require.ErrorIs(t, g.Batch(func() error {
		require.NoError(t, g.RemoveEdge(loop))
		assert.PanicsWithValue(t, "dag: the orientation has no cycle at this point of the edit or batch", func() { c.Cycle() })
		return errAbort
	}), errAbort)
	c.Detach()
	assert.Panics(t, func() { tracker.IsAcyclic() })
	assert.ErrorIs(t, o.Attach(new(dag.Tracker)), eco.ErrSealed)
}

func TestConcurrentReaders(t *testing.T) {
	g, _ := hiddenOrder(60, 150).Build()
	o, a := guarded(t, g)
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() { assert.NoError(t, checkQueries(o, a)) })
	}
	wg.Wait()
}

// replay adds the edges of l one by one to a tracked graph.
func replay(t testing.TB, l gen.List) *graph.Orientation {
	g, vertices := gen.List{N: l.N}.Build()
	o := graph.NewOrientation(g)
	dag.Track(o)
	for _, e := range l.Edges {
		if _, err := g.AddEdge(vertices[e[0]], vertices[e[1]]); err != nil {
			t.Fatal(err)
		}
	}
	return o
}

func TestLargeGraphs(t *testing.T) {
	lists := []gen.List{hiddenOrder(2000, 10000)}
	for _, way := range chainWays {
		lists = append(lists, chain(20000, way))
	}
	for _, l := range lists {
		o := replay(t, l)
		a, _ := eco.Classer[*dag.Acyclic](o)
		require.NoError(t, checkOrder(o, a))
		a.Detach()
		a, _ = eco.Classer[*dag.Acyclic](dag.Track(o))
		require.NoError(t, checkOrder(o, a))
	}
}

func TestPublicGraphs(t *testing.T) {
	for _, set := range corpus.Sets {
		for _, l := range corpus.Graphs(t, set) {
			want, stated := l.Want["acyclic_as_written"]
			require.True(t, stated, l.Name)
			require.True(t, want == 1 || set != "north", l.Name)
			g, _ := l.Build()
			for _, o := range []*graph.Orientation{dag.Track(graph.NewOrientation(g)).Base(), replay(t, l.List)} {
				a, acyclic := eco.Classer[*dag.Acyclic](o)
				require.Equal(t, want == 1, acyclic, l.Name)
				if acyclic {
					require.NoError(t, checkOrder(o, a), l.Name)
				}
			}
		}
	}
}
