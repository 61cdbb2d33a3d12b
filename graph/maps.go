package graph

import (
	"iter"

	"github.com/eco/eco"
)

// A VertexMap gives each vertex of a graph a value of type T, at the speed of a slice.
// A new vertex has the zero value, and the value of a removed one is released.
type VertexMap[T any] struct {
	eco.Extender[*Graph]
	values column[T]
	born   birth
}

// NewVertexMap attaches a map to g, in O(1) time. It follows g until it is detached.
func NewVertexMap[T any](g *Graph) *VertexMap[T] {
	m := new(VertexMap[T])
	m.born.note(g)
	must(eco.AttachHooks(g, m, (*vertexMapHooks[T])(m)))
	return m
}

// Get returns the value of v. It panics if v is not in the graph.
func (m *VertexMap[T]) Get(v Vertex) T {
	m.Base().mustHaveVertex(v)
	return m.values.get(v.index)
}

// Set gives v a value, in O(1) amortised time. It is a write but no edit: no hook runs,
// and a hook may call it. A failed batch undoes it, unless that batch attached m.
// It panics if v is not in the graph.
func (m *VertexMap[T]) Set(v Vertex, value T) {
	g := m.Base()
	g.mustHaveVertex(v)
	m.values.reach(v.index)
	if m.born.undoable(g) {
		g.keep(m.values.restorer(v.index))
	}
	m.values[v.index] = value
}

// All yields every vertex with its value, in the order of [Graph.Vertices].
func (m *VertexMap[T]) All() iter.Seq2[Vertex, T] {
	return func(yield func(Vertex, T) bool) {
		for v := range m.Base().Vertices() {
			if !yield(v, m.Get(v)) {
				return
			}
		}
	}
}

type vertexMapHooks[T any] VertexMap[T]

func (m *vertexMapHooks[T]) PostRemoveVertex(v Vertex) { m.values.release(m.Base(), v.index) }
func (m *vertexMapHooks[T]) OnDetach()                 { m.values = nil }

// An EdgeMap gives each edge of a graph a value of type T, at the speed of a slice.
// A new edge has the zero value, and the value of a removed one is released.
type EdgeMap[T any] struct {
	eco.Extender[*Graph]
	values column[T]
	born   birth
}

// NewEdgeMap attaches a map to g, in O(1) time. It follows g until it is detached.
func NewEdgeMap[T any](g *Graph) *EdgeMap[T] {
	m := new(EdgeMap[T])
	m.born.note(g)
	must(eco.AttachHooks(g, m, (*edgeMapHooks[T])(m)))
	return m
}

// Get returns the value of e. It panics if e is not in the graph.
func (m *EdgeMap[T]) Get(e Edge) T {
	m.Base().mustHaveEdge(e)
	return m.values.get(e.index)
}

// Set gives e a value, in O(1) amortised time. It is a write but no edit: no hook runs,
// and a hook may call it. A failed batch undoes it, unless that batch attached m.
// It panics if e is not in the graph.
func (m *EdgeMap[T]) Set(e Edge, value T) {
	g := m.Base()
	g.mustHaveEdge(e)
	m.values.reach(e.index)
	if m.born.undoable(g) {
		g.keep(m.values.restorer(e.index))
	}
	m.values[e.index] = value
}

// All yields every edge with its value, in the order of [Graph.Edges].
func (m *EdgeMap[T]) All() iter.Seq2[Edge, T] {
	return func(yield func(Edge, T) bool) {
		for e := range m.Base().Edges() {
			if !yield(e, m.Get(e)) {
				return
			}
		}
	}
}

type edgeMapHooks[T any] EdgeMap[T]

func (m *edgeMapHooks[T]) PostRemoveEdge(e Edge, _, _ Vertex) { m.values.release(m.Base(), e.index) }
func (m *edgeMapHooks[T]) OnDetach()                          { m.values = nil }

// A column holds a value for each index of a graph. It is zero at vacant indices and
// past its end, so it needs no hook for additions.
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

// release zeroes the value of a removed element.
func (c *column[T]) release(g *Graph, i int) {
	if g.recording() {
		c.reach(i)
		g.bringBack(c.restorer(i))
	}
	if i < len(*c) {
		var zero T
		(*c)[i] = zero
	}
}

// restorer returns a function that puts the present value of i back, unless the
// column has been dropped by then.
func (c *column[T]) restorer(i int) func() {
	old := (*c)[i]
	return func() {
		if *c != nil {
			(*c)[i] = old
		}
	}
}
