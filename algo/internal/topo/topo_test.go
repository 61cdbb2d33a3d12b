package topo

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
)

type input struct {
	edge       flat.Edge
	tail, head flat.Vertex
}

// A model is the graph in the plainest form.
type model struct {
	nodes []flat.Vertex
	arcs  []input
}

func (m model) reaches(from, to flat.Vertex, skip flat.Edge) bool {
	seen := map[flat.Vertex]bool{from: true}
	for grew := true; grew; {
		grew = false
		for _, a := range m.arcs {
			if a.edge != skip && seen[a.tail] && !seen[a.head] {
				seen[a.head], grew = true, true
			}
		}
	}
	return seen[to]
}

func (m model) clone() model { return model{slices.Clone(m.nodes), slices.Clone(m.arcs)} }

func order(g *Graph) (nodes []flat.Vertex) {
	for v := g.Next(flat.None); v != flat.None; v = g.Next(v) {
		nodes = append(nodes, v)
	}
	return nodes
}

func (m model) checkPath(t *testing.T, path []flat.Edge, from, to flat.Vertex) {
	seen := map[flat.Vertex]bool{}
	for _, id := range path {
		a := m.arcs[slices.IndexFunc(m.arcs, func(a input) bool { return a.edge == id })]
		require.True(t, a.tail == from && !seen[a.head], "not a simple path")
		from, seen[a.head] = a.head, true
	}
	require.Equal(t, to, from)
}

func (m model) check(t *testing.T, g *Graph, rng *rand.Rand) {
	nodes := order(g)
	require.Equal(t, slices.Sorted(slices.Values(m.nodes)), slices.Sorted(slices.Values(nodes)))
	if cycle := g.Cycle(); cycle != nil {
		start := m.arcs[slices.IndexFunc(m.arcs, func(a input) bool { return a.edge == cycle[0] })].tail
		m.checkPath(t, cycle, start, start)
		return
	}
	for _, a := range m.arcs {
		if slices.Index(nodes, a.tail) >= slices.Index(nodes, a.head) || g.Rank(a.tail) >= g.Rank(a.head) {
			t.Fatalf("%v points backwards in %v", a, nodes)
		}
	}
	u, v := nodes[rng.IntN(len(nodes))], nodes[rng.IntN(len(nodes))]
	require.Equal(t, m.reaches(u, v, flat.None), g.Reaches(u, v))
}

// edit makes one random edit, and closes a cycle only if it may.
func (m *model) edit(t *testing.T, g *Graph, rng *rand.Rand, mayClose bool) {
	switch i := rng.IntN(len(m.nodes)); {
	case rng.IntN(20) == 0:
		v := m.nodes[i]
		m.arcs = slices.DeleteFunc(m.arcs, func(a input) bool {
			if a.tail == v || a.head == v {
				g.RemoveEdge(a.edge)
			}
			return a.tail == v || a.head == v
		})
		g.RemoveVertex(v)
		if !slices.Contains(m.nodes, v+1) {
			v++
		}
		m.nodes[i] = v
		g.AddVertex(v)
	case rng.IntN(4*len(m.nodes)) < len(m.arcs):
		i = rng.IntN(len(m.arcs))
		a := m.arcs[i]
		if g.Cycle() == nil {
			_, closes := g.Closes(a.head, a.tail, a.edge)
			require.Equal(t, m.reaches(a.tail, a.head, a.edge), closes)
		}
		g.RemoveEdge(a.edge)
		m.arcs = slices.Delete(m.arcs, i, i+1)
	default:
		a := input{0, m.nodes[i], m.nodes[rng.IntN(len(m.nodes))]}
		for slices.ContainsFunc(m.arcs, func(b input) bool { return a.edge == b.edge }) {
			a.edge++
		}
		if g.Cycle() == nil && (!mayClose || rng.IntN(2) == 0) {
			path, closes := g.Closes(a.tail, a.head, flat.None)
			require.Equal(t, m.reaches(a.head, a.tail, flat.None), closes)
			if closes {
				m.checkPath(t, path, a.head, a.tail)
				return
			}
		}
		g.AddEdge(a.edge, a.tail, a.head)
		m.arcs = append(m.arcs, a)
	}
}

func randomModel(rng *rand.Rand) model {
	var m model
	n := 1 + rng.IntN(25)
	for _, v := range rng.Perm(n) {
		m.nodes = append(m.nodes, flat.Vertex(v))
	}
	for i, e := range gen.Random(n, rng.IntN(n), rng).Edges {
		m.arcs = append(m.arcs, input{flat.Edge(i), flat.Vertex(e[0]), flat.Vertex(e[1])})
	}
	return m
}

func TestAgainstModel(t *testing.T) {
	for seed := range uint64(60) {
		rng := gen.Rand(seed)
		m := randomModel(rng)
		g := m.build()
		g.search.epoch = math.MaxUint32 - 10*epochStep + 1 // soon to wrap
		for range 150 {
			m.check(t, g, rng)
			m.edit(t, g, rng, seed%2 == 0)
		}
	}
}

