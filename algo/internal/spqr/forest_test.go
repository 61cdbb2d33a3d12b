package spqr

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// A model edits a forest and an edge list alike, and compares their verdicts.
type model struct {
	t      testing.TB
	n      int
	forest *Forest
	ends   []flat.Ends
	edges  []flat.Edge
	added  flat.Edge
	solver edgeadd.Solver
}

func (m *model) offer(u, v int32, keep bool) {
	if u == v {
		return
	}
	want := m.solver.IsPlanar(m.n, append(m.ends, flat.Ends{flat.Vertex(u), flat.Vertex(v)}))
	var got bool
	if keep {
		if got = m.forest.Add(m.added, flat.Vertex(u), flat.Vertex(v)); got {
			m.ends, m.edges = append(m.ends, flat.Ends{flat.Vertex(u), flat.Vertex(v)}), append(m.edges, m.added)
			m.added++
		}
	} else {
		got = m.forest.CanAdd(flat.Vertex(u), flat.Vertex(v))
	}
	if got != want {
		m.t.Fatalf("edge %d-%d fits in %v: got %v, want %v", u, v, m.ends, got, want)
	}
}

func (m *model) remove(i int) {
	m.forest.Remove(m.edges[i])
	m.ends, m.edges = slices.Delete(m.ends, i, i+1), slices.Delete(m.edges, i, i+1)
}

// edit drifts towards the given number of edges. Ends at most span apart give many
// cut vertices and separation pairs.
func (m *model) edit(rng *rand.Rand, target int, span int32) {
	if len(m.edges) > 0 && rng.IntN(2*target) < len(m.edges) {
		m.remove(rng.IntN(len(m.edges)))
		if rng.IntN(2) == 0 {
			m.forest.purge()
		}
		return
	}
	u := rng.Int32N(int32(m.n))
	v := (u + 1 + rng.Int32N(span)) % int32(m.n)
	if rng.IntN(12) == 0 {
		v = rng.Int32N(int32(m.n))
	}
	if rng.IntN(2) == 0 {
		u, v = v, u
	}
	m.offer(u, v, rng.IntN(5) > 0)
}

func randomEdits(t *testing.T, seeds uint64, maxN, edits, checkEvery int) {
	defer func(old int) { longScan = old }(longScan)
	for seed := range seeds {
		rng := gen.Rand(seed)
		longScan = []int{1, 3, 24}[seed%3]
		m := model{t: t, n: 5 + rng.IntN(maxN-4), forest: new(Forest)}
		var target int
		var span int32
		for i := range edits {
			if i%(10*m.n) == 0 {
				target, span = m.n/2+rng.IntN(4*m.n), 1+rng.Int32N(int32(min(m.n, 2<<rng.IntN(6))))
			}
			m.edit(rng, target, span)
			if i%checkEvery == 0 {
				require.NotPanics(t, m.forest.check, "seed %d, edit %d", seed, i)
			}
		}
	}
}

func TestRandomEdits(t *testing.T) {
	randomEdits(t, 30, 16, 600, 5)
	randomEdits(t, 6, 100, 3000, 100)
}

func TestRandomEditsLong(t *testing.T) {
	corpus.Long(t)
	randomEdits(t, 200, 20, 1500, 3)
	randomEdits(t, 42, 200, 15000, 100)
}

// Taking a triangulation apart splits rigid skeletons in every way.
func TestDismantle(t *testing.T) {
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		l := gen.Triangulation(6+4*int(seed), rng).Shuffled(rng)
		m := model{t: t, n: l.N, forest: new(Forest)}
		for _, e := range l.Edges {
			m.offer(e[0], e[1], true)
		}
		for len(m.edges) > 0 {
			m.remove(rng.IntN(len(m.edges)))
			m.forest.purge()
			require.NotPanics(t, m.forest.check, "seed %d", seed)
			m.offer(rng.Int32N(int32(l.N)), rng.Int32N(int32(l.N)), false)
		}
	}
}

