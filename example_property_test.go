package eco_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// The property that a graph has no more edges than vertices.
type (
	Density struct {
		eco.Class[*graph.Graph]
		eco.Support[eco.Extends[*Density]]
	}
	Sparse      struct{ eco.Class[*Density] }
	NotSparse   struct{ eco.Class[*Density] }
	SparseGuard struct{ eco.Extender[*Density] }
)

var errNotSparse = errors.New("too many edges")

var sparse = eco.NewProperty[Sparse, NotSparse](eco.Definition[*graph.Graph, Density, SparseGuard]{
	Holds:     func(d *Density) bool { return d.room() >= 0 },
	Violation: func(*Density) error { return errNotSparse },
})

func (d *Density) room() int { return d.Base().NumVertices() - d.Base().NumEdges() }

func (guard *SparseGuard) judge(roomAfter int) error {
	if roomAfter < 0 && !guard.InBatch() {
		return errNotSparse
	}
	return nil
}

func (guard *SparseGuard) CheckAddEdge(_, _ graph.Vertex) error {
	return guard.judge(guard.Base().room() - 1)
}

func (guard *SparseGuard) CheckRemoveVertex(v graph.Vertex) error {
	edges := map[graph.Edge]bool{}
	for e := range guard.Base().Base().Incident(v) {
		edges[e] = true
	}
	return guard.judge(guard.Base().room() - 1 + len(edges))
}

func ExampleProperty() {
	g := graph.New()
	v, _ := g.AddVertex()
	guard, err := sparse.Require(g)
	if err != nil {
		log.Fatal(err)
	}
	_, _ = g.AddEdge(v, v)
	_, err = g.AddEdge(v, v)
	fmt.Println(errors.Is(err, errNotSparse), eco.Is[*Sparse](g))

	guard.Detach() // the tracker stays
	_, _ = g.AddEdge(v, v)
	fmt.Println(eco.Is[*NotSparse](g))
	// Output:
	// true true
	// true
}
