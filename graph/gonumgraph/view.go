package gonumgraph

import (
	"cmp"
	"iter"
	"math"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"

	"github.com/eco/eco/graph"
)

// A view has what the four exported views share.
type view struct {
	g      *graph.Graph
	o      *graph.Orientation       // nil if undirected
	weight func(graph.Edge) float64 // nil if every edge weighs 1
	sum    bool                     // see edge
}

// base returns the graph. It panics if the orientation has been detached.
func (w *view) base() *graph.Graph {
	if w.o != nil {
		return w.o.Base()
	}
	return w.g
}

func (w *view) vertex(id int64) (graph.Vertex, bool) {
	g := w.base()
	if id < 0 || id >= int64(g.VertexLimit()) {
		return graph.Vertex{}, false
	}
	v := g.VertexAt(int(id))
	return v, v != graph.Vertex{}
}

// Node returns the [Node] with the ID, or nil if there is none.
func (w *view) Node(id int64) gonum.Node {
	if v, ok := w.vertex(id); ok {
		return Node(v)
	}
	return nil
}

// Nodes returns all nodes, by rising ID.
func (w *view) Nodes() gonum.Nodes {
	if w.base().NumVertices() == 0 {
		return gonum.Empty
	}
	return &nodes{g: w.g}
}

// From returns each node that an edge leads to from the given one, once, by
// rising ID.
func (w *view) From(id int64) gonum.Nodes { return w.neighbours(id, w.out) }

func (w *view) out(v graph.Vertex) iter.Seq2[graph.Edge, graph.Vertex] {
	if w.o != nil {
		return w.o.Out(v)
	}
	return w.g.Incident(v)
}

func (w *view) neighbours(id int64, incident func(graph.Vertex) iter.Seq2[graph.Edge, graph.Vertex]) gonum.Nodes {
	v, ok := w.vertex(id)
	if !ok {
		return gonum.Empty
	}
	indices := make([]int, 0, w.g.Degree(v))
	for _, other := range incident(v) {
		indices = append(indices, other.Index())
	}
	if len(indices) == 0 {
		return gonum.Empty
	}
	slices.Sort(indices)
	indices = slices.Compact(indices)
	found := make([]gonum.Node, len(indices))
	for i, index := range indices {
		found[i] = Node(w.g.VertexAt(index))
	}
	return iterator.NewOrderedNodes(found)
}

// between calls yield, until it returns false, for each edge from one node to
// the other, oldest first.
func (w *view) between(uid, vid int64, yield func(graph.Edge) bool) {
	u, hasU := w.vertex(uid)
	v, hasV := w.vertex(vid)
	if !hasU || !hasV {
		return
	}
	near, far := u, v
	if w.g.Degree(v) < w.g.Degree(u) {
		near, far = v, u
	}
	var last graph.Edge // a loop is incident twice in a row
	for e, other := range w.g.Incident(near) {
		if other == far && e != last && (w.o == nil || w.o.Tail(e) == u) && !yield(e) {
			return
		}
		last = e
	}
}

func (w *view) line(e graph.Edge, from, to graph.Vertex) line {
	l := line{Node(from), Node(to), int64(e.Index()), 1}
	if w.weight != nil {
		l.weight = w.weight(e)
	}
	return l
}

// edge returns the lines from one node to the other, or nil.
func (w *view) edge(uid, vid int64) *edge {
	var all []line
	w.between(uid, vid, func(e graph.Edge) bool {
		all = append(all, w.line(e, w.g.VertexAt(int(uid)), w.g.VertexAt(int(vid))))
		return true
	})
	if all == nil {
		return nil
	}
	return &edge{lines{all: all}, w.sum}
}

// HasEdgeBetween reports whether an edge joins the two nodes, in either direction.
func (w *view) HasEdgeBetween(xid, yid int64) bool {
	x, hasX := w.vertex(xid)
	y, hasY := w.vertex(yid)
	if !hasX || !hasY {
		return false
	}
	_, ok := w.g.FindEdge(x, y)
	return ok
}

// Edge returns the edge from one node to the other, or nil if there is none.
// It is also a [gonum.Lines] over the lines that it stands for.
func (w *view) Edge(uid, vid int64) gonum.Edge { return w.weightedEdge(uid, vid) }

// Lines returns the lines from one node to the other, oldest first.
func (w *view) Lines(uid, vid int64) gonum.Lines {
	if e := w.edge(uid, vid); e != nil {
		return &e.lines
	}
	return gonum.Empty
}

// Edges returns an edge for each pair of nodes that has lines, by rising IDs.
// It lists them first, in O(m log m) time.
func (w *view) Edges() gonum.Edges {
	var all []gonum.Edge
	w.eachEdge(func(e *edge) { all = append(all, e) })
	if all == nil {
		return gonum.Empty
	}
	return iterator.NewOrderedEdges(all)
}

func (w *view) eachEdge(visit func(*edge)) {
	for u := range w.base().Vertices() {
		var out []line
		var last graph.Edge
		for e, v := range w.out(u) {
			if e != last && (w.o != nil || u.Index() <= v.Index()) {
				out = append(out, w.line(e, u, v))
			}
			last = e
		}
		slices.SortStableFunc(out, func(a, b line) int { return cmp.Compare(a.to.ID(), b.to.ID()) })
		for len(out) > 0 {
			n := 1
			for n < len(out) && out[n].to == out[0].to {
				n++
			}
			visit(&edge{lines{all: out[:n]}, w.sum})
			out = out[n:]
		}
	}
}

func (w *view) weightedEdge(uid, vid int64) gonum.WeightedEdge {
	if e := w.edge(uid, vid); e != nil {
		return e
	}
	return nil
}

// A weightedView adds what the two weighted views share.
type weightedView struct{ view }

// Weight returns the least weight of the lines from one node to the other or, in a
// view made by Summed, their sum. If there is none it returns +Inf and false: as in
// gonum's multigraphs, a node has a weight to itself only if it has a loop.
func (w *weightedView) Weight(xid, yid int64) (weight float64, ok bool) {
	weight = math.Inf(1)
	w.between(xid, yid, func(e graph.Edge) bool {
		weight, ok = combine(weight, w.weight(e), ok && w.sum), true
		return true
	})
	return weight, ok
}

func (w weightedView) summed() weightedView {
	w.sum = true
	return w
}

// WeightedEdge is Edge with the weight that Weight gives.
func (w *weightedView) WeightedEdge(uid, vid int64) gonum.WeightedEdge {
	return w.weightedEdge(uid, vid)
}

// WeightedLines is Lines with weights.
func (w *weightedView) WeightedLines(uid, vid int64) gonum.WeightedLines {
	if e := w.edge(uid, vid); e != nil {
		return &e.lines
	}
	return gonum.Empty
}

// WeightedEdges is Edges with weights.
func (w *weightedView) WeightedEdges() gonum.WeightedEdges {
	var all []gonum.WeightedEdge
	w.eachEdge(func(e *edge) { all = append(all, e) })
	if all == nil {
		return gonum.Empty
	}
	return iterator.NewOrderedWeightedEdges(all)
}

func (w *view) to(id int64) gonum.Nodes { return w.neighbours(id, w.o.In) }

func (w *view) hasEdgeFromTo(uid, vid int64) (ok bool) {
	w.between(uid, vid, func(graph.Edge) bool {
		ok = true
		return false
	})
	return ok
}