func TestBuild(t *testing.T) {
	for seed := range uint64(50) {
		l := gen.Random(30, 20+int(seed), gen.Rand(seed))
		m := model{t: t, n: l.N}
		ends := flat.EndsFrom(l.Edges)
		var left []flat.Edge
		m.forest, left = Build(l.N, ends)
		require.NotPanics(t, m.forest.check)
		require.Equal(t, m.solver.IsPlanar(l.N, ends), len(left) == 0)
		for i, e := range ends {
			kept := m.forest.Has(flat.Edge(i))
			require.Equal(t, e[0] != e[1] && !slices.Contains(left, flat.Edge(i)), kept)
			if kept {
				m.ends = append(m.ends, e)
			}
		}
		for _, name := range left {
			m.offer(l.Edges[name][0], l.Edges[name][1], false)
		}
	}
}

// combs returns K4 with each edge replaced by a path whose n vertices are adjacent
// to both ends of that edge. The six paths grow in turn.
func combs(n int) (edges [][2]flat.Vertex) {
	pairs := gen.Complete(4).Edges
	for i := range n * len(pairs) {
		v, hubs := flat.Vertex(4+i), pairs[i%len(pairs)]
		edges = append(edges, [2]flat.Vertex{flat.Vertex(hubs[0]), v}, [2]flat.Vertex{v, flat.Vertex(hubs[1])})
		if i >= len(pairs) {
			edges = append(edges, [2]flat.Vertex{v, v - flat.Vertex(len(pairs))})
		}
	}
	return edges
}

// bipyramid returns a cycle of n vertices, each adjacent to the vertices 0 and 1.
func bipyramid(n int) (edges [][2]flat.Vertex) {
	for i := range flat.Vertex(n) {
		edges = append(edges, [2]flat.Vertex{0, i + 2}, [2]flat.Vertex{i + 2, 1})
		if i > 0 {
			edges = append(edges, [2]flat.Vertex{i + 2, i + 1})
		}
	}
	return append(edges, [2]flat.Vertex{2, flat.Vertex(n + 1)})
}

// Vertices of high degree must not make building or dismantling quadratic.
func TestHubsTakeLinearWork(t *testing.T) {
	for name, edges := range map[string][][2]flat.Vertex{"combs": combs(1000), "bipyramid": bipyramid(5000)} {
		f := new(Forest)
		for i, e := range edges {
			require.True(t, f.Add(flat.Edge(i), e[0], e[1]))
		}
		require.Less(t, f.Work(), int64(100*len(edges)), name)
		for i, e := range edges {
			if min(e[0], e[1]) >= 4 {
				f.Remove(flat.Edge(i))
			}
		}
		f.purge()
		require.Less(t, f.Work(), int64(200*len(edges)), name)
		require.Empty(t, f.ghosts.edges)
		require.True(t, f.CanAdd(10, 1000), name)
	}
}

func TestAliasesDoNotPileUp(t *testing.T) {
	f, _ := Build(5, []flat.Ends{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 2}})
	for range 1000 {
		require.True(t, f.Add(6, 0, 4))
		f.Remove(6)
		f.purge()
	}
	require.NotPanics(t, f.check)
	require.Less(t, len(f.blocks.at), 2*spareAliases)
}

func TestGhostsDoNotPileUp(t *testing.T) {
	f := new(Forest)
	for i := range flat.Vertex(10000) {
		require.True(t, f.Add(0, i%3, 3))
		f.Remove(0)
	}
	require.Less(t, len(f.edges.at), 4*spareGhosts)
}

// The sets of the union-find outlive the components. A long path that is built a
// second time must not be climbed for each edge.
func TestRebuiltPathTakesLinearWork(t *testing.T) {
	const n = 5000
	f := new(Forest)
	for range 2 {
		for v := flat.Vertex(0); v < n; v += 2 {
			require.True(t, f.Add(flat.Edge(v+1), v+1, v+2))
			require.True(t, f.Add(flat.Edge(v), v, v+1))
		}
		for name := range flat.Edge(n) {
			f.Remove(name)
		}
		f.purge()
	}
	require.Less(t, f.Work(), int64(50*n))
}
