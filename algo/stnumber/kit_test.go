package stnumber_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestConforms(t *testing.T) {
	attach := func(g *graph.Graph) (*stnumber.Numbering, error) {
		v := slices.Collect(g.Vertices())
		if len(v) < 3 {
			return nil, blocks.ErrNotBiconnected
		}
		return stnumber.New(biconnected(g), v[len(v)-1], v[0])
	}
	// Only inside a batch may a numbering be attached and unable to answer.
	waits := func(g *graph.Graph, n *stnumber.Numbering) bool {
		return g.InBatch() && (!blocks.Track(g).IsBiconnected() || !g.HasVertex(n.Source()) || !g.HasVertex(n.Sink()))
	}
	for _, inBatches := range []bool{false, true} {
		checks := 0
		require.NoError(t, graphtest.TestExtender(attach, func(g *graph.Graph, n *stnumber.Numbering) error {
			if waits(g, n) {
				return nil
			}
			checks++
			return check(g, n)
		}, &graphtest.Options[*stnumber.Numbering]{
			MaxVertices: 8,
			InBatches:   inBatches,
			Snapshot: func(g *graph.Graph, n *stnumber.Numbering) string {
				if waits(g, n) {
					return ""
				}
				return fmt.Sprint(slices.Collect(n.Order()))
			},
		}))
		require.Greater(t, checks, 500)
	}
}

// An asker runs a function in every Post hook.
type asker struct {
	eco.Extender[*graph.Graph]
	ask func()
}

func (a *asker) PostAddVertex(graph.Vertex)                     { a.ask() }
func (a *asker) PostRemoveVertex(graph.Vertex)                  { a.ask() }
func (a *asker) PostAddEdge(graph.Edge)                         { a.ask() }
func (a *asker) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { a.ask() }

// An older extender gets a right answer whenever the graph is biconnected, and never a wrong one,
// whether the tree is behind as well or not.
func TestOlderHooksGetRightAnswers(t *testing.T) {
	answers, panics := 0, 0
	for seed := range uint64(200) {
		rng := gen.Rand(seed)
		g, v := gen.Complete(5).Build()
		if seed%2 == 0 {
			blocks.Track(g)
		}
		var n *stnumber.Numbering
		require.NoError(t, g.Attach(&asker{ask: func() {
			if !n.Attached() || rng.IntN(3) == 0 {
				return
			}
			defer func() {
				if reason := recover(); reason != nil {
					panics++
					copied, err := graph.Copy(nil, g, g.Vertices())
					require.NoError(t, err)
					require.False(t, blocks.Track(copied.Graph).IsBiconnected(), reason)
					require.Equal(t, "stnumber: "+blocks.ErrNotBiconnected.Error(), reason)
				}
			}()
			require.NoError(t, check(g, n))
			answers++
		}}))
		n = number(t, g, v[0], v[1])
		edit := func() {
			vertices, edges := slices.Collect(g.Vertices()), slices.Collect(g.Edges())
			u, w := vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))]
			switch kind := rng.IntN(12); {
			case kind < 5 || len(edges) == 0:
				_, _ = g.AddEdge(u, w)
			case kind < 9:
				_ = g.RemoveEdge(edges[rng.IntN(len(edges))])
			case kind == 9:
				_, _, _ = g.SplitEdge(edges[rng.IntN(len(edges))])
			case kind == 10:
				_ = g.MoveEdge(edges[rng.IntN(len(edges))], u, w)
			case u != v[0] && u != v[1]:
				_ = g.RemoveVertex(u)
			}
		}
		for i := 0; i < 20 && n.Attached(); i++ {
			before := slices.Collect(n.Order())
			require.ErrorIs(t, g.Batch(func() error { edit(); edit(); edit(); return errUndo }), errUndo)
			require.Equal(t, before, slices.Collect(n.Order()), "seed %d", seed)
			require.NoError(t, check(g, n))
			edit()
		}
	}
	require.Greater(t, min(answers, panics), 500)
}
