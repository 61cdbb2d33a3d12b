package planarity_test

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/verify"
)

func listGraph(l gen.List) *graph.Graph {
	g, _ := l.Build()
	return g
}

// digitPairs reads edges such as "01 12" on n vertices.
func digitPairs(n int, pairs string) gen.List {
	l := gen.List{N: n}
	for pair := range strings.FieldsSeq(pairs) {
		l.Edges = append(l.Edges, [2]int32{int32(pair[0] - '0'), int32(pair[1] - '0')})
	}
	return l
}

// provenPlanar returns the verdict of IsPlanar, after checking Embed's proof of it.
func provenPlanar(t *testing.T, g *graph.Graph) bool {
	t.Helper()
	emb, err := planarity.Embed(g)
	require.Equal(t, err == nil, planarity.IsPlanar(g), "Embed and IsPlanar disagree")
	if failure, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
		require.Nil(t, emb)
		w := failure.Witness
		require.Len(t, w.Branch, map[planarity.Kind]int{planarity.K5: 5, planarity.K33: 6}[w.Kind])
		ends := make([][2]graph.Vertex, len(w.Edges))
		for i, e := range w.Edges {
			ends[i][0], ends[i][1] = g.Ends(e)
		}
		require.NoError(t, verify.Kuratowski(ends, w.Branch))
		return false
	}
	require.NoError(t, err)
	defer emb.Detach()

	ends, position := make([][2]int32, 0, g.NumEdges()), make([]int32, g.EdgeLimit())
	for e := range g.Edges() {
		u, v := g.Ends(e)
		position[e.Index()] = int32(len(ends))
		ends = append(ends, [2]int32{int32(u.Index()), int32(v.Index())})
	}
	var darts []int32
	require.NoError(t, verify.Plane(g.VertexLimit(), ends, func(index int32) []int32 {
		darts = darts[:0]
		if v := g.VertexAt(int(index)); g.HasVertex(v) {
			for d := range emb.Rotation(v) {
				darts = append(darts, 2*position[d.Edge().Index()]+int32(d.Index()%2))
			}
		}
		return darts
	}))
	require.Zero(t, emb.Genus())
	return true
}

func TestOneShotKnownGraphs(t *testing.T) {
	const k33 = "03 04 05 13 14 15 23 24 25"
	for _, c := range []struct {
		name   string
		list   gen.List
		planar bool
	}{
		{"empty", gen.List{}, true},
		{"isolated vertices", gen.List{N: 3}, true},
		{"loops", digitPairs(2, "00 00 01 11"), true},
		{"an edge again, the other way", digitPairs(2, "01 10 01"), true},
		{"K4 twice over, with loops", digitPairs(4, "01 02 03 12 13 23 10 20 30 21 31 32 00 22"), true},
		{"K5 less an edge", digitPairs(5, "01 02 03 04 12 13 14 23 24"), true},
		{"K5", gen.Complete(5), false},
		{"K11", gen.Complete(11), false},
		{"K3,3", digitPairs(6, k33), false},
		{"K3,3 twice over, with loops", digitPairs(6, "00 44 "+k33+" "+k33), false},
		{"K3,3 after a triangle", digitPairs(9, "01 12 20 36 37 38 46 47 48 56 57 58"), false},
		{"K3,3 with two chords", digitPairs(6, "01 12 20 23 34 42 54 53 51 04 03"), false},
		{"Petersen", digitPairs(10, "01 12 23 34 40 05 16 27 38 49 57 79 96 68 85"), false},
		{"grid", gen.Grid(30, 40), true},
		{"triangulation", gen.Triangulation(1000, gen.Rand(1)), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.planar, provenPlanar(t, listGraph(c.list)))
			for seed := range uint64(5) {
				assert.Equal(t, c.planar, provenPlanar(t, listGraph(c.list.Shuffled(gen.Rand(seed)))))
			}
		})
	}
}

func TestOneShotPathOfAMillionVertices(t *testing.T) {
	assert.True(t, provenPlanar(t, listGraph(gen.Path(1_000_000))))
}

// Three chords that cross each other on a cycle are a K3,3, and need every edge.
func TestOneShotLongWitness(t *testing.T) {
	const sixth = 10_000
	l := gen.Cycle(6 * sixth)
	for i := range int32(3) {
		l.Edges = append(l.Edges, [2]int32{i * sixth, (i + 3) * sixth})
	}
	_, err := planarity.Embed(listGraph(l))
	var failure *planarity.NonPlanarError
	require.ErrorAs(t, err, &failure)
	assert.Len(t, failure.Witness.Edges, len(l.Edges))
	assert.EqualError(t, err, "planarity: graph is not planar: "+
		"it contains a subdivision of K3,3 on [v0 v20000 v40000 v10000 v30000 v50000]")
	assert.ErrorIs(t, err, planarity.ErrNonPlanar)
}

func TestOneShotNearTriangulations(t *testing.T) {
	rng := gen.Rand(2)
	verdicts := map[bool]int{}
	for range 200 {
		l := gen.Triangulation(5+rng.IntN(100), rng).Shuffled(rng)
		l.Edges = append(l.Edges[rng.IntN(l.N):], gen.Random(l.N, 1, rng).Edges...)
		verdicts[provenPlanar(t, listGraph(l))]++
	}
	assert.Greater(t, verdicts[true], 20)
	assert.Greater(t, verdicts[false], 20)
}

