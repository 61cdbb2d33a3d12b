package gonumgraph_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/gonumgraph"
)

// Gonum finds the quickest way to school, before and after the bridge closes.
func Example() {
	g := graph.New()
	places, minutes := graph.NewKeys[string](g), graph.NewEdgeMap[float64](g)
	walk := func(from, to string, time float64) {
		e, err := places.AddEdge(from, to)
		if err != nil {
			log.Fatal(err)
		}
		minutes.Set(e, time)
	}
	walk("home", "bridge", 4)
	walk("bridge", "school", 5)
	walk("home", "park", 8)
	walk("park", "school", 7)

	view := gonumgraph.NewWeightedUndirected(g, minutes.Get)
	home, school := gonumgraph.Node(places.Vertex("home")), gonumgraph.Node(places.Vertex("school"))
	route := func() {
		stops, total := path.DijkstraFrom(home, view).To(school.ID())
		for _, stop := range stops {
			fmt.Print(places.Key(g.VertexAt(int(stop.ID()))), " ")
		}
		fmt.Println(total)
	}
	route()
	if err := g.RemoveVertex(places.Vertex("bridge")); err != nil {
		log.Fatal(err)
	}
	route()
	// Output:
	// home bridge school 9
	// home park school 15
}

// Everything between the others passes through Bo.
func ExampleNewUndirected() {
	g := graph.New()
	people := graph.NewKeys[string](g)
	for _, friend := range []string{"Ada", "Cy", "Di"} {
		if _, err := people.AddEdge("Bo", friend); err != nil {
			log.Fatal(err)
		}
	}
	for id, score := range network.Betweenness(gonumgraph.NewUndirected(g)) {
		fmt.Println(people.Key(g.VertexAt(int(id))), score)
	}
	// Output: Bo 6
}

func ExampleNewDirected() {
	g := graph.New()
	steps, before := graph.NewKeys[string](g), graph.NewOrientation(g)
	for _, pair := range [][2]string{{"bake", "eat"}, {"knead", "bake"}} {
		if _, err := steps.AddEdge(pair[0], pair[1]); err != nil {
			log.Fatal(err)
		}
	}
	order, err := topo.Sort(gonumgraph.NewDirected(before))
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range order {
		fmt.Println(steps.Key(g.VertexAt(int(n.ID()))))
	}
	// Output:
	// knead
	// bake
	// eat
}

// Gonum makes complete graphs, and eco tests them for planarity.
func ExampleImport() {
	for _, n := range []int64{4, 5} {
		complete := simple.NewUndirectedGraph()
		gen.Complete(complete, gen.IDRange{First: 1, Last: n})
		fmt.Println(n, planarity.IsPlanar(gonumgraph.Import(complete).Graph))
	}
	// Output:
	// 4 true
	// 5 false
}
