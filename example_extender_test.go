package eco_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A Record remembers the most edges that a graph has had. The graph alone does not tell that, so
// it registers its own undo.
type Record struct {
	eco.Extender[*graph.Graph]
	most int
}

func (r *Record) OnAttach() { r.most = r.Base().NumEdges() }

func (r *Record) PostAddEdge(graph.Edge) {
	old := r.most
	r.OnRollback(func() { r.most = old })
	r.most = max(old, r.Base().NumEdges())
}

func ExampleExtender() {
	g := graph.New()
	ports := graph.NewKeys[string](g)
	record := new(Record)
	_ = g.Attach(record)

	ferry, _ := ports.AddEdge("Dover", "Calais")
	_ = g.RemoveEdge(ferry)
	_ = g.Batch(func() error {
		_, _ = ports.AddEdge("Dover", "Dunkirk")
		_, _ = ports.AddEdge("Hull", "Rotterdam")
		return errors.New("no ships")
	})
	fmt.Println("routes:", g.NumEdges(), "record:", record.most)
	// Output: routes: 0 record: 1
}
