package dijkstra

import (
	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
)

// sweepArcs is the most arcs that one sweep takes.
const sweepArcs = 256

// A candidate is an arc with the distance of its tail.
type candidate[W exact.Number] struct {
	from W
	flat.Arc
}

// sweep scans all the vertices in the queue's short list at once, and reports whether it
// did. It works in phases that have few branches, so that their cache misses overlap.
//
// One of the vertices may yet improve another, which is then queued and scanned again.
// That is rare, since they are a small part of a wide frontier, and it wastes only O(1)
// time: sweep declines a list with many arcs, and the least vertex is final.
func (t *Tree[W]) sweep() bool {
	near, labels, weights, limit := t.queue.near, t.labels, t.weights, t.limit
	if len(near) < nearLength || len(near) > 2*nearLength {
		return false
	}
	var spans [2 * nearLength]struct {
		from       W
		start, end int32
	}
	var steps uint32
	live, total := 0, 0
	for _, x := range near {
		l, s := labels[x.vertex], &spans[live]
		s.from, s.start, s.end = l.Distance, t.out.start[x.vertex], t.out.end[x.vertex]
		current := bit(flat.OrderKey(l.Distance) == x.key)
		live, total, steps = live+current, total+current*int(s.end-s.start), steps|l.steps
	}
	if total > sweepArcs || steps > 0 {
		return false
	}
	t.queue.near, t.queue.last = near[:0], near[len(near)-1].key

	t.candidates = flat.Resize(t.candidates, sweepArcs)
	candidates, arena, count := t.candidates, t.out.arena, 0
	for _, s := range spans[:live] {
		for _, a := range arena[s.start:s.end] {
			candidates[count] = candidate[W]{s.from, a}
			count++
		}
	}
	count = 0
	for _, c := range candidates[:total] {
		candidates[count] = c
		known := labels[c.Head].Distance
		count += bit(c.from+weights[c.Dart.Edge()] <= known) | bit(known == limit)
	}
	for _, c := range candidates[:count] {
		to, e := &labels[c.Head], c.Dart.Edge()
		if sum := c.from + weights[e]; sum < to.Distance && sum > c.from && t.changing == nil { // the usual offer, in line
			*to = Label[W]{sum, 0, e}
			t.queue.push(entry{flat.OrderKey(sum), c.Head})
		} else {
			t.offer(c.Head, Label[W]{Distance: c.from}.extend(e, weights[e], limit))
		}
	}
	return true
}

// bit returns 1 for true and 0 for false. It compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
