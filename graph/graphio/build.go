package graphio

import (
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// build makes the File. It lets go of each column once that is copied.
func build(d *model.Draft) (*File, error) {
	g := graph.New()
	f := &File{
		Graph: g, Names: graph.NewKeys[string](g), Format: Format(d.Format), Attrs: make(map[string]Value, len(d.Attrs)),
		VertexAttrs: map[string]*graph.VertexMap[Value]{}, EdgeAttrs: map[string]*graph.EdgeMap[Value]{},
	}
	for name, v := range d.Attrs {
		f.Attrs[name] = exported(v)
	}
	d.DropIndex()
	for _, name := range d.Names {
		if _, err := f.Names.AddVertex(name); err != nil {
			return nil, err
		}
	}
	for _, e := range d.Edges {
		if _, err := g.AddEdge(g.VertexAt(int(e[0])), g.VertexAt(int(e[1]))); err != nil {
			return nil, err
		}
	}
	if d.Directed {
		f.Orientation = graph.NewOrientation(g)
	}
	if d.Embedding != "" {
		var err error
		if f.Embedding, err = embed(g, d, d.EdgeAttrs[d.Embedding]); err != nil {
			return nil, err
		}
		delete(d.EdgeAttrs, d.Embedding)
	}
	for _, name := range d.Nested {
		note(&f.nested, name, true)
	}
	// Setting the last value first sizes a map once.
	for _, name := range model.SortedKeys(d.VertexAttrs) {
		m, c := graph.NewVertexMap[Value](g), d.VertexAttrs[name]
		note(&f.nested, m, c.Nested)
		c.Drain(func(i int, v model.Value) { m.Set(g.VertexAt(i), exported(v)) })
		f.VertexAttrs[name] = m
	}
	for _, name := range model.SortedKeys(d.EdgeAttrs) {
		m, c := graph.NewEdgeMap[Value](g), d.EdgeAttrs[name]
		note(&f.nested, m, c.Nested)
		note(&f.doubts, m, d.Doubts[name])
		c.Drain(func(i int, v model.Value) { m.Set(g.EdgeAt(i), exported(v)) })
		f.EdgeAttrs[name] = m
	}
	return f, nil
}

// note records what is known of an attribute, unless that is nothing.
func note[T comparable](notes *map[any]T, attr any, known T) {
	var nothing T
	if known == nothing {
		return
	}
	if *notes == nil {
		*notes = map[any]T{}
	}
	(*notes)[attr] = known
}
