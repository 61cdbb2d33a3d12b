package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/lemonflow"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/weighted"
)

func init() { compare.Register("flow-live", flowLiveSuite) }

// flowLiveSuite sets a change of capacity with the flow's value against MaxFlow anew.
// LEMON checks the value after the changes.
func flowLiveSuite(t *compare.Table) {
	const randomChanges, cutChanges = 3000, 8
	for _, w := range weighted.Workloads {
		l, err := w.List()
		if err != nil {
			t.Skip(w.Name, err)
			continue
		}
		for _, pairs := range []int{1, 100} {
			p := newLiveFlow(l, w.Directed, pairs)
			fresh := compare.Medians(3, func() time.Duration {
				return compare.Time(func() {
					_, err := p.net.MaxFlow(context.Background(), p.source, p.sink)
					flowCheck(err)
				})
			}, func() time.Duration { return compare.Time(p.attach) })

			name := fmt.Sprintf("%s, sources and sinks: %d each; ", w.Name, pairs)
			mean, slowest := p.change(p.edges, randomChanges)
			t.Speedup(name+"a random capacity", "MaxFlow anew", mean, fresh[0], 30)
			mean, slowestInCut := p.change(slices.Collect(p.tracker.Cut()), cutChanges)
			t.Speedup(name+"that of an edge of the cut", "MaxFlow anew", mean, fresh[0], 0)
			t.Cost(name+"the slowest change", "NewTracker", max(slowest, slowestInCut), fresh[1], 3)
			p.agree()
		}
	}
}

// A liveFlow is a network whose undirected edges are pipes.
type liveFlow struct {
	net          *flow.Network[int64]
	tracker      *flow.Tracker[int64]
	edges        []graph.Edge // those of the workload
	source, sink graph.Vertex
	directed     bool
	rng          *rand.Rand
}

// newLiveFlow joins a source to the tails of so many random edges, and a sink to the heads of others.
func newLiveFlow(l gen.List, directed bool, pairs int) *liveFlow {
	g, vertices := gen.List{N: l.N + 2, Edges: l.Edges}.Build()
	p := &liveFlow{
		net: flow.NewNetwork[int64](graph.NewOrientation(g)), edges: slices.Collect(g.Edges()),
		source: vertices[l.N], sink: vertices[l.N+1], directed: directed, rng: gen.Rand(2),
	}
	for _, e := range p.edges {
		p.setCapacity(e)
	}
	for range pairs {
		from, to := l.Edges[p.rng.IntN(len(l.Edges))][0], l.Edges[p.rng.IntN(len(l.Edges))][1]
		for _, ends := range [][2]graph.Vertex{{p.source, vertices[from]}, {vertices[to], p.sink}} {
			e, err := g.AddEdge(ends[0], ends[1])
			flowCheck(errors.Join(err, p.net.SetCapacity(e, 100*weighted.MaxWeight)))
		}
	}
	return p
}

func (p *liveFlow) attach() {
	p.net.DetachAll()
	var err error
	p.tracker, err = flow.NewTracker(context.Background(), p.net, p.source, p.sink)
	flowCheck(err)
}

func (p *liveFlow) setCapacity(e graph.Edge) {
	capacity := 1 + p.rng.Int64N(weighted.MaxWeight)
	flowCheck(p.net.SetCapacity(e, capacity))
	if !p.directed {
		flowCheck(p.net.SetLowerBound(e, -capacity))
	}
}

// change gives random ones among the edges new capacities, and asks for the value after each.
func (p *liveFlow) change(edges []graph.Edge, times int) (mean, slowest time.Duration) {
	total := compare.Time(func() {
		for range times {
			start := time.Now()
			p.setCapacity(edges[p.rng.IntN(len(edges))])
			_, err := p.tracker.Value()
			slowest = max(slowest, time.Since(start))
			flowCheck(err)
		}
	})
	return total / time.Duration(times), slowest
}

func (p *liveFlow) agree() {
	o := p.net.Base()
	theirs := lemonflow.New(o.Base().NumVertices())
	defer theirs.Close()
	for e := range o.Base().Edges() {
		tail, head := int32(o.Tail(e).Index()), int32(o.Head(e).Index())
		capacity, _ := p.net.Capacity(e)
		theirs.AddArc(tail, head, capacity, 0)
		if lower := p.net.LowerBound(e); lower < 0 {
			theirs.AddArc(head, tail, -lower, 0)
		}
	}
	ours, err := p.tracker.Value()
	flowCheck(err)
	if want := theirs.MaxFlow(int32(p.source.Index()), int32(p.sink.Index())); ours != want {
		panic(fmt.Sprintf("flow: the tracker has %d and LEMON finds %d", ours, want))
	}
}
