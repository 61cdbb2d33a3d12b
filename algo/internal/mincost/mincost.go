// Package mincost states the minimum-cost flow problems of a drawing on flat slices, and solves them
// with package flow.
package mincost

import (
	"context"
	"errors"
	"math"

	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/graph"
)

// Unlimited is the Cap of an arc that has none.
const Unlimited = math.MaxInt64

// An Arc carries between 0 and Cap units, each at Cost.
type Arc struct {
	From, To  int32
	Cap, Cost int64
}

// A Problem asks for a cheapest flow in which Supply[v] more units leave v than enter it.
type Problem struct {
	Supply []int64
	Arcs   []Arc
}

// A Solution is an optimal flow with its proof: along every arc that is not full, the potential rises
// by at most the cost, and along every arc that is not empty, by at least the cost.
type Solution struct {
	Flow      []int64 // by arc
	Potential []int64 // by node
}

// Solve solves p, or fails as [flow.Network.MinCostFlow] does.
func Solve(ctx context.Context, p Problem) (Solution, error) {
	g := graph.New()
	var err error
	for range p.Supply {
		if _, err = g.AddVertex(); err != nil {
			return Solution{}, err
		}
	}
	// In a graph that has lost nothing, indices count up from 0.
	for _, a := range p.Arcs {
		if _, err = g.AddEdge(g.VertexAt(int(a.From)), g.VertexAt(int(a.To))); err != nil {
			return Solution{}, err
		}
	}
	network := flow.NewNetwork[int64](graph.NewOrientation(g))
	for v, supply := range p.Supply {
		err = errors.Join(err, network.SetSupply(g.VertexAt(v), supply))
	}
	for i, a := range p.Arcs {
		e := g.EdgeAt(i)
		err = errors.Join(err, network.SetCost(e, a.Cost))
		if a.Cap != Unlimited {
			err = errors.Join(err, network.SetCapacity(e, a.Cap))
		}
	}
	if err != nil {
		return Solution{}, err
	}
	cheapest, err := network.MinCostFlow(ctx)
	if err != nil {
		return Solution{}, err
	}
	sol := Solution{Flow: make([]int64, len(p.Arcs)), Potential: make([]int64, len(p.Supply))}
	for i := range sol.Flow {
		sol.Flow[i] = cheapest.Flow(g.EdgeAt(i))
	}
	for v := range sol.Potential {
		sol.Potential[v] = cheapest.Potential(g.VertexAt(v))
	}
	return sol, nil
}
