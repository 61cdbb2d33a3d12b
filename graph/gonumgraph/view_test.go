package gonumgraph_test

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/gonumgraph"
	"github.com/eco/eco/internal/testkit/gen"
)

type kind struct{ directed, weighted bool }

var kinds = map[string]kind{"Undirected": {}, "Directed": {true, false}, "WeightedUndirected": {false, true}, "WeightedDirected": {true, true}}

func (k kind) view(o *graph.Orientation, weight func(graph.Edge) float64) gonum.Graph {
	switch k {
	case kind{}:
		return gonumgraph.NewUndirected(o.Base())
	case kind{directed: true}:
		return gonumgraph.NewDirected(o)
	case kind{weighted: true}:
		return gonumgraph.NewWeightedUndirected(o.Base(), weight)
	}
	return gonumgraph.NewWeightedDirected(o, weight)
}

// builder adapts a view to gonum's suite, which wants to be told of edges or of
// lines. The suite compares them with DeepEqual, so each must be the view's own
// value; the builder checks that against the test case.
func (k kind) builder(t *testing.T, lines bool) testgraph.Builder {
	return func(nodes []gonum.Node, edges []testgraph.WeightedLine, self, _ float64) (gonum.Graph, []gonum.Node, []testgraph.Edge, float64, float64, bool) {
		g := graph.New()
		o, weights, keys := graph.NewOrientation(g), graph.NewEdgeMap[float64](g), graph.NewKeys[int64](g)
		view := k.view(o, weights.Get)
		gap, _ := g.AddVertex()
		var wantNodes []gonum.Node
		nodes = slices.Clone(nodes)
		for _, l := range edges { // whose ends a case need not list
			nodes = append(nodes, l.From(), l.To())
		}
		for _, n := range nodes {
			if _, ok := keys.Lookup(n.ID()); !ok {
				v, _ := keys.AddVertex(n.ID())
				wantNodes = append(wantNodes, gonumgraph.Node(v))
			}
		}
		require.NoError(t, g.RemoveVertex(gap))
		var wantEdges []testgraph.Edge
		for _, l := range edges {
			u, v := keys.Vertex(l.From().ID()), keys.Vertex(l.To().ID())
			uid, vid := int64(u.Index()), int64(v.Index())
			if !lines && view.Edge(uid, vid) != nil {
				continue
			}
			e, err := g.AddEdge(u, v)
			require.NoError(t, err)
			weights.Set(e, l.Weight())
			var want testgraph.Edge = view.Edge(uid, vid)
			if lines {
				all := gonum.LinesOf(view.(gonum.Multigraph).Lines(uid, vid))
				want = all[len(all)-1]
				require.EqualValues(t, e.Index(), all[len(all)-1].ID())
			}
			require.Equal(t, []int64{uid, vid}, []int64{want.From().ID(), want.To().ID()})
			if k.weighted {
				require.Equal(t, l.Weight(), want.(interface{ Weight() float64 }).Weight())
			}
			wantEdges = append(wantEdges, want)
		}
		return view, wantNodes, wantEdges, self, math.Inf(1), true
	}
}

func TestGonumSuite(t *testing.T) {
	const useEmpty, reverses = true, true
	for name, k := range kinds {
		t.Run(name, func(t *testing.T) {
			edges, lines := k.builder(t, false), k.builder(t, true)
			testgraph.ReturnAllNodes(t, lines, useEmpty)
			testgraph.ReturnNodeSlice(t, lines, useEmpty)
			testgraph.NodeExistence(t, lines)
			testgraph.ReturnAdjacentNodes(t, lines, useEmpty, reverses)
			testgraph.EdgeExistence(t, lines, reverses)
			testgraph.LineExistence(t, lines, useEmpty, reverses)
			testgraph.ReturnAllEdges(t, edges, useEmpty)
			testgraph.ReturnEdgeSlice(t, edges, useEmpty)
			testgraph.ReturnAllLines(t, lines, useEmpty)
			if k.weighted {
				testgraph.ReturnAllWeightedEdges(t, edges, useEmpty)
				testgraph.ReturnWeightedEdgeSlice(t, edges, useEmpty)
				testgraph.ReturnAllWeightedLines(t, lines, useEmpty)
				testgraph.Weight(t, lines)
			}
		})
	}
}

func lineIDs(it gonum.Lines) []int64 {
	var ids []int64
	for it.Next() {
		ids = append(ids, it.Line().ID())
	}
	slices.Sort(ids)
	return ids
}

func nodeIDs(it gonum.Nodes) []int64 {
	var ids []int64
	for _, n := range gonum.NodesOf(it) {
		ids = append(ids, n.ID())
	}
	slices.Sort(ids)
	return ids
}

