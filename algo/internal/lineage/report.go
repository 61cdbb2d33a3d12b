package lineage

import (
	"iter"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/partition"
	"github.com/eco/eco/graph"
)

// Report returns the net change of the latest steps, which are settled, and whether there is any.
func (t *Tracker) Report(steps []Step) (partition.Change, bool) {
	n := t.settled
	if len(steps) != t.settledSteps {
		n = t.net(steps, nil)
	}
	if len(n.parts) == 0 {
		return partition.Change{}, false
	}
	parts := make([]partition.Part, len(n.parts))
	finders := make([]finder, len(n.parts))
	for i, p := range n.parts {
		finders[i] = finder{t, t.clock, p, n.added}
		parts[i] = partition.Part{From: p.from, Size: p.size, Vertices: iter.Seq[graph.Vertex](finders[i].all)}
		if p.to != flat.None {
			parts[i].To = t.names.Of(p.to)
		}
	}
	return t.names.Report(parts)
}

// A finder lists the vertices of a part, while the graph is as it was at the report.
type finder struct {
	tracker *Tracker
	clock   uint64
	part
	added []flat.Edge
}

func (f *finder) all(yield func(graph.Vertex) bool) {
	if f.tracker.clock != f.clock {
		panic("connectivity: the vertices of a part are asked for after a later edit, or after Detach")
	}
	vertices := f.find()
	slices.SortFunc(vertices, func(a, b graph.Vertex) int { return a.Index() - b.Index() })
	slices.Values(vertices)(yield)
}

// find returns the vertices in no particular order.
func (f *finder) find() []graph.Vertex {
	g, forest := f.tracker.g, f.tracker.Labels.Forest()
	if f.size > 1+len(f.more) && f.size == forest.Size(flat.VertexOf(f.first)) {
		return flat.Vertices(g, forest.Members(flat.VertexOf(f.first)))
	}
	found := append(append(make([]graph.Vertex, 0, f.size), f.first), f.more...)
	seen := make(map[flat.Vertex]bool, f.size)
	for _, v := range found {
		seen[flat.VertexOf(v)] = true
	}
	// A breadth-first search of the common graph.
	for i := 0; len(found) < f.size; i++ {
		for e, w := range g.Incident(found[i]) {
			if seen[flat.VertexOf(w)] {
				continue
			}
			if _, isNew := slices.BinarySearch(f.added, flat.EdgeOf(e)); !isNew {
				seen[flat.VertexOf(w)], found = true, append(found, w)
			}
		}
	}
	return found
}
