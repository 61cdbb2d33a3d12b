package planarity_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/verify"
)

var errAbandoned = errors.New("abandoned")

// A retester answers CanAddEdge by a static test.
type retester struct {
	solver edgeadd.Solver
	ends   []flat.Ends
}

func (r *retester) fits(g *graph.Graph, u, v graph.Vertex) bool {
	r.ends = append(r.ends[:0], flat.EndsOf(u, v))
	for e := range g.Edges() {
		r.ends = append(r.ends, flat.EndsOf(g.Ends(e)))
	}
	return r.solver.IsPlanar(g.VertexLimit(), r.ends)
}

// checkWitness checks that w and the extra edges are a Kuratowski subgraph.
func checkWitness(g *graph.Graph, w planarity.Witness, extra ...[2]graph.Vertex) error {
	for _, e := range w.Edges {
		if !g.HasEdge(e) {
			return errors.New("witness has a stale edge")
		}
		u, v := g.Ends(e)
		extra = append(extra, [2]graph.Vertex{u, v})
	}
	return verify.Kuratowski(extra, w.Branch)
}

func classOf[T eco.AnyClass](t testing.TB, g *graph.Graph) T {
	t.Helper()
	c, ok := eco.Classer[T](g)
	require.True(t, ok, "the graph is not in the class %T", c)
	return c
}

// An editor makes random edits and compares every answer with a static test. Most
// edges join vertices that are close in a ring, which gives many cut vertices,
// separation pairs and parallel edges.
type editor struct {
	retester
	t       *testing.T
	rng     *rand.Rand
	g       *graph.Graph
	tracker *planarity.Tracker
	guarded bool
	ring    []graph.Vertex
	span    int
	target  int // the number of edges to drift towards
}

func (x *editor) pair() (u, v graph.Vertex) {
	n := len(x.ring)
	i, step := x.rng.IntN(n), x.rng.IntN(x.span+1)
	if x.rng.IntN(15) == 0 {
		step = x.rng.IntN(n)
	}
	return x.ring[i], x.ring[(i+step)%n]
}

func (x *editor) edit(depth int) {
	g, rng := x.g, x.rng
	switch {
	case depth < 2 && rng.IntN(12) == 0:
		x.batch(depth)
	case rng.IntN(50) == 0:
		i := rng.IntN(len(x.ring))
		old := x.ring[i]
		require.NoError(x.t, g.RemoveVertex(old))
		x.ring[i], _ = g.AddVertex()
		g.OnRollback(func() { x.ring[i] = old })
	case rng.IntN(2*x.target) < g.NumEdges():
		e := g.EdgeAt(rng.IntN(g.EdgeLimit()))
		for !g.HasEdge(e) {
			e = g.EdgeAt(rng.IntN(g.EdgeLimit()))
		}
		require.NoError(x.t, g.RemoveEdge(e))
	default:
		u, v := x.pair()
		refused := x.guarded && depth == 0 && !x.fits(g, u, v)
		if _, err := g.AddEdge(u, v); refused {
			require.ErrorIs(x.t, err, planarity.ErrNonPlanar)
		} else {
			require.NoError(x.t, err)
		}
	}
	// Queries settle the tracker, so a batch often goes without.
	if depth == 0 || rng.IntN(4) == 0 {
		x.check()
	}
}

func (x *editor) batch(depth int) {
	edits := 1 + x.rng.IntN(6)
	if x.rng.IntN(40) == 0 {
		edits = 200
	}
	var before planarity.Witness
	class, asked := eco.Classer[*planarity.NonPlanar](x.g)
	if asked = asked && !x.tracker.IsPlanar() && x.rng.IntN(2) == 0; asked {
		before = class.Witness()
	}
	var want error
	err := x.g.Batch(func() error {
		for range edits {
			x.edit(depth + 1)
		}
		if x.rng.IntN(2) == 0 {
			want = errAbandoned
			return want
		}
		if x.guarded && depth == 0 && !planarity.IsPlanar(x.g) {
			want = planarity.ErrNonPlanar
		}
		return nil
	})
	require.ErrorIs(x.t, err, want)
	if err != nil && asked {
		require.Equal(x.t, before, class.Witness())
	}
}

