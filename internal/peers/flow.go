package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/lemonflow"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("flow", flowSuite) }

// flowSuite averages the times on several networks, as the luck of a
// single one can favour either side.
func flowSuite(t *compare.Table) {
	const networks = 5
	for _, shape := range []string{"random, 8 a vertex", "random, 4 a vertex", "grid"} {
		for _, pairs := range []int{1, 100, 2000} {
			var minCost, maxFlow [2]time.Duration
			for seed := range uint64(networks) {
				p := newFlowProblem(shape, pairs, seed)
				cost, most := p.timeMinCost(1, lemonflow.NetworkSimplex), p.timeMaxFlow()
				for side := range 2 {
					minCost[side] += cost[side] / networks
					maxFlow[side] += most[side] / networks
				}
				p.theirs.Close()
			}
			name := fmt.Sprintf("10^5 arcs, %s; sources and sinks: %d each", shape, pairs)
			t.Cost("minimum-cost flow, "+name, "LEMON NetworkSimplex", minCost[0], minCost[1], 1.5)
			t.Cost("maximum flow, "+name, "LEMON Preflow", maxFlow[0], maxFlow[1], 1.5)
		}
	}

	p := newFlowProblem("grid", 1, 0)
	defer p.theirs.Close()
	p.sources[0], p.sinks[0] = 0, flowGridSide*flowGridSide-1
	d := p.timeMaxFlow()
	t.Cost("maximum flow, 10^5 arcs, grid; corner to corner", "LEMON Preflow", d[0], d[1], 1.5)
}

const flowGridSide = 159

// A flowProblem is one network in both libraries.
type flowProblem struct {
	ours           *flow.Network[int64]
	theirs         lemonflow.Network
	sources, sinks []int32
}

func emptyFlowProblem(n int) *flowProblem {
	g, _ := gen.List{N: n}.Build()
	return &flowProblem{ours: flow.NewNetwork[int64](graph.NewOrientation(g)), theirs: lemonflow.New(n)}
}

// newFlowProblem returns a strongly connected network with capacities from 100 to 1099
// and costs from 1 to 10000, in which random sources supply random sinks.
func newFlowProblem(shape string, pairs int, seed uint64) *flowProblem {
	rng := gen.Rand(seed)
	var l gen.List
	if shape == "grid" {
		l = gen.Grid(flowGridSide, flowGridSide)
		for _, e := range l.Edges {
			l.Edges = append(l.Edges, [2]int32{e[1], e[0]})
		}
	} else {
		n := map[string]int{"random, 8 a vertex": 12500, "random, 4 a vertex": 25000}[shape]
		l = gen.Random(n, 100000-n, rng)
		tour := rng.Perm(n)
		for i, v := range tour {
			l.Edges = append(l.Edges, [2]int32{int32(v), int32(tour[(i+1)%n])})
		}
	}

	// The last two vertices gather the sources and sinks of a maximum flow.
	p := emptyFlowProblem(l.N + 2)
	for _, e := range l.Edges {
		p.addArc(e[0], e[1], 100+rng.Int64N(1000), 1+rng.Int64N(10000))
	}
	for i, v := range rng.Perm(l.N)[:2*pairs] {
		supply := int64(min(100, 50000/pairs)) // more would not be feasible
		if i < pairs {
			p.sources = append(p.sources, int32(v))
		} else {
			p.sinks, supply = append(p.sinks, int32(v)), -supply
		}
		p.setSupply(int32(v), supply)
	}
	return p
}

func (p *flowProblem) addArc(tail, head int32, capacity, cost int64) {
	g := p.ours.Base().Base()
	e, err := g.AddEdge(g.VertexAt(int(tail)), g.VertexAt(int(head)))
	flowCheck(errors.Join(err, p.ours.SetCapacity(e, capacity), p.ours.SetCost(e, cost)))
	p.theirs.AddArc(tail, head, capacity, cost)
}

func (p *flowProblem) setSupply(v int32, supply int64) {
	flowCheck(p.ours.SetSupply(p.ours.Base().Base().VertexAt(int(v)), supply))
	p.theirs.SetSupply(v, supply)
}

func (p *flowProblem) minCost() int64 {
	f, err := p.ours.MinCostFlow(context.Background())
	flowCheck(err)
	return f.Cost()
}

func (p *flowProblem) timeMinCost(rounds int, method lemonflow.Method) []time.Duration {
	return flowRace(rounds, p.minCost, func() int64 {
		cost, _ := p.theirs.MinCost(method)
		return cost
	})
}

// timeMaxFlow adds arcs, so it must run last.
func (p *flowProblem) timeMaxFlow() []time.Duration {
	g := p.ours.Base().Base()
	source, sink := p.sources[0], p.sinks[0]
	if len(p.sources) > 1 {
		source, sink = int32(g.NumVertices()-2), int32(g.NumVertices()-1)
		for i := range p.sources {
			p.addArc(source, p.sources[i], 100000, 0)
			p.addArc(p.sinks[i], sink, 100000, 0)
		}
	}
	return flowRace(3, func() int64 {
		f, err := p.ours.MaxFlow(context.Background(), g.VertexAt(int(source)), g.VertexAt(int(sink)))
		flowCheck(err)
		return f.Value()
	}, func() int64 { return p.theirs.MaxFlow(source, sink) })
}

// flowRace times two solvers, which must find the same value.
func flowRace(rounds int, ours, theirs func() int64) []time.Duration {
	var a, b int64
	times := compare.Medians(rounds,
		func() time.Duration { return compare.Time(func() { a = ours() }) },
		func() time.Duration { return compare.Time(func() { b = theirs() }) })
	if a != b {
		panic(fmt.Sprintf("flow: eco finds %d and LEMON %d", a, b))
	}
	return times
}

func flowCheck(err error) {
	if err != nil {
		panic(err)
	}
}
