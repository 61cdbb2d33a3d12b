package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// newSnapshot checks f, and numbers its elements for the writers.
func newSnapshot(f *File, format Format) (*model.Snapshot, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	s := &model.Snapshot{Format: model.Format(format), Directed: f.Orientation != nil}
	vertices := slices.AppendSeq(make([]graph.Vertex, 0, f.Graph.NumVertices()), f.Graph.Vertices())
	edges := slices.AppendSeq(make([]graph.Edge, 0, f.Graph.NumEdges()), f.Graph.Edges())

	position := make([]model.VertexID, f.Graph.VertexLimit())
	for i, v := range vertices {
		position[v.Index()] = model.VertexID(i)
	}
	s.Edges = make([][2]model.VertexID, len(edges))
	for i, e := range edges {
		u, v := f.Graph.Ends(e)
		if s.Directed {
			u, v = f.Orientation.Ends(e)
		}
		s.Edges[i] = [2]model.VertexID{position[u.Index()], position[v.Index()]}
	}

	own := make(map[string]view[*File], len(f.Attrs))
	for name, v := range f.Attrs {
		own[name] = view[*File]{nested: f.nested[name], get: func(*File) (Value, error) { return v, nil }}
	}
	var errs [4]error
	s.Names, errs[0] = collectNames(f, vertices)
	s.Attrs, errs[1] = collectColumns(own, []*File{f})
	s.VertexAttrs, errs[2] = collectColumns(f.allVertexAttrs(), vertices)
	s.EdgeAttrs, errs[3] = collectColumns(f.allEdgeAttrs(), edges)
	if f.Embedding != nil {
		s.Embedding = model.FreeName(s.EdgeAttrs, "embedding")
		s.EdgeAttrs = append(s.EdgeAttrs, model.NamedColumn{Name: s.Embedding, Values: placesOf(f, edges)})
	}
	return s, cmp.Or(errs[:]...)
}

// collectNames gives a vertex without a name its position or, if another has that as
// its name, a number beyond all positions.
func collectNames(f *File, vertices []graph.Vertex) ([]string, error) {
	names, taken := make([]string, len(vertices)), map[string]bool{}
	known, onlyNames := f.names(), f.Names != nil && len(f.keyCopies) == 0
	var nameless []int
	for i, v := range vertices {
		if known.owner == nil {
			names[i] = strconv.Itoa(i)
			continue
		}
		name, err := known.get(v)
		switch names[i] = name.Text; {
		case err != nil:
			return nil, fmt.Errorf("graphio: the key of the vertex %v: %w", v, err)
		case name.Kind == Absent:
			nameless = append(nameless, i)
		case onlyNames: // which all differ
		case taken[name.Text]:
			return nil, fmt.Errorf("graphio: two keys are both written as %s", model.Show(name.Text))
		default:
			taken[name.Text] = true
		}
	}
	isTaken := func(name string) bool {
		return taken[name] || f.Names != nil && f.Names.Vertex(name) != graph.Vertex{}
	}
	spare := len(vertices)
	for _, i := range nameless {
		for names[i] = strconv.Itoa(i); isTaken(names[i]); spare++ {
			names[i] = strconv.Itoa(spare)
		}
	}
	return names, nil
}

func collectColumns[E any](attrs map[string]view[E], elements []E) ([]model.NamedColumn, error) {
	var columns []model.NamedColumn
	for _, name := range model.SortedKeys(attrs) {
		attr, values, used := attrs[name], make(model.Values, len(elements)), false
		for i, element := range elements {
			v, err := attr.get(element)
			if err != nil {
				return nil, fmt.Errorf("graphio: a value of attribute %s: %w", model.Show(name), err)
			}
			if values[i] = v.internal(); !values[i].Valid() {
				return nil, fmt.Errorf("graphio: the value %s of attribute %s is not of its Kind", model.Show(v.Text), model.Show(name))
			}
			used = used || v.Kind != Absent
		}
		if used && name == "" {
			return nil, errors.New("graphio: an attribute has no name")
		}
		if used {
			columns = append(columns, model.NamedColumn{Name: name, Values: values, Nested: attr.nested})
		}
	}
	return columns, nil
}
