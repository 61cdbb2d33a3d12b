package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/lemonroutes"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/weighted"
)

func init() {
	compare.Register("paths", func(t *compare.Table) { eachWeighted(t, pathsRows) })
	compare.Register("spanning", func(t *compare.Table) { eachWeighted(t, spanningRows) })
}

// routesEdits is the length of a run of random edits, a whole number of their rounds.
const routesEdits = 6000

// A weightedCase is one workload in all three libraries.
type weightedCase struct {
	weighted.Workload
	list   gen.List
	values []int64
	ours   *graph.Weights[int64]
	lemon  lemonroutes.Network
}

func eachWeighted(t *compare.Table, rows func(*compare.Table, *weightedCase)) {
	for _, load := range weighted.Workloads {
		l, err := load.List()
		if err != nil {
			t.Skip(load.Name, err)
			continue
		}
		c := &weightedCase{Workload: load, list: l}
		c.ours, c.values = weighted.Load(l)
		c.lemon = lemonroutes.New(l.N, l.Edges, c.values)
		rows(t, c)
		c.lemon.Close()
	}
}

// gonumBuilder is what gonum's simple weighted graphs have in common.
type gonumBuilder interface {
	Weight(u, v int64) (float64, bool)
	SetWeightedEdge(gonum.WeightedEdge)
	AddNode(gonum.Node)
}

// fill copies the case to gonum, with only the lightest of parallel edges, and no loops.
func (c *weightedCase) fill(g gonumBuilder) {
	for v := range c.list.N {
		g.AddNode(simple.Node(v))
	}
	for i, x := range c.list.Edges {
		if known, _ := g.Weight(int64(x[0]), int64(x[1])); float64(c.values[i]) < known {
			g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(x[0]), T: simple.Node(x[1]), W: float64(c.values[i])})
		}
	}
}

// orient attaches an orientation to the graph of w, if directed is set.
func orient(w *graph.Weights[int64], directed bool) *graph.Orientation {
	if directed {
		return graph.NewOrientation(w.Base())
	}
	return nil
}

func treeFromFirst(w *graph.Weights[int64], o *graph.Orientation) *paths.Tree[int64] {
	tree, err := paths.NewTree(w, o, w.Base().VertexAt(0))
	routesCheck(err)
	return tree
}

func pathsRows(t *compare.Table, c *weightedCase) {
	treeRows(t, c, false)
	if c.Directed {
		treeRows(t, c, true)
	}

	const pairs = 5
	g, rng := c.ours.Base(), gen.Rand(4)
	var ours, theirs time.Duration
	for range pairs {
		from, to := rng.IntN(c.list.N), rng.IntN(c.list.N)
		var got, want int64
		ours += compare.Time(func() {
			p, err := paths.Shortest(c.ours, nil, g.VertexAt(from), g.VertexAt(to))
			if got = p.Length; err != nil {
				got = -1
			}
		})
		theirs += compare.Time(func() { want = c.lemon.Distance(from, to) })
		routesAgree("a distance", got == want)
	}
	t.Cost("one path between random vertices, "+c.Name, "LEMON Dijkstra", ours/pairs, theirs/pairs, 0)
}

func treeRows(t *compare.Table, c *weightedCase, directed bool) {
	name, o := c.Name, orient(c.ours, directed)
	if directed {
		name += ", directed"
	}
	d := compare.Medians(7,
		func() time.Duration { return compare.Time(func() { treeFromFirst(c.ours, o).Detach() }) },
		func() time.Duration { return compare.Time(func() { c.lemon.Dijkstra(directed, 0, nil) }) })
	fresh := d[0]
	t.Cost("a fresh Tree, "+name, "LEMON Dijkstra", fresh, d[1], 1)

	var other interface {
		gonumBuilder
		gonum.Graph
	} = simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	if directed {
		other = simple.NewWeightedDirectedGraph(0, math.Inf(1))
	}
	c.fill(other)
	var shortest path.Shortest
	t.Speedup("a fresh Tree, "+name, "gonum DijkstraFrom", fresh, compare.Time(func() { shortest = path.DijkstraFrom(simple.Node(0), other) }), 0)

	tree, want := treeFromFirst(c.ours, o), make([]int64, c.list.N)
	c.lemon.Dijkstra(directed, 0, want)
	agreeOnDistances(tree, want)
	for v, distance := range want {
		got := shortest.WeightTo(int64(v))
		routesAgree("gonum's distance", got == float64(distance) || distance < 0 && math.IsInf(got, 1))
	}
	tree.Detach()

	editRows(t, c, name, directed, fresh, func(w *graph.Weights[int64], o *graph.Orientation, watched bool) (ask, verify func()) {
		tree, far := treeFromFirst(w, o), w.Base().VertexAt(c.list.N-1)
		if watched {
			tree.Watch(func(paths.Change[int64]) {})
		}
		return func() { tree.Distance(far) }, func() {
			lemon := lemonCopy(w, o)
			defer lemon.Close()
			lemon.Dijkstra(directed, 0, want)
			agreeOnDistances(tree, want)
		}
	})
}

