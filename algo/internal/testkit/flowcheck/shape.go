package flowcheck

import (
	"errors"
	"math/big"
	"math/rand/v2"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/internal/testkit/thin"
)

// RandomSupply returns supplies below scale for n nodes, which sum to zero.
func RandomSupply(rng *rand.Rand, n int, scale int64) []int64 {
	supply := make([]int64, n)
	for _, v := range rng.Perm(n)[:rng.IntN(n/2+1)] {
		if w := rng.IntN(n); v != w && supply[v] == 0 && supply[w] == 0 {
			supply[v] = rng.Int64N(scale)
			supply[w] = -supply[v]
		}
	}
	return supply
}

// Arcs returns the arcs of p.
func Arcs(p thin.Problem) (arcs []network.Arc) {
	for _, a := range p.Arcs {
		arcs = append(arcs, network.Arc{Tail: network.Node(a.Tail), Head: network.Node(a.Head), Upper: a.Capacity, Cost: a.Cost})
	}
	return arcs
}

// Straight returns an error if less flow could go round some cycle, at no more cost if
// costs count. It takes the transitive closure, with the dearest way between any two
// nodes, so it is for small networks.
func Straight(n int, arcs []network.Arc, flow []int64, costs bool) error {
	dearest := make([][]*big.Int, n)
	for v := range dearest {
		dearest[v] = make([]*big.Int, n)
	}
	offer := func(u, v network.Node, cost *big.Int) {
		if dearest[u][v] == nil || dearest[u][v].Cmp(cost) < 0 {
			dearest[u][v] = cost
		}
	}
	for i, a := range arcs {
		cost := new(big.Int)
		if costs {
			cost.SetInt64(a.Cost)
		}
		if flow[i] > 0 && flow[i] > a.Lower {
			offer(a.Tail, a.Head, cost)
		} else if flow[i] < 0 && (a.Unlimited || flow[i] < a.Upper) {
			offer(a.Head, a.Tail, cost.Neg(cost))
		}
	}
	for via := range network.Node(n) {
		for u := range network.Node(n) {
			for v := range network.Node(n) {
				if dearest[u][via] != nil && dearest[via][v] != nil {
					offer(u, v, new(big.Int).Add(dearest[u][via], dearest[via][v]))
				}
			}
		}
		if round := dearest[via][via]; round != nil && round.Sign() >= 0 {
			return errors.New("flow goes round a cycle for nothing")
		}
	}
	return nil
}

// NearestCut marks the nodes from which no more could be sent to the sink.
func NearestCut(n int, arcs []network.Arc, flow []int64, sink network.Node) []bool {
	side := make([]bool, n)
	for v := range side {
		side[v] = v != int(sink)
	}
	for changed := true; changed; {
		changed = false
		for i, a := range arcs {
			if side[a.Tail] && !side[a.Head] && (a.Unlimited || flow[i] < a.Upper) || side[a.Head] && !side[a.Tail] && flow[i] > a.Lower {
				side[a.Tail], side[a.Head], changed = false, false, true
			}
		}
	}
	return side
}
