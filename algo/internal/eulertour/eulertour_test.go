package eulertour

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
)

var absent = flat.Ends{flat.None, flat.None}

// A model is a graph and a forest in it, beside their tours.
type model struct {
	Tours
	n        int
	ends     []flat.Ends
	inForest []bool
}

func (m *model) trees() (trees flat.UnionFind[flat.Vertex]) {
	trees.Reset(m.n)
	for e, x := range m.ends {
		if m.inForest[e] {
			trees.Union(x[0], x[1])
		}
	}
	return trees
}

// check walks each tour, and finds every item where the walk is at its vertex.
func (m *model) check(t *testing.T) {
	trees, seen, darts := m.trees(), map[label]bool{}, 0
	for v := range flat.Vertex(m.n) {
		first := *m.chunkOf(vertexItem(v))
		require.Equal(t, trees.Root(v) == trees.Root(0), m.Same(v, 0))
		if first == flat.None || seen[m.labels[first]] {
			continue
		}
		seen[m.labels[first]] = true
		var tour []item
		for c, more := first, true; more; more = c != first {
			k := m.chunks[c]
			ok := len(k.items) > 0 && len(k.items) <= chunkSize && m.chunks[k.next].prev == c && m.labels[c] == m.labels[first]
			require.True(t, ok && (k.next == c || len(k.items)+len(m.chunks[k.next].items) > chunkSize))
			require.False(t, slices.ContainsFunc(k.items, func(x item) bool { return *m.chunkOf(x) != c }))
			tour, c = append(tour, k.items...), k.next
		}
		at, start := v, slices.Index(tour, vertexItem(v))
		for _, x := range slices.Concat(tour[start:], tour[:start]) {
			switch d := flat.Dart(x); {
			case x == vertexItem(at):
			case x < 0 || d.Tail(m.ends) != at:
				t.Fatalf("item %d is not at v%d", x, at)
			case m.inForest[d.Edge()]:
				at = d.Head(m.ends)
				fallthrough
			default:
				darts++
			}
		}
		require.Equal(t, v, at)
	}
	for _, x := range m.ends {
		if x.Proper() {
			darts -= 2
		}
	}
	require.Zero(t, darts)
}

func TestRandomEdits(t *testing.T) {
	for seed, n := range []int{3, 10, 60, 400} {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		m := &model{n: n / 2, ends: flat.GrowWith([]flat.Ends(nil), 3*n, absent), inForest: make([]bool, 3*n)}
		var branches []Branch
		for v := flat.Vertex(m.n - 1); v > 0; v-- {
			if parent := flat.Vertex(rng.IntN(int(v))); rng.IntN(20) > 0 {
				m.ends[v], m.inForest[v] = flat.Ends{v, parent}, true
				m.ends[int(v)+n] = flat.Ends{parent, v}
				branches = append(branches, Branch{v, parent, flat.Edge(v).Dart()})
			}
		}
		m.Build(m.n, m.ends, m.inForest, branches)
		m.check(t)
		m.n = n
		m.Grow(n, len(m.ends))
		for step := range 6000 {
			e := flat.Edge(rng.IntN(len(m.ends)))
			switch x := m.ends[e]; {
			case x.Absent():
				if x = (flat.Ends{flat.Vertex(rng.IntN(n)), flat.Vertex(rng.IntN(n))}); x.Proper() {
					m.ends[e] = x
					m.Insert(e, x)
				}
			case m.inForest[e]:
				m.inForest[e] = false
				d, trees := m.Cut(e), m.trees()
				var want []flat.Edge
				for f, y := range m.ends {
					if own := trees.Root(d.Tail(m.ends)); y.Proper() && (trees.Root(y[0]) == own) != (trees.Root(y[1]) == own) {
						want = append(want, flat.Edge(f))
					}
				}
				got, length := m.Leaving(nil, d)
				_, other := m.Leaving(nil, d.Twin())
				slices.Sort(got)
				require.Equal(t, want, got)
				require.LessOrEqual(t, length, 2*other+chunkSize)
				e = got[rng.IntN(len(got))]
				if x := m.ends[e]; rng.IntN(10) > 0 && !m.Same(x[0], x[1]) {
					m.inForest[e] = true
					m.Link(e)
				}
			case !m.Same(x[0], x[1]):
				m.inForest[e] = true
				m.Link(e)
			default:
				m.Remove(e)
				m.ends[e] = absent
			}
			if step%100 == 0 {
				m.check(t)
			}
		}
	}
}

func TestString(t *testing.T) {
	var tours Tours
	tours.Build(3, []flat.Ends{{0, 1}, {1, 0}}, []bool{true, false}, []Branch{{0, 1, 0}})
	assert.Equal(t, "v1 d1 v0 d3 d0 d2 |\n", tours.String())
}