// The oracle is gonum's own multigraph, built anew after each edit.
func TestViewsFollowEdits(t *testing.T) {
	rng := gen.Rand(1)
	g := graph.New()
	o := graph.NewOrientation(g)
	weight := func(e graph.Edge) float64 { return float64(1 + e.Index()*7%5) }
	undirected, directed := gonumgraph.NewWeightedUndirected(g, weight), gonumgraph.NewWeightedDirected(o, weight)
	for range 300 {
		vertices, edges := slices.Collect(g.Vertices()), slices.Collect(g.Edges())
		var err error
		switch op := rng.IntN(12); {
		case len(vertices) < 2 || op == 0 && len(vertices) < 7:
			_, err = g.AddVertex()
		case op == 1 && len(vertices) > 3:
			err = g.RemoveVertex(vertices[rng.IntN(len(vertices))])
		case op < 5 && len(edges) > 0:
			err = g.RemoveEdge(edges[rng.IntN(len(edges))])
		case op < 7 && len(edges) > 0:
			err = o.Reverse(edges[rng.IntN(len(edges))])
		default:
			_, err = g.AddEdge(vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))])
		}
		require.NoError(t, err)

		least := func(it gonum.WeightedLines) float64 {
			if it == nil || it.Len() == 0 {
				return math.Inf(1)
			}
			defer it.Reset()
			return slices.MinFunc(gonum.WeightedLinesOf(it), func(a, b gonum.WeightedLine) int { return cmp.Compare(a.Weight(), b.Weight()) }).Weight()
		}
		mu, md := multi.NewWeightedUndirectedGraph(), multi.NewWeightedDirectedGraph()
		mu.EdgeWeightFunc, md.EdgeWeightFunc = least, least
		for v := range g.Vertices() {
			mu.AddNode(gonumgraph.Node(v))
			md.AddNode(gonumgraph.Node(v))
		}
		for e := range g.Edges() {
			l := multi.WeightedLine{F: gonumgraph.Node(o.Tail(e)), T: gonumgraph.Node(o.Head(e)), W: weight(e), UID: int64(e.Index())}
			mu.SetWeightedLine(l)
			md.SetWeightedLine(l)
		}
		type both interface {
			gonum.Weighted
			gonum.Multigraph
			Edges() gonum.Edges
		}
		for _, pair := range [][2]both{{mu, undirected}, {md, directed}} {
			want, got := pair[0], pair[1]
			require.Equal(t, nodeIDs(want.Nodes()), nodeIDs(got.Nodes()))
			var listed []int64
			for _, e := range gonum.EdgesOf(got.Edges()) {
				listed = append(listed, lineIDs(e.(gonum.Lines))...)
			}
			require.Len(t, listed, g.NumEdges())
			for u := int64(-1); u <= int64(g.VertexLimit()); u++ {
				require.Equal(t, nodeIDs(want.From(u)), nodeIDs(got.From(u)))
				require.Equal(t, nodeIDs(md.To(u)), nodeIDs(directed.To(u)))
				for v := int64(-1); v <= int64(g.VertexLimit()); v++ {
					require.True(t, slices.Equal(lineIDs(want.Lines(u, v)), lineIDs(got.Lines(u, v))))
					require.True(t, want.HasEdgeBetween(u, v) == got.HasEdgeBetween(u, v))
					if e := got.WeightedEdge(u, v); e != nil {
						require.Equal(t, want.WeightedEdge(u, v).Weight(), e.Weight())
					}
				}
				if n := want.Node(u); n != nil {
					a, b := path.DijkstraFrom(n, want), path.DijkstraFrom(n, got)
					for _, v := range nodeIDs(want.Nodes()) {
						require.True(t, a.WeightTo(v) == b.WeightTo(v))
					}
				}
			}
		}
	}
}

func TestIteratorsAndReversal(t *testing.T) {
	g, _ := gen.Path(2).Build()
	view := gonumgraph.NewUndirected(g)
	assert.Nil(t, view.Node(1<<32), "an ID must not wrap round on 32 bits")

	nodes := view.Nodes()
	assert.Nil(t, nodes.Node())
	assert.True(t, nodes.Next())
	assert.Equal(t, 1, nodes.Len())
	assert.Equal(t, "v0", nodes.Node().(gonumgraph.Node).String())
	nodes.Reset()
	assert.Len(t, gonum.NodesOf(nodes), 2)
	assert.False(t, nodes.Next())

	lines := view.Lines(0, 1)
	assert.Nil(t, lines.Line())
	assert.True(t, lines.Next())
	assert.EqualValues(t, 1, lines.Line().ReversedLine().From().ID())
	assert.False(t, lines.Next())
	assert.Nil(t, lines.Line())
	lines.Reset()
	assert.Equal(t, 1, lines.Len())
	assert.EqualValues(t, 1, view.Edge(0, 1).ReversedEdge().From().ID())
}

func TestMisusePanicsPlainly(t *testing.T) {
	g, _ := gen.Path(2).Build()
	assert.PanicsWithValue(t, "gonumgraph: the Orientation is nil; graph.NewOrientation makes one", func() { gonumgraph.NewDirected(nil) })
	assert.PanicsWithValue(t, "gonumgraph: the weight function is nil", func() { gonumgraph.NewWeightedUndirected(g, nil) })
	o := graph.NewOrientation(g)
	view := gonumgraph.NewDirected(o)
	o.Detach()
	assert.Panics(t, func() { view.Nodes() })
	assert.Panics(t, func() { view.HasEdgeBetween(0, 1) })
}

func TestConcurrentReaders(t *testing.T) {
	g, _ := gen.Grid(4, 4).Build()
	view := gonumgraph.NewUndirected(g)
	copied := simple.NewUndirectedGraph()
	gonum.Copy(copied, view)
	want := network.Betweenness(copied)
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() { assert.InDeltaMapValues(t, want, network.Betweenness(view), 1e-9) })
	}
	readers.Wait()
}
