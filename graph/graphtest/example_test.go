package graphtest_test

import (
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// loopCounter counts the loops of a graph, but forgets those that were there before it.
type loopCounter struct {
	eco.Extender[*graph.Graph]
	loops int
}

func (c *loopCounter) PostAddEdge(e graph.Edge) {
	if u, v := c.Base().Ends(e); u == v {
		c.loops++
	}
}

func (c *loopCounter) PostRemoveEdge(_ graph.Edge, u, v graph.Vertex) {
	if u == v {
		c.loops--
	}
}

func countLoops(g *graph.Graph) (loops int) {
	for e := range g.Edges() {
		if u, v := g.Ends(e); u == v {
			loops++
		}
	}
	return loops
}

// The kit finds the fault of an extender, and the three steps that show it.
func Example() {
	attach := func(g *graph.Graph) (*loopCounter, error) {
		c := new(loopCounter)
		return c, g.Attach(c)
	}
	check := func(g *graph.Graph, c *loopCounter) error {
		if want := countLoops(g); c.loops != want {
			return fmt.Errorf("counted %d loops of %d", c.loops, want)
		}
		return nil
	}
	fmt.Println(graphtest.TestExtender(attach, check, nil))
	// Output:
	// graphtest: counted 0 loops of 1
	// seed 0, shrunk to:
	// 	v0, _ := g.AddVertex()
	// 	e0, _ := g.AddEdge(v0, v0)
	// 	x, _ = attach(g)
}

func ExampleTriangulation() {
	g := graphtest.Triangulation(100, 1)
	fmt.Println(g.NumVertices(), "vertices,", g.NumEdges(), "edges")
	// Output: 100 vertices, 294 edges
}
