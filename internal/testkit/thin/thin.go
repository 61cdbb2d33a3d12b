// Package thin generates long, thin minimum-cost flow problems for tests and
// benchmarks: paths, ladders and plans over many periods. Each is feasible.
package thin

import (
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/internal/testkit/gen"
)

// An Arc carries between 0 and Capacity units, each at Cost.
type Arc struct {
	Tail, Head     int32
	Capacity, Cost int64
}

// A Problem is a network with a supply for each node.
type Problem struct {
	Name   string
	Supply []int64
	Arcs   []Arc
}

// ample is a capacity that no flow here reaches.
const ample = 1 << 30

// All returns one problem of each shape, with about n nodes.
func All(n int, seed uint64) []Problem {
	rng := gen.Rand(seed)
	return []Problem{
		strip("path, one way", 1, n, 50, rng).oneWay(),
		strip("path, end to end", 1, n, 50, rng),
		strip("path, end to end, shuffled", 1, n, 50, rng).shuffled(rng),
		scattered("path, a supply at each vertex", 1, n, rng),
		strip("ladder, end to end, slack", 2, n/2, 50, rng),
		strip("ladder, end to end, tight", 2, n/2, 200, rng),
		scattered("ladder, a supply at each vertex", 2, n/2, rng),
		strip("strip of width 10, end to end, slack", 10, n/10, 50, rng),
		strip("strip of width 10, end to end, tight", 10, n/10, 1000, rng),
		scattered("strip of width 10, a supply at each vertex", 10, n/10, rng),
		plan("plan for 1 site, bought as needed", 1, n, bought, rng),
		plan("plan for 5 sites, bought as needed", 5, n/5, bought, rng),
		plan("plan for 5 sites, stocked at the start", 5, n/5, stocked, rng),
		plan("plan for 5 sites, delivered in season", 5, n/5, seasonal, rng),
		plan("plan for 5 sites, due at the end", 5, n/5, due, rng).shuffled(rng),
	}
}

func (p *Problem) add(tail, head int, capacity, cost int64) {
	p.Arcs = append(p.Arcs, Arc{int32(tail), int32(head), capacity, cost})
}

func (p *Problem) send(from, to int, amount int64) {
	p.Supply[from] += amount
	p.Supply[to] -= amount
}

// grid returns a network of length columns of width nodes, with arcs both ways
// between neighbours, whose capacities are at least least.
func grid(name string, width, length int, least int64, rng *rand.Rand) Problem {
	p := Problem{Name: name, Supply: make([]int64, width*length)}
	for _, e := range gen.Grid(length, width).Edges {
		p.add(int(e[0]), int(e[1]), least+rng.Int64N(200), 1+rng.Int64N(100))
		p.add(int(e[1]), int(e[0]), least+rng.Int64N(200), 1+rng.Int64N(100))
	}
	return p
}

// strip sends amount from the first column of a grid to the last.
func strip(name string, width, length int, amount int64, rng *rand.Rand) Problem {
	p := grid(name, width, length, 100, rng)
	for row := range width {
		p.send(row, width*(length-1)+row, amount/int64(width))
	}
	return p
}

// scattered has each node of a grid send a little to one anywhere.
func scattered(name string, width, length int, rng *rand.Rand) Problem {
	p := grid(name, width, length, ample, rng)
	for v := range p.Supply {
		p.send(v, rng.IntN(len(p.Supply)), rng.Int64N(10))
	}
	return p
}

// The ways in which goods enter and leave a plan.
type regime int

const (
	bought   regime = iota // from one market, at a price and up to a limit for each site and period
	stocked                // all are there in the first period, and used up evenly
	seasonal               // they arrive in one period of a hundred, and are used up evenly
	due                    // they arrive evenly, and all are needed in the last period
)

// plan returns a network with a node for each site in each period. Goods can be
// kept for the next period, in a cheap store or a dear one, or moved to the next
// site on a ring.
func plan(name string, sites, periods int, r regime, rng *rand.Rand) Problem {
	market := sites * periods
	p := Problem{Name: name, Supply: make([]int64, market+1)}
	for v := range market {
		period, site, amount := v/sites, v%sites, rng.Int64N(20)
		if period+1 < periods {
			p.add(v, v+sites, 50+rng.Int64N(500), 1+rng.Int64N(3))
			p.add(v, v+sites, ample, 4+rng.Int64N(5))
		}
		if sites > 1 {
			p.add(v, period*sites+(site+1)%sites, ample, 5+rng.Int64N(20))
		}
		switch r {
		case bought:
			p.add(market, v, amount+rng.Int64N(40), 50+rng.Int64N(100))
			p.send(market, v, amount)
		case stocked:
			p.send(rng.IntN(sites), v, amount)
		case seasonal:
			p.send(period/100*100*sites+rng.IntN(sites), v, amount)
		case due:
			p.send(v, market-1-rng.IntN(sites), amount)
		}
	}
	return p
}

// oneWay returns p with only the arcs that lead to a higher node.
func (p Problem) oneWay() Problem {
	p.Arcs = slices.DeleteFunc(p.Arcs, func(a Arc) bool { return a.Head < a.Tail })
	return p
}

// shuffled returns p with its nodes and arcs in random order.
func (p Problem) shuffled(rng *rand.Rand) Problem {
	q := Problem{Name: p.Name, Supply: make([]int64, len(p.Supply))}
	place := rng.Perm(len(p.Supply))
	for v, supply := range p.Supply {
		q.Supply[place[v]] = supply
	}
	for _, i := range rng.Perm(len(p.Arcs)) {
		a := p.Arcs[i]
		q.add(place[a.Tail], place[a.Head], a.Capacity, a.Cost)
	}
	return q
}
