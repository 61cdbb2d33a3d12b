package graphio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio/internal/model"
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
			return nil, fmt.Errorf("graphio: no edge attribute is named %q; there are %q", name, model.SortedKeys(f.EdgeAttrs))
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
			which = "from " + model.Show(f.Names.Key(tail)) + " to " + model.Show(f.Names.Key(head))
		}
		if v.Kind == Absent {
			return nil, fmt.Errorf("graphio: the edge %s has no %s", which, name)
		}
		return nil, fmt.Errorf("graphio: the %s of the edge %s is %s, which is not a number", name, which, model.Show(v.Text))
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
	for _, name := range model.SortedKeys(f.VertexAttrs) {
		if m := f.VertexAttrs[name]; m == nil || foreign(m) {
			return fmt.Errorf(message, "vertex attribute "+model.Show(name))
		}
	}
	for _, name := range model.SortedKeys(f.EdgeAttrs) {
		if m := f.EdgeAttrs[name]; m == nil || foreign(m) {
			return fmt.Errorf(message, "edge attribute "+model.Show(name))
		}
	}
	return nil
}
