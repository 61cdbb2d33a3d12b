package main

import (
	"fmt"
	"slices"
	"time"

	braun "github.com/dominikbraun/graph"

	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("dag", dagSuite) }

func dagSuite(t *compare.Table) {
	small, large := dagHiddenOrder(10000, 50000), dagHiddenOrder(100000, 500000)
	d := compare.Medians(5, dagGuarded(small), dagBraun(small))
	t.Speedup("add 5×10^4 arcs of a hidden order on 10^4 vertices, refusing cycles", "dominikbraun/graph", d[0], d[1], 10)
	d = compare.Medians(1, dagGuarded(large), dagBraun(large))
	t.Speedup("add 5×10^5 arcs of a hidden order on 10^5 vertices, refusing cycles", "dominikbraun/graph", d[0], d[1], 0)

	for _, vertices := range []string{"in its order", "in reverse", "shuffled"} {
		for _, arcs := range []string{"forwards", "backwards", "in random order"} {
			d := compare.Medians(7, dagGuarded(dagChain(100000, vertices, arcs)), dagGuarded(dagChain(10000, vertices, arcs)))
			t.Cost(fmt.Sprintf("an arc of a chain of 10^5 built %s, vertices added %s", arcs, vertices),
				"chain of 10^4", d[0]/100000, d[1]/10000, 3)
		}
	}
}

// dagHiddenOrder returns m distinct random arcs that agree with a random order of n vertices.
func dagHiddenOrder(n, m int) gen.List {
	rng := gen.Rand(1)
	l, rank := gen.RandomSimple(n, m, rng), rng.Perm(n)
	for i, e := range l.Edges {
		if rank[e[0]] > rank[e[1]] {
			l.Edges[i] = [2]int32{e[1], e[0]}
		}
	}
	return l
}

// dagChain returns a path, with its vertices numbered and its arcs listed as the words say.
func dagChain(n int, vertices, arcs string) gen.List {
	rng := gen.Rand(1)
	path := rng.Perm(n)
	if vertices != "shuffled" {
		slices.Sort(path)
	}
	if vertices == "in reverse" {
		slices.Reverse(path)
	}
	l := gen.List{N: n}
	for i := range n - 1 {
		l.Edges = append(l.Edges, [2]int32{int32(path[i]), int32(path[i+1])})
	}
	switch arcs {
	case "backwards":
		slices.Reverse(l.Edges)
	case "in random order":
		rng.Shuffle(n-1, func(i, j int) { l.Edges[i], l.Edges[j] = l.Edges[j], l.Edges[i] })
	}
	return l
}

// dagGuarded times adding the arcs of l, one by one, under a guard.
func dagGuarded(l gen.List) func() time.Duration {
	return func() time.Duration {
		g, vertices := gen.List{N: l.N}.Build()
		if _, err := dag.Require(graph.NewOrientation(g)); err != nil {
			panic(err)
		}
		return compare.Time(func() {
			for _, e := range l.Edges {
				if _, err := g.AddEdge(vertices[e[0]], vertices[e[1]]); err != nil {
					panic(err)
				}
			}
		})
	}
}

// dagBraun is like dagGuarded for the peer.
func dagBraun(l gen.List) func() time.Duration {
	return func() time.Duration {
		g := braun.New(braun.IntHash, braun.Directed(), braun.PreventCycles())
		for v := range l.N {
			if err := g.AddVertex(v); err != nil {
				panic(err)
			}
		}
		return compare.Time(func() {
			for _, e := range l.Edges {
				if err := g.AddEdge(int(e[0]), int(e[1])); err != nil {
					panic(err)
				}
			}
		})
	}
}
