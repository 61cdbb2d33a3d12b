package paths_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// bellmanFord returns the distances that fit in W, and all vertices that a path leads to.
func bellmanFord[W graph.Number](w *graph.Weights[W], o *graph.Orientation, source graph.Vertex) (map[graph.Vertex]W, map[graph.Vertex]bool) {
	g, distance, reached := w.Base(), map[graph.Vertex]W{}, map[graph.Vertex]bool{}
	if g.HasVertex(source) {
		distance[source], reached[source] = 0, true
	}
	for changed := true; changed; {
		changed = false
		for e, x := range w.All() {
			u, v := g.Ends(e)
			for _, arc := range [][2]graph.Vertex{{u, v}, {v, u}} {
				if !reached[arc[0]] || math.IsInf(float64(x), 1) || o != nil && o.Tail(e) != arc[0] {
					continue
				}
				changed, reached[arc[1]] = changed || !reached[arc[1]], true
				d, fits := distance[arc[0]]
				if old, known := distance[arc[1]]; fits && d+x >= d && !math.IsInf(float64(d+x), 1) && (!known || d+x < old) {
					distance[arc[1]], changed = d+x, true
				}
			}
		}
	}
	return distance, reached
}

// checkPath checks the answer to a question for a path against bellmanFord's.
func checkPath[W graph.Number](s *subject[W], to graph.Vertex, p paths.Path[W], err error) error {
	want, fits := s.distance[to]
	switch {
	case !s.reached[to] && errors.Is(err, paths.ErrNoPath), s.reached[to] && !fits && errors.Is(err, paths.ErrOverflow):
		return nil
	case err != nil || !fits || p.Length != want:
		return fmt.Errorf("to %v: got %v, %w; want %v, %v", to, p, err, want, fits)
	}
	var sum W
	for i, e := range p.Edges {
		u, v := s.Base().Base().Ends(e)
		if s.o != nil {
			u, v = s.o.Ends(e)
		} else if u != p.Vertices[i] {
			u, v = v, u
		}
		if sum += s.Base().Get(e); u != p.Vertices[i] || v != p.Vertices[i+1] {
			return fmt.Errorf("to %v: %v is no path", to, p)
		}
	}
	if sum != want || p.Vertices[0] != s.Source() || p.Vertices[len(p.Edges)] != to {
		return fmt.Errorf("to %v: %v has other ends or another length", to, p)
	}
	return nil
}

// A subject is a tree under test, with a copy that is kept from its reports alone.
type subject[W graph.Number] struct {
	*paths.Tree[W]
	o *graph.Orientation

	distance map[graph.Vertex]W // of the oracle
	reached  map[graph.Vertex]bool

	told    map[graph.Vertex]W // nil unless it is watched
	parents map[graph.Vertex]parent
	fault   error
}

type parent struct {
	edge   graph.Edge
	vertex graph.Vertex
}

func (s *subject[W]) parent(v graph.Vertex) parent {
	e, u, _ := s.Parent(v)
	return parent{e, u}
}

func (s *subject[W]) watch() {
	s.told, s.parents = map[graph.Vertex]W{}, map[graph.Vertex]parent{}
	for v := range s.Base().Base().Vertices() {
		if d, ok := s.Distance(v); ok {
			s.told[v], s.parents[v] = d, s.parent(v)
		}
	}
	s.Watch(func(c paths.Change[W]) {
		if len(c.Distances)+len(c.Rerouted) == 0 {
			s.fault = errors.New("an empty report")
		}
		for _, v := range c.Rerouted {
			old, ok := s.parents[v]
			if s.parents[v] = s.parent(v); !ok || old == s.parents[v] {
				s.fault = fmt.Errorf("%v was not rerouted", v)
			}
		}
		for _, d := range c.Distances {
			if old, ok := s.told[d.Vertex]; old != d.Old || ok != d.WasReached || d.Old == d.New && d.WasReached == d.IsReached {
				s.fault = fmt.Errorf("%+v is no change from %v, %v", d, old, ok)
			}
			s.told[d.Vertex] = d.New
			if !d.IsReached {
				delete(s.told, d.Vertex)
				delete(s.parents, d.Vertex)
			} else if !d.WasReached {
				s.parents[d.Vertex] = s.parent(d.Vertex)
			}
		}
	})
}

