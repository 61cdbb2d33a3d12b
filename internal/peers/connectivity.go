package main

import (
	"errors"
	"time"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/churn"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("connectivity", connectivitySuite) }

// The peers of this suite are not packaged, so it has eco's column alone.
// docs/connectivity.md tells how to write the operations out for them.
func connectivitySuite(t *compare.Table) {
	const n = 100_000
	for _, w := range churn.Typical {
		if trace, err := w.Make(n); err != nil {
			t.Skip(w.Name, err)
		} else {
			t.Duration(w.Name+", per operation", compare.Medians(5, churnPlay(trace))[0])
		}
	}
	for _, w := range churn.Hard {
		small, err := w.Make(n)
		churnMust(err)
		large, err := w.Make(10 * n)
		churnMust(err)
		d := compare.Medians(5, churnPlay(small))[0]
		t.Duration(w.Name+", per operation", d)
		t.Cost(w.Name+", n = 10^6", "n = 10^5", churnPlay(large)(), d, 3)
	}

	m := churn.Memory(10 * n)
	t.Value("memory, n = 10^6, m = 2n, after random-2n", m.Typical, "bytes a vertex", 300)
	t.Value("memory, n = 10^6, m = 2n, after bridge", m.Hard, "bytes a vertex", 300)
	t.Value("memory, n = 10^6, m = 2n, after a bulk load", m.Loaded, "bytes a vertex", 300)

	churnGuardRows(t, n)
}

func churnMust(err error) {
	if err != nil {
		panic(err)
	}
}

func churnPlay(trace *churn.Trace) func() time.Duration {
	return func() time.Duration {
		p := trace.Load()
		connectivity.Track(p.Graph)
		return compare.Time(func() { p.Play() }) / time.Duration(len(trace.Ops))
	}
}

// churnGuardRows compares tries at a removal with and without a guard. Whatever
// goes is put back.
func churnGuardRows(t *compare.Table, n int) {
	tries := func(l gen.List, guarded bool, try func(g *graph.Graph, i int) error) func() time.Duration {
		return func() time.Duration {
			g, _ := l.Build()
			connectivity.Track(g)
			if guarded {
				_, err := connectivity.Require(g)
				churnMust(err)
			}
			return compare.Time(func() {
				for i := range l.N {
					if err := try(g, i); !errors.Is(err, connectivity.ErrNotConnected) {
						churnMust(err)
					}
				}
			}) / time.Duration(l.N)
		}
	}
	edge := func(g *graph.Graph, index int) error {
		e := g.EdgeAt(index)
		u, v := g.Ends(e)
		err := g.RemoveEdge(e)
		if err == nil {
			_, err = g.AddEdge(u, v)
		}
		return err
	}
	var neighbours []graph.Vertex
	vertex := func(g *graph.Graph, index int) error {
		neighbours = neighbours[:0]
		for _, w := range g.Incident(g.VertexAt(index)) {
			neighbours = append(neighbours, w)
		}
		if err := g.RemoveVertex(g.VertexAt(index)); err != nil {
			return err
		}
		return g.Batch(func() error {
			v, err := g.AddVertex()
			for i := 0; i < len(neighbours) && err == nil; i++ {
				_, err = g.AddEdge(v, neighbours[i])
			}
			return err
		})
	}
	grid, dumbbell := gen.Grid(316, 316), churn.Dumbbell(n)
	order := gen.Rand(1).Perm(len(grid.Edges))
	bridge := func(g *graph.Graph, _ int) error { return edge(g, 0) }
	for _, row := range []struct {
		name string
		list gen.List
		try  func(*graph.Graph, int) error
	}{
		{"lets a grid's edge go", grid, func(g *graph.Graph, i int) error { return edge(g, order[i]) }},
		{"lets a grid's vertex go", grid, func(g *graph.Graph, i int) error { return vertex(g, order[i]%grid.N) }},
		{"refuses the bridge", dumbbell, bridge},
		{"refuses the bridge's end", dumbbell, func(g *graph.Graph, _ int) error { return vertex(g, dumbbell.N/2) }},
	} {
		d := compare.Medians(3, tries(row.list, true, row.try), tries(row.list, false, row.try))
		t.Cost("the guard "+row.name, "no guard", d[0], d[1], 2)
	}
	d := compare.Medians(3, tries(churn.Dumbbell(10*n), true, bridge), tries(dumbbell, true, bridge))
	t.Cost("the guard refuses the bridge, n = 10^6", "n = 10^5", d[0], d[1], 3)
}
