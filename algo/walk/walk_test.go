package walk_test

import (
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/walk"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

type search = func(walk.Edges, ...graph.Vertex) iter.Seq[walk.Step]

// A visit is the public part of a step.
type visit struct {
	vertex, from graph.Vertex
	edge         graph.Edge
	depth        int
}

func visits(steps iter.Seq[walk.Step], skip graph.Vertex) (all []visit) {
	for s := range steps {
		if all = append(all, visit{s.Vertex, s.From, s.Edge, s.Depth}); s.Vertex == skip {
			s.Skip()
		}
	}
	return all
}

// plain searches as a textbook does, with a queue or by recursion.
func plain(edges walk.Edges, starts []graph.Vertex, skip graph.Vertex, recursive bool) (all []visit) {
	var arrive func(visit)
	expand := func(s visit) {
		for e, w := range edges(s.vertex) {
			if s.vertex != skip {
				arrive(visit{w, s.vertex, e, s.depth + 1})
			}
		}
	}
	arrive = func(s visit) {
		if !slices.ContainsFunc(all, func(old visit) bool { return old.vertex == s.vertex }) {
			if all = append(all, s); recursive {
				expand(s)
			}
		}
	}
	for _, v := range starts {
		arrive(visit{vertex: v})
	}
	for i := 0; i < len(all) && !recursive; i++ {
		expand(all[i])
	}
	return all
}

func TestAgainstTheTextbook(t *testing.T) {
	for seed := range uint64(100) {
		rng := gen.Rand(seed)
		n := 1 + rng.IntN(90)
		g, vertices := gen.Random(n, rng.IntN(3*n), rng).Build()
		o := graph.NewOrientation(g)
		pick := func() graph.Vertex { return vertices[rng.IntN(n)] }
		for _, edges := range []walk.Edges{g.Incident, o.Out, o.In} {
			starts, skip := []graph.Vertex{pick(), pick(), pick()}[:rng.IntN(4)], pick()
			require.Equal(t, plain(edges, starts, skip, false), visits(walk.BreadthFirst(edges, starts...), skip))
			require.Equal(t, plain(edges, starts, skip, true), visits(walk.DepthFirst(edges, starts...), skip))

			var closure []graph.Vertex
			for _, s := range plain(edges, starts, graph.Vertex{}, false) {
				closure = append(closure, s.vertex)
			}
			require.Equal(t, closure, slices.Collect(walk.Closure(edges, starts...)))

			from, to := pick(), pick()
			var beyond []graph.Vertex
			distance := -1
			for _, s := range plain(edges, []graph.Vertex{from}, graph.Vertex{}, false) {
				if s.vertex == to {
					distance = s.depth
				}
				if s.vertex != from {
					beyond = append(beyond, s.vertex)
				}
			}
			require.Equal(t, beyond, slices.Collect(walk.Reachable(edges, from)))
			path, ok := walk.Path(edges, from, to)
			require.Equal(t, distance >= 0, ok)
			require.Len(t, path, max(distance, 0))
			for _, taken := range path {
				next := graph.Vertex{}
				for e, w := range edges(from) {
					if e == taken {
						next = w
					}
				}
				from = next
			}
			require.Equal(t, ok, from == to)
		}
	}
}

func TestStopsEarlyAndGoesDeep(t *testing.T) {
	const n = 100000
	g, vertices := gen.Path(n).Build()
	for _, steps := range []search{walk.BreadthFirst, walk.DepthFirst} {
		for _, depth := range []int{0, 5, n - 1} {
			asked := 0
			counted := func(v graph.Vertex) iter.Seq2[graph.Edge, graph.Vertex] { asked++; return g.Incident(v) }
			for s := range steps(counted, vertices[0]) {
				if s.Depth == depth {
					break
				}
			}
			assert.Equal(t, depth+1, asked)
		}
	}
	for v := range walk.Reachable(g.Incident, vertices[0]) {
		assert.Equal(t, vertices[1], v)
		break
	}
	for v := range walk.Closure(g.Incident, vertices[0]) {
		assert.Equal(t, vertices[0], v)
		break
	}
}

func TestMisuse(t *testing.T) {
	g, vertices := gen.Path(4).Build()
	for _, steps := range []search{walk.BreadthFirst, walk.DepthFirst} {
		assert.Panics(t, func() { visits(steps(g.Incident, vertices[0], graph.Vertex{}), graph.Vertex{}) })

		var last walk.Step
		for s := range steps(g.Incident, vertices[0]) {
			last.Skip() // too late
			last = s
		}
		assert.Equal(t, vertices[3], last.Vertex)
	}
}

func BenchmarkWalk(b *testing.B) {
	g, vertices := gen.Grid(300, 300).Build()
	for name, steps := range map[string]search{"breadth": walk.BreadthFirst, "depth": walk.DepthFirst} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for range steps(g.Incident, vertices[0]) {
				}
			}
		})
	}
}
