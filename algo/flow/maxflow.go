package flow

import (
	"context"
	"fmt"
	"iter"

	"golang.org/x/exp/constraints"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/preflow"
	"github.com/eco/eco/graph"
)

// A MaxFlow is a flow of greatest value from a source to a sink, with a minimum cut
// that proves it. Every method but Current panics unless the solution is current,
// and if it is given an edge or vertex that is not in the graph.
type MaxFlow[T constraints.Signed] struct {
	solution solution[T]
	value    T
	side     []bool // by vertex index
}

// MaxFlow sends as much as it can from source to sink, within the lower bounds and
// capacities. At every other vertex as much leaves as enters. Costs and supplies play
// no part. It uses the push-relabel method, which takes O(n²√m) time at worst and
// close to linear time on most networks. The same edits and numbers give the same
// solution.
//
// It fails with [ErrInfeasible] if the lower bounds cannot be met, with
// [ErrUnbounded] if edges without a capacity lead all the way from source to sink,
// with [ErrOverflow], and with the error of ctx once that is done. It also fails if
// source and sink are equal or not in the graph, or the network is detached.
func (n *Network[T]) MaxFlow(ctx context.Context, source, sink graph.Vertex) (*MaxFlow[T], error) {
	for _, v := range [...]graph.Vertex{source, sink} {
		if err := n.checkVertex(v); err != nil {
			return nil, err
		}
	}
	if source == sink {
		return nil, fmt.Errorf("flow: %v is both source and sink", source)
	}
	if err := n.checkBounds(); err != nil {
		return nil, err
	}
	g, t := n.graph(), &n.table
	nodes := max(len(t.supplies), source.Index()+1, sink.Index()+1)
	flow, side, err := preflow.Solve(ctx, nodes, t.arcs, node(source), node(sink), largest[T]())
	if err != nil {
		return nil, err
	}
	var sent network.Sum
	for e, w := range g.Incident(source) {
		switch i := e.Index(); {
		case w == source:
		case t.arcs[i].Tail == node(source):
			sent.Add(flow[i])
		default:
			sent.Sub(flow[i])
		}
	}
	value, ok := sent.Int64()
	if !ok || !fits[T](value) {
		return nil, overflow[T]("the value of the flow")
	}
	return &MaxFlow[T]{solution[T]{n, t.version, flow}, T(value), side}, nil
}

// Current reports whether the network is attached and has not changed since it was
// solved: no edit of its graph or orientation, and no number set to another value.
// The changes of a failed batch do not count.
func (f *MaxFlow[T]) Current() bool { return f.solution.current() }

// Value returns how much more leaves the source than enters it. Only lower bounds
// can make that negative.
func (f *MaxFlow[T]) Value() T {
	f.solution.live()
	return f.value
}

// Flow returns the flow on e, in O(1) time.
func (f *MaxFlow[T]) Flow(e graph.Edge) T { return f.solution.flowOn(e) }

// OnSourceSide reports whether the minimum cut leaves v with the source, in O(1) time.
func (f *MaxFlow[T]) OnSourceSide(v graph.Vertex) bool {
	return f.side[f.solution.live().vertexIndex(v)]
}

// Cut yields the edges of the minimum cut by rising index, in linear time: those that
// leave the source's side, which are full, and those that enter it with a lower bound
// other than 0, which are at that bound. The capacities of the former less the lower
// bounds of the latter equal Value.
//
// The cut is that of the loop's start, so the loop may widen or remove its edges.
func (f *MaxFlow[T]) Cut() iter.Seq[graph.Edge] {
	return func(yield func(graph.Edge) bool) {
		n := f.solution.live()
		g := n.graph()
		var cut []graph.Edge
		for i, a := range n.table.arcs {
			if leaves := f.side[a.Tail]; leaves != f.side[a.Head] && (leaves || a.Lower != 0) {
				cut = append(cut, g.EdgeAt(i))
			}
		}
		for _, e := range cut {
			if g.HasEdge(e) && !yield(e) {
				return
			}
		}
	}
}
