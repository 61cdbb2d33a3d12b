// Package offers holds the workloads on which the planarity guard is measured,
// for the benchmarks of package planarity and for the comparison with peers.
package offers

import (
	"math"
	"slices"

	"github.com/eco/eco/internal/testkit/gen"
)

// A Run is a graph to start from and the edges that are then offered to it, in order.
type Run struct {
	Start  gen.List
	Offers [][2]int32
}

func fromScratch(l gen.List) Run { return Run{Start: gen.List{N: l.N}, Offers: l.Edges} }

// AllPairs offers every pair of n vertices, in random order.
func AllPairs(n int) Run { return fromScratch(gen.Complete(n).Shuffled(gen.Rand(1))) }

// A Shape makes a run on about n vertices, with a number of offers linear in n.
type Shape struct {
	Name string
	Make func(n int) Run
}

// Shapes lists the runs on which the cost of an offer should hardly grow with n.
var Shapes = []Shape{
	{"chords-of-lattice", func(n int) Run { return shortChords(n, true) }},
	{"chords-of-lattice-points", func(n int) Run { return shortChords(n, false) }},
	{"shuffled-triangulation", func(n int) Run {
		rng := gen.Rand(1)
		return fromScratch(gen.Triangulation(n, rng).Shuffled(rng))
	}},
	{"cycle-then-nested-chords", func(n int) Run { return fromScratch(concat(gen.Cycle(n), nested(n))) }},
	{"cycle-then-shuffled-chords", func(n int) Run { return fromScratch(concat(gen.Cycle(n), reordered(nested(n)))) }},
	{"wheel-rim-first", func(n int) Run { return fromScratch(concat(gen.Cycle(n), spokes(n))) }},
	{"wheel-spokes-first", func(n int) Run { return fromScratch(concat(spokes(n), gen.Cycle(n))) }},
	{"wheel-shuffled", func(n int) Run { return fromScratch(reordered(concat(spokes(n), gen.Cycle(n)))) }},
}

// shortChords offers 10n random pairs of lattice points within a 4×4 window, to
// the lattice or to its bare points.
func shortChords(n int, withEdges bool) Run {
	const window = 4
	side := int32(math.Round(math.Sqrt(float64(n))))
	r := Run{Start: gen.Grid(int(side), int(side))}
	if !withEdges {
		r.Start.Edges = nil
	}
	rng := gen.Rand(1)
	for len(r.Offers) < 10*r.Start.N {
		corner := rng.Int32N(side-window+1)*side + rng.Int32N(side-window+1)
		point := func() int32 { return corner + rng.Int32N(window)*side + rng.Int32N(window) }
		if u, v := point(), point(); u != v {
			r.Offers = append(r.Offers, [2]int32{u, v})
		}
	}
	return r
}

func nested(n int) gen.List {
	l := gen.List{N: n}
	for u, v := int32(1), int32(n-1); u+1 < v; u, v = u+1, v-1 {
		l.Edges = append(l.Edges, [2]int32{u, v})
	}
	return l
}

func spokes(n int) gen.List {
	l := gen.List{N: n + 1}
	for v := range int32(n) {
		l.Edges = append(l.Edges, [2]int32{int32(n), v})
	}
	return l
}

func concat(a, b gen.List) gen.List {
	return gen.List{N: max(a.N, b.N), Edges: slices.Concat(a.Edges, b.Edges)}
}

func reordered(l gen.List) gen.List {
	gen.Rand(1).Shuffle(len(l.Edges), func(i, j int) { l.Edges[i], l.Edges[j] = l.Edges[j], l.Edges[i] })
	return l
}
