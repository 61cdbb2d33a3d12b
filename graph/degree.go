package graph

import "iter"

// OutDegree returns the number of edges that point from v, in O(Degree(v)) time.
// It panics if v is not in the graph.
func (o *Orientation) OutDegree(v Vertex) (degree int) {
	for range o.Out(v) {
		degree++
	}
	return degree
}

// InDegree returns the number of edges that point to v, in O(Degree(v)) time.
// It panics if v is not in the graph.
func (o *Orientation) InDegree(v Vertex) (degree int) {
	for range o.In(v) {
		degree++
	}
	return degree
}

// Sources yields the vertices that no edge points to, in the order of [Graph.Vertices]
// and in O(n + m) time. A vertex with a loop is no source.
func (o *Orientation) Sources() iter.Seq[Vertex] { return o.without(o.In) }

// Sinks yields the vertices that no edge points from, in the order of [Graph.Vertices]
// and in O(n + m) time. A vertex with a loop is no sink.
func (o *Orientation) Sinks() iter.Seq[Vertex] { return o.without(o.Out) }

// without yields the vertices for which edges yields nothing.
func (o *Orientation) without(edges func(Vertex) iter.Seq2[Edge, Vertex]) iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
	vertices:
		for v := range o.Base().Vertices() {
			for range edges(v) {
				continue vertices
			}
			if !yield(v) {
				return
			}
		}
	}
}
