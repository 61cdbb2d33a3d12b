package flow_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/testkit/flowcheck"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/thin"
)

var shapes = []string{"random", "grid"}

// workload returns a feasible network of about m arcs, in which √n vertices supply as
// many others. A source and a sink are joined to the two groups.
func workload(t testing.TB, shape string, m int) (n *flow.Network[int64], source, sink graph.Vertex) {
	rng := gen.Rand(1)
	var l gen.List
	switch shape {
	case "random":
		l = gen.Random(m/8, m-m/8, rng)
		l.Edges = append(l.Edges, gen.Cycle(l.N).Edges...)
	case "grid":
		side := int(math.Sqrt(float64(m / 4)))
		l = gen.Grid(side, side)
	}
	var arcs []network.Arc
	for _, e := range l.Edges {
		tail, head := network.Node(e[0]), network.Node(e[1])
		arcs = append(arcs, limited(tail, head, 100+rng.Int64N(1000), 1+rng.Int64N(10000)))
		if shape == "grid" {
			arcs = append(arcs, limited(head, tail, 100+rng.Int64N(1000), 1+rng.Int64N(10000)))
		}
	}
	supply, order := make([]int64, l.N+2), rng.Perm(l.N)
	for i := range int(math.Sqrt(float64(l.N))) {
		u, v := order[2*i], order[2*i+1]
		supply[u], supply[v] = 100, -100
		arcs = append(arcs, unlimited(network.Node(l.N), network.Node(u), 0), unlimited(network.Node(v), network.Node(l.N+1), 0))
	}
	n = build[int64](t, supply, arcs...)
	g := n.Base().Base()
	return n, g.VertexAt(l.N), g.VertexAt(l.N + 1)
}

func benchmarkSolve(b *testing.B, solve func(n *flow.Network[int64], source, sink graph.Vertex) error) {
	for _, shape := range shapes {
		for _, m := range []int{100, 100000} {
			b.Run(fmt.Sprintf("shape=%s/m=%d", shape, m), func(b *testing.B) {
				n, source, sink := workload(b, shape, m)
				b.ReportAllocs()
				for b.Loop() {
					if err := solve(n, source, sink); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkMinCostFlow(b *testing.B) {
	benchmarkSolve(b, func(n *flow.Network[int64], _, _ graph.Vertex) error {
		_, err := n.MinCostFlow(b.Context())
		return err
	})
}

func BenchmarkMaxFlow(b *testing.B) {
	benchmarkSolve(b, func(n *flow.Network[int64], source, sink graph.Vertex) error {
		_, err := n.MaxFlow(b.Context(), source, sink)
		return err
	})
}

func BenchmarkMinCostFlowThin(b *testing.B) {
	for _, p := range thin.All(40000, 1) {
		b.Run(p.Name, func(b *testing.B) {
			n := build[int64](b, p.Supply, flowcheck.Arcs(p)...)
			for b.Loop() {
				if _, err := n.MinCostFlow(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkTracker changes the capacity of a random edge, and asks for the value.
func BenchmarkTracker(b *testing.B) {
	for _, shape := range shapes {
		b.Run("shape="+shape, func(b *testing.B) {
			n, source, sink := workload(b, shape, 100000)
			g, rng := n.Base().Base(), gen.Rand(2)
			tracker, err := flow.NewTracker(b.Context(), n, source, sink)
			for err == nil && b.Loop() {
				if err = n.SetCapacity(g.EdgeAt(rng.IntN(g.NumEdges())), 100+rng.Int64N(1000)); err == nil {
					_, err = tracker.Value()
				}
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
