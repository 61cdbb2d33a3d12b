package flow

import (
	"context"
	"fmt"
	"iter"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/preflow"
	"github.com/eco/eco/graph"
)

// A MaxFlow is a flow of greatest value from a source to a sink, with a minimum cut
// that proves it. Every method but Current panics unless the solution is current,
// and if it is given an edge or vertex that is not in the graph.
//
// Of several minimum cuts it gives the one nearest the sink. On the sink's side are
// just those vertices from which more could still be sent to the sink.
type MaxFlow[T constraints.Signed] struct {
	solution solution[T]
	value    T
	cut      lazyCut
}

// A lazyCut is the cut nearest the sink, found when it is first asked for.
type lazyCut struct {
	once   sync.Once
	result preflow.Result
	sink   network.Node
}

// side marks the source's side, by vertex index. The solution must be current.
func (f *MaxFlow[T]) side() []bool {
	c := &f.cut
	c.once.Do(func() {
		r := &c.result
		r.Arcs = f.solution.network.table.arcs // the same numbers, but a failed batch may have moved them
		*r = preflow.Result{Side: network.Stranded(len(r.Side), c.sink, r.Darts, r.Open)}
	})
	return c.result.Side
}

// MaxFlow sends as much as it can from source to sink, within the lower bounds and
// capacities. At every other vertex as much leaves as enters, and no flow goes round a
// cycle unless a lower bound forces it. Costs and supplies play no part. It uses the
// push-relabel method, which takes O(n²√m) time at worst and close to linear time on
// most networks. The same edits and numbers give the same solution. To keep a maximum
// flow through many changes, see [Tracker].
//
// It fails with [ErrInfeasible] if the lower bounds cannot be met, with
// [ErrUnbounded] if edges without a capacity lead all the way from source to sink,
// with [ErrOverflow], and with the error of ctx once that is done. It also fails if
// source and sink are equal or not in the graph, and with the error of [eco.Ready].
func (n *Network[T]) MaxFlow(ctx context.Context, source, sink graph.Vertex) (*MaxFlow[T], error) {
	if err := n.checkTerminals(source, sink); err != nil {
		return nil, err
	}
	if err := n.checkBounds(); err != nil {
		return nil, err
	}
	arcs, supplies := n.table.problem()
	result, err := preflow.Solve(ctx, len(supplies), arcs, node(source), node(sink), largest[T]())
	if err != nil {
		return nil, err
	}
	value, err := flowValue[T](result.Outflow(node(source)))
	if err != nil {
		return nil, err
	}
	return &MaxFlow[T]{solution[T]{n, n.table.versions.current, result.Flow}, value, lazyCut{result: result, sink: node(sink)}}, nil
}

// checkTerminals fails unless n can be solved from source to sink.
func (n *Network[T]) checkTerminals(source, sink graph.Vertex) error {
	if err := n.ready(); err != nil {
		return err
	}
	for _, v := range [...]graph.Vertex{source, sink} {
		if !n.graph().HasVertex(v) {
			return notFound(v)
		}
	}
	if source == sink {
		return fmt.Errorf("flow: %v is both source and sink", source)
	}
	return nil
}

func flowValue[T constraints.Signed](sent network.Sum) (T, error) {
	value, ok := sent.Int64()
	if !ok || !fits[T](value) {
		return 0, overflow[T]("the value of the flow")
	}
	return T(value), nil
}

// Current reports whether the network is attached and has not changed since it was
// solved: no edit of its graph or orientation, and no number set to another value.
// The changes of a failed batch do not count. An undo is a change like any other.
func (f *MaxFlow[T]) Current() bool { return f.solution.current() }

// Value returns how much more leaves the source than enters it. Only lower bounds
// can make that negative.
func (f *MaxFlow[T]) Value() T {
	f.solution.live()
	return f.value
}

// Flow returns the flow on e, in O(1) time.
func (f *MaxFlow[T]) Flow(e graph.Edge) T { return f.solution.flowOn(e) }

// OnSourceSide reports whether the minimum cut leaves v with the source. The first
// question about the cut takes O(n + m) time, and later ones O(1).
func (f *MaxFlow[T]) OnSourceSide(v graph.Vertex) bool {
	i := f.solution.live().vertexIndex(v)
	return f.side()[i]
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
		yieldPresent(n.graph(), n.cut(f.side()), yield)
	}
}

func (n *Network[T]) cut(side []bool) (cut []graph.Edge) {
	for i, a := range n.table.arcs {
		if leaves := side[a.Tail]; leaves != side[a.Head] && (leaves || a.Lower != 0) {
			cut = append(cut, n.graph().EdgeAt(i))
		}
	}
	return cut
}

func yieldPresent(g *graph.Graph, edges []graph.Edge, yield func(graph.Edge) bool) {
	for _, e := range edges {
		if g.HasEdge(e) && !yield(e) {
			return
		}
	}
}
