package strong

import (
	"cmp"
	"iter"
	"slices"
	"sort"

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
	for v, from := range x.gone {
		feed.Note(note{vertex: v, had: from.identity})
	}
	for _, v := range x.moved.Members() {
		if x.origin[v].identity != x.of(v) {
			feed.Note(note{vertex: x.g.VertexAt(int(v)), had: x.origin[v].identity})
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

// A move is a vertex whose identity differs from the one that a watcher last saw.
type move struct {
	from, to Component
	vertex   graph.Vertex
}

// moves returns the net moves in the notes, sorted by where they go and then where they come from.
func (x *ledger) moves(notes []note) []move {
	moves := make([]move, 0, len(notes))
	for _, n := range eco.Earliest(notes, func(n note) graph.Vertex { return n.vertex }) {
		m := move{from: n.had, vertex: n.vertex}
		if x.g.HasVertex(n.vertex) {
			m.to = x.of(flat.VertexOf(n.vertex))
		}
		if m.from != m.to {
			moves = append(moves, m)
		}
	}
	slices.SortFunc(moves, func(a, b move) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.from, b.from)) })
	return moves
}

// parts returns the parts of every component that differs from what the notes say.
func (c *Components) parts(notes []note) []partition.Part {
	x := c.ledger
	x.noted.Clear()
	for _, n := range notes {
		if n.vertex == (graph.Vertex{}) && x.engine.Size(n.label) > 0 && !x.noted.Has(n.label) {
			x.noted.Add(n.label)
		}
	}
	moves := x.moves(slices.DeleteFunc(notes, func(n note) bool { return n.vertex == graph.Vertex{} }))
	var parts []partition.Part
	for rest := moves; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].from == rest[0].from && rest[n].to == rest[0].to {
			n++
		}
		parts = append(parts, partition.Part{From: rest[0].from, To: rest[0].to, Size: n, Vertices: c.listing(flat.None, rest[:n])})
		rest = rest[n:]
	}
	for _, l := range x.noted.Members() {
		id := x.names.Of(l)
		start := sort.Search(len(moves), func(i int) bool { return moves[i].to >= id })
		end := start
		for end < len(moves) && moves[end].to == id {
			end++
		}
		if size := x.engine.Size(l) - (end - start); size > 0 {
			parts = append(parts, partition.Part{From: id, To: id, Size: size, Vertices: c.listing(l, moves[start:end])})
		}
	}
	return parts
}

// listing returns an iterator, which may start until the next edit, over the vertices of the moves. If
// it is given a label, it yields the other members of that instead.
func (c *Components) listing(l scc.Label, moves []move) iter.Seq[graph.Vertex] {
	edits := c.edits
	return func(yield func(graph.Vertex) bool) {
		if !c.Attached() || c.edits != edits {
			panic("strong: the vertices of a part are asked for after a later edit, or after Detach")
		}
		vertices := make([]graph.Vertex, len(moves))
		for i, m := range moves {
			vertices[i] = m.vertex
		}
		if l != flat.None {
			vertices = c.ledger.membersExcept(l, vertices)
		}
		slices.SortFunc(vertices, func(u, v graph.Vertex) int { return u.Index() - v.Index() })
		slices.Values(vertices)(yield)
	}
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
