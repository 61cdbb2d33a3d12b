package graph

// This file is what the attachments of this package share. They are residents: the graph tells
// them of a change itself, before any Post hook runs. So they are never Behind, and they stay
// right when a hook panics.

type residents struct {
	vertexData, edgeData holders
	keys                 roster[interface {
		vertexHidden(v vertexIndex, count int)
	}]
	orientations roster[*Orientation]
	embeddings   roster[*Embedding]
	followers    roster[follower]
}

// A roster lists residents, in no particular order.
type roster[R any] []member[R]

type member[R any] struct {
	resident R
	position *int // in the roster
}

// join lists a resident, and returns the function that takes it off, in O(1) time.
func (r *roster[R]) join(resident R) (leave func()) {
	position := len(*r)
	*r = append(*r, member[R]{resident, &position})
	return func() {
		last := (*r)[len(*r)-1]
		(*r)[position], *last.position = last, position
		pop((*[]member[R])(r))
	}
}

// A holder keeps data by the index of a vertex or an edge.
type holder interface {
	// forget releases the data at an index that is being freed, and packs it if the element may return.
	forget(index int)
}

type holders struct{ roster[holder] }

func (h *holders) forget(index int) {
	for _, m := range h.roster {
		m.resident.forget(index)
	}
}

// A follower hears of each edge that comes or goes, while its data is at its index.
type follower interface {
	edgeCame(e edgeIndex)
	edgeLeft(e edgeIndex, end [2]vertexIndex, setAside bool)
}

func (r *residents) edgeCame(e edgeIndex) {
	for _, f := range r.followers {
		f.resident.edgeCame(e)
	}
}

func (r *residents) edgeLeft(e edgeIndex, end [2]vertexIndex, setAside bool) {
	for _, f := range r.followers {
		f.resident.edgeLeft(e, end, setAside)
	}
}

// edgeGone tells of an edge whose index has been freed.
//
//go:noinline
func (r *residents) edgeGone(e edgeIndex, u, v vertexIndex) {
	r.edgeLeft(e, [2]vertexIndex{u, v}, false)
	r.edgeData.forget(int(e))
}

func (r *residents) vertexCame() {
	for _, m := range r.embeddings {
		m.resident.vertexCame()
	}
}

func (r *residents) vertexLeft() {
	for _, m := range r.embeddings {
		m.resident.vertexLeft()
	}
}

// vertexHidden tells of a vertex that is hidden, with the count 1, or restored, with -1.
func (r *residents) vertexHidden(v vertexIndex, count int) {
	for _, k := range r.keys {
		k.resident.vertexHidden(v, count)
	}
}

// packing reports whether the data of the element that is leaving must go into luggage.
func (g *Graph) packing() bool { return g.log.leaving != 0 }

func (g *Graph) pack(p parcel) {
	*g.log.out.parcels.grow() = p
	g.log.packed++
}

type parcelFunc func()

func (f parcelFunc) unpack(*Graph) { f() }

// A column holds a value for each index of a graph, and is zero past its end.
type column[T any] []T

func (c column[T]) get(i int) (value T) {
	if uint(i) < uint(len(c)) {
		return c[i]
	}
	return value
}

// reach makes i an index of c.
func (c *column[T]) reach(i int) {
	if i >= len(*c) {
		*c = append(*c, make([]T, i+1-len(*c))...)
	}
}

// A table is a resident's value for each vertex, or for each edge. It is blank at vacant indices
// and past its end, so it need not hear of additions.
type table[T any] struct {
	values []T
	blank  T
	g      *Graph
	spare  []tableParcel[T]
	leave  func() // nil once the table is closed
}

func (t *table[T]) open(g *Graph, among *holders) { t.g, t.leave = g, among.join(t) }

func (t *table[T]) close() {
	if t.leave != nil {
		t.leave()
	}
	t.values, t.spare, t.leave = nil, nil, nil
}

func (t *table[T]) get(i int) T {
	if uint(i) < uint(len(t.values)) {
		return t.values[i]
	}
	return t.blank
}

func (t *table[T]) put(i int, value T) {
	if i >= len(t.values) {
		t.values = padded(t.values, i+1, t.blank)
	}
	t.values[i] = value
}

func (t *table[T]) forget(i int) {
	if t.g.packing() {
		p := t.newParcel()
		p.table, p.index, p.value = t, i, t.get(i)
		t.g.pack(p)
	}
	if i < len(t.values) {
		t.values[i] = t.blank
	}
}

// newParcel allocates several at once for a History, which keeps so many that it pays.
func (t *table[T]) newParcel() *tableParcel[T] {
	const slab = 16
	if t.g.log.history == nil {
		t.spare = nil
		return new(tableParcel[T])
	}
	if len(t.spare) == 0 {
		t.spare = make([]tableParcel[T], slab)
	}
	p := &t.spare[0]
	t.spare = t.spare[1:]
	return p
}

// incoming returns the value that the edge which the guards are being asked about will have.
func (t *table[T]) incoming(g *Graph) T {
	en := &g.log.arriving
	if !en.asking {
		return t.blank
	}
	for _, p := range en.luggage {
		if p, ok := p.(*tableParcel[T]); ok && p.table == t {
			return p.value
		}
	}
	return t.get(en.index)
}

type tableParcel[T any] struct {
	table *table[T]
	index int
	value T
}

func (p *tableParcel[T]) unpack(g *Graph) { g.bringBack(p.restore) }

func (p *tableParcel[T]) restore() {
	if p.table.leave != nil {
		p.table.put(p.index, p.value)
	}
}

// bringBack runs restore twice: now, for the hooks that hear of an element's return, and then
// over whatever they wrote.
func (g *Graph) bringBack(restore func()) {
	restore()
	g.log.replay.spoiled = append(g.log.replay.spoiled, spoiled{undo: restore})
}
