package strong

import (
	"iter"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/regroup"
	"github.com/eco/eco/algo/internal/scc"
	"github.com/eco/eco/algo/partition"
	"github.com/eco/eco/graph"
)

// A Change says which components have split and merged; see [partition.Change].
type Change = partition.Change

// Watch calls f after each edit, batch or undo that changes the components, with its net
// change, until stop is called or c is detached. A change that was rolled back is not
// reported. f runs when the callbacks of [eco.Watch] do, and may edit as they may.
//
// A report costs O(log n) for each vertex that the edit has moved to another component. A part
// that keeps its identity is listed only if f asks it for its vertices. Watch and stop are writes.
func (c *Components) Watch(f func(Change)) (stop func()) {
	early := c.identities().unsettledNotes()
	return c.feed.Watch(c, func(notes []note) {
		if early != nil {
			notes, early = append(early, notes...), nil
		}
		if change, changed := regroup.Report(c.parts(notes)); changed {
			f(change)
		}
	})
}

// A note says which identity a vertex had, or zero if it was not in the graph. A note without a
// vertex says that a label has been touched, and so may hold an identity that a report needs.
type note struct {
	vertex graph.Vertex
	had    Component
	label  scc.Label
}

// noteChanges notes what a settle has changed, given the identities that the touched labels had before it.
func (x *ledger) noteChanges(feed *eco.Feed[note], before []Component) {
	for v, had := range x.gone {
		feed.Note(note{vertex: v, had: had})
	}
	for _, v := range x.moved.Members() {
		if x.origin[v] != x.of(v) {
			feed.Note(note{vertex: x.g.VertexAt(int(v)), had: x.origin[v]})
		}
	}
	for i, l := range x.touched.Members() {
		if feed.Note(note{label: l}); x.names.Of(l) == before[i] {
			continue
		}
		// Those that stayed lose their identity only to as many that moved.
		for v := range x.engine.Members(l) {
			if !x.moved.Has(v) {
				feed.Note(note{vertex: x.g.VertexAt(int(v)), had: before[i]})
			}
		}
	}
}

// unsettledNotes returns how the present differs from the last settle, for a watcher that starts
// in the middle of an edit or batch.
func (x *ledger) unsettledNotes() (notes []note) {
	for v := range x.gone {
		notes = append(notes, note{vertex: v})
	}
	for _, v := range x.moved.Members() {
		notes = append(notes, note{vertex: x.g.VertexAt(int(v)), had: x.of(v)})
	}
	return notes
}

// parts returns the parts of every component that differs from what the notes say.
func (c *Components) parts(notes []note) (parts []partition.Part) {
	type route struct{ from, to Component }
	x, labels := c.ledger, map[Component]scc.Label{}
	for _, n := range notes {
		if n.vertex == (graph.Vertex{}) && x.engine.Size(n.label) > 0 {
			labels[x.names.Of(n.label)] = n.label
		}
	}
	movers, arrivals := map[route][]graph.Vertex{}, map[Component][]graph.Vertex{}
	for _, n := range eco.Earliest(notes, func(n note) graph.Vertex { return n.vertex }) {
		r := route{from: n.had}
		if x.g.HasVertex(n.vertex) {
			r.to = x.of(flat.VertexOf(n.vertex))
		}
		if r.from != r.to {
			movers[r], arrivals[r.to] = append(movers[r], n.vertex), append(arrivals[r.to], n.vertex)
		}
	}
	// Report sorts the parts, so the order of the maps does not matter.
	for r, vertices := range movers {
		list := func() []graph.Vertex { return slices.Clone(vertices) }
		parts = append(parts, partition.Part{From: r.from, To: r.to, Size: len(vertices), Vertices: c.untilEdited(list)})
	}
	for id, l := range labels {
		if size := x.engine.Size(l) - len(arrivals[id]); size > 0 {
			list := func() []graph.Vertex { return x.membersExcept(l, arrivals[id]) }
			parts = append(parts, partition.Part{From: id, To: id, Size: size, Vertices: c.untilEdited(list)})
		}
	}
	return parts
}

func (x *ledger) membersExcept(l scc.Label, others []graph.Vertex) (members []graph.Vertex) {
	skip := make(map[int]bool, len(others))
	for _, v := range others {
		skip[v.Index()] = true
	}
	for v := range x.engine.Members(l) {
		if !skip[int(v)] {
			members = append(members, x.g.VertexAt(int(v)))
		}
	}
	return members
}

// untilEdited returns an iterator over what list returns, by rising index, that may start until the next edit.
func (c *Components) untilEdited(list func() []graph.Vertex) iter.Seq[graph.Vertex] {
	edits := c.edits
	return func(yield func(graph.Vertex) bool) {
		if !c.Attached() || c.edits != edits {
			panic("strong: the vertices of a part are asked for after a later edit, or after Detach")
		}
		vertices := list()
		slices.SortFunc(vertices, func(u, v graph.Vertex) int { return u.Index() - v.Index() })
		slices.Values(vertices)(yield)
	}
}
