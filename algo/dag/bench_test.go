package dag_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eco/eco/internal/testkit/gen"
)

// hiddenOrder returns m random arcs that agree with a random order of n vertices.
func hiddenOrder(n, m int) gen.List {
	rng := gen.Rand(1)
	l, rank := gen.RandomSimple(n, m, rng), rng.Perm(n)
	for i, e := range l.Edges {
		if rank[e[0]] > rank[e[1]] {
			l.Edges[i] = [2]int32{e[1], e[0]}
		}
	}
	return l
}

var chainWays = []string{"forwards", "backwards", "random"}

// chain returns a path that runs against the order in which its vertices are added,
// so that every arc moves some, with the arcs listed in one of the chainWays.
func chain(n int, way string) gen.List {
	l := gen.List{N: n}
	for v := int32(n - 1); v > 0; v-- {
		l.Edges = append(l.Edges, [2]int32{v, v - 1})
	}
	switch way {
	case "backwards":
		slices.Reverse(l.Edges)
	case "random":
		gen.Rand(1).Shuffle(n-1, func(i, j int) { l.Edges[i], l.Edges[j] = l.Edges[j], l.Edges[i] })
	}
	return l
}

func benchmarkReplay(b *testing.B, l gen.List) {
	for b.Loop() {
		replay(b, l)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(l.Edges)), "ns/arc")
}

func BenchmarkHiddenOrder(b *testing.B) {
	for _, n := range []int{10000, 100000} {
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) { benchmarkReplay(b, hiddenOrder(n, 5*n)) })
	}
}

func BenchmarkChain(b *testing.B) {
	for _, way := range chainWays {
		for _, n := range []int{10000, 100000} {
			b.Run(fmt.Sprintf("way=%s/n=%d", way, n), func(b *testing.B) { benchmarkReplay(b, chain(n, way)) })
		}
	}
}

func BenchmarkReaches(b *testing.B) {
	g, vertices := hiddenOrder(100000, 500000).Build()
	_, a := guarded(b, g)
	rng := gen.Rand(2)
	for b.Loop() {
		a.Reaches(pick(rng, vertices), pick(rng, vertices))
	}
}
