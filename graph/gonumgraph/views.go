package gonumgraph

import (
	gonum "gonum.org/v1/gonum/graph"

	"github.com/eco/eco/graph"
)

var (
	_ gonum.Undirected                   = (*Undirected)(nil)
	_ gonum.UndirectedMultigraph         = (*Undirected)(nil)
	_ gonum.Directed                     = (*Directed)(nil)
	_ gonum.DirectedMultigraph           = (*Directed)(nil)
	_ gonum.WeightedUndirected           = (*WeightedUndirected)(nil)
	_ gonum.WeightedUndirectedMultigraph = (*WeightedUndirected)(nil)
	_ gonum.Undirected                   = (*WeightedUndirected)(nil)
	_ gonum.UndirectedMultigraph         = (*WeightedUndirected)(nil)
	_ gonum.WeightedDirected             = (*WeightedDirected)(nil)
	_ gonum.WeightedDirectedMultigraph   = (*WeightedDirected)(nil)
)

// An Undirected shows a graph as a [gonum.Undirected] and a
// [gonum.UndirectedMultigraph].
type Undirected struct{ view }

// NewUndirected returns a view of g.
func NewUndirected(g *graph.Graph) *Undirected { return &Undirected{view{g: g}} }

// EdgeBetween is the same as Edge.
func (w *Undirected) EdgeBetween(xid, yid int64) gonum.Edge { return w.Edge(xid, yid) }

// LinesBetween is the same as Lines.
func (w *Undirected) LinesBetween(xid, yid int64) gonum.Lines { return w.Lines(xid, yid) }

// A Directed shows an orientation as a [gonum.Directed] and a
// [gonum.DirectedMultigraph]. Its methods panic once the orientation is detached.
type Directed struct{ view }

// NewDirected returns a view of o. It panics if o is nil or detached.
func NewDirected(o *graph.Orientation) *Directed { return &Directed{view{g: baseOf(o), o: o}} }

// HasEdgeFromTo reports whether an edge points from one node to the other.
func (w *Directed) HasEdgeFromTo(uid, vid int64) bool { return w.hasEdgeFromTo(uid, vid) }

// To returns each node with an edge to the given one, once, by rising ID.
func (w *Directed) To(id int64) gonum.Nodes { return w.to(id) }

// A WeightedUndirected is an [Undirected] that is also a
// [gonum.WeightedUndirected] and a [gonum.WeightedUndirectedMultigraph].
type WeightedUndirected struct{ weightedView }

// NewWeightedUndirected returns a view of g. It calls weight, which may be the
// Get method of a [graph.EdgeMap], whenever it needs an edge's weight. It panics
// if weight is nil.
func NewWeightedUndirected(g *graph.Graph, weight func(graph.Edge) float64) *WeightedUndirected {
	return &WeightedUndirected{newWeightedView(g, nil, weight)}
}

// Summed returns a view like w in which parallel edges weigh their sum, as modularity
// and other measures of how strongly two nodes are tied need. In w they weigh their
// least, as shortest paths need.
func (w *WeightedUndirected) Summed() *WeightedUndirected { return &WeightedUndirected{w.summed()} }

// EdgeBetween is the same as Edge.
func (w *WeightedUndirected) EdgeBetween(xid, yid int64) gonum.Edge { return w.Edge(xid, yid) }

// LinesBetween is the same as Lines.
func (w *WeightedUndirected) LinesBetween(xid, yid int64) gonum.Lines { return w.Lines(xid, yid) }

// WeightedEdgeBetween is the same as WeightedEdge.
func (w *WeightedUndirected) WeightedEdgeBetween(xid, yid int64) gonum.WeightedEdge {
	return w.WeightedEdge(xid, yid)
}

// WeightedLinesBetween is the same as WeightedLines.
func (w *WeightedUndirected) WeightedLinesBetween(xid, yid int64) gonum.WeightedLines {
	return w.WeightedLines(xid, yid)
}

// A WeightedDirected is a [Directed] that is also a [gonum.WeightedDirected]
// and a [gonum.WeightedDirectedMultigraph].
type WeightedDirected struct{ weightedView }

// NewWeightedDirected returns a view of o, with weights as in
// [NewWeightedUndirected]. It panics if o or weight is nil, or o is detached.
func NewWeightedDirected(o *graph.Orientation, weight func(graph.Edge) float64) *WeightedDirected {
	return &WeightedDirected{newWeightedView(baseOf(o), o, weight)}
}

// Summed returns a view like w in which parallel edges weigh their sum, as PageRank
// needs. In w they weigh their least, as shortest paths need.
func (w *WeightedDirected) Summed() *WeightedDirected { return &WeightedDirected{w.summed()} }

// HasEdgeFromTo reports whether an edge points from one node to the other.
func (w *WeightedDirected) HasEdgeFromTo(uid, vid int64) bool { return w.hasEdgeFromTo(uid, vid) }

// To returns each node with an edge to the given one, once, by rising ID.
func (w *WeightedDirected) To(id int64) gonum.Nodes { return w.to(id) }

func baseOf(o *graph.Orientation) *graph.Graph {
	if o == nil { // as in the File of an undirected graph
		panic("gonumgraph: the Orientation is nil; graph.NewOrientation makes one")
	}
	return o.Base()
}

func newWeightedView(g *graph.Graph, o *graph.Orientation, weight func(graph.Edge) float64) weightedView {
	if weight == nil {
		panic("gonumgraph: the weight function is nil")
	}
	return weightedView{view{g: g, o: o, weight: weight}}
}
