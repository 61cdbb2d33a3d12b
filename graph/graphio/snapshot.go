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

func newSnapshot(f *File, format Format) (*model.Snapshot, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	s := &model.Snapshot{Format: model.Format(format), Directed: f.Orientation != nil}
	vertices := slices.AppendSeq(make([]graph.Vertex, 0, f.Graph.NumVertices()), f.Graph.Vertices())
	edges := slices.AppendSeq(make([]graph.Edge, 0, f.Graph.NumEdges()), f.Graph.Edges())
	nameVertices(s, vertices, f.Names)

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

	var errs [3]error
	s.Attrs, errs[0] = collectColumns(f.Attrs, []*File{f}, func(v Value, _ *File) Value { return v })
	s.VertexAttrs, errs[1] = collectColumns(f.VertexAttrs, vertices, (*graph.VertexMap[Value]).Get)
	s.EdgeAttrs, errs[2] = collectColumns(f.EdgeAttrs, edges, (*graph.EdgeMap[Value]).Get)
	return s, cmp.Or(errs[:]...)
}

// nameVertices gives a vertex without a name its position or, if another has
// that as its name, a number beyond all positions.
func nameVertices(s *model.Snapshot, vertices []graph.Vertex, names *graph.Keys[string]) {
	s.Names = make([]string, len(vertices))
	spare := len(vertices)
	for i, v := range vertices {
		if names == nil {
			s.Names[i] = strconv.Itoa(i)
			continue
		}
		name, ok := names.Key(v), names.HasKey(v)
		for number := i; !ok; number, spare = spare, spare+1 {
			name = strconv.Itoa(number)
			if _, taken := names.Lookup(name); !taken {
				break
			}
		}
		s.Names[i] = name
	}
}

func collectColumns[M, E any](attrs map[string]M, elements []E, get func(M, E) Value) ([]model.NamedColumn, error) {
	var columns []model.NamedColumn
	for _, name := range model.SortedKeys(attrs) {
		m, values, used := attrs[name], make(model.Column, len(elements)), false
		for i, element := range elements {
			v := get(m, element).internal()
			if !v.Valid() {
				return nil, fmt.Errorf("graphio: the value %s of attribute %s is not of its Kind", model.Show(v.Text), model.Show(name))
			}
			values[i], used = v, used || v.Kind != model.Absent
		}
		if used && name == "" {
			return nil, errors.New("graphio: an attribute has no name")
		}
		if used {
			columns = append(columns, model.NamedColumn{Name: name, Values: values})
		}
	}
	return columns, nil
}
