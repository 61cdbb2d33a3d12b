package dag_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// prerequisites returns the vertices that come right before v, once for each edge.
func prerequisites(o *graph.Orientation, first graph.Precedence, v graph.Vertex) []graph.Vertex {
	if first == graph.HeadsFirst {
		return slices.Collect(maps.Values(maps.Collect(o.Out(v))))
	}
	return slices.Collect(maps.Values(maps.Collect(o.In(v))))
}

// checkLevelsAndOrder takes the free vertices again and again: all at once, and the least alone.
func checkLevelsAndOrder(o *graph.Orientation, a *dag.Acyclic, first graph.Precedence) error {
	byResidue := func(u, v graph.Vertex) int { return u.Index()%3 - v.Index()%3 }
	peel := func(choose func([]graph.Vertex) []graph.Vertex) (rounds [][]graph.Vertex) {
		for left := slices.Collect(o.Base().Vertices()); len(left) > 0; {
			free := choose(slices.DeleteFunc(slices.Clone(left), func(v graph.Vertex) bool {
				return slices.ContainsFunc(prerequisites(o, first, v), func(u graph.Vertex) bool { return slices.Contains(left, u) })
			}))
			rounds, left = append(rounds, free), slices.DeleteFunc(left, func(v graph.Vertex) bool { return slices.Contains(free, v) })
		}
		return rounds
	}
	levels := peel(func(free []graph.Vertex) []graph.Vertex { return free })
	if got := a.Levels(first); !slices.EqualFunc(got, levels, slices.Equal) {
		return fmt.Errorf("levels %v, not %v", got, levels)
	}
	order := slices.Concat(peel(func(free []graph.Vertex) []graph.Vertex { return []graph.Vertex{slices.MinFunc(free, byResidue)} })...)
	if got := slices.Collect(a.OrderFunc(first, byResidue)); !slices.Equal(got, order) {
		return fmt.Errorf("order %v, not %v", got, order)
	}
	return nil
}

func checkReduction(o *graph.Orientation, a *dag.Acyclic) error {
	var want [2][]graph.Edge
	for e := range o.Base().Edges() {
		side := 0
		for other, w := range o.Out(o.Tail(e)) {
			if w == o.Head(e) && other.Index() < e.Index() || w != o.Head(e) && reachable(o, w, graph.Edge{})[o.Head(e)] {
				side = 1
			}
		}
		want[side] = append(want[side], e)
	}
	if kept, redundant := a.TransitiveReduction(); !slices.Equal(kept, want[0]) || !slices.Equal(redundant, want[1]) {
		return fmt.Errorf("reduction %v and %v, not %v", kept, redundant, want)
	}
	return nil
}

func checkLongestPath(o *graph.Orientation, a *dag.Acyclic) error {
	ofVertex, ofEdge := func(v graph.Vertex) int { return v.Index()%5 - 2 }, func(e graph.Edge) int { return e.Index()%7 - 2 }
	var lengths []int // of all paths
	var extend func(v graph.Vertex, length int)
	extend = func(v graph.Vertex, length int) {
		lengths = append(lengths, length+ofVertex(v))
		for e, w := range o.Out(v) {
			extend(w, length+ofVertex(v)+ofEdge(e))
		}
	}
	for v := range o.Base().Vertices() {
		extend(v, 0)
	}
	if path := dag.LongestPath[int](a, nil, nil); len(path.Vertices) != len(a.Levels(graph.TailsFirst)) {
		return fmt.Errorf("without lengths, %v does not have the most edges", path)
	}
	path := dag.LongestPath(a, ofVertex, ofEdge)
	if lengths == nil && path.Vertices == nil {
		return nil
	}
	sum := ofVertex(path.Vertices[0])
	for i, e := range path.Edges {
		if sum += ofEdge(e) + ofVertex(o.Head(e)); o.Tail(e) != path.Vertices[i] || o.Head(e) != path.Vertices[i+1] {
			return fmt.Errorf("%v is no path", path)
		}
	}
	if sum != path.Length || sum != slices.Max(lengths) || len(path.Vertices) != len(path.Edges)+1 {
		return fmt.Errorf("%v has length %d, and the longest %d", path, sum, slices.Max(lengths))
	}
	return nil
}

func TestQueriesOnTheWhole(t *testing.T) {
	attach := func(g *graph.Graph) (*dag.Guard, error) { return dag.Require(graph.NewOrientation(g)) }
	check := func(_ *graph.Graph, x *dag.Guard) error {
		o, a := x.Base().Base(), x.Acyclic()
		return errors.Join(checkLevelsAndOrder(o, a, graph.TailsFirst), checkLevelsAndOrder(o, a, graph.HeadsFirst),
			checkReduction(o, a), checkLongestPath(o, a))
	}
	require.NoError(t, graphtest.TestExtender(attach, check, &graphtest.Options[*dag.Guard]{Runs: 20}))
}

func TestCyclesOfADigraphHaveNames(t *testing.T) {
	d := graph.NewDigraph[string]()
	require.NoError(t, errors.Join(d.AddArc("hen", "egg"), d.AddArc("egg", "hen")))
	_, err := dag.Require(d.Orientation)
	cycle, _ := errors.AsType[*dag.CycleError](err)
	assert.ElementsMatch(t, []string{"hen", "egg"}, cycle.Names)

	require.NoError(t, d.RemoveArc("egg", "hen"))
	require.NoError(t, d.Batch(func() error {
		guard, err := dag.Require(d.Orientation)
		assert.Panics(t, func() { guard.Acyclic() })
		return err
	}))
	assert.True(t, eco.Is[*dag.Acyclic](d))
	assert.ErrorContains(t, d.AddArc("fox", "fox"), "fox -> fox")
	assert.False(t, d.HasVertex("fox"))
	hen, egg := d.Vertex("hen"), d.Vertex("egg")
	d.Keys.Delete("egg")
	_, err = d.Graph.AddEdge(egg, hen)
	assert.ErrorContains(t, err, "v1 -> hen -> v1")
}