// Removals leave indices unused, vertex 0 among them.
func TestOneShotAfterRemovals(t *testing.T) {
	rng := gen.Rand(3)
	for range 20 {
		g := listGraph(gen.Random(16, 80, rng))
		require.False(t, provenPlanar(t, g))
		require.NoError(t, g.RemoveVertex(g.VertexAt(0)))
		for g.NumVertices() > 0 {
			provenPlanar(t, g)
			if edges := slices.Collect(g.Edges()); len(edges) > 0 && rng.IntN(4) > 0 {
				require.NoError(t, g.RemoveEdge(edges[rng.IntN(len(edges))]))
			} else {
				require.NoError(t, g.RemoveVertex(slices.Collect(g.Vertices())[rng.IntN(g.NumVertices())]))
			}
		}
		require.True(t, provenPlanar(t, g))
	}
}

func TestOneShotPublicGraphs(t *testing.T) {
	corpus.Long(t)
	for _, set := range corpus.Sets {
		t.Run(set, func(t *testing.T) {
			graphs := corpus.Graphs(t, set)
			require.NotEmpty(t, graphs)
			for _, c := range graphs {
				assert.Equal(t, c.Want["planar"] == 1, provenPlanar(t, listGraph(c.List)), c.Name)
			}
		})
	}
}

func TestOneShotAllSmallGraphs(t *testing.T) {
	for n, want := range map[int]int{5: 33, 6: 142, 7: 822, 8: 6966} {
		planar := 0
		for _, l := range corpus.AllGraphs(t, n) {
			if provenPlanar(t, listGraph(l)) {
				planar++
			}
		}
		assert.Equal(t, want, planar, "planar graphs on %d vertices", n)
	}
}

func TestOneShotEmbeddingFollowsTheGraph(t *testing.T) {
	g := listGraph(digitPairs(4, "01 12 23 30 02"))
	emb, err := planarity.Embed(g)
	require.NoError(t, err)
	other, err := planarity.Embed(g)
	require.NoError(t, err)
	other.Detach()

	require.NoError(t, g.RemoveEdge(g.EdgeAt(4)))
	_, err = g.AddEdge(g.VertexAt(1), g.VertexAt(3))
	require.NoError(t, err)
	assert.Equal(t, 3, emb.NumFaces())
	assert.Zero(t, emb.Genus())
}

// An embedInCheck tries to embed its graph while an edit is being judged.
type embedInCheck struct{ eco.Extender[*graph.Graph] }

func (x *embedInCheck) CheckAddVertex() error {
	_, err := planarity.Embed(x.Base())
	return err
}

func TestOneShotEmbedInCheckHook(t *testing.T) {
	g := listGraph(gen.Complete(4))
	require.NoError(t, g.Attach(new(embedInCheck)))
	_, err := g.AddVertex()
	assert.ErrorIs(t, err, eco.ErrReentrant)
	assert.NotErrorIs(t, err, planarity.ErrNonPlanar)
}

func TestOneShotConcurrentReaders(t *testing.T) {
	grid, k6 := listGraph(gen.Grid(60, 60)), listGraph(gen.Complete(6))
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for range 20 {
				assert.True(t, planarity.IsPlanar(grid))
				assert.False(t, planarity.IsPlanar(k6))
			}
		})
	}
	readers.Wait()
}

// The race detector makes a sync.Pool drop some of what it is given, so the
// best of several calls is what counts.
func TestIsPlanarDoesNotAllocate(t *testing.T) {
	for _, l := range []gen.List{gen.Grid(10, 10), gen.Complete(11), gen.Grid(60, 60)} {
		g := listGraph(l)
		var allocations []float64
		for range 20 {
			allocations = append(allocations, testing.AllocsPerRun(1, func() { planarity.IsPlanar(g) }))
		}
		assert.Zero(t, slices.Min(allocations))
	}
}

// All that a first call allocates bounds its peak from above.
func TestEmbedMemory(t *testing.T) {
	for _, l := range []gen.List{gen.Grid(100, 100), gen.Triangulation(5000, gen.Rand(4)), gen.Complete(200)} {
		g := listGraph(l)
		var before, after runtime.MemStats
		runtime.GC()
		runtime.GC() // empties the pool of workspaces
		runtime.ReadMemStats(&before)
		_, _ = planarity.Embed(g)
		runtime.ReadMemStats(&after)
		assert.LessOrEqual(t, after.TotalAlloc-before.TotalAlloc, uint64(128*len(l.Edges)))
	}
}

func TestLargeWorkspaceIsReleased(t *testing.T) {
	large, small := listGraph(gen.Grid(200, 200)), listGraph(gen.Complete(4))
	heap := func() int64 {
		for range 3 {
			planarity.IsPlanar(small)
			runtime.GC()
		}
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heap()
	require.True(t, planarity.IsPlanar(large))
	assert.Less(t, heap()-before, int64(8*large.NumEdges()))
}

func TestKindString(t *testing.T) {
	assert.Equal(t, "K5", planarity.K5.String())
	assert.Equal(t, "K3,3", planarity.K33.String())
	assert.Equal(t, "Kind(0)", planarity.Kind(0).String())
}
