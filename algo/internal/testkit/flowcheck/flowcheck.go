// Package flowcheck judges answers to flow problems from the definitions, for
// tests. It shares no code with the engines.
package flowcheck

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/eco/eco/algo/internal/network"
)

// Random returns m arcs among n nodes, with loops and parallel arcs, whose
// numbers are at most scale in magnitude. The kinds of bound and the signs of
// the costs vary from call to call.
func Random(rng *rand.Rand, n, m int, scale int64) []network.Arc {
	lowers, unlimited, negative := rng.IntN(4), rng.IntN(5), rng.IntN(4)
	upTo := func(x int64) int64 { return int64(rng.Uint64N(uint64(x) + 1)) }
	arcs := make([]network.Arc, m)
	for i := range arcs {
		a := network.Arc{Tail: network.Node(rng.IntN(n)), Head: network.Node(rng.IntN(n)), Upper: upTo(scale), Cost: upTo(scale)}
		if rng.IntN(8) < lowers {
			a.Lower = upTo(a.Upper) - upTo(a.Upper/2)
		}
		if rng.IntN(6) < unlimited {
			a.Upper, a.Unlimited = 0, true
		}
		if rng.IntN(8) < negative {
			a.Cost = -a.Cost
		}
		arcs[i] = a
	}
	return arcs
}

// Feasible reports whether a flow meets the bounds and the supplies, which sum
// to zero, at every node but a and b. They may be one node, or -1 for none. It
// tries Hoffman's condition on every set of nodes that does not part a from b.
func Feasible(arcs []network.Arc, supply []int64, a, b network.Node) bool {
sets:
	for set := range 1 << len(supply) {
		in := func(v network.Node) bool { return v >= 0 && set>>v&1 != 0 }
		if in(a) != in(b) {
			continue
		}
		room := new(big.Int)
		for v, s := range supply {
			if in(network.Node(v)) {
				room.Sub(room, big.NewInt(s))
			}
		}
		for _, arc := range arcs {
			switch out := in(arc.Tail); {
			case out == in(arc.Head):
			case !out:
				room.Sub(room, big.NewInt(arc.Lower))
			case arc.Unlimited:
				continue sets
			default:
				room.Add(room, big.NewInt(arc.Upper))
			}
		}
		if room.Sign() < 0 {
			return false
		}
	}
	return true
}

// EndlessCycle reports whether a cycle of unlimited arcs has negative cost, by
// Bellman and Ford's method.
func EndlessCycle(n int, arcs []network.Arc) bool {
	dist := make([]big.Int, n)
	improved := false
	for range n + 1 {
		improved = false
		for _, a := range arcs {
			if d := new(big.Int).Add(&dist[a.Tail], big.NewInt(a.Cost)); a.Unlimited && d.Cmp(&dist[a.Head]) < 0 {
				dist[a.Head].Set(d)
				improved = true
			}
		}
	}
	return improved
}

// EndlessPath reports whether unlimited arcs lead from source to sink.
func EndlessPath(n int, arcs []network.Arc, source, sink network.Node) bool {
	seen := make([]bool, n)
	seen[source] = true
	for range n {
		for _, a := range arcs {
			seen[a.Head] = seen[a.Head] || a.Unlimited && seen[a.Tail]
		}
	}
	return seen[sink]
}

// outflow returns the net flow out of each node, or an error if a bound is broken.
func outflow(n int, arcs []network.Arc, flow []int64) ([]big.Int, error) {
	out := make([]big.Int, n)
	for i, a := range arcs {
		if flow[i] < a.Lower || !a.Unlimited && flow[i] > a.Upper {
			return nil, fmt.Errorf("arc %+v carries %d", a, flow[i])
		}
		out[a.Tail].Add(&out[a.Tail], big.NewInt(flow[i]))
		out[a.Head].Sub(&out[a.Head], big.NewInt(flow[i]))
	}
	return out, nil
}

// Cheapest returns the cost of a flow, or an error unless the flow is feasible
// and the potentials prove it optimal.
func Cheapest(arcs []network.Arc, supply, flow, potential []int64) (*big.Int, error) {
	out, err := outflow(len(supply), arcs, flow)
	if err != nil {
		return nil, err
	}
	for v, s := range supply {
		if out[v].Cmp(big.NewInt(s)) != 0 {
			return nil, fmt.Errorf("node %d sends %v and supplies %d", v, &out[v], s)
		}
	}
	cost := new(big.Int)
	for i, a := range arcs {
		reduced := big.NewInt(a.Cost)
		reduced.Add(reduced, big.NewInt(potential[a.Tail])).Sub(reduced, big.NewInt(potential[a.Head]))
		if reduced.Sign() > 0 && flow[i] != a.Lower || reduced.Sign() < 0 && (a.Unlimited || flow[i] != a.Upper) {
			return nil, fmt.Errorf("arc %+v carries %d at reduced cost %v", a, flow[i], reduced)
		}
		cost.Add(cost, new(big.Int).Mul(big.NewInt(a.Cost), big.NewInt(flow[i])))
	}
	return cost, nil
}

// Greatest returns the value of a flow, or an error unless the flow is feasible
// and the cut around side proves it maximal.
func Greatest(arcs []network.Arc, source, sink network.Node, flow []int64, side []bool) (*big.Int, error) {
	out, err := outflow(len(side), arcs, flow)
	if err != nil {
		return nil, err
	}
	for v := range network.Node(len(side)) {
		if v != source && v != sink && out[v].Sign() != 0 {
			return nil, fmt.Errorf("node %d sends %v", v, &out[v])
		}
	}
	if !side[source] || side[sink] {
		return nil, fmt.Errorf("the cut does not part %d from %d", source, sink)
	}
	for i, a := range arcs {
		if side[a.Tail] && !side[a.Head] && (a.Unlimited || flow[i] != a.Upper) || !side[a.Tail] && side[a.Head] && flow[i] != a.Lower {
			return nil, fmt.Errorf("arc %+v carries %d across the cut", a, flow[i])
		}
	}
	return &out[source], nil
}
