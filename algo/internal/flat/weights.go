package flat

import "github.com/eco/eco/graph"

// Weights returns a new slice of the weights by edge index, with 0 at an unused index.
func Weights[W graph.Number](w *graph.Weights[W]) []W {
	g := w.Base()
	weights := make([]W, g.EdgeLimit())
	for e := range g.Edges() {
		weights[e.Index()] = w.Get(e)
	}
	return weights
}