func (x *editor) check() {
	t, g := x.t, x.g
	want := planarity.IsPlanar(g)
	if x.tracker.IsPlanar() != want {
		t.Fatalf("IsPlanar should be %v", want)
	}
	p, isPlanar := eco.Classer[*planarity.Planar](g)
	np, isNonPlanar := eco.Classer[*planarity.NonPlanar](g)
	if isPlanar == isNonPlanar || isPlanar != want && !g.InBatch() {
		t.Fatalf("classes: Planar %v, NonPlanar %v, want planar %v", isPlanar, isNonPlanar, want)
	}
	if isNonPlanar && !want && x.rng.IntN(10) == 0 {
		require.NoError(t, checkWitness(g, np.Witness()))
	}
	if !isPlanar || x.rng.IntN(3) > 0 {
		return
	}
	u, v := x.pair()
	fits := x.fits(g, u, v)
	if p.CanAddEdge(u, v) != fits {
		t.Fatalf("CanAddEdge(%v, %v) should be %v", u, v, fits)
	}
	if want && x.rng.IntN(4) == 0 {
		w, found := p.WitnessFor(u, v)
		require.Equal(t, !fits, found)
		if found {
			require.NoError(t, checkWitness(g, w, [2]graph.Vertex{u, v}))
		}
	}
}

func editRandomly(t *testing.T, seeds uint64, maxN, edits int) {
	for seed := range seeds {
		rng := gen.Rand(seed)
		n := 5 + rng.IntN(maxN-4)
		x := editor{t: t, rng: rng, guarded: seed%2 == 0}
		x.g, x.ring = gen.Cycle(n).Build()
		x.tracker = planarity.Track(x.g)
		if x.guarded {
			_, err := planarity.Require(x.g)
			require.NoError(t, err)
		}
		func() {
			defer func() {
				if t.Failed() {
					t.Logf("seed %d, %d vertices", seed, n)
				}
			}()
			for i := range edits {
				if i%(6*n) == 0 {
					x.span, x.target = 1+rng.IntN(5), n/2+rng.IntN(3*n)
				}
				x.edit(0)
			}
		}()
	}
}

func TestTrackerRandomEdits(t *testing.T) {
	editRandomly(t, 40, 20, 600)
	editRandomly(t, 4, 200, 3000)
}

func TestTrackerRandomEditsLong(t *testing.T) {
	corpus.Long(t)
	editRandomly(t, 400, 30, 3000)
	editRandomly(t, 40, 200, 20000)
}

// conforms compares a tracker with the static test, for package graphtest.
func conforms(g *graph.Graph, tracker *planarity.Tracker) error {
	want := planarity.IsPlanar(g)
	if tracker.IsPlanar() != want {
		return fmt.Errorf("IsPlanar should be %v", want)
	}
	if g.InBatch() {
		return nil
	}
	p, isPlanar := eco.Classer[*planarity.Planar](g)
	np, isNonPlanar := eco.Classer[*planarity.NonPlanar](g)
	if isPlanar != want || isNonPlanar == want {
		return fmt.Errorf("classes: Planar %v, NonPlanar %v", isPlanar, isNonPlanar)
	}
	if isNonPlanar {
		return checkWitness(g, np.Witness())
	}
	var oracle retester
	for u := range g.Vertices() {
		v := g.VertexAt((u.Index() + g.NumEdges()) % g.VertexLimit())
		if g.HasVertex(v) && p.CanAddEdge(u, v) != oracle.fits(g, u, v) {
			return fmt.Errorf("CanAddEdge(%v, %v) is wrong", u, v)
		}
	}
	return nil
}

