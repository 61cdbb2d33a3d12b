package flat

import "github.com/eco/eco/graph"

// VertexOf returns the index of v.
func VertexOf(v graph.Vertex) Vertex { return Vertex(v.Index()) }

// EdgeOf returns the index of e.
func EdgeOf(e graph.Edge) Edge { return Edge(e.Index()) }

// EndsOf returns the indices of u and v. It takes the results of a call of
// Ends: EndsOf(g.Ends(e)).
func EndsOf(u, v graph.Vertex) Ends { return Ends{VertexOf(u), VertexOf(v)} }

// Snapshot returns the ends of the edges of g by edge index, in the memory of
// buf if that is large enough. If o is not nil, the first end of each edge is
// its tail in o. Vertices and edges keep their indices, so an unused vertex
// index looks like a vertex without edges, and an unused edge index is absent.
func Snapshot(buf []Ends, g *graph.Graph, o *graph.Orientation) []Ends {
	ends := Resize(buf, g.EdgeLimit())
	if g.NumEdges() < len(ends) {
		ends = GrowWith(ends[:0], len(ends), Ends{None, None})
	}
	if o == nil {
		for e := range g.Edges() {
			ends[e.Index()] = EndsOf(g.Ends(e))
		}
		return ends
	}
	for e := range g.Edges() {
		ends[e.Index()] = EndsOf(o.Ends(e))
	}
	return ends
}

// A Dense is a snapshot whose vertices and edges are numbered anew, without
// gaps, in the order in which the graph lists them.
type Dense struct {
	Vertices []graph.Vertex // by number
	Edges    []graph.Edge   // by number
	Ends     []Ends         // by the number of the edge
	Number   []Vertex       // by the graph's vertex index; None for an unused one
}

// NewDense returns a dense snapshot of g. If o is not nil, the first end of
// each edge is its tail in o.
func NewDense(g *graph.Graph, o *graph.Orientation) *Dense {
	d := &Dense{
		Vertices: make([]graph.Vertex, 0, g.NumVertices()),
		Edges:    make([]graph.Edge, 0, g.NumEdges()),
		Ends:     make([]Ends, 0, g.NumEdges()),
		Number:   GrowWith([]Vertex(nil), g.VertexLimit(), None),
	}
	for v := range g.Vertices() {
		d.Number[v.Index()] = Vertex(len(d.Vertices))
		d.Vertices = append(d.Vertices, v)
	}
	ends := g.Ends
	if o != nil {
		ends = o.Ends
	}
	for e := range g.Edges() {
		u, v := ends(e)
		d.Edges = append(d.Edges, e)
		d.Ends = append(d.Ends, Ends{d.Number[u.Index()], d.Number[v.Index()]})
	}
	return d
}

// Vertices returns the handles in g of the given vertex indices.
func Vertices(g *graph.Graph, indices []Vertex) []graph.Vertex {
	handles := make([]graph.Vertex, len(indices))
	for i, v := range indices {
		handles[i] = g.VertexAt(int(v))
	}
	return handles
}

// Edges returns the handles in g of the given edge indices.
func Edges(g *graph.Graph, indices []Edge) []graph.Edge {
	handles := make([]graph.Edge, len(indices))
	for i, e := range indices {
		handles[i] = g.EdgeAt(int(e))
	}
	return handles
}
