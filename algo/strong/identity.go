package strong

import (
	"cmp"
	"iter"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/regroup"
	"github.com/eco/eco/algo/internal/scc"
	"github.com/eco/eco/algo/partition"
	"github.com/eco/eco/graph"
)

// A Component is the identity of a component, which serves as a map key. It stays with
// the larger part when components split or merge; see [partition.Component].
type Component = partition.Component

// Of returns the identity of the component of v, in O(1) time.
//
// Identities are handed on by the net change of each edit or batch, at its end. So a batch that
// is rolled back leaves them as they were. Inside a batch or hook they still tell the components
// apart, but those that the batch has split or merged may get others at its end.
//
// Components keep no identities until Of, All or Watch is first called. That call takes O(n) time.
func (c *Components) Of(v graph.Vertex) Component { return c.identities().of(c.index(v)) }

// All yields each component by rising identity, with one of its vertices to pass to
// [Components.Size], [Components.Members] or [Sums.Total]. For k components it takes
// O(k log k) time when the loop starts. The loop may edit the graph: it sees the
// components of its start, less those whose vertex has since left them.
func (c *Components) All() iter.Seq2[Component, graph.Vertex] {
	type entry struct {
		component Component
		member    graph.Vertex
	}
	return func(yield func(Component, graph.Vertex) bool) {
		x, g := c.identities(), c.graph()
		all := make([]entry, 0, x.engine.Count())
		for l := range x.engine.Labels() {
			all = append(all, entry{x.names.Of(l), g.VertexAt(int(x.engine.Member(l)))})
		}
		slices.SortFunc(all, func(a, b entry) int { return cmp.Compare(a.component, b.component) })
		for _, e := range all {
			if c.graph().HasVertex(e.member) && c.Of(e.member) == e.component && !yield(e.component, e.member) {
				return
			}
		}
	}
}

// identities returns the ledger, and starts it if this is the first use. Many readers may call it at once.
func (c *Components) identities() *ledger {
	engine := c.current()
	c.identify.Do(func() {
		c.ledger = &ledger{g: c.graph(), engine: engine}
		for l := range engine.Labels() {
			c.ledger.names.Fresh(l)
		}
		c.ledger.names.Settle(nil)
		engine.Observer = (*observers)(c)
	})
	return c.ledger
}

// A ledger gives the engine's labels their identities.
//
// Invariant: a vertex that is not in moved has had its label since the last settle, and the
// label its identity.
type ledger struct {
	g      *graph.Graph
	engine *scc.Graph
	names  regroup.Names[scc.Label]

	// What has happened since the last settle.
	moved   flat.Set[flat.Vertex]
	origin  []origin                // of each moved vertex
	gone    map[graph.Vertex]origin // of the removed ones
	touched flat.Set[scc.Label]     // those that a vertex has left or joined

	// The working memory of settle.
	before   []Component                // the identities that the touched labels had
	room     []regroup.Piece[scc.Label] // for the pieces
	arrivals []flat.Vertex              // by label, the first of the moved vertices that have it now
	piece    []int                      // by the label of an origin plus one, its latest piece

	// The working memory of parts.
	seen      flat.Set[flat.Vertex]
	noted     flat.Set[scc.Label]
	into      []intake // by noted label
	numbering regroup.Numbering
	firstMove []int32 // by part
}

// An origin is where a vertex was at the last settle. A new vertex has no identity and no label.
type origin struct {
	identity Component
	label    scc.Label
	next     flat.Vertex // in arrivals
}

func (x *ledger) of(v flat.Vertex) Component { return x.names.Of(x.engine.Label(v)) }

func (x *ledger) touch(l scc.Label) {
	if !x.touched.Has(l) {
		x.touched.Add(l)
	}
}

func (x *ledger) move(v flat.Vertex, from origin) {
	x.moved.Add(v)
	x.origin = flat.Grow(x.origin, int(v)+1)
	x.origin[v] = from
}

func (x *ledger) leave(v flat.Vertex, from scc.Label) {
	if x.touch(from); !x.moved.Has(v) {
		x.move(v, origin{identity: x.names.Of(from), label: from})
	}
}

// arrive notes a vertex that the engine is about to add.
func (x *ledger) arrive(v graph.Vertex) {
	from, returns := x.gone[v]
	if !returns {
		from.label = flat.None
	}
	x.move(flat.VertexOf(v), from)
	delete(x.gone, v)
}

// depart notes a vertex that the engine has removed.
func (x *ledger) depart(v graph.Vertex) {
	if x.gone == nil {
		x.gone = map[graph.Vertex]origin{}
	}
	x.moved.Remove(flat.VertexOf(v))
	x.gone[v] = x.origin[v.Index()]
}

// settle hands the identities on by the net change, and tells the watchers.
func (x *ledger) settle(feed *eco.Feed[record]) {
	touched := x.touched.Members()
	if len(touched) == 0 {
		return
	}
	x.before = flat.Resize(x.before, len(touched))
	for i, l := range touched {
		x.before[i] = x.names.Of(l)
	}
	newest := x.names.Settled()
	if x.names.Settle(x.pieces()); feed.Watched() {
		feed.Note(x.record(x.before, newest))
	}
	x.moved.Clear()
	x.touched.Clear()
	x.gone = nil
}

// pieces groups the vertices of the touched labels by their origin.
func (x *ledger) pieces() []regroup.Piece[scc.Label] {
	limit := x.engine.LabelLimit()
	x.arrivals, x.piece = flat.GrowWith(x.arrivals, limit, flat.None), flat.Grow(x.piece, limit+1)
	for _, v := range x.moved.Members() {
		l := x.engine.Label(v)
		x.origin[v].next, x.arrivals[l] = x.arrivals[l], v
	}
	pieces := flat.Resize(x.room, len(x.touched.Members()))[:0]
	for _, l := range x.touched.Members() {
		first, stayed := len(pieces), x.engine.Size(l)
		count := func(from origin, size int) {
			i := &x.piece[from.label+1]
			if *i < first || *i >= len(pieces) || pieces[*i].From != from.identity {
				*i, pieces = len(pieces), append(pieces, regroup.Piece[scc.Label]{From: from.identity, To: l})
			}
			pieces[*i].Size += size
		}
		for v := x.arrivals[l]; v != flat.None; v = x.origin[v].next {
			count(x.origin[v], 1)
			stayed--
		}
		if x.arrivals[l] = flat.None; stayed > 0 {
			count(origin{identity: x.names.Of(l), label: l}, stayed)
		}
	}
	x.room = pieces
	return pieces
}
