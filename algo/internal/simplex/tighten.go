package simplex

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// Tighten replaces the potentials that Solve returned with flow by ones that
// lie as close together as any can: the cost of the cheapest residual path that
// ends at each node. The old ones make the costs non-negative for Dijkstra's
// algorithm.
func Tighten(arcs []network.Arc, flow, potential []int64) {
	if len(potential) == 0 {
		return
	}
	var adjacency flat.Adjacency
	adjacency.Build(len(potential), network.Ends(arcs), flat.Both)
	residual := network.Residual{Arcs: arcs, Flow: flow}

	old, highest := slices.Clone(potential), slices.Max(potential)
	clear(potential)
	key := func(v network.Node) uint64 { return network.Span(old[v], highest) - network.Abs(potential[v]) }
	var queue flat.Heap[network.Node, uint64]
	queue.Grow(len(old))
	for v := range network.Node(len(old)) {
		queue.Push(v, key(v))
	}
	for queue.Len() > 0 {
		v, _ := queue.Pop()
		for _, a := range adjacency.From(v) {
			cost := arcs[a.Dart.Edge()].Cost
			if a.Dart.Side() != 0 {
				cost = -cost
			}
			if d := potential[v] + cost; d < potential[a.Head] && residual.Open(a.Dart) {
				potential[a.Head] = d
				queue.Push(a.Head, key(a.Head))
			}
		}
	}
}
