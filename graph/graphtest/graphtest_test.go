package graphtest_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// A ledger keeps each vertex's degree, and a tag of its own for each edge. It has the fault named.
type ledger struct {
	eco.Extender[*graph.Graph]
	fault  string
	degree map[graph.Vertex]int
	tags   map[graph.Edge]int
}

func (l *ledger) OnAttach() {
	l.degree, l.tags = map[graph.Vertex]int{}, map[graph.Edge]int{}
	for v := range l.Base().Vertices() {
		if l.degree[v] = l.Base().Degree(v); l.fault == "assumes no edges" {
			l.degree[v] = 0
		}
	}
}

func (l *ledger) count(u, v graph.Vertex, by int) {
	l.degree[u] += by
	if u != v || l.fault != "loops" {
		l.degree[v] += by
	}
}

func (l *ledger) CheckAddEdge(u, v graph.Vertex) error {
	if l.fault == "changes in Check" {
		l.count(u, v, 1)
	}
	return nil
}

func (l *ledger) PostAddEdge(e graph.Edge) {
	u, v := l.Base().Ends(e)
	oldest, _ := l.Base().FindEdge(u, v)
	switch {
	case l.fault == "changes in Check" && !l.RollingBack():
	case l.fault == "parallel edges" && oldest != e:
	default:
		l.count(u, v, 1)
	}
}

func (l *ledger) PostRemoveEdge(e graph.Edge, u, v graph.Vertex) {
	if l.fault == "panics" {
		l.Base().Ends(e)
	}
	l.count(u, v, -1)
	l.tag(e, 0)
}

func (l *ledger) PostAddVertex(v graph.Vertex) { l.degree[v] = 0 }

func (l *ledger) PostRemoveVertex(v graph.Vertex) {
	if l.fault != "vertex removals" {
		delete(l.degree, v)
	}
}

func (l *ledger) tag(e graph.Edge, tag int) {
	set := func(tag int) {
		if l.tags[e] = tag; tag == 0 {
			delete(l.tags, e)
		}
	}
	if old := l.tags[e]; l.fault != "no undo" {
		l.OnRollback(func() { set(old) })
	}
	set(tag)
}

var errWrongDegrees = errors.New("wrong degrees")

func testLedger(fault string, options graphtest.Options[*ledger]) error {
	options.Edit = func(g *graph.Graph, l *ledger, rng *rand.Rand) error {
		if edges := slices.Collect(g.Edges()); len(edges) > 0 {
			l.tag(edges[rng.IntN(len(edges))], 1+rng.IntN(99))
		}
		return nil
	}
	options.Snapshot = func(_ *graph.Graph, l *ledger) string { return fmt.Sprint(l.tags) }
	return graphtest.TestExtender(func(g *graph.Graph) (*ledger, error) {
		l := &ledger{fault: fault}
		return l, g.Attach(l)
	}, func(g *graph.Graph, l *ledger) error {
		want := map[graph.Vertex]int{}
		for v := range g.Vertices() {
			want[v] = g.Degree(v)
		}
		if !maps.Equal(want, l.degree) {
			return errWrongDegrees
		}
		return nil
	}, &options)
}

func TestSoundExtenderPasses(t *testing.T) {
	require.NoError(t, testLedger("", graphtest.Options[*ledger]{Runs: 30, InBatches: true}))
	require.NoError(t, testLedger("", graphtest.Options[*ledger]{Runs: 10, MaxVertices: 1}))
}

func TestFaultsAreFoundAndShrunk(t *testing.T) {
	for _, tt := range []struct {
		fault, shows string
		lines        int // at most
	}{
		{"loops", "g.AddEdge(v0, v0)", 3},
		{"parallel edges", "e1, _ := g.AddEdge", 5},
		{"vertex removals", "g.RemoveVertex(v0)", 3},
		{"assumes no edges", "attach(g)", 4},
		{"changes in Check", "refused by another extender", 4},
		{"no undo", "left a trace", 9},
		{"panics", "panic: graph: edge is not in the graph", 7},
	} {
		t.Run(tt.fault, func(t *testing.T) {
			err := testLedger(tt.fault, graphtest.Options[*ledger]{})
			require.ErrorContains(t, err, tt.shows)
			_, steps, _ := strings.Cut(err.Error(), "shrunk to:")
			require.LessOrEqual(t, strings.Count(steps, "\n"), tt.lines, err.Error())
		})
	}
}

func TestSeedReproduces(t *testing.T) {
	err := testLedger("changes in Check", graphtest.Options[*ledger]{Seed: 70})
	require.ErrorIs(t, err, errWrongDegrees)
	var seed uint64
	_, scanErr := fmt.Sscanf(err.Error(), "graphtest: wrong degrees\nseed %d", &seed)
	require.NoError(t, scanErr)
	require.EqualError(t, testLedger("changes in Check", graphtest.Options[*ledger]{Seed: seed, Runs: 1}), err.Error())
}

