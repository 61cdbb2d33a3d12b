package topo

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/gen"
)

// A model is the graph in the plainest form.
type model struct {
	nodes []Node
	arcs  []Input
}

func (m model) reaches(from, to Node, skip Arc) bool {
	seen := map[Node]bool{from: true}
	for grew := true; grew; {
		grew = false
		for _, a := range m.arcs {
			if a.Arc != skip && seen[a.Tail] && !seen[a.Head] {
				seen[a.Head], grew = true, true
			}
		}
	}
	return seen[to]
}

func (m model) clone() model { return model{slices.Clone(m.nodes), slices.Clone(m.arcs)} }

func order(g *Graph) (nodes []Node) {
	for v := g.Next(None); v != None; v = g.Next(v) {
		nodes = append(nodes, v)
	}
	return nodes
}

func (m model) checkPath(t *testing.T, path []Arc, from, to Node) {
	seen := map[Node]bool{}
	for _, id := range path {
		a := m.arcs[slices.IndexFunc(m.arcs, func(a Input) bool { return a.Arc == id })]
		require.True(t, a.Tail == from && !seen[a.Head], "not a simple path")
		from, seen[a.Head] = a.Head, true
	}
	require.Equal(t, to, from)
}

func (m model) check(t *testing.T, g *Graph, rng *rand.Rand) {
	nodes := order(g)
	require.Equal(t, slices.Sorted(slices.Values(m.nodes)), slices.Sorted(slices.Values(nodes)))
	if cycle := g.Cycle(); cycle != nil {
		start, _ := g.Ends(cycle[0])
		m.checkPath(t, cycle, start, start)
		return
	}
	for _, a := range m.arcs {
		if slices.Index(nodes, a.Tail) >= slices.Index(nodes, a.Head) || g.Rank(a.Tail) >= g.Rank(a.Head) {
			t.Fatalf("%v points backwards in %v", a, nodes)
		}
	}
	u, v := nodes[rng.IntN(len(nodes))], nodes[rng.IntN(len(nodes))]
	require.Equal(t, m.reaches(u, v, None), g.Reaches(u, v))
}

// edit makes one random edit, and closes a cycle only if it may.
func (m *model) edit(t *testing.T, g *Graph, rng *rand.Rand, mayClose bool) {
	switch i := rng.IntN(len(m.nodes)); {
	case rng.IntN(20) == 0:
		v := m.nodes[i]
		m.arcs = slices.DeleteFunc(m.arcs, func(a Input) bool {
			if a.Tail == v || a.Head == v {
				g.RemoveArc(a.Arc)
			}
			return a.Tail == v || a.Head == v
		})
		g.RemoveNode(v)
		if !slices.Contains(m.nodes, v+1) {
			v++
		}
		m.nodes[i] = v
		g.AddNode(v)
	case rng.IntN(4*len(m.nodes)) < len(m.arcs):
		i = rng.IntN(len(m.arcs))
		a := m.arcs[i]
		if g.Cycle() == nil {
			_, closes := g.Closes(a.Head, a.Tail, a.Arc)
			require.Equal(t, m.reaches(a.Tail, a.Head, a.Arc), closes)
		}
		g.RemoveArc(a.Arc)
		m.arcs = slices.Delete(m.arcs, i, i+1)
	default:
		a := Input{1, m.nodes[i], m.nodes[rng.IntN(len(m.nodes))]}
		for slices.ContainsFunc(m.arcs, func(b Input) bool { return a.Arc == b.Arc }) {
			a.Arc++
		}
		if g.Cycle() == nil && (!mayClose || rng.IntN(2) == 0) {
			path, closes := g.Closes(a.Tail, a.Head, None)
			require.Equal(t, m.reaches(a.Head, a.Tail, None), closes)
			if closes {
				m.checkPath(t, path, a.Head, a.Tail)
				return
			}
		}
		g.AddArc(a.Arc, a.Tail, a.Head)
		m.arcs = append(m.arcs, a)
	}
}

func randomModel(rng *rand.Rand) model {
	var m model
	n := 1 + rng.IntN(25)
	for _, v := range rng.Perm(n) {
		m.nodes = append(m.nodes, Node(v+1))
	}
	for i, e := range gen.Random(n, rng.IntN(n), rng).Edges {
		m.arcs = append(m.arcs, Input{Arc(i + 1), e[0] + 1, e[1] + 1})
	}
	return m
}

func TestAgainstModel(t *testing.T) {
	for seed := range uint64(60) {
		rng := gen.Rand(seed)
		m := randomModel(rng)
		g := New(m.nodes, m.arcs)
		g.search.epoch = math.MaxUint32 - 21 // soon to wrap
		for range 150 {
			m.check(t, g, rng)
			m.edit(t, g, rng, seed%2 == 0)
		}
	}
}

func TestUndoLeavesNoTrace(t *testing.T) {
	type state struct {
		order []Node
		cycle []Arc
		arcs  map[Arc]arc
	}
	snapshot := func(g *Graph, m model) state {
		s := state{order(g), g.Cycle(), map[Arc]arc{}}
		for _, a := range m.arcs {
			s.arcs[a.Arc] = g.arcs[a.Arc]
		}
		return s
	}
	for seed := range uint64(30) {
		rng := gen.Rand(seed)
		m := randomModel(rng)
		g := New(m.nodes, m.arcs)
		var try func(depth int)
		try = func(depth int) {
			mark, saved, before := g.Mark(), m.clone(), snapshot(g, m)
			for range rng.IntN(12) {
				if m.edit(t, g, rng, seed%2 == 0); depth < 2 && rng.IntN(6) == 0 {
					try(depth + 1)
				}
			}
			g.Undo(mark)
			m = saved
			after := snapshot(g, m)
			require.Equal(t, before.order, after.order)
			require.Equal(t, before.cycle, after.cycle)
			require.True(t, maps.Equal(before.arcs, after.arcs))
			m.check(t, g, rng)
		}
		for range 10 {
			try(0)
			g.Forget()
			for range 8 {
				m.edit(t, g, rng, seed%2 == 0)
			}
			require.Zero(t, len(g.journal.nodes)+len(g.journal.arcs)+len(g.journal.cycles))
		}
	}
}
