package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/graph"
)

// A File is a graph with what a file says about it. The readers set every
// field, but for the Orientation of an undirected graph. The writers need only
// Graph.
//
// Names, Orientation and the maps are attached to Graph, and follow its edits.
type File struct {
	// Graph has its vertices and edges in the file's order, and each edge its
	// ends. Loops and parallel edges are kept.
	Graph *graph.Graph

	// Names holds each vertex's name in the file.
	Names *graph.Keys[string]

	// Orientation is nil unless the file says that it is directed.
	// [graph.NewOrientation] directs any file's edges as they were written.
	Orientation *graph.Orientation

	// Format is the format that was read. The writers ignore it.
	Format Format

	// The attributes of the graph, its vertices and its edges, by name. A name
	// that no element has is not in its map.
	Attrs       map[string]Value
	VertexAttrs map[string]*graph.VertexMap[Value]
	EdgeAttrs   map[string]*graph.EdgeMap[Value]
}

// Weights returns a copy of an edge attribute as numbers, in a new map that is
// attached to f.Graph and follows it until it is detached. If no attribute has exactly
// that name, it takes the only one that differs in letter case. It fails, and
// names the edge, if a value is absent or not a number. It takes linear time.
func (f *File) Weights(name string) (*graph.EdgeMap[float64], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	values := f.EdgeAttrs[name]
	if values == nil {
		matches := 0
		for other, m := range f.EdgeAttrs {
			if strings.EqualFold(other, name) {
				values, matches = m, matches+1
			}
		}
		if matches != 1 {
			return nil, fmt.Errorf("graphio: no edge attribute is named %q; there are %q", name, sortedKeys(f.EdgeAttrs))
		}
	}
	weights := graph.NewEdgeMap[float64](f.Graph)
	for e, v := range values.All() {
		x, ok := v.Float()
		if ok {
			weights.Set(e, x)
			continue
		}
		weights.Detach()
		which := e.String()
		if tail, head := f.Graph.Ends(e); f.Names != nil {
			which = "from " + show(f.Names.Key(tail)) + " to " + show(f.Names.Key(head))
		}
		if v.Kind == Absent {
			return nil, fmt.Errorf("graphio: the edge %s has no %s", which, name)
		}
		return nil, fmt.Errorf("graphio: the %s of the edge %s is %s, which is not a number", name, which, show(v.Text))
	}
	return weights, nil
}

// check refuses a File whose parts do not all belong to its Graph.
func (f *File) check() error {
	if f == nil || f.Graph == nil {
		return errors.New("graphio: the File has no Graph")
	}
	foreign := func(x interface {
		Attached() bool
		Base() *graph.Graph
	}) bool {
		return !x.Attached() || x.Base() != f.Graph
	}
	const message = "graphio: the File's %s is not attached to its Graph"
	if f.Names != nil && foreign(f.Names) {
		return fmt.Errorf(message, "index of Names")
	}
	if f.Orientation != nil && foreign(f.Orientation) {
		return fmt.Errorf(message, "Orientation")
	}
	for _, name := range sortedKeys(f.VertexAttrs) {
		if m := f.VertexAttrs[name]; m == nil || foreign(m) {
			return fmt.Errorf(message, "vertex attribute "+show(name))
		}
	}
	for _, name := range sortedKeys(f.EdgeAttrs) {
		if m := f.EdgeAttrs[name]; m == nil || foreign(m) {
			return fmt.Errorf(message, "edge attribute "+show(name))
		}
	}
	return nil
}

// build makes the File. It lets go of each column once that is copied.
func (d *draft) build() (*File, error) {
	g := graph.New()
	f := &File{
		Graph: g, Names: graph.NewKeys[string](g), Format: d.format, Attrs: d.attrs,
		VertexAttrs: map[string]*graph.VertexMap[Value]{}, EdgeAttrs: map[string]*graph.EdgeMap[Value]{},
	}
	if f.Attrs == nil {
		f.Attrs = map[string]Value{}
	}
	d.byName, d.byNumber = nil, nil
	for _, name := range d.names {
		if _, err := f.Names.AddVertex(name); err != nil {
			return nil, err
		}
	}
	for _, e := range d.edges {
		if _, err := g.AddEdge(g.VertexAt(int(e[0])), g.VertexAt(int(e[1]))); err != nil {
			return nil, err
		}
	}
	if d.directed {
		f.Orientation = graph.NewOrientation(g)
	}
	// Setting the last value first sizes a map once.
	for _, name := range sortedKeys(d.vertexAttrs) {
		m, c := graph.NewVertexMap[Value](g), d.vertexAttrs[name]
		for i, v := range slices.Backward(*c) {
			m.Set(g.VertexAt(i), v)
		}
		f.VertexAttrs[name], *c = m, nil
	}
	for _, name := range sortedKeys(d.edgeAttrs) {
		m, c := graph.NewEdgeMap[Value](g), d.edgeAttrs[name]
		for i, v := range slices.Backward(*c) {
			m.Set(g.EdgeAt(i), v)
		}
		f.EdgeAttrs[name], *c = m, nil
	}
	return f, nil
}
