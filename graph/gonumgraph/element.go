package gonumgraph

import (
	gonum "gonum.org/v1/gonum/graph"

	"github.com/eco/eco/graph"
)

// A Node is a vertex as gonum's node: write Node(v). Every node that a view
// returns is of this type.
type Node graph.Vertex

// ID returns the index of the vertex, or for the zero Vertex -1, which no node has.
func (n Node) ID() int64 {
	if n == (Node{}) {
		return -1
	}
	return int64(graph.Vertex(n).Index())
}

// String returns what [graph.Vertex.String] does.
func (n Node) String() string { return graph.Vertex(n).String() }

// A line is one of the graph's edges, seen from one end.
type line struct {
	from, to Node
	id       int64
	weight   float64
}

func (l line) From() gonum.Node         { return l.from }
func (l line) To() gonum.Node           { return l.to }
func (l line) ID() int64                { return l.id }
func (l line) Weight() float64          { return l.weight }
func (l line) ReversedLine() gonum.Line { return line{l.to, l.from, l.id, l.weight} }

// lines iterates over the lines between two nodes, of which there is at least one.
type lines struct {
	all     []line
	yielded int // len(all)+1 once Next has failed
}

func (it *lines) Len() int { return max(len(it.all)-it.yielded, 0) }
func (it *lines) Reset()   { it.yielded = 0 }

func (it *lines) Next() bool {
	it.yielded = min(it.yielded, len(it.all)) + 1
	return it.yielded <= len(it.all)
}

func (it *lines) Line() gonum.Line { return it.WeightedLine() }

func (it *lines) WeightedLine() gonum.WeightedLine {
	if it.yielded == 0 || it.yielded > len(it.all) {
		return nil
	}
	return it.all[it.yielded-1]
}

// An edge is all the lines between two nodes. As in gonum's own multigraphs,
// it is an iterator over them too.
type edge struct {
	lines
	sum bool // of their weights is its weight, and not the least
}

func (e *edge) From() gonum.Node { return e.all[0].from }
func (e *edge) To() gonum.Node   { return e.all[0].to }

func (e *edge) Weight() float64 {
	weight := e.all[0].weight
	for _, l := range e.all[1:] {
		weight = combine(weight, l.weight, e.sum)
	}
	return weight
}

// combine returns the weight of two parallel lines.
func combine(a, b float64, sum bool) float64 {
	if sum {
		return a + b
	}
	return min(a, b)
}

func (e *edge) ReversedEdge() gonum.Edge {
	all := make([]line, len(e.all))
	for i, l := range e.all {
		all[i] = line{l.to, l.from, l.id, l.weight}
	}
	return &edge{lines{all: all}, e.sum}
}

// nodes iterates over all vertices without listing them first.
type nodes struct {
	g       *graph.Graph
	current graph.Vertex
	next    int // the index to try
	yielded int
}

func (it *nodes) Len() int { return it.g.NumVertices() - it.yielded }
func (it *nodes) Reset()   { *it = nodes{g: it.g} }

func (it *nodes) Next() bool {
	for it.current = (graph.Vertex{}); it.next < it.g.VertexLimit(); {
		it.current = it.g.VertexAt(it.next)
		if it.next++; it.current != (graph.Vertex{}) {
			it.yielded++
			return true
		}
	}
	return false
}

func (it *nodes) Node() gonum.Node {
	if it.current == (graph.Vertex{}) {
		return nil
	}
	return Node(it.current)
}

// NodeSlice returns the nodes that are left, and exhausts the iterator.
func (it *nodes) NodeSlice() []gonum.Node {
	rest := make([]gonum.Node, 0, it.Len())
	for it.Next() {
		rest = append(rest, it.Node())
	}
	return rest
}
