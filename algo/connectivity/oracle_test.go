package connectivity_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

var errAbort = errors.New("abort")

// search finds the components of g by breadth-first search, each by rising index.
func search(g *graph.Graph) (all [][]graph.Vertex) {
	seen := make([]bool, g.VertexLimit())
	for root := range g.Vertices() {
		if seen[root.Index()] {
			continue
		}
		seen[root.Index()] = true
		found := []graph.Vertex{root}
		for i := 0; i < len(found); i++ {
			for _, w := range g.Incident(found[i]) {
				if !seen[w.Index()] {
					seen[w.Index()] = true
					found = append(found, w)
				}
			}
		}
		slices.SortFunc(found, func(u, v graph.Vertex) int { return u.Index() - v.Index() })
		all = append(all, found)
	}
	return all
}

// verify checks the queries and, outside a batch, the classes.
func verify(g *graph.Graph, c *connectivity.Components) error {
	is, isNot := eco.Is[*connectivity.Connected](g), eco.Is[*connectivity.NotConnected](g)
	if !g.InBatch() && (is != (c.Count() <= 1) || is == isNot) {
		return fmt.Errorf("%d components, Connected %v, NotConnected %v", c.Count(), is, isNot)
	}
	return verifyQueries(g, c)
}

// verifyQueries compares every query with a search.
func verifyQueries(g *graph.Graph, c *connectivity.Components) error {
	want := search(g)
	if c.Count() != len(want) {
		return fmt.Errorf("Count is %d, not %d", c.Count(), len(want))
	}
	for i, members := range want {
		if got := slices.Collect(c.Members(members[len(members)/2])); !slices.Equal(got, members) {
			return fmt.Errorf("Members are %v, not %v", got, members)
		}
		other := want[(i+1)%len(want)][0]
		for _, v := range members {
			if c.Size(v) != len(members) || !c.Same(v, members[0]) || c.Same(v, other) != (len(want) == 1) {
				return fmt.Errorf("Size or Same is wrong at %v", v)
			}
		}
	}
	return nil
}

func TestComponentsConform(t *testing.T) {
	track := func(g *graph.Graph) (*connectivity.Components, error) { return connectivity.Track(g), nil }
	require.NoError(t, graphtest.TestExtender(track, verify, &graphtest.Options[*connectivity.Components]{InBatches: true}))
}

func TestGuardConforms(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(connectivity.Require, func(g *graph.Graph, guard *connectivity.Guard) error {
		if len(search(g)) > 1 {
			return connectivity.ErrNotConnected
		}
		return verify(g, guard.Base())
	}, nil))
}

// A tour edits a path with a few loops and parallel edges so as to drive the
// engine from mode to mode, and checks it on each side of every move.
type tour struct {
	*testing.T
	g     *graph.Graph
	c     *connectivity.Components
	path  []graph.Vertex
	mode  dynconn.Mode
	moves map[move]bool
}

type move struct {
	from, to dynconn.Mode
	undoing  bool
}

type tourist struct {
	eco.Extender[*connectivity.Components]
	*tour
}

func (x *tourist) PostAddVertex(graph.Vertex)                     { x.look() }
func (x *tourist) PostAddEdge(graph.Edge)                         { x.look() }
func (x *tourist) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { x.look() }

func (x *tourist) look() {
	if now := connectivity.ModeOf(x.c); now != x.mode {
		x.moves[move{x.mode, now, x.RollingBack()}], x.mode = true, now
		assert.NoError(x, verifyQueries(x.g, x.c))
	}
}

func newTour(t *testing.T) *tour {
	l := gen.Path(1500)
	l.Edges = append(l.Edges, [2]int32{3, 3}, [2]int32{5, 6}, [2]int32{10, 40}, [2]int32{1400, 1450})
	g, path := l.Build()
	x := &tour{T: t, g: g, c: connectivity.Track(g), path: path, mode: dynconn.Shallow, moves: map[move]bool{}}
	require.NoError(t, x.c.Attach(&tourist{tour: x}))
	return x
}

// until repeats edit until the engine is in the given mode, and a little longer.
func (x *tour) until(mode dynconn.Mode, edit func() error) {
	for i, extra := 0, 3; extra > 0; i++ {
		if err := edit(); err != nil || i > 1e6 {
			require.FailNow(x, "mode not reached", "mode %v, error %v", mode, err)
		}
		if x.mode == mode {
			extra--
		}
	}
	require.NoError(x, verify(x.g, x.c))
}

func (x *tour) relink(i int) func() error {
	return func() error {
		e, _ := x.g.FindEdge(x.path[i], x.path[i+1])
		err := x.g.RemoveEdge(e)
		_, again := x.g.AddEdge(x.path[i], x.path[i+1])
		return errors.Join(err, again)
	}
}

func (x *tour) grow() error {
	v, err := x.g.AddVertex()
	if err == nil {
		_, err = x.g.AddEdge(v, x.path[0])
	}
	return err
}

// everywhere makes each move that there is.
func (x *tour) everywhere() {
	hard, easy := x.relink(len(x.path)/2), x.relink(len(x.path)-2)
	x.until(dynconn.Bounded, hard)
	x.until(dynconn.Shallow, easy)
	x.until(dynconn.Growing, x.grow)
	x.until(dynconn.Shallow, easy)
	x.until(dynconn.Bounded, hard)
	x.until(dynconn.Growing, x.grow)
}