// addEdges makes the kit's graphs dense enough to be non-planar.
func addEdges[X any](g *graph.Graph, _ X, rng *rand.Rand) error {
	vs := slices.Collect(g.Vertices())
	return g.Batch(func() error {
		for range len(vs) {
			if _, err := g.AddEdge(vs[rng.IntN(len(vs))], vs[rng.IntN(len(vs))]); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestTrackerConforms(t *testing.T) {
	for _, inBatches := range []bool{false, true} {
		require.NoError(t, graphtest.TestExtender(
			func(g *graph.Graph) (*planarity.Tracker, error) { return planarity.Track(g), nil },
			conforms,
			&graphtest.Options[*planarity.Tracker]{
				Runs: 40, InBatches: inBatches, Edit: addEdges[*planarity.Tracker],
				Snapshot: func(g *graph.Graph, tracker *planarity.Tracker) string {
					if np, ok := eco.Classer[*planarity.NonPlanar](g); ok && !g.InBatch() {
						return fmt.Sprint(np.Witness())
					}
					return fmt.Sprint(tracker.IsPlanar())
				},
			}))
	}
}

func TestGuardConforms(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(planarity.Require, func(g *graph.Graph, guard *planarity.Guard) error {
		if !planarity.IsPlanar(g) {
			return errors.New("the guard let the graph become non-planar")
		}
		return conforms(g, guard.Base())
	}, &graphtest.Options[*planarity.Guard]{Runs: 40, Holds: planarity.IsPlanar, Edit: addEdges[*planarity.Guard]}))
}

// One live graph is edited into each graph in turn, so that the answers come after
// removals. The same questions are put to a fresh tracker.
func TestCanAddEdgeOnAllSmallGraphs(t *testing.T) {
	for n, want := range map[int]int{5: 33, 6: 142, 7: 822, 8: 6966} {
		live, vs := gen.List{N: n}.Build()
		planarity.Track(live)
		var oracle retester
		count := 0
		for _, l := range corpus.AllGraphs(t, n) {
			for e := range live.Edges() {
				u, v := live.Ends(e)
				if !slices.Contains(l.Edges, [2]int32{int32(u.Index()), int32(v.Index())}) {
					require.NoError(t, live.RemoveEdge(e))
				}
			}
			for _, e := range l.Edges {
				if _, ok := live.FindEdge(vs[e[0]], vs[e[1]]); !ok {
					addEdge(t, live, vs[e[0]], vs[e[1]])
				}
			}
			edited, ok := eco.Classer[*planarity.Planar](live)
			if !ok {
				continue
			}
			count++
			clone := live.Clone()
			planarity.Track(clone)
			fresh := classOf[*planarity.Planar](t, clone)
			for i, u := range vs {
				for _, v := range vs[:i+1] {
					fits := oracle.fits(live, u, v)
					if edited.CanAddEdge(u, v) != fits || fresh.CanAddEdge(v, u) != fits {
						t.Fatalf("CanAddEdge(%v, %v) in %v should be %v", u, v, l.Edges, fits)
					}
				}
			}
		}
		require.Equal(t, want, count, "planar graphs on %d vertices", n)
	}
}

func TestTrackerOnPublicGraphs(t *testing.T) {
	corpus.Long(t)
	for _, set := range corpus.Sets {
		for _, l := range corpus.Graphs(t, set) {
			g, vs := gen.List{N: l.N}.Build()
			planarity.Track(g)
			for _, e := range l.Edges {
				addEdge(t, g, vs[e[0]], vs[e[1]])
			}
			require.Equal(t, l.Want["planar"] == 1, eco.Is[*planarity.Planar](g), l.Name)
		}
	}
}

func addEdge(t testing.TB, g *graph.Graph, u, v graph.Vertex) graph.Edge {
	e, err := g.AddEdge(u, v)
	if err != nil {
		t.Helper()
		t.Fatal(err)
	}
	return e
}
