package graphio

import (
	"slices"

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
	// Setting the last value first sizes a map once.
	for _, name := range model.SortedKeys(d.VertexAttrs) {
		m, c := graph.NewVertexMap[Value](g), d.VertexAttrs[name]
		for i, v := range slices.Backward(*c) {
			m.Set(g.VertexAt(i), exported(v))
		}
		f.VertexAttrs[name], *c = m, nil
	}
	for _, name := range model.SortedKeys(d.EdgeAttrs) {
		m, c := graph.NewEdgeMap[Value](g), d.EdgeAttrs[name]
		for i, v := range slices.Backward(*c) {
			m.Set(g.EdgeAt(i), exported(v))
		}
		f.EdgeAttrs[name], *c = m, nil
	}
	return f, nil
}
