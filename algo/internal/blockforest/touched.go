package blockforest

import "github.com/eco/eco/algo/internal/flat"

// Touched collects the edges that may have become or ceased to be bridges, and the
// vertices that may have become or ceased to be cut vertices.
type Touched struct {
	Edges    flat.Set[flat.Edge]
	Vertices flat.Set[flat.Vertex]
}

// AddEdge adds e, unless it is there.
func (t *Touched) AddEdge(e flat.Edge) {
	if !t.Edges.Has(e) {
		t.Edges.Add(e)
	}
}

// AddVertex adds v, unless it is there.
func (t *Touched) AddVertex(v flat.Vertex) {
	if !t.Vertices.Has(v) {
		t.Vertices.Add(v)
	}
}

// Collect makes the forest add to t from now on, or to nothing if t is nil. It starts
// with the present bridges and cut vertices.
func (f *Forest) Collect(t *Touched) {
	f.touched = t
	f.touchAll()
}

func (f *Forest) touchEdge(e flat.Edge) {
	if f.touched != nil {
		f.touched.AddEdge(e)
	}
}

func (f *Forest) touchVertex(v flat.Vertex) {
	if f.touched != nil {
		f.touched.AddVertex(v)
	}
}

func (f *Forest) touchAll() {
	if f.touched == nil {
		return
	}
	for _, b := range f.bridges.Members() {
		f.touchEdge(f.blocks[b].least)
	}
	for _, v := range f.cuts.Members() {
		f.touchVertex(v)
	}
}