type plain struct{ eco.Extender[*graph.Graph] }

type mistyped plain

func (*mistyped) PostRemoveEdge(graph.Edge)     {}
func (*mistyped) CheckAddVertex() bool          { return true }
func (*mistyped) PostAddedge(graph.Edge)        {}
func (*mistyped) PostRemoveVertex(graph.Vertex) {}

func noCheck(*graph.Graph, *plain) error { return nil }

func TestMistypedHooks(t *testing.T) {
	err := graphtest.TestExtender(func(g *graph.Graph) (*plain, error) {
		x := new(plain)
		return x, eco.AttachHooks(g, x, (*mistyped)(x))
	}, noCheck, nil)
	require.ErrorContains(t, err, "has the method PostRemoveEdge(graph.Edge), which is never called: "+
		"the hook is PostRemoveEdge(graph.Edge, graph.Vertex, graph.Vertex)")
	require.ErrorContains(t, err, "CheckAddVertex() bool")
	require.ErrorContains(t, err, "PostAddedge")
	require.NotContains(t, err.Error(), "PostRemoveVertex")
}

func TestMisuse(t *testing.T) {
	never := errors.New("never")
	require.ErrorIs(t, graphtest.TestExtender(func(*graph.Graph) (*plain, error) { return nil, never },
		noCheck, &graphtest.Options[*plain]{Runs: 2}), never)
	require.ErrorContains(t, graphtest.TestExtender(func(*graph.Graph) (*plain, error) { return new(plain), nil },
		noCheck, nil), "not attached")
	require.ErrorContains(t, graphtest.TestExtender(nil, noCheck, nil), "nil")
}

// A loopGuard refuses loops, with the fault named.
type loopGuard struct {
	eco.Extender[*graph.Graph]
	fault string
}

func loopless(g *graph.Graph) bool { return countLoops(g) == 0 }

func (l *loopGuard) CheckAddEdge(u, v graph.Vertex) error {
	if !l.InBatch() && (u == v || l.fault == "refuses every edge") {
		return errors.New("loop")
	}
	return nil
}

func (l *loopGuard) CheckCommit() error {
	if l.fault == "refuses every batch" || l.fault != "passes every batch" && !loopless(l.Base()) {
		return errors.New("loop")
	}
	return nil
}

func (l *loopGuard) PostEdit() {
	if !loopless(l.Base()) && l.fault != "outstays a rollback" {
		l.Detach()
	}
}

func TestGuardsAreJudged(t *testing.T) {
	for fault, want := range map[string]string{
		"":                    "<nil>",
		"refuses every edge":  "refused what keeps its property",
		"refuses every batch": "refused what keeps its property",
		"passes every batch":  "detached itself",
		"outstays a rollback": "lacks its property",
	} {
		err := graphtest.TestExtender(func(g *graph.Graph) (*loopGuard, error) {
			if !loopless(g) {
				return nil, errors.New("loop")
			}
			l := &loopGuard{fault: fault}
			return l, g.Attach(l)
		}, func(*graph.Graph, *loopGuard) error { return nil }, &graphtest.Options[*loopGuard]{Holds: loopless, Runs: 400})
		require.Contains(t, fmt.Sprint(err), want, fault)
	}
}

func TestEditMayAddElements(t *testing.T) {
	removed := 0
	require.NoError(t, graphtest.TestExtender(func(g *graph.Graph) (*plain, error) {
		x := new(plain)
		return x, g.Attach(x)
	}, noCheck, &graphtest.Options[*plain]{Runs: 5, Edit: func(g *graph.Graph, _ *plain, _ *rand.Rand) error {
		v, _ := g.AddVertex()
		_, err := g.AddEdge(v, v)
		removed = max(removed, g.EdgeLimit()-g.NumEdges())
		return err
	}}))
	require.Positive(t, removed)
}

func TestGenerators(t *testing.T) {
	size := func(g *graph.Graph) [2]int { return [2]int{g.NumVertices(), g.NumEdges()} }
	require.Equal(t, [2]int{12, 17}, size(graphtest.Grid(3, 4)))
	require.Equal(t, [2]int{0, 0}, size(graphtest.Grid(3, 0)))
	require.Equal(t, [2]int{6, 15}, size(graphtest.Complete(6)))
	require.Equal(t, [2]int{5, 40}, size(graphtest.Random(5, 40, 1)))
	for n := 3; n < 60; n++ {
		g := graphtest.Triangulation(n, uint64(n))
		require.Equal(t, [2]int{n, 3*n - 6}, size(g))
		_, err := graph.RequireSimple(g)
		require.NoError(t, err)
	}
	require.Panics(t, func() { graphtest.Triangulation(2, 1) })
	require.Panics(t, func() { graphtest.Random(0, 1, 1) })
}
