package strong

import (
	"iter"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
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
	early := []record{{notes: c.identities().unsettledNotes()}}
	return c.feed.Watch(c, func(records []record) {
		if early != nil {
			records, early = append(early, records...), nil
		}
		if change, changed := c.ledger.names.Report(c.parts(records)); changed {
			f(change)
		}
	})
}

// A record says what one settle has changed. The watchers share it, and only read it.
type record struct {
	notes  []note
	labels []scc.Label // touched ones, which may hold vertices that have kept their identity
}

// A note says which identity a vertex had, or zero if it was not in the graph.
type note struct {
	vertex graph.Vertex
	had    Component
}

// record follows a settle. It takes the identities that the touched labels had before
// that, and the newest identity as of the settle before.
func (x *ledger) record(before []Component, newest Component) record {
	r := record{notes: make([]note, 0, len(x.gone)+len(x.moved.Members()))}
	for v, from := range x.gone {
		r.notes = append(r.notes, note{v, from.identity})
	}
	for _, v := range x.moved.Members() {
		if x.origin[v].identity != x.of(v) {
			r.notes = append(r.notes, note{x.g.VertexAt(int(v)), x.origin[v].identity})
		}
	}
	for i, l := range x.touched.Members() {
		if x.engine.Size(l) == 0 {
			continue
		}
		if x.names.Of(l) <= newest { // otherwise each member has a note
			r.labels = append(r.labels, l)
		}
		if x.names.Of(l) == before[i] {
			continue
		}
		// Those that stayed lose their identity only to as many that moved.
		for v := range x.engine.Members(l) {
			if !x.moved.Has(v) {
				r.notes = append(r.notes, note{x.g.VertexAt(int(v)), before[i]})
			}
		}
	}
	return r
}

// unsettledNotes returns how the present differs from the last settle, for a watcher that starts
// in the middle of an edit or batch.
func (x *ledger) unsettledNotes() (notes []note) {
	for v := range x.gone {
		notes = append(notes, note{vertex: v})
	}
	for _, v := range x.moved.Members() {
		notes = append(notes, note{x.g.VertexAt(int(v)), x.of(v)})
	}
	return notes
}

// A report holds the vertices whose identities differ from those that a watcher last saw.
type report struct {
	c     *Components
	edits uint64 // those of c when it was made
	moves []move
}

// A move is one vertex of a report. It is in two lists, which end at None.
type move struct {
	vertex   graph.Vertex
	next     int32 // of the same part
	nextInto int32 // into the same label
}

// An intake is the list of the moves into one label.
type intake struct{ first, size int32 }

// parts returns the parts of every component that differs from what the records say.
func (c *Components) parts(records []record) []partition.Part {
	x, total := c.ledger, 0
	x.seen.Clear()
	x.noted.Clear()
	x.into = flat.Grow(x.into, x.engine.LabelLimit())
	for _, r := range records {
		total += len(r.notes)
		for _, l := range r.labels {
			x.intake(l)
		}
	}
	x.numbering.Reset(total)
	x.firstMove = x.firstMove[:0]
	r := &report{c: c, edits: c.edits, moves: make([]move, 0, total)}
	var removed []note
	for _, record := range records {
		for _, n := range record.notes {
			switch v := flat.VertexOf(n.vertex); {
			case !x.g.HasVertex(n.vertex):
				removed = append(removed, n)
			case !x.seen.Has(v): // the earliest note has what the watcher saw
				x.seen.Add(v)
				r.add(n, x.of(v), x.intake(x.engine.Label(v)))
			}
		}
	}
	for _, n := range eco.Earliest(removed, func(n note) graph.Vertex { return n.vertex }) {
		r.add(n, 0, new(intake))
	}
	return r.parts()
}

// intake returns the intake of l, which it makes one of the noted labels.
func (x *ledger) intake(l scc.Label) *intake {
	if !x.noted.Has(l) {
		x.noted.Add(l)
		x.into[l] = intake{first: flat.None}
	}
	return &x.into[l]
}

// add lists the vertex of n as a move, unless its identity is still the same.
func (r *report) add(n note, has Component, into *intake) {
	if n.had == has {
		return
	}
	x, i := r.c.ledger, int32(len(r.moves))
	part, isNew := x.numbering.Number(n.had, has)
	if isNew {
		x.firstMove = append(x.firstMove, flat.None)
	}
	r.moves = append(r.moves, move{n.vertex, x.firstMove[part], into.first})
	x.firstMove[part], into.first = i, i
	into.size++
}

// parts returns a part for what has stayed in each noted label, and one for each list of moves.
func (r *report) parts() []partition.Part {
	x := r.c.ledger
	parts := make([]partition.Part, 0, len(x.firstMove)+2) // most often one or two have stayed
	for _, l := range x.noted.Members() {
		if size := x.engine.Size(l) - int(x.into[l].size); size > 0 {
			id := x.names.Of(l)
			parts = append(parts, partition.Part{From: id, To: id, Size: size, Vertices: r.listing(l, x.into[l].first)})
		}
	}
	for number, first := range x.firstMove {
		p := partition.Part{Vertices: r.listing(flat.None, first)}
		p.From, p.To = x.numbering.Pair(int32(number))
		for i := first; i != flat.None; i = r.moves[i].next {
			p.Size++
		}
		parts = append(parts, p)
	}
	return parts
}

// listing returns an iterator, which may start until the next edit, over the vertices of the part with
// the given first move. If it is given a label and its intake, it yields the other members of that instead.
func (r *report) listing(l scc.Label, first int32) iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		if !r.c.Attached() || r.c.edits != r.edits {
			panic("strong: the vertices of a part are asked for after a later edit, or after Detach")
		}
		var vertices []graph.Vertex
		for i := first; i != flat.None; {
			m := r.moves[i]
			if vertices, i = append(vertices, m.vertex), m.next; l != flat.None {
				i = m.nextInto
			}
		}
		if l != flat.None {
			vertices = r.c.ledger.membersExcept(l, vertices)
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
