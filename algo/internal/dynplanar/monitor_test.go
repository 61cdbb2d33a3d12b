package dynplanar

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/verify"
)

var absent = flat.Ends{flat.None, flat.None}

// A model is a graph with a monitor. It counts how often the monitor reads all of it.
type model struct {
	*Monitor
	n      int
	ends   []flat.Ends
	reads  int
	oracle edgeadd.Solver
}

func newModel(l gen.List) *model {
	m := &model{n: l.N, ends: flat.EndsFrom(l.Edges)}
	m.Monitor = New(m)
	return m
}

func (m *model) Limits() (int, int) { return m.n, len(m.ends) }

func (m *model) Snapshot(buf []flat.Ends) []flat.Ends {
	m.reads++
	return append(buf[:0], m.ends...)
}

// set gives the edge e other ends, which removes it, adds it, or both.
func (m *model) set(e flat.Edge, ends flat.Ends) (lost *Proof) {
	if m.ends = flat.GrowWith(m.ends, int(e)+1, absent); !m.ends[e].Absent() {
		m.ends[e] = absent
		lost = m.Removed(e)
	}
	if m.ends[e] = ends; !ends.Absent() {
		m.Added(e, ends)
	}
	return lost
}

func (m *model) checkWitness(t *testing.T) edgeadd.Witness {
	w, found := m.Witness()
	require.Equal(t, m.oracle.IsPlanar(m.n, m.ends), !found)
	if found {
		var ends [][2]flat.Vertex
		for _, e := range w.Edges {
			ends = append(ends, m.ends[e])
		}
		require.NoError(t, verify.Kuratowski(ends, w.Branch))
	}
	return w
}

// Edges go, come and move: an index returns with other ends at once or later.
func TestRandomEdits(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(40) {
		rng := gen.Rand(seed)
		n := 5 + rng.IntN(20)
		m := newModel(gen.Random(n, rng.IntN(3*n), rng))
		pair := func() flat.Ends { return flat.Ends{flat.Vertex(rng.IntN(n)), flat.Vertex(rng.IntN(n))} }
		for range 300 {
			for range 1 + rng.IntN(3) {
				m.set(flat.Edge(rng.IntN(3*n)), []flat.Ends{absent, pair(), pair()}[rng.IntN(3)])
			}
			want := m.oracle.IsPlanar(n, m.ends)
			verdicts[want]++
			require.Equal(t, want, m.IsPlanar(), "seed %d", seed)
			if p := pair(); rng.IntN(3) == 0 {
				require.Equal(t, m.oracle.IsPlanar(n, append(m.ends, p)), m.CanAdd(p[0], p[1]), "seed %d", seed)
			}
			if rng.IntN(20) == 0 {
				m.checkWitness(t)
			}
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 1000)
}

func TestDismantlingTakesFewTests(t *testing.T) {
	m := newModel(gen.Random(200, 2000, gen.Rand(1)))
	for e := range flat.Edge(len(m.ends)) {
		m.set(e, absent)
		require.Equal(t, m.oracle.IsPlanar(m.n, m.ends), m.IsPlanar())
	}
	assert.Less(t, m.reads, 4*buildCost)
}

func TestManyNewEdgesTakeOneTest(t *testing.T) {
	l := gen.Grid(20, 20)
	m := newModel(gen.List{N: l.N})
	require.True(t, m.CanAdd(0, 1))
	assert.Equal(t, "planar; proof false, base true, forest true, 0 pending", m.String())
	m.reads = 0
	for e, ends := range flat.EndsFrom(l.Edges) {
		m.set(flat.Edge(e), ends)
	}
	require.True(t, m.IsPlanar())
	assert.Equal(t, 1, m.reads)
	assert.Equal(t, "planar; proof false, base true, forest false, 0 pending", m.String())
}

func TestProofLastsUntilItIsHit(t *testing.T) {
	m := newModel(gen.Complete(8))
	w := m.checkWitness(t)
	for e := range flat.Edge(len(m.ends)) {
		if !slices.Contains(w.Edges, e) {
			require.Nil(t, m.set(e, absent))
		}
	}
	e := w.Edges[0]
	ends := m.ends[e]
	lost := m.set(e, absent)
	require.True(t, m.IsPlanar())
	m.set(e, ends)
	m.Restore(lost)
	assert.Equal(t, w, m.checkWitness(t))
	assert.Equal(t, 2, m.reads)
}
