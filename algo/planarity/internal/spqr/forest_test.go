package spqr

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/planarity/internal/edgeadd"
	"github.com/eco/eco/internal/corpus"
	"github.com/eco/eco/internal/gen"
)

// A model edits a forest and an edge list alike, and compares their verdicts.
type model struct {
	t      testing.TB
	n      int
	forest *Forest
	ends   [][2]int32
	edges  []Edge
	solver edgeadd.Solver
}

func (m *model) offer(u, v int32, keep bool) {
	if u == v {
		return
	}
	want := m.solver.IsPlanar(m.n, append(m.ends, [2]int32{u, v}))
	var got bool
	if keep {
		var e Edge
		if e, got = m.forest.Add(Vertex(u), Vertex(v)); got {
			m.ends, m.edges = append(m.ends, [2]int32{u, v}), append(m.edges, e)
		}
	} else {
		got = m.forest.CanAdd(Vertex(u), Vertex(v))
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
		m := model{t: t, n: 5 + rng.IntN(maxN-4), forest: New(0, 0)}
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
	randomEdits(t, 300, 20, 1500, 3)
	randomEdits(t, 60, 200, 15000, 100)
}

// Taking a triangulation apart splits rigid skeletons in every way.
func TestDismantle(t *testing.T) {
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		l := gen.Triangulation(6+4*int(seed), rng).Shuffled(rng)
		m := model{t: t, n: l.N, forest: New(l.N, len(l.Edges))}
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

func TestGhostsDoNotPileUp(t *testing.T) {
	f := New(0, 0)
	for i := range Vertex(10000) {
		e, ok := f.Add(i%3, 3)
		require.True(t, ok)
		f.Remove(e)
	}
	require.Less(t, len(f.edges.at), 4*spareGhosts)
}

// The sets of the union-find outlive the components. A long path that is built a
// second time must not be climbed for each edge.
func TestRebuiltPathTakesLinearWork(t *testing.T) {
	const n = 5000
	f := New(0, 0)
	for range 2 {
		var edges []Edge
		for v := Vertex(0); v < n; v += 2 {
			for _, ends := range [][2]Vertex{{v + 1, v + 2}, {v, v + 1}} {
				e, ok := f.Add(ends[0], ends[1])
				require.True(t, ok)
				edges = append(edges, e)
			}
		}
		for _, e := range edges {
			f.Remove(e)
		}
		f.purge()
	}
	require.Less(t, f.Work(), int64(50*n))
}
