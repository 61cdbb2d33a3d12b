package model

// A parser collects a graph in a draft, which enforces the limits. The Graph
// is built only from a draft that is whole. A draft copies the strings that it
// keeps, so that a File does not keep its input alive.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
)

// A VertexID is the position of a vertex in a draft or a snapshot.
type VertexID = int32

// A Draft is a graph that is being read.
type Draft struct {
	Src      *Source
	Format   Format
	Directed bool
	Names    []string
	Edges    [][2]VertexID

	Attrs                  map[string]Value
	VertexAttrs, EdgeAttrs Table

	// The index of names holds each vertex's position plus one. Small numbers,
	// the names in most large files, are looked up without hashing.
	byName   map[string]VertexID
	byNumber []VertexID

	// Embedding names the edge attribute that holds an embedding, if any. Each
	// value is two numbers: the edge's places around its two ends.
	Embedding string

	// Nested holds those of Attrs that were arrays or objects of JSON.
	Nested []string

	// Doubts holds, by edge attribute, why its numbers could be read in two ways.
	Doubts map[string]error
}

// NewDraft returns an empty draft, which counts against the limits of src.
func NewDraft(src *Source, format Format) *Draft {
	src.spent += draftCost
	return &Draft{
		Src: src, Format: format, byName: map[string]VertexID{},
		Attrs: map[string]Value{}, VertexAttrs: Table{}, EdgeAttrs: Table{},
	}
}

// grow makes room for n more elements by doubling, which copies far less than
// append's small steps do on a large slice.
func grow[S ~[]E, E any](s S, n int) S {
	if n > cap(s)-len(s) {
		return slices.Grow(s, max(n, len(s)))
	}
	return s
}

// Spend is [Source.Spend].
func (d *Draft) Spend(n int64) error { return d.Src.Spend(n) }

// Admit checks that so many more vertices and edges are within their limits.
func (d *Draft) Admit(vertices, edges int64) error {
	if vertices > int64(d.Src.MaxVertices-len(d.Names)) {
		return pastLimit("MaxVertices", "the graph has more than %d vertices", d.Src.MaxVertices)
	}
	if edges > int64(d.Src.MaxEdges-len(d.Edges)) {
		return pastLimit("MaxEdges", "the graph has more than %d edges", d.Src.MaxEdges)
	}
	return nil
}

// Find returns the vertex that addVertex gave the name.
func (d *Draft) Find(name string) (VertexID, bool) {
	if n, ok := lex.Natural(name); ok && n < len(d.byNumber) && d.byNumber[n] != 0 {
		return d.byNumber[n] - 1, true
	}
	v, ok := d.byName[name]
	return v - 1, ok
}

// AddVertex adds a vertex with a name that is new.
func (d *Draft) AddVertex(name string) (VertexID, error) {
	if err := d.Admit(1, 0); err != nil {
		return 0, err
	}
	name = strings.Clone(name)
	d.Names = append(grow(d.Names, 1), name)
	next := VertexID(len(d.Names))
	if n, ok := lex.Natural(name); ok && int64(n) < min(d.Src.raw.n, 1<<20)+4*int64(next) {
		if n >= len(d.byNumber) {
			d.byNumber = append(d.byNumber, make([]VertexID, n+1-len(d.byNumber))...)
		}
		d.byNumber[n] = next
	} else {
		d.byName[name] = next
	}
	return next - 1, d.Spend(VertexCost)
}

// Vertex returns the vertex with the name, which it adds if there is none.
func (d *Draft) Vertex(name string) (VertexID, error) {
	if v, ok := d.Find(name); ok {
		return v, nil
	}
	return d.AddVertex(name)
}

// AddNumbered adds n vertices named by prefix and the numbers from first on.
// They are not indexed for find.
func (d *Draft) AddNumbered(prefix string, first int, n int64) error {
	if err := d.Admit(n, 0); err != nil {
		return err
	}
	if err := d.Spend(n * VertexCost); err != nil {
		return err
	}
	d.Names = slices.Grow(d.Names, int(n))
	for i := range int(n) {
		d.Names = append(d.Names, prefix+strconv.Itoa(first+i))
	}
	return nil
}

// AddEdge adds an edge and returns its position.
func (d *Draft) AddEdge(u, v VertexID) (int, error) {
	if err := d.Admit(0, 1); err != nil {
		return 0, err
	}
	d.Edges = append(grow(d.Edges, 1), [2]VertexID{u, v})
	return len(d.Edges) - 1, d.Spend(EdgeCost)
}

// Set gives element i an attribute in t, one of d's tables.
func (d *Draft) Set(t Table, name string, i int, v Value) error {
	return d.Share(t, name, i, Value{v.Kind, strings.Clone(v.Text)})
}

// Share is set for a value that has been copied already, and that many
// elements may have.
func (d *Draft) Share(t Table, name string, i int, v Value) error {
	if v.Kind == Absent {
		return nil
	}
	c := t[name]
	if c == nil {
		c = new(Column)
		d.Src.spent += columnCost
		t[strings.Clone(name)] = c
	}
	if err := d.Spend(int64(max(i+1-c.Len(), 1))*ValueCost + int64(len(name))); err != nil {
		return err
	}
	c.Set(i, v)
	return nil
}

// SetGraphAttr gives the graph an attribute. The next Spend counts it.
func (d *Draft) SetGraphAttr(name string, v Value) {
	if v.Kind != Absent {
		if d.Attrs[name].Kind == Absent {
			d.Src.spent += columnCost
		}
		d.Attrs[strings.Clone(name)] = Value{v.Kind, strings.Clone(v.Text)}
	}
}

// ForwardEnds are the ends of edges that a file gives before their nodes.
type ForwardEnds []forwardEnd

type forwardEnd struct {
	name             string
	edge, side, line int
}

// AddEdge adds an edge between two nodes that may be declared later.
func (f *ForwardEnds) AddEdge(d *Draft, ends [2]string, line int) (int, error) {
	var ids [2]VertexID
	for side, name := range ends {
		var ok bool
		if ids[side], ok = d.Find(name); !ok {
			*f = append(grow(*f, 1), forwardEnd{name, len(d.Edges), side, line})
			d.Src.spent += forwardCost
		}
	}
	return d.AddEdge(ids[0], ids[1])
}

// Resolve fills in the ends, once all nodes are declared.
func (f ForwardEnds) Resolve(d *Draft) error {
	for _, end := range f {
		v, ok := d.Find(end.name)
		if !ok {
			return ErrorAt(end.line, "the edge ends at %s, but no node has that id", Show(end.name))
		}
		d.Edges[end.edge][end.side] = v
	}
	return nil
}

// DropIndex frees the index of names, once no more are looked up.
func (d *Draft) DropIndex() { d.byName, d.byNumber = nil, nil }

// An Emitter takes each finished graph from a parser. An error stops the parser.
type Emitter func(*Draft) error
