package main

import (
	"time"

	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/lemonflow"
	"github.com/eco/eco/internal/testkit/thin"
)

func init() { compare.Register("flow-thin", flowThinSuite) }

// flowThinSuite sets MinCostFlow against the best of LEMON's methods on long, thin
// networks. Most of those take seconds, so each is stopped at three times our own time.
func flowThinSuite(t *compare.Table) {
	for _, shape := range thin.All(40000, 1) {
		p := emptyFlowProblem(len(shape.Supply))
		for _, a := range shape.Arcs {
			p.addArc(a.Tail, a.Head, a.Capacity, a.Cost)
		}
		for v, supply := range shape.Supply {
			p.setSupply(int32(v), supply)
		}
		ours := compare.Medians(3, func() time.Duration { return compare.Time(func() { p.minCost() }) })[0]
		name, best := "LEMON, all methods stopped at", []time.Duration{ours, 3 * ours}
		for _, method := range []lemonflow.Method{lemonflow.CapacityScaling, lemonflow.NetworkSimplex, lemonflow.CostScaling} {
			if p.theirs.Finishes(method, 3*ours) {
				if d := p.timeMinCost(3, method); d[1] < best[1] {
					name, best = "LEMON "+method.String(), d
				}
			}
		}
		t.Cost("40,000 vertices: "+shape.Name, name, best[0], best[1], 3)
		p.theirs.Close()
	}
}
