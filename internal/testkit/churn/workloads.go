package churn

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// A Workload is a named way to make a trace.
type Workload struct {
	Name string
	// Make returns the trace on about n vertices. One on public data ignores n,
	// and fails with corpus.ErrNoData if the data is missing.
	Make func(n int) (*Trace, error)
}

// Typical lists the workloads on which spanning trees can be kept shallow.
var Typical = []Workload{
	{"random-2n", func(n int) (*Trace, error) { return Random(n, 2*n), nil }},
	{"random-n", func(n int) (*Trace, error) { return Random(n, n), nil }},
	{"grid", func(n int) (*Trace, error) { return flicker(square(n), 55), nil }},
	{"usroads", func(int) (*Trace, error) { return roads() }},
	{"collegemsg", func(int) (*Trace, error) { return messages() }},
}

// Hard lists the workloads that cut a large component in two, again and again.
var Hard = []Workload{
	{"path-middle", func(n int) (*Trace, error) { return relink(gen.Path(n), n/2-1, 1), nil }},
	{"path-random", func(n int) (*Trace, error) { return relink(gen.Path(n), 0, n-1), nil }},
	{"bridge", func(n int) (*Trace, error) { return relink(Dumbbell(n), 0, 1), nil }},
}

func square(n int) gen.List {
	side := int(math.Sqrt(float64(n)))
	return gen.Grid(side, side)
}

// Dumbbell returns two square grids of about n/2 vertices each, and as edge 0
// a bridge between them.
func Dumbbell(n int) gen.List {
	half := square(n / 2)
	shift := int32(half.N)
	l := gen.List{N: 2 * half.N, Edges: append([][2]int32{{shift - 1, shift}}, half.Edges...)}
	for _, e := range half.Edges {
		l.Edges = append(l.Edges, [2]int32{e[0] + shift, e[1] + shift})
	}
	return l
}

func pair(n int, rng *rand.Rand) [2]int32 {
	return [2]int32{rng.Int32N(int32(n)), rng.Int32N(int32(n))}
}

func sorted(e [2]int32) [2]int32 { return [2]int32{min(e[0], e[1]), max(e[0], e[1])} }

// Random starts from m random edges, and n times replaces one by a new one.
func Random(n, m int) *Trace {
	rng := gen.Rand(1)
	t := newTrace(gen.RandomSimple(n, m, rng))
	edges, present := slices.Clone(t.Start.Edges), make(map[[2]int32]bool, m)
	for _, e := range edges {
		present[sorted(e)] = true
	}
	for range n {
		i := rng.IntN(m)
		t.add(Delete, edges[i], i)
		delete(present, sorted(edges[i]))
		e := pair(n, rng)
		for e[0] == e[1] || present[sorted(e)] {
			e = pair(n, rng)
		}
		edges[i], present[sorted(e)] = e, true
		t.add(Insert, e, i)
		t.add(Query, pair(n, rng), 0)
	}
	return t
}

// flicker starts from a share of the edges of l, and exchanges a present edge
// for an absent one as many times as there are vertices.
func flicker(l gen.List, percent int) *Trace {
	rng, edges := gen.Rand(2), l.Edges
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	m := len(edges) * percent / 100
	t := newTrace(gen.List{N: l.N, Edges: slices.Clone(edges[:m])})
	for range l.N {
		i, j := rng.IntN(m), m+rng.IntN(len(edges)-m)
		t.add(Delete, edges[i], i)
		edges[i], edges[j] = edges[j], edges[i]
		t.add(Insert, edges[i], i)
		t.add(Query, pair(l.N, rng), 0)
	}
	return t
}

// relink cuts one of count edges from first on, asks, and puts the edge back,
// as many times as there are vertices.
func relink(l gen.List, first, count int) *Trace {
	rng, t := gen.Rand(3), newTrace(l)
	for range l.N {
		i := first + rng.IntN(count)
		t.add(Delete, l.Edges[i], i)
		t.add(Query, pair(l.N, rng), 0)
		t.add(Insert, l.Edges[i], i)
	}
	return t
}

// Roads returns the public network usroads-48.
func Roads() (gen.List, error) {
	rows, err := corpus.Table("usroads-48.mtx.gz", 2)
	if err != nil {
		return gen.List{}, err
	}
	l := gen.List{N: int(rows[0][0])}
	for _, r := range rows[1:] {
		l.Edges = append(l.Edges, [2]int32{r[0] - 1, r[1] - 1})
	}
	return l, nil
}

func roads() (*Trace, error) {
	l, err := Roads()
	if err != nil {
		return nil, err
	}
	return flicker(l, 90), nil
}

// messages keeps an edge between two people for 14 days after their last
// message, and asks about a random pair at each message.
func messages() (*Trace, error) {
	const window = 14 * 24 * 60 * 60
	rows, err := corpus.Table("CollegeMsg.txt.gz", 3)
	if err != nil {
		return nil, err
	}
	n := 0
	for _, r := range rows {
		n = max(n, int(r[0]), int(r[1]))
	}
	ends := func(row int) [2]int32 { return sorted([2]int32{rows[row][0] - 1, rows[row][1] - 1}) }
	type contact struct{ slot, lastRow int }
	rng, t, live, oldest := gen.Rand(4), newTrace(gen.List{N: n}), map[[2]int32]contact{}, 0
	for i, r := range rows {
		for ; rows[oldest][2] < r[2]-window; oldest++ {
			if c, ok := live[ends(oldest)]; ok && c.lastRow == oldest {
				t.add(Delete, ends(oldest), c.slot)
				delete(live, ends(oldest))
			}
		}
		if e := ends(i); e[0] != e[1] {
			c, ok := live[e]
			if !ok {
				c.slot = t.Slots
				t.Slots++
				t.add(Insert, e, c.slot)
			}
			live[e] = contact{c.slot, i}
		}
		t.add(Query, pair(n, rng), 0)
	}
	return t, nil
}
