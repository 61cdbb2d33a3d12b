package main

import (
	"runtime"
	"slices"
	"time"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/lemongraph"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() {
	compare.Register("graph", func(t *compare.Table) {
		storageRows(t)
		hookRows(t)
	})
}

// A storageWorkload adds edges, scans every neighbourhood and removes the edges in random order.
type storageWorkload struct {
	gen.List
	removal []int32
	sum     int64 // what the scan must find
}

type phaseTimes struct{ add, scan, remove time.Duration }

func storageRows(t *compare.Table) {
	rng := gen.Rand(1)
	w := storageWorkload{List: gen.RandomSimple(1e5, 1e6, rng)}
	for _, i := range rng.Perm(len(w.Edges)) {
		w.removal = append(w.removal, int32(i))
		w.sum += int64(w.Edges[i][0] + w.Edges[i][1])
	}
	var ours, lemon, gonum []phaseTimes
	for round := range 9 {
		ours, lemon = append(ours, w.runOurs()), append(lemon, w.runLemon())
		if round%3 == 1 {
			gonum = append(gonum, w.runGonum())
		}
	}
	for _, row := range []struct {
		name           string
		of             func(phaseTimes) time.Duration
		lemonX, gonumX float64
	}{
		{"add 10^6 random edges to 10^5 vertices", func(p phaseTimes) time.Duration { return p.add }, 0, 5},
		{"scan every neighbourhood", func(p phaseTimes) time.Duration { return p.scan }, 0, 5},
		{"remove the edges in random order", func(p phaseTimes) time.Duration { return p.remove }, 0, 5},
		{"the three in sum", func(p phaseTimes) time.Duration { return p.add + p.scan + p.remove }, 1, 0},
	} {
		median := func(runs []phaseTimes) time.Duration {
			slices.SortFunc(runs, func(a, b phaseTimes) int { return int(row.of(a) - row.of(b)) })
			return row.of(runs[len(runs)/2])
		}
		t.Speedup(row.name, "LEMON ListGraph", median(ours), median(lemon), row.lemonX)
		t.Speedup(row.name, "gonum", median(ours), median(gonum), row.gonumX)
	}

	before := compare.Heap()
	g, _ := w.Build()
	t.Value("memory of that graph", float64(compare.Heap()-before)/float64(g.NumEdges()), "bytes an edge", 56)
	runtime.KeepAlive(w)
}

func (w storageWorkload) verify(sum int64) {
	if sum != w.sum {
		panic("a scan missed neighbours")
	}
}

func (w storageWorkload) runOurs() (p phaseTimes) {
	g, vertices := gen.List{N: w.N}.Build()
	edges, doomed := make([]graph.Edge, len(w.Edges)), make([]graph.Edge, len(w.Edges))
	clear(edges) // touches its pages, as the peer's driver does
	p.add = compare.Time(func() {
		for i, e := range w.Edges {
			edges[i], _ = g.AddEdge(vertices[e[0]], vertices[e[1]])
		}
	})
	p.scan = compare.Time(func() {
		var sum int64
		for _, v := range vertices {
			for _, u := range g.Incident(v) {
				sum += int64(u.Index())
			}
		}
		w.verify(sum)
	})
	for i, j := range w.removal {
		doomed[i] = edges[j]
	}
	p.remove = compare.Time(func() {
		for _, e := range doomed {
			if err := g.RemoveEdge(e); err != nil {
				panic(err)
			}
		}
	})
	return p
}

func (w storageWorkload) runLemon() (p phaseTimes) {
	g := lemongraph.New(w.N, len(w.Edges))
	defer g.Free()
	p.add = compare.Time(func() { g.Add(w.Edges) })
	p.scan = compare.Time(func() { w.verify(g.Scan()) })
	g.Shuffle(w.removal)
	p.remove = compare.Time(g.Remove)
	return p
}

func (w storageWorkload) runGonum() (p phaseTimes) {
	g := simple.NewUndirectedGraph()
	for v := range w.N {
		g.AddNode(simple.Node(v))
	}
	p.add = compare.Time(func() {
		for _, e := range w.Edges {
			g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
		}
	})
	p.scan = compare.Time(func() {
		var sum int64
		for v := range w.N {
			for neighbours := g.From(int64(v)); neighbours.Next(); {
				sum += neighbours.Node().ID()
			}
		}
		w.verify(sum)
	})
	doomed := make([][2]int32, len(w.Edges))
	for i, j := range w.removal {
		doomed[i] = w.Edges[j]
	}
	p.remove = compare.Time(func() {
		for _, e := range doomed {
			g.RemoveEdge(int64(e[0]), int64(e[1]))
		}
	})
	return p
}

type (
	deafExtender struct{ eco.Extender[*graph.Graph] }
	countingHook struct {
		eco.Extender[*graph.Graph]
		heard int
	}
	countingCheck countingHook
)

func (c *countingHook) PostAddEdge(graph.Edge)                { c.heard++ }
func (c *countingCheck) CheckAddEdge(_, _ graph.Vertex) error { c.heard++; return nil }

//go:noinline
func barePost(hooks []graph.PostAddEdgeHook, e graph.Edge) {
	for _, h := range hooks {
		h.PostAddEdge(e)
	}
}

//go:noinline
func bareCheck(hooks []graph.CheckAddEdgeHook, u, v graph.Vertex) error {
	for _, h := range hooks {
		if err := h.CheckAddEdge(u, v); err != nil {
			return err
		}
	}
	return nil
}

// hookRows compares an edit that 100 extenders hear with the same edit followed by a bare loop
// over them, the edit's own time taken off both.
func hookRows(t *compare.Table) {
	const extenders, edits = 100, 20000
	editing := func(attach func() eco.Extends[*graph.Graph], then func(e graph.Edge, u, v graph.Vertex)) func() time.Duration {
		g, v := gen.Path(2).Build()
		for i := 0; attach != nil && i < extenders; i++ {
			if err := g.Attach(attach()); err != nil {
				panic(err)
			}
		}
		return func() time.Duration {
			start := time.Now()
			for range edits {
				e, _ := g.AddEdge(v[0], v[1])
				if then != nil {
					then(e, v[0], v[1])
				}
				_ = g.RemoveEdge(e)
			}
			return time.Since(start)
		}
	}
	var posts []graph.PostAddEdgeHook
	var checks []graph.CheckAddEdgeHook
	for range extenders {
		posts, checks = append(posts, new(countingHook)), append(checks, new(countingCheck))
	}
	d := compare.Medians(101,
		editing(nil, nil),
		editing(func() eco.Extends[*graph.Graph] { return new(deafExtender) }, nil),
		editing(func() eco.Extends[*graph.Graph] { return new(countingHook) }, nil),
		editing(nil, func(e graph.Edge, _, _ graph.Vertex) { barePost(posts, e) }),
		editing(func() eco.Extends[*graph.Graph] { return new(countingCheck) }, nil),
		editing(nil, func(_ graph.Edge, u, v graph.Vertex) { _ = bareCheck(checks, u, v) }))
	t.Cost("add and remove an edge that 100 extenders ignore", "with none", d[1]/edits, d[0]/edits, 0)
	t.Cost("100 Post hooks", "bare interface calls", (d[2]-d[0])/edits, (d[3]-d[0])/edits, 1.25)
	t.Cost("100 Check hooks", "bare interface calls", (d[4]-d[0])/edits, (d[5]-d[0])/edits, 1.25)
}