func (x *tour) requireMoves(undoing bool) {
	for _, m := range [][2]dynconn.Mode{
		{dynconn.Shallow, dynconn.Bounded}, {dynconn.Bounded, dynconn.Shallow},
		{dynconn.Shallow, dynconn.Growing}, {dynconn.Bounded, dynconn.Growing}, {dynconn.Growing, dynconn.Shallow},
	} {
		require.True(x, x.moves[move{m[0], m[1], undoing}], "no move %v, undoing: %v", m, undoing)
	}
}

func TestEveryMove(t *testing.T) {
	x := newTour(t)
	x.everywhere()
	x.requireMoves(false)
}

func TestEveryMoveInAFailedBatch(t *testing.T) {
	x := newTour(t)
	before := search(x.g)
	class, _ := eco.Classer[*connectivity.Connected](x.g)
	defer eco.Watch(x.g, func(*connectivity.Connected, bool) { t.Error("a Watch fired") })()

	// Undoing these removals is a run of additions: first from Shallow, then from Bounded.
	strip := func(from int) {
		for _, v := range x.path[from : from+300] {
			require.NoError(t, x.g.RemoveVertex(v))
		}
	}
	fail := func(edits func()) {
		require.ErrorIs(t, x.g.Batch(func() error { edits(); return errAbort }), errAbort)
	}
	fail(func() { strip(0) })
	// Backwards too, this is a calm, a storm and a calm.
	fail(func() {
		for i := range 8100 {
			at := len(x.path) - 2
			if 4000 <= i && i < 4100 {
				at /= 2
			}
			require.NoError(t, x.relink(at)())
		}
	})
	fail(func() {
		x.everywhere()
		fail(func() {
			x.until(dynconn.Bounded, x.relink(700))
			strip(1100)
		})
	})

	x.requireMoves(false)
	x.requireMoves(true)
	require.Equal(t, before, search(x.g))
	require.NoError(t, verify(x.g, x.c))
	require.True(t, class.Attached())
}

// inEachMode runs f on a connected, tracked graph whose engine is in each mode.
func inEachMode(t *testing.T, f func(x *tour)) {
	for mode, name := range []string{dynconn.Growing: "growing", dynconn.Shallow: "shallow", dynconn.Bounded: "bounded"} {
		t.Run(name, func(t *testing.T) {
			x := newTour(t)
			switch mode := dynconn.Mode(mode); mode {
			case dynconn.Growing:
				x.until(mode, x.grow)
			case dynconn.Bounded:
				x.until(mode, x.relink(750))
			}
			f(x)
		})
	}
}

func TestConcurrentReaders(t *testing.T) {
	inEachMode(t, func(x *tour) {
		var readers sync.WaitGroup
		for range 4 {
			readers.Go(func() { assert.NoError(x, verify(x.g, x.c)) })
		}
		readers.Wait()
	})
}

// The guard refuses exactly the removals that disconnect a copy.
func TestGuardIsExact(t *testing.T) {
	inEachMode(t, func(x *tour) {
		g, rng := x.g, gen.Rand(1)
		_, err := connectivity.Require(g)
		require.NoError(x, err)
		near := func() graph.Vertex { return g.VertexAt(rng.IntN(60)) }
		refused := map[bool]int{}
		for range 150 {
			u, v := near(), near()
			if !g.HasVertex(u) || !g.HasVertex(v) {
				continue
			}
			remove := func(g *graph.Graph) error { return g.RemoveVertex(u) }
			if rng.IntN(3) > 0 {
				_, err := g.AddEdge(u, v)
				require.NoError(x, err)
				for e := range g.Incident(u) {
					remove = func(g *graph.Graph) error { return g.RemoveEdge(e) }
					break
				}
			}
			trial := g.Clone()
			require.NoError(x, remove(trial))
			err := remove(g)
			require.Equal(x, len(search(trial)) > 1, errors.Is(err, connectivity.ErrNotConnected))
			require.Equal(x, 1, x.c.Count())
			refused[err != nil]++
		}
		require.NoError(x, verify(g, x.c))
		require.Len(x, refused, 2)
	})
}

func TestPublicGraphs(t *testing.T) {
	for _, set := range corpus.Sets {
		for _, want := range corpus.Graphs(t, set) {
			g, _ := want.Build()
			c := connectivity.Track(g)
			require.Equal(t, want.Want["components"], c.Count(), want.Name)
			require.NoError(t, verify(g, c), want.Name)
			for e := range g.Edges() {
				if e.Index()%3 == 0 {
					require.NoError(t, g.RemoveEdge(e))
				}
			}
			require.NoError(t, verify(g, c), want.Name)
		}
	}
}

func TestGraphvizSamples(t *testing.T) {
	dir := filepath.Join(corpus.Dir(t), "graphviz")
	expected, err := corpus.Expected(dir)
	require.NoError(t, err)
	require.NotEmpty(t, expected)
	for name, want := range expected {
		f, err := graphio.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		require.Equal(t, want["components"], connectivity.Track(f.Graph).Count(), name)
	}
}

// One live graph is edited into each graph on eight vertices in turn.
func TestAllGraphsOnEightVertices(t *testing.T) {
	g, vertices := gen.List{N: 8}.Build()
	connectivity.Track(g)
	count := 0
	for _, l := range corpus.AllGraphs(t, 8) {
		old := slices.Collect(g.Edges())
		var err error
		for _, e := range l.Edges {
			_, added := g.AddEdge(vertices[e[0]], vertices[e[1]])
			err = errors.Join(err, added)
		}
		for _, e := range old {
			err = errors.Join(err, g.RemoveEdge(e))
		}
		require.NoError(t, err)
		if eco.Is[*connectivity.Connected](g) {
			count++
		}
	}
	require.Equal(t, 11_117, count)
}
