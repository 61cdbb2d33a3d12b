package main

import (
	"time"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/churn"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("reports", reportsSuite) }

// reportsSuite compares edits of a watched structure with the same edits of an unwatched one.
func reportsSuite(t *compare.Table) {
	trackComponents := func(g *graph.Graph) { connectivity.Track(g) }
	watchComponents := func(g *graph.Graph) { connectivity.Track(g).Watch(func(connectivity.Change) {}) }
	trackBlocks := func(g *graph.Graph) { blocks.Track(g) }
	watchBlocks := func(g *graph.Graph) { blocks.Track(g).Watch(func(blocks.Change) {}) }
	keepSums := func(g *graph.Graph) {
		loads, rng := connectivity.NewSums[float64](connectivity.Track(g)), gen.Rand(1)
		for v := range g.Vertices() {
			churnMust(loads.Set(v, rng.Float64()))
		}
	}
	row := func(name string, l gen.List, edit reportsEdit, rounds int, with, without func(*graph.Graph), target float64) {
		d := compare.Medians(7, reportsPlay(l, edit, rounds, with), reportsPlay(l, edit, rounds, without))
		t.Cost(name, "only tracked", d[0], d[1], target)
	}

	dumbbell := churn.Dumbbell(1e5)
	bridge := func(g *graph.Graph, _ int) { reportsEdge(g, 0) }
	row("components watched: the bridge between two grids goes and returns", dumbbell, bridge, 20000, watchComponents, trackComponents, 0)
	row("sums kept: the same", dumbbell, bridge, 20000, keepSums, trackComponents, 0)
	reportsFlipRow(t)

	roads, err := churn.Roads()
	if err != nil {
		t.Skip("usroads", err)
		return
	}
	row("components watched, usroads: an edge goes and returns", roads, reportsEdge, 50000, watchComponents, trackComponents, 2)
	row("components watched, usroads: a vertex is hidden and restored", roads, reportsVertex, 20000, watchComponents, trackComponents, 2)
	row("sums kept, usroads: an edge goes and returns", roads, reportsEdge, 50000, keepSums, trackComponents, 0)
	row("blocks watched, usroads: an edge goes and returns", roads, reportsEdge, 2000, watchBlocks, trackBlocks, 2)
	row("blocks watched, usroads: a vertex is hidden and restored", roads, reportsVertex, 1000, watchBlocks, trackBlocks, 2)

	trace, err := churn.Typical[3].Make(0)
	churnMust(err)
	play := func(attach func(*graph.Graph)) func() time.Duration {
		return func() time.Duration {
			p := trace.Load()
			attach(p.Graph)
			return compare.Time(func() { p.Play() }) / time.Duration(len(trace.Ops))
		}
	}
	d := compare.Medians(5, play(watchComponents), play(trackComponents))
	t.Cost("components watched, usroads with 90% of its edges, per operation", "only tracked", d[0], d[1], 2)
}

// reportsFlipRow compares flips under live faces with taking the dual anew.
func reportsFlipRow(t *compare.Table) {
	const rounds = 50000
	g, rng := graphtest.Triangulation(1e5, 1), gen.Rand(1)
	m, err := planarity.Embed(g)
	churnMust(err)
	faces := plane.TrackFaces(m)
	areas := plane.NewFaceMap(faces,
		func(x float64, _, _ plane.Face) (float64, float64) { return x / 2, x / 2 },
		func(x, y float64, _ plane.Face) float64 { return x + y })
	flips := func() time.Duration {
		return compare.Time(func() {
			for range rounds {
				d := g.EdgeAt(rng.IntN(g.NumEdges())).Dart()
				churnMust(m.MoveEdgeAt(d.Edge(), m.Corner(m.Prev(d).Twin()), m.Corner(m.Prev(d.Twin()).Twin())))
				areas.Get(faces.Of(d))
			}
		}) / rounds
	}
	dual := func() time.Duration {
		defer plane.Track(m).Detach()
		p, _ := eco.Classer[*plane.Plane](m)
		return compare.Time(func() { p.Dual() })
	}
	d := compare.Medians(3, flips, dual)
	t.Speedup("flip an edge of a triangulation, n = 10^5, with a value on each face", "a new Dual", d[0], d[1], 0)
}

// A reportsEdit takes an element, chosen by a random number, out of the graph and puts it back.
type reportsEdit func(g *graph.Graph, random int)

func reportsEdge(g *graph.Graph, random int) {
	e := g.EdgeAt(random % g.NumEdges())
	u, v := g.Ends(e)
	churnMust(g.RemoveEdge(e))
	_, err := g.AddEdge(u, v)
	churnMust(err)
}

func reportsVertex(g *graph.Graph, random int) {
	v := g.VertexAt(random % g.NumVertices())
	churnMust(g.HideVertex(v))
	churnMust(g.RestoreVertex(v))
}

func reportsPlay(l gen.List, edit reportsEdit, rounds int, attach func(*graph.Graph)) func() time.Duration {
	g, _ := l.Build()
	attach(g)
	rng := gen.Rand(1)
	return func() time.Duration {
		return compare.Time(func() {
			for range rounds {
				edit(g, int(rng.Int32()))
			}
		}) / time.Duration(rounds)
	}
}
