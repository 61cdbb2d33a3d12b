package dynconn

import (
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// A model is a Forest beside the plain list of its edges.
type model struct {
	*testing.T
	f     *Forest
	n     int
	edges map[Edge]Ends
	live  []Edge
	free  []Edge
}

func newModel(t *testing.T, l gen.List) *model {
	m := &model{T: t, n: l.N, edges: map[Edge]Ends{}}
	for i, e := range l.Edges {
		m.edges[Edge(i)] = Ends{Vertex(e[0]), Vertex(e[1])}
		m.live = append(m.live, Edge(i))
	}
	m.f = New(l.N, len(l.Edges), func(yield func(Edge, Ends) bool) {
		for _, e := range m.live {
			yield(e, m.edges[e])
		}
	})
	return m
}

// components returns the least vertex of each vertex's component, and their number.
func (m *model) components(without ...Edge) (least []int, count int) {
	least = make([]int, m.n)
	for v := range least {
		least[v] = v
	}
	find := func(v int) int {
		for least[v] != v {
			v = least[v]
		}
		return v
	}
	count = m.n
	for e, ends := range m.edges {
		if u, v := find(int(ends.U)), find(int(ends.V)); u != v && !slices.Contains(without, e) {
			least[max(u, v)] = min(u, v)
			count--
		}
	}
	for v := range least {
		least[v] = find(v)
	}
	return least, count
}

// must is require.True without its cost, for the inner loops.
func must(t *testing.T, ok bool, what string) {
	if !ok {
		t.Helper()
		require.Fail(t, what)
	}
}

func (m *model) step(rng *rand.Rand, target int, local bool) {
	switch r := rng.IntN(40); {
	case r == 0:
		m.f.AddVertex(Vertex(m.n))
		m.n++
	case r < 5 && len(m.live) > 0:
		var some []Edge
		for _, i := range rng.Perm(len(m.live))[:min(r, len(m.live))] {
			some = append(some, m.live[i])
		}
		_, count := m.components()
		_, after := m.components(some...)
		must(m.T, m.f.Splits(some) == after-count, "Splits")
	case rng.IntN(2*target) >= len(m.live):
		u, v := rng.IntN(m.n), rng.IntN(m.n)
		if local {
			v = (u + 1 + rng.IntN(3)) % m.n
		}
		if u == v {
			return
		}
		e := Edge(len(m.live))
		if last := len(m.free) - 1; last >= 0 {
			e, m.free = m.free[last], m.free[:last]
		}
		m.edges[e], m.live = Ends{Vertex(u), Vertex(v)}, append(m.live, e)
		m.f.Insert(e, Vertex(u), Vertex(v))
	default:
		i := rng.IntN(len(m.live))
		e := m.live[i]
		m.live, m.free = slices.Delete(m.live, i, i+1), append(m.free, e)
		delete(m.edges, e)
		m.f.Remove(e)
	}
}

func (m *model) check(rng *rand.Rand) {
	least, count := m.components()
	must(m.T, m.f.Rank() == m.n-count, "Rank")
	v := Vertex(rng.IntN(m.n))
	var want []Vertex
	for u := range Vertex(m.n) {
		must(m.T, m.f.Same(u, v) == (least[u] == least[v]), "Same")
		if least[u] == least[v] {
			want = append(want, u)
		}
	}
	got := m.f.Members(v)
	slices.Sort(got)
	must(m.T, slices.Equal(got, want), "Members")
	must(m.T, m.f.Size(v) == len(want), "Size")
	must(m.T, maps.Equal(maps.Collect(m.f.now.edges()), m.edges), "edges")
	switch s := m.f.now.(type) {
	case *shallow:
		checkShallow(m.T, s)
	case *clusters:
		checkClusters(m.T, s)
	}
}

func checkShallow(t *testing.T, s *shallow) {
	sizes, roots := make([]int32, len(s.tree)), 0
	for v, b := range s.tree {
		if b.parent == none {
			roots++
			must(t, s.at[v].up == none && s.count[s.label[v]] == b.size, "root")
			continue
		}
		sizes[b.parent] += b.size
		ends := s.ends(s.at[v].up)
		must(t, ends == Ends{Vertex(v), b.parent} || ends == Ends{b.parent, Vertex(v)}, "edge to the parent")
		must(t, s.label[v] == s.label[b.parent], "label")
	}
	for v, b := range s.tree {
		must(t, b.size == sizes[v]+1, "size")
	}
	must(t, roots+len(s.unused) == len(s.tree)+1, "a label is lost")
}

// checkClusters checks all that the bound rests on.
func checkClusters(t *testing.T, c *clusters) {
	shelves := map[nodeID]shelfSet{}
	var surplus [aboveAll]int // tree edges less inner nodes
	for e, ends := range c.edges() {
		s := c.shelf[e]
		shelves[leaf(ends.U)] |= s.set()
		shelves[leaf(ends.V)] |= s.set()
		k := c.nodes[c.meet(ends.U, ends.V)].level
		must(t, k == s.level() || k < s.level() && !s.isTree(), "level of an edge")
		if s.isTree() {
			surplus[k]++
		}
	}
	var walk func(id nodeID)
	walk = func(id nodeID) {
		x := c.nodes[id]
		must(t, x.size <= 1<<x.level && int(x.level) <= bits.Len(uint(len(c.nodes)/2)), "size of a cluster")
		if id.isLeaf() {
			must(t, x.shelves == shelves[id], "shelves of a leaf")
			return
		}
		surplus[x.level]--
		for i, child := range x.child {
			a, b := c.nodes[child], c.nodes[x.child[1-i]]
			must(t, c.parent[child] == id && a.level <= x.level, "child")
			must(t, x.size == a.size+b.size && x.shelves == a.shelves|b.shelves, "sums")
			if a.level == x.level {
				must(t, 2*max(c.nodes[a.child[0]].size, c.nodes[a.child[1]].size) <= 3*b.size, "balance")
			}
			walk(child)
		}
	}
	seen := map[nodeID]bool{}
	for v := range Vertex(len(c.nodes) / 2) {
		if root := c.root(v); !seen[root] {
			seen[root] = true
			walk(root)
		}
	}
	must(t, surplus == [aboveAll]int{}, "tree edges span the parts")
}

// againstOracle holds the forest in each mode in turn, and then throws it from
// mode to mode at random.
func againstOracle(t *testing.T, seeds, maxN, steps int) {
	for seed := range seeds {
		rng := gen.Rand(uint64(seed))
		n := 5 + rng.IntN(maxN)
		target := n * (2 + rng.IntN(8)) / 4
		m := newModel(t, gen.RandomSimple(n, seed%2*n, rng))
		for range steps {
			switch {
			case seed%3 == 0 && m.f.mode != Bounded:
				m.f.move(Bounded, m.f.now.edges())
				m.f.backoff = maxBackoff
			case seed%3 == 1 && rng.IntN(20) == 0:
				m.f.move(Mode(rng.IntN(3)), m.f.now.edges())
			}
			m.step(rng, target, seed%5 < 2)
			m.check(rng)
		}
	}
}

func TestAgainstOracle(t *testing.T) { againstOracle(t, 30, 60, 600) }

func TestAgainstOracleLong(t *testing.T) {
	corpus.Long(t)
	againstOracle(t, 60, 300, 3000)
}

// The bound needs each move to be paid for by the updates before it.
func TestMovesAreRare(t *testing.T) {
	const n = 4000
	m := newModel(t, gen.Path(n))
	middle, moves := Edge(n/2), 0
	for range 20 * n {
		before := m.f.mode
		must(t, m.f.Splits([]Edge{middle}) == 1, "the middle is a bridge")
		if m.f.mode != before {
			moves++
		}
	}
	// Stays of 2n, 4n, 8n and 16n updates end, and one of 32n does not.
	require.Equal(t, 9, moves)
	require.Equal(t, Bounded, m.f.Mode())
	m.check(gen.Rand(1))

	for v := Vertex(n); v < 2*n; v++ {
		m.f.AddVertex(v)
	}
	require.Equal(t, Growing, m.f.Mode())
}
