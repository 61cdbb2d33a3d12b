package dynconn

import (
	"maps"
	"slices"
	"testing"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestLabelsAndTotalsAgainstOracle(t *testing.T) {
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		n := 6 + rng.IntN(70)
		m := newModel(t, gen.RandomSimple(n, n, rng))
		all := make([]flat.Vertex, n)
		for v := range all {
			all[v] = flat.Vertex(v)
		}
		l := NewLabels(m.f, slices.Values(all))
		counts, halves, values := NewTotals[int](l), NewTotals[float64](l), make([]int, n)
		for step := range 500 {
			if rng.IntN(25) == 0 {
				m.f.move([]Mode{Growing, Shallow, Bounded, Bounded}[rng.IntN(4)], m.f.now.edges())
				l.followMove()
			}
			if step%100 == 99 { // a newcomer finds sums cached that it has no part in
				halves.Close()
				halves = NewTotals[float64](l)
				for v, x := range values {
					halves.Set(flat.Vertex(v), float64(x)/2)
				}
			}
			u, v, e := all[rng.IntN(n)], all[rng.IntN(n)], flat.Edge(rng.IntN(2*n))
			ends, present := m.edges[e]
			switch action := rng.IntN(8); {
			case action == 0:
				values[v] = rng.IntN(100)
				counts.Set(v, values[v])
				halves.Set(v, float64(values[v])/2)
			case action == 1 && m.f.Size(v) == 1:
				l.RemoveVertex(v)
				l.Reserve(v)
				l.AddVertex(v)
			case action == 1 && present:
				_, before := m.components()
				_, after := m.components(e)
				must(t, l.Splits([]flat.Edge{e}, ends[0]) == after-before, "Splits")
			case action == 2:
				some := slices.Sorted(maps.Keys(m.edges))[:rng.IntN(4)]
				least, _ := m.components(some...)
				pieces := l.Without(some, all)
				must(t, (pieces[u].Key == pieces[v].Key) == (least[u] == least[v]), "Without")
			case present:
				delete(m.edges, e)
				old := l.Of(ends[0])
				x := l.Remove(e, ends)
				must(t, l.Of(ends[1-x.Smaller()]) == old && x.Apart() != m.f.Same(ends[0], ends[1]), "the larger side keeps its label")
			case u != v:
				m.edges[e] = flat.Ends{u, v}
				x := l.Insert(e, m.edges[e])
				must(t, l.Of(u) == x.Labels[1-x.Smaller()], "the larger side gives its label")
			}

			least, count := m.components()
			sums := make([]int, n)
			for v, x := range values {
				sums[least[v]] += x
			}
			must(t, len(l.All()) == count, "All")
			for _, v := range all {
				must(t, least[l.Member(l.Of(v))] == least[v] && l.Of(v) == l.Of(all[least[v]]), "Of")
				must(t, counts.Total(v) == sums[least[v]] && halves.Total(v) == float64(sums[least[v]])/2, "Total")
			}
		}
	}
}
