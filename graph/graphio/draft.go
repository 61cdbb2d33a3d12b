package graphio

// A parser collects a graph in a draft, which enforces the limits. The Graph
// is built only from a draft that is whole. A draft copies the strings that it
// keeps, so that a File does not keep its input alive.

import (
	"slices"
	"strconv"
	"strings"
)

// A vertexID is the position of a vertex in a draft or a snapshot.
type vertexID = int32

// A table holds attributes by name and then by element. A column may end
// before the last element.
type table map[string]*column

type column []Value

func (c *column) at(i int) Value {
	if c == nil || i >= len(*c) {
		return Value{}
	}
	return (*c)[i]
}

type draft struct {
	src      *source
	format   Format
	directed bool
	names    []string
	edges    [][2]vertexID

	attrs                  map[string]Value
	vertexAttrs, edgeAttrs table

	// The index of names holds each vertex's position plus one. Small numbers,
	// the names in most large files, are looked up without hashing.
	byName   map[string]vertexID
	byNumber []vertexID

	spent int64 // bytes counted against MaxExpansion
}

func newDraft(src *source, format Format) *draft {
	return &draft{
		src: src, format: format, byName: map[string]vertexID{},
		attrs: map[string]Value{}, vertexAttrs: table{}, edgeAttrs: table{},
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

// spend counts n bytes of graph, or work of that order, against MaxExpansion.
func (d *draft) spend(n int64) error {
	if d.spent += n; d.spent > freeGraph && d.spent > d.src.yield(freeGraph, d.src.raw.n) {
		return pastLimit("MaxExpansion", "%d bytes of input describe a graph of %d MiB or more", d.src.raw.n, d.spent>>20)
	}
	return nil
}

// admit checks that so many more vertices and edges are within their limits.
func (d *draft) admit(vertices, edges int64) error {
	if vertices > int64(d.src.MaxVertices-len(d.names)) {
		return pastLimit("MaxVertices", "the graph has more than %d vertices", d.src.MaxVertices)
	}
	if edges > int64(d.src.MaxEdges-len(d.edges)) {
		return pastLimit("MaxEdges", "the graph has more than %d edges", d.src.MaxEdges)
	}
	return nil
}

// find returns the vertex that addVertex gave the name.
func (d *draft) find(name string) (vertexID, bool) {
	if n, ok := natural(name); ok && n < len(d.byNumber) && d.byNumber[n] != 0 {
		return d.byNumber[n] - 1, true
	}
	v, ok := d.byName[name]
	return v - 1, ok
}

// addVertex adds a vertex with a name that is new.
func (d *draft) addVertex(name string) (vertexID, error) {
	if err := d.admit(1, 0); err != nil {
		return 0, err
	}
	name = strings.Clone(name)
	d.names = append(grow(d.names, 1), name)
	next := vertexID(len(d.names))
	if n, ok := natural(name); ok && int64(n) < min(d.src.raw.n, 1<<20)+4*int64(next) {
		if n >= len(d.byNumber) {
			d.byNumber = append(d.byNumber, make([]vertexID, n+1-len(d.byNumber))...)
		}
		d.byNumber[n] = next
	} else {
		d.byName[name] = next
	}
	return next - 1, d.spend(vertexCost)
}

// vertex returns the vertex with the name, which it adds if there is none.
func (d *draft) vertex(name string) (vertexID, error) {
	if v, ok := d.find(name); ok {
		return v, nil
	}
	return d.addVertex(name)
}

// addNumbered adds n vertices named by prefix and the numbers from first on.
// They are not indexed for find.
func (d *draft) addNumbered(prefix string, first int, n int64) error {
	if err := d.admit(n, 0); err != nil {
		return err
	}
	if err := d.spend(n * vertexCost); err != nil {
		return err
	}
	d.names = slices.Grow(d.names, int(n))
	for i := range int(n) {
		d.names = append(d.names, prefix+strconv.Itoa(first+i))
	}
	return nil
}

// addEdge adds an edge and returns its position.
func (d *draft) addEdge(u, v vertexID) (int, error) {
	if err := d.admit(0, 1); err != nil {
		return 0, err
	}
	d.edges = append(grow(d.edges, 1), [2]vertexID{u, v})
	return len(d.edges) - 1, d.spend(edgeCost)
}

// set gives element i an attribute in t, one of d's tables.
func (d *draft) set(t table, name string, i int, v Value) error {
	return d.share(t, name, i, Value{v.Kind, strings.Clone(v.Text)})
}

// share is set for a value that has been copied already, and that many
// elements may have.
func (d *draft) share(t table, name string, i int, v Value) error {
	if v.Kind == Absent {
		return nil
	}
	c := t[name]
	if c == nil {
		c = new(column)
		t[strings.Clone(name)] = c
	}
	missing := i + 1 - len(*c)
	if err := d.spend(int64(max(missing, 1))*valueCost + int64(len(name))); err != nil {
		return err
	}
	if missing > 0 {
		*c = grow(*c, missing)[:i+1]
	}
	(*c)[i] = v
	return nil
}

func (d *draft) setGraphAttr(name string, v Value) {
	if v.Kind != Absent {
		d.attrs[strings.Clone(name)] = Value{v.Kind, strings.Clone(v.Text)}
	}
}

// forwardEnds are the ends of edges that a file gives before their nodes.
type forwardEnds []forwardEnd

type forwardEnd struct {
	name             string
	edge, side, line int
}

// addEdge adds an edge between two nodes that may be declared later.
func (f *forwardEnds) addEdge(d *draft, ends [2]string, line int) (int, error) {
	var ids [2]vertexID
	for side, name := range ends {
		var ok bool
		if ids[side], ok = d.find(name); !ok {
			*f = append(*f, forwardEnd{name, len(d.edges), side, line})
		}
	}
	return d.addEdge(ids[0], ids[1])
}

// resolve fills in the ends, once all nodes are declared.
func (f forwardEnds) resolve(d *draft) error {
	for _, end := range f {
		v, ok := d.find(end.name)
		if !ok {
			return errorAt(end.line, "the edge ends at %s, but no node has that id", show(end.name))
		}
		d.edges[end.edge][end.side] = v
	}
	return nil
}
