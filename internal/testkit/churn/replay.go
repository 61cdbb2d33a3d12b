package churn

import (
	"slices"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
)

// A Player runs a trace through the public API.
type Player struct {
	Graph    *graph.Graph
	ops      []Op
	vertices []graph.Vertex
	edges    []graph.Edge // by slot
}

// Load builds the graph that t starts from, with nothing attached.
func (t *Trace) Load() *Player {
	g, vertices := t.Start.Build()
	edges := slices.AppendSeq(make([]graph.Edge, 0, t.Slots), g.Edges())
	return &Player{g, t.Ops, vertices, edges[:t.Slots]}
}

// Play runs the operations on the tracked graph, and returns the number of
// queries whose vertices were connected.
func (p *Player) Play() (connected int) {
	g, comps := p.Graph, connectivity.Track(p.Graph)
	for _, op := range p.ops {
		var err error
		switch op.Kind {
		case Insert:
			p.edges[op.Slot], err = g.AddEdge(p.vertices[op.U], p.vertices[op.V])
		case Delete:
			err = g.RemoveEdge(p.edges[op.Slot])
		case Query:
			if comps.Same(p.vertices[op.U], p.vertices[op.V]) {
				connected++
			}
		}
		must(err)
	}
	return connected
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}
