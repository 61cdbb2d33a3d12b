package lineage_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/mirror"
)

// The engine needs a graph that tells it of each step, and package connectivity is just that.
// Sparse graphs make many splits and merges. One watcher edits, and one starts inside batches.
func TestReportsOfRandomBatches(t *testing.T) {
	for seed := range uint64(10) {
		rng := gen.Rand(seed)
		n := []int{6, 15, 50}[seed%3]
		g, _ := gen.Random(n, n, rng).Build()
		c := connectivity.Track(g)
		edit := func(grow bool) {
			vertices, edges := slices.Collect(g.Vertices()), slices.Collect(g.Edges())
			var err error
			switch pick := rng.IntN(10); {
			case len(vertices) < 2 || pick == 0 && len(vertices) < n:
				_, err = g.AddVertex()
			case pick == 0 && !grow:
				err = g.RemoveVertex(vertices[rng.IntN(len(vertices))])
			case !grow && len(edges) > n/2+rng.IntN(n/2):
				err = g.RemoveEdge(edges[rng.IntN(len(edges))])
			default:
				_, err = g.AddEdge(vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))])
			}
			require.NoError(t, err)
		}
		plain, editing, late := mirror.New(g, c), mirror.New(g, c), mirror.New(g, c)
		editing.Then = func() {
			for grow := rng.IntN(4) == 0; seed%2 == 1 && rng.IntN(3) == 0; {
				edit(grow)
			}
		}
		for range 250 {
			fail, grow, reports := rng.IntN(4) == 0, rng.IntN(8) == 0, plain.Reports
			late.Then = func() {}
			err := g.Batch(func() error {
				for range []int{1, 1, 2, 4, 12}[rng.IntN(5)] {
					if edit(grow); !fail && rng.IntN(10) == 0 {
						late.Stop()
						late = mirror.New(g, c)
					}
				}
				if fail {
					return errors.ErrUnsupported
				}
				return nil
			})
			require.False(t, fail != (err != nil) || fail && plain.Reports != reports)

			var sets flat.UnionFind[flat.Vertex]
			sets.Reset(g.VertexLimit())
			for e := range g.Edges() {
				ends := flat.EndsOf(g.Ends(e))
				sets.Union(ends[0], ends[1])
			}
			for i, m := range []*mirror.Mirror{plain, editing, late} {
				err := m.Check(func(u, v graph.Vertex) bool { return sets.Find(flat.VertexOf(u)) == sets.Find(flat.VertexOf(v)) })
				require.NoError(t, err, "seed %d, mirror %d", seed, i)
			}
		}
		require.Greater(t, plain.Reports, 20)
		c.Detach()
	}
}