func (s *subject[W]) check(g *graph.Graph) error {
	s.distance, s.reached = bellmanFord(s.Base(), s.o, s.Source())
	mirrored := s.told != nil && !g.InBatch()
	if mirrored && !maps.Equal(s.told, s.distance) {
		return fmt.Errorf("the reports give %v, want %v", s.told, s.distance)
	}
	for v := range g.Vertices() {
		want, fits := s.distance[v]
		if d, ok := s.Distance(v); d != want || ok != fits {
			return fmt.Errorf("%v is at %v, %v; want %v, %v", v, d, ok, want, fits)
		}
		if mirrored && s.parents[v] != s.parent(v) {
			return fmt.Errorf("%v was rerouted without a report", v)
		}
		p, err := s.Path(v)
		if err := checkPath(s, v, p, err); err != nil {
			return err
		}
		if v.Index()%4 == g.NumEdges()%4 && g.HasVertex(s.Source()) {
			p, err = paths.Shortest(s.Base(), s.o, s.Source(), v)
			if err := checkPath(s, v, p, err); err != nil {
				return fmt.Errorf("one search: %w", err)
			}
		}
	}
	return s.fault
}

// play puts trees through graphtest, with weights from the palette. Negative ones are to be refused.
func play[W graph.Number](t *testing.T, palette ...W) {
	for variant := range 8 {
		directed, watched, inBatches := variant&1 != 0, variant&2 != 0, variant&4 != 0
		subjects := map[*paths.Tree[W]]*subject[W]{}
		attach := func(g *graph.Graph) (*paths.Tree[W], error) {
			vertices := slices.Collect(g.Vertices())
			if len(vertices) == 0 {
				return nil, graph.ErrNotFound
			}
			w, s := graph.NewWeights(g, palette[0]), new(subject[W])
			if directed {
				s.o = graph.NewOrientation(g)
			}
			var err error
			if s.Tree, err = paths.NewTree(w, s.o, vertices[len(vertices)/2]); err == nil && watched {
				s.watch()
			}
			subjects[s.Tree] = s
			return s.Tree, err
		}
		edit := func(g *graph.Graph, tree *paths.Tree[W], rng *rand.Rand) (err error) {
			edges, vertices, s := slices.Collect(g.Edges()), slices.Collect(g.Vertices()), subjects[tree]
			switch x, kind := palette[rng.IntN(len(palette))], rng.IntN(4); {
			case len(vertices) == 0:
			case len(edges) == 0 || kind == 0:
				_, err = tree.Base().AddEdge(vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))], x)
			case directed && kind == 1:
				err = s.o.Reverse(edges[rng.IntN(len(edges))])
			default:
				err = tree.Base().Set(edges[rng.IntN(len(edges))], x)
			}
			return err
		}
		options := &graphtest.Options[*paths.Tree[W]]{Seed: uint64(100 * variant), Runs: runs(), MaxVertices: 9, InBatches: inBatches, Edit: edit}
		if variant == 1 || variant == 2 {
			options.Undoable = true
			options.Snapshot = func(_ *graph.Graph, tree *paths.Tree[W]) string { return fmt.Sprint(allPaths(tree)) }
		}
		require.NoError(t, graphtest.TestExtender(attach, func(g *graph.Graph, tree *paths.Tree[W]) error {
			return subjects[tree].check(g)
		}, options), "%T, variant %d", palette, variant)
	}
}

// runs is the number of runs of graphtest for each type and variant.
func runs() int {
	if os.Getenv("ECO_LONG") != "" {
		return 30
	}
	return 2
}

type milliseconds uint16

func TestAgainstBellmanFord(t *testing.T) {
	play(t, 1, 0, 0, 1, 2, 3, -1)
	play[int8](t, 60, 0, 1, 7, 67, 127, -128)
	play[milliseconds](t, 30000, 0, 5535, 5536, 65535)
	play[uint64](t, 1<<63, 0, 1, 1<<63-1, math.MaxUint64)
	play(t, 0.1, 0, math.Copysign(0, -1), 0.2, 0.3, 1, 1e16, math.MaxFloat64, math.Inf(1), math.Inf(-1))
	play[float32](t, 1, 0.1, 1<<24, 3, math.MaxFloat32, float32(math.Inf(1)))
}
