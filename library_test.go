package eco_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// TestConcurrentReaders is for the race detector. The edits before each round leave lazy work
// for the readers to race for.
func TestConcurrentReaders(t *testing.T) {
	w, rng := &everything{g: graphtest.Triangulation(14, 1)}, gen.Rand(1)
	for round := range 12 {
		w.equip()
		edges := slices.Collect(w.g.Edges())
		require.NoError(t, w.g.RemoveEdge(edges[rng.IntN(len(edges))]))
		for range round / 8 * 3 {
			_, err := w.g.AddEdge(w.g.VertexAt(rng.IntN(14)), w.g.VertexAt(rng.IntN(14)))
			require.NoError(t, err)
		}
		read := func(inBatch bool) {
			var readers sync.WaitGroup
			answers := make([]string, 8)
			for i := range answers {
				readers.Go(func() {
					if !inBatch && i%2 == 0 {
						answers[i] = w.describe()
					}
					assert.NoError(t, w.check())
					if !inBatch && i%2 == 1 {
						answers[i] = w.describe()
					}
				})
			}
			readers.Wait()
			require.Len(t, slices.Compact(answers), 1)
		}
		read(false)
		require.Equal(t, errNo, w.g.Batch(func() error {
			require.NoError(t, w.g.RemoveVertex(w.g.VertexAt(round)))
			read(true)
			return errNo
		}))
		for e := range w.g.Edges() { // acyclic in odd rounds
			if tail, head := w.dir.Ends(e); round%2 == 0 && tail.Index() > head.Index() {
				require.NoError(t, w.dir.Reverse(e))
			}
		}
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// TestChurnLeavesTheHeapFlat makes ten million edits in a long run, and fewer otherwise.
func TestChurnLeavesTheHeapFlat(t *testing.T) {
	edits := 100_000
	if os.Getenv("ECO_LONG") != "" {
		edits = 10_000_000
	}
	w, rng := &everything{g: graphtest.Grid(10, 10)}, gen.Rand(1)
	g := w.g
	churn := func(edits int) {
		for round := 0; edits > 0; round++ {
			w.equip()
			stop := eco.Watch(g, func(*blocks.Biconnected, bool) {})
			guard, err := planarity.Require(g)
			require.NoError(t, err)
			for range 100 {
				e := g.EdgeAt(rng.IntN(g.NumEdges()))
				u, v := g.Ends(e)
				err = errors.Join(err, g.RemoveEdge(e))
				e, addErr := g.AddEdge(u, v)
				w.weights.Set(e, round)
				err = errors.Join(err, addErr, w.dir.Reverse(e))
				edits -= 3
			}
			require.NoError(t, err)
			_ = g.Batch(func() error {
				_, _ = w.keys.AddEdge(round, round)
				_ = g.RemoveVertex(w.keys.Vertex(round))
				return []error{nil, errNo}[round%2]
			})
			require.Equal(t, [2]int{100, 180}, [2]int{g.NumVertices(), g.NumEdges()})
			stop()
			guard.Detach()
			if round%4 == 0 {
				[]eco.Extension{w.comps, w.tree, w.planar, w.dir, w.emb, w.net}[rng.IntN(6)].Detach()
			}
		}
		w.equip()
	}
	churn(edits / 10)
	before := liveHeap()
	churn(edits)
	after := liveHeap()
	t.Logf("the heap went from %d to %d bytes in %d edits", before, after, edits)
	require.Less(t, after-before, int64(64<<10))

	comps, net, tree := weak.Make(w.comps), weak.Make(w.net), weak.Make(w.tree)
	g.DetachAll()
	*w = everything{}
	runtime.GC()
	require.True(t, comps.Value() == nil && net.Value() == nil && tree.Value() == nil, "a detached extender is alive")
	runtime.KeepAlive(g)
}

// TestOneLiveGraphThroughAllGraphs has the counts of all, connected, biconnected, planar, and
// connected planar graphs.
func TestOneLiveGraphThroughAllGraphs(t *testing.T) {
	for n, want := range map[int][5]int{
		5: {34, 21, 10, 33, 20}, 6: {156, 112, 56, 142, 99},
		7: {1044, 853, 468, 822, 646}, 8: {12346, 11117, 7123, 6966, 5974},
	} {
		g, v := gen.List{N: n}.Build()
		connectivity.Track(g)
		blocks.Track(g)
		planarity.Track(g)
		var got [5]int
		for _, next := range corpus.AllGraphs(t, n) {
			for e := range g.Edges() {
				if a, b := g.Ends(e); !slices.Contains(next.Edges, [2]int32{int32(a.Index()), int32(b.Index())}) {
					require.NoError(t, g.RemoveEdge(e))
				}
			}
			for _, e := range next.Edges {
				if _, ok := g.FindEdge(v[e[0]], v[e[1]]); !ok {
					_, err := g.AddEdge(v[e[0]], v[e[1]])
					require.NoError(t, err)
				}
			}
			connected, planar := eco.Is[*connectivity.Connected](g), eco.Is[*planarity.Planar](g)
			for i, holds := range []bool{true, connected, eco.Is[*blocks.Biconnected](g), planar, connected && planar} {
				if holds {
					got[i]++
				}
			}
		}
		require.Equal(t, want, got)
	}
}

// TestPublicGraphsFromFileToClass goes the whole way that a program does.
func TestPublicGraphsFromFileToClass(t *testing.T) {
	corpus.Long(t)
	for _, set := range corpus.Sets {
		dir := filepath.Join(corpus.Dir(t), set)
		expected, err := corpus.Expected(dir)
		require.NoError(t, err)
		file, seen := filepath.Join(t.TempDir(), "graph"), 0
		require.NoError(t, corpus.Files(dir, func(name string, data []byte) {
			if filepath.Ext(name) != ".graphml" {
				return
			}
			require.NoError(t, os.WriteFile(file, data, 0o600))
			f, err := graphio.ReadFile(file)
			require.NoError(t, err, name)
			g, want := f.Graph, expected[name]
			require.Equal(t, want["components"], connectivity.Track(g).Count(), name)
			require.Equal(t, want["blocks"], blocks.Track(g).NumBlocks(), name)
			require.Equal(t, want["acyclic_as_written"] == 1, dag.Track(graph.NewOrientation(g)).IsAcyclic(), name)
			w := &everything{g: g, planar: planarity.Track(g)}
			require.Equal(t, want["planar"] == 1, eco.Is[*planarity.Planar](g), name)
			require.NoError(t, w.checkPlanarity(newOracle(g)), name)
			seen++
		}))
		require.Equal(t, len(expected), seen)
	}
}
