package simplex

import (
	"container/heap"
	"slices"

	"github.com/eco/eco/algo/internal/network"
)

// Tighten replaces the potentials that Solve returned with flow by ones that
// lie as close together as any can: the cost of the cheapest residual path that
// ends at each node. The old ones make the costs non-negative for Dijkstra's
// algorithm.
func Tighten(arcs []network.Arc, flow, potential []int64) {
	residual := make([][]priced, len(potential))
	for i, a := range arcs {
		if a.Unlimited || flow[i] < a.Upper {
			residual[a.Tail] = append(residual[a.Tail], priced{a.Tail, a.Head, a.Cost})
		}
		if flow[i] > a.Lower {
			residual[a.Head] = append(residual[a.Head], priced{a.Head, a.Tail, -a.Cost})
		}
	}
	old := slices.Clone(potential)
	clear(potential)
	queue := make(nodeQueue, len(old))
	for v := range queue {
		queue[v] = queued{nodeID(v), -old[v]}
	}
	heap.Init(&queue)
	for len(queue) > 0 {
		q := heap.Pop(&queue).(queued)
		if q.key != potential[q.node]-old[q.node] {
			continue
		}
		for _, a := range residual[q.node] {
			if d := potential[a.from] + a.cost; d < potential[a.to] {
				potential[a.to] = d
				heap.Push(&queue, queued{a.to, d - old[a.to]})
			}
		}
	}
}

type queued struct {
	node nodeID
	key  int64
}

// A nodeQueue is a [heap.Interface] with the least key first.
type nodeQueue []queued

func (q nodeQueue) Len() int           { return len(q) }
func (q nodeQueue) Less(i, j int) bool { return q[i].key < q[j].key }
func (q nodeQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *nodeQueue) Push(x any)        { *q = append(*q, x.(queued)) }

func (q *nodeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