func agreeOnDistances(tree *paths.Tree[int64], want []int64) {
	for v := range tree.Base().Base().Vertices() {
		got, ok := tree.Distance(v)
		routesAgree("a distance", got == want[v.Index()] || !ok && want[v.Index()] < 0)
	}
}

func spanningRows(t *compare.Table, c *weightedCase) {
	var got, want int64
	d := compare.Medians(7, func() time.Duration {
		return compare.Time(func() {
			forest := spanning.Track(c.ours)
			got = forest.Weight()
			forest.Detach()
		})
	}, func() time.Duration { return compare.Time(func() { want = c.lemon.Kruskal() }) })
	t.Cost("a fresh Forest, "+c.Name, "LEMON kruskal", d[0], d[1], 1)

	other := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	c.fill(other)
	var gonumWeight float64
	t.Speedup("a fresh Forest, "+c.Name, "gonum Kruskal", d[0],
		compare.Time(func() { gonumWeight = path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), other) }), 0)
	routesAgree("the weight of a forest", got == want && float64(got) == gonumWeight)

	editRows(t, c, c.Name, false, d[0], func(w *graph.Weights[int64], _ *graph.Orientation, watched bool) (ask, verify func()) {
		forest := spanning.Track(w)
		if watched {
			forest.Watch(func(spanning.Change) {})
		}
		return func() { forest.Weight() }, func() {
			lemon := lemonCopy(w, nil)
			defer lemon.Close()
			routesAgree("the weight of an edited forest", forest.Weight() == lemon.Kruskal())
		}
	})
}

// editRows times edits of a structure, which attach makes on a new copy of the case.
// Each edit counts with its median over three runs, so that the slowest is no accident.
func editRows(t *compare.Table, c *weightedCase, name string, directed bool, fresh time.Duration,
	attach func(w *graph.Weights[int64], o *graph.Orientation, watched bool) (ask, verify func()),
) {
	const runs = 3
	var plain, watched [routesEdits][runs]time.Duration
	var batches [runs]time.Duration
	for run := range runs {
		for _, times := range []*[routesEdits][runs]time.Duration{&plain, &watched} {
			w, _ := weighted.Load(c.list)
			o := orient(w, directed)
			ask, verify := attach(w, o, times == &watched)
			edit := weighted.Edits(w, o)
			compare.Time(func() {
				for i := range times {
					start := time.Now()
					edit()
					ask()
					times[i][run] = time.Since(start)
				}
			})
			if times == &watched {
				continue
			}
			if run == 0 {
				verify()
			}
			batches[run] = compare.Time(func() { reweigh(w); ask() })
		}
	}
	mean, slowest := summarize(plain[:])
	t.Speedup("a random edit and a query, "+name, "a fresh one", mean, fresh, 200)
	t.Cost("the slowest of those edits, "+name, "a fresh one", slowest, fresh, 3)
	watchedMean, _ := summarize(watched[:])
	t.Cost("those edits, watched, "+name, "unwatched", watchedMean, mean, 0)

	batch, _ := summarize([][runs]time.Duration{batches})
	bare, _ := weighted.Load(c.list)
	t.Cost("a batch that changes every weight, and a query, "+name, "that batch with nothing attached, and a fresh one",
		batch, compare.Time(func() { reweigh(bare) })+fresh, 3)
}

func summarize(times [][3]time.Duration) (mean, slowest time.Duration) {
	for _, runs := range times {
		slices.Sort(runs[:])
		mean, slowest = mean+runs[1], max(slowest, runs[1])
	}
	return mean / time.Duration(len(times)), slowest
}

func reweigh(w *graph.Weights[int64]) {
	rng := gen.Rand(5)
	routesCheck(w.Base().Batch(func() (err error) {
		for e := range w.Base().Edges() {
			err = errors.Join(err, w.Set(e, 1+rng.Int64N(weighted.MaxWeight)))
		}
		return err
	}))
}

// lemonCopy returns the present state of a graph that has all its vertices.
func lemonCopy(w *graph.Weights[int64], o *graph.Orientation) lemonroutes.Network {
	g := w.Base()
	var ends [][2]int32
	var values []int64
	for e, x := range w.All() {
		u, v := g.Ends(e)
		if o != nil {
			u, v = o.Ends(e)
		}
		ends, values = append(ends, [2]int32{int32(u.Index()), int32(v.Index())}), append(values, x)
	}
	return lemonroutes.New(g.NumVertices(), ends, values)
}

func routesAgree(what string, agree bool) {
	if !agree {
		panic(fmt.Sprintf("routes: eco and its peers disagree on %s", what))
	}
}

func routesCheck(err error) {
	if err != nil {
		panic(err)
	}
}