func TestUndoLeavesNoTrace(t *testing.T) {
	for seed := range uint64(30) {
		rng := gen.Rand(seed)
		m := randomModel(rng)
		g := m.build()
		var try func(depth int)
		try = func(depth int) {
			mark, saved, before := g.Mark(), m.clone(), g.String()+inLists(g)
			for range rng.IntN(12) {
				if m.edit(t, g, rng, seed%2 == 0); depth < 2 && rng.IntN(6) == 0 {
					try(depth + 1)
				}
			}
			g.Undo(mark)
			m = saved
			require.Equal(t, before, g.String()+inLists(g))
			m.check(t, g, rng)
		}
		for range 10 {
			try(0)
			g.Forget()
			for range 8 {
				m.edit(t, g, rng, seed%2 == 0)
			}
			require.Zero(t, len(g.journal.vertices)+len(g.journal.edges)+len(g.journal.cycles))
		}
	}
}

func (m model) build() *Graph {
	ends := make([]flat.Ends, len(m.arcs))
	for i, a := range m.arcs {
		ends[i] = flat.Ends{a.tail, a.head}
	}
	return New(len(m.nodes), m.nodes, ends)
}

func inLists(g *Graph) (s string) {
	for _, v := range order(g) {
		for e := range g.From(v, Backwards) {
			s += fmt.Sprint(e, g.Ends(e))
		}
	}
	return s
}

func TestGather(t *testing.T) {
	for seed := range uint64(1500) {
		rng := gen.Rand(seed)
		n := 2 + rng.IntN(12)
		var m model
		for v := range n {
			m.nodes = append(m.nodes, flat.Vertex(v))
		}
		for _, e := range gen.Random(n, rng.IntN(2*n), rng).Edges {
			if e[0] != e[1] {
				m.arcs = append(m.arcs, input{flat.Edge(len(m.arcs)), flat.Vertex(min(e[0], e[1])), flat.Vertex(max(e[0], e[1]))})
			}
		}
		g := m.build()
		head := flat.Vertex(rng.IntN(n - 1))
		tail := head + 1 + flat.Vertex(rng.IntN(n-1-int(head)))
		_, work := g.Gather(tail, head, 0, nil)
		require.Positive(t, work)
		require.Equal(t, m.nodes, order(g), "it gave up")

		cycles, _ := g.Gather(tail, head, math.MaxInt, nil)
		want := slices.DeleteFunc(slices.Clone(m.nodes), func(v flat.Vertex) bool {
			return !m.reaches(head, v, flat.None) || !m.reaches(v, tail, flat.None)
		})
		require.ElementsMatch(t, want, cycles)
		contracted := order(g)
		name := func(v flat.Vertex) flat.Vertex {
			if slices.Contains(cycles, v) {
				return tail
			}
			return v
		}
		for i, v := range contracted {
			contracted[i] = name(v)
		}
		contracted = slices.Compact(contracted)
		require.Len(t, contracted, n-max(len(cycles)-1, 0))
		for _, a := range append(m.arcs, input{tail: tail, head: head}) {
			require.LessOrEqual(t, slices.Index(contracted, name(a.tail)), slices.Index(contracted, name(a.head)))
		}
	}
}

func TestString(t *testing.T) {
	g := New(3, []flat.Vertex{0, 1, 2}, []flat.Ends{{0, 1}, {1, 2}})
	g.AddEdge(2, 2, 1)
	require.Equal(t, "0: 1\n1: 2\n2:\ndeferred e2: 2->1\nwitness: edges [2 1]\n", g.String())
}

// The graphs span several windows of the reduction.
func TestLevelsAndReduction(t *testing.T) {
	for seed, n := range []int{1, 9, 40, 1300} {
		rng := gen.Rand(uint64(seed))
		name := rng.Perm(n)
		var m model
		for v := range n {
			m.nodes = append(m.nodes, flat.Vertex(v))
		}
		// The edges are listed by falling tail, in the hidden order.
		reaches, height := make([]big.Int, n), make([]int32, n)
		var want []bool
		for u := n - 2; u >= 0; u-- {
			var heads []int
			for range rng.IntN(7) {
				v := u + 1 + rng.IntN(1+rng.IntN(n-1-u))
				heads = append(heads, v)
				m.arcs = append(m.arcs, input{0, flat.Vertex(name[u]), flat.Vertex(name[v])})
				reaches[u].Or(&reaches[u], &reaches[v])
				height[name[u]] = max(height[name[u]], height[name[v]]+1)
			}
			for i, v := range heads {
				want = append(want, reaches[u].Bit(v) == 1 || slices.Index(heads, v) < i)
			}
			for _, v := range heads {
				reaches[u].SetBit(&reaches[u], v, 1)
			}
		}
		g := m.build()
		require.True(t, slices.Equal(want, g.Redundant()))
		level, count := g.Levels(Backwards)
		require.Equal(t, height, level)
		require.EqualValues(t, slices.Max(height)+1, count)
	}
}
