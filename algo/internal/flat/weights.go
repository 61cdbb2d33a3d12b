package flat

import "github.com/eco/eco/graph"

// WeightedSnapshot is like [Snapshot] for the graph of w, and also returns the
// weights by edge index. It reads each edge once.
func WeightedSnapshot[W graph.Number](w *graph.Weights[W], o *graph.Orientation) ([]Ends, []W) {
	g := w.Base()
	ends, weights := make([]Ends, g.EdgeLimit()), make([]W, g.EdgeLimit())
	if g.NumEdges() < len(ends) {
		ends = GrowWith(ends[:0], len(ends), Ends{None, None})
	}
	for e := range g.Edges() {
		if weights[e.Index()] = w.Get(e); o == nil {
			ends[e.Index()] = EndsOf(g.Ends(e))
		} else {
			ends[e.Index()] = EndsOf(o.Ends(e))
		}
	}
	return ends, weights
}
