package stnumber_test

import (
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
)

// Water runs from a spring to a town, and each place between must get some and pass it
// on. The numbering follows as pipes close, until the network hangs on a single place.
func Example() {
	g := graph.New()
	place := graph.NewKeys[string](g)
	for _, pipe := range [][2]string{
		{"spring", "mill"}, {"spring", "farm"}, {"mill", "farm"},
		{"town", "mill"}, {"town", "farm"}, {"town", "spring"},
	} {
		if _, err := place.AddEdge(pipe[0], pipe[1]); err != nil {
			log.Fatal(err)
		}
	}
	blocks.Track(g)
	class, _ := eco.Classer[*blocks.Biconnected](g)
	n, err := stnumber.New(class, place.Vertex("spring"), place.Vertex("town"))
	if err != nil {
		log.Fatal(err)
	}
	show := func() {
		var row []string
		for v := range n.Order() {
			row = append(row, place.Key(v))
		}
		fmt.Println(row)
	}

	show()
	_ = g.RemoveEdge(place.Edge("town", "farm"))
	show()
	_ = g.RemoveEdge(place.Edge("spring", "farm"))
	fmt.Println("attached:", n.Attached())
	// Output:
	// [spring mill farm town]
	// [spring farm mill town]
	// attached: false
}

// The paths round a lake become one-way, from the gate to the café.
func ExampleNumbering_Orientation() {
	g := graph.New()
	place := graph.NewKeys[string](g)
	for _, path := range [][2]string{{"gate", "jetty"}, {"jetty", "café"}, {"café", "reeds"}, {"reeds", "gate"}} {
		if _, err := place.AddEdge(path[0], path[1]); err != nil {
			log.Fatal(err)
		}
	}
	blocks.Track(g)
	class, _ := eco.Classer[*blocks.Biconnected](g)
	n, err := stnumber.New(class, place.Vertex("gate"), place.Vertex("café"))
	if err != nil {
		log.Fatal(err)
	}
	oneWay, err := n.Orientation()
	if err != nil {
		log.Fatal(err)
	}
	for e := range g.Edges() {
		fmt.Println(place.Key(oneWay.Tail(e)), "->", place.Key(oneWay.Head(e)))
	}
	// Output:
	// gate -> jetty
	// jetty -> café
	// reeds -> café
	// gate -> reeds
}
