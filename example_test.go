package eco_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

// Three houses each want gas, water and power, and no two lines may cross.
func Example() {
	g := graph.New()
	names := graph.NewKeys[string](g)
	connectivity.Track(g)       // Connected or NotConnected, from now on
	_, _ = planarity.Require(g) // refuses what would make g non-planar

	for _, house := range []string{"red", "green", "blue"} {
		for _, supply := range []string{"gas", "water", "power"} {
			if _, err := names.AddEdge(house, supply); errors.Is(err, eco.ErrVetoed) {
				fmt.Println("no", supply, "for the", house, "house")
			}
		}
	}
	if p, ok := eco.Classer[*planarity.Planar](g); ok && eco.Is[*connectivity.Connected](g) {
		fmt.Println(g.NumEdges(), "lines make", p.Embed().NumFaces(), "faces")
	}
	// Output:
	// no power for the blue house
	// 8 lines make 4 faces
}

// One graph is directed, connected and planar at once. It gains and loses each property, and is
// never copied into a type for the combination.
func Example_crossedClassification() {
	g := graph.New()
	lifts := graph.NewKeys[string](g)
	connectivity.Track(g)
	planarity.Track(g)
	var runs *graph.Orientation
	show := func(event string) {
		directed := runs != nil && runs.Attached()
		fmt.Printf("%-22s directed=%-5v acyclic=%-5v connected=%-5v planar=%v\n", event, directed,
			directed && eco.Is[*dag.Acyclic](runs), eco.Is[*connectivity.Connected](g), eco.Is[*planarity.Planar](g))
	}

	stations := []string{"peak", "ridge", "bowl", "forest", "village"}
	for _, name := range stations {
		_, _ = lifts.AddVertex(name)
	}
	show("five stations")
	for _, lower := range stations[1:] {
		_, _ = lifts.AddEdge("peak", lower)
	}
	show("trails from the peak")
	runs = graph.NewOrientation(g)
	dag.Track(runs)
	show("all run downhill")
	for i := 1; i < len(stations); i++ {
		for _, lower := range stations[i+1:] {
			_, _ = lifts.AddEdge(stations[i], lower)
		}
	}
	show("trails between all")
	_ = runs.Reverse(lifts.Edge("peak", "village"))
	show("a lift to the peak")
	_ = g.RemoveVertex(lifts.Vertex("bowl"))
	show("the bowl closes")
	_, _ = lifts.AddVertex("glacier")
	show("a far station opens")
	runs.Detach()
	show("summer: hike both ways")
	// Output:
	// five stations          directed=false acyclic=false connected=false planar=true
	// trails from the peak   directed=false acyclic=false connected=true  planar=true
	// all run downhill       directed=true  acyclic=true  connected=true  planar=true
	// trails between all     directed=true  acyclic=true  connected=true  planar=false
	// a lift to the peak     directed=true  acyclic=false connected=true  planar=false
	// the bowl closes        directed=true  acyclic=false connected=true  planar=true
	// a far station opens    directed=true  acyclic=false connected=false planar=true
	// summer: hike both ways directed=false acyclic=false connected=false planar=true
}

// A ring that must stay connected is rewired by swapping the ends of two cables. It falls apart on
// the way, so the swap is a batch. A bad swap leaves no trace.
func Example_batch() {
	g := graph.New()
	sites := graph.NewKeys[string](g)
	ring := []string{"Oslo", "Berlin", "Vienna", "Rome", "Paris", "London"}
	for i, site := range ring {
		_, _ = sites.AddEdge(site, ring[(i+1)%len(ring)])
	}
	_, _ = connectivity.Require(g)

	// swap replaces a-b and c-d by a-d and c-b.
	swap := func(a, b, c, d string) error {
		return g.Batch(func() error {
			cut := errors.Join(g.RemoveEdge(sites.Edge(a, b)), g.RemoveEdge(sites.Edge(c, d)))
			_, first := sites.AddEdge(a, d)
			_, second := sites.AddEdge(c, b)
			return errors.Join(cut, first, second)
		})
	}
	cable := sites.Edge("Oslo", "Berlin")

	err := swap("Oslo", "Berlin", "Rome", "Paris") // would make two rings
	fmt.Println("refused:", errors.Is(err, connectivity.ErrNotConnected), "- the old cable is there:", g.HasEdge(cable))
	err = swap("Oslo", "Berlin", "Paris", "Rome")
	fmt.Println("refused:", err != nil, "- the old cable is there:", g.HasEdge(cable))
	// Output:
	// refused: true - the old cable is there: true
	// refused: false - the old cable is there: false
}

// A callback hears each change of class, and may answer with an edit.
func ExampleWatch() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	bridge, _ := places.AddEdge("mainland", "island")
	connectivity.Track(g)

	stop := eco.Watch(g, func(_ *connectivity.Connected, connected bool) {
		fmt.Println("connected:", connected)
		if !connected {
			fmt.Println("starting a ferry")
			_, _ = places.AddEdge("mainland", "island")
		}
	})
	defer stop()

	_ = g.RemoveEdge(bridge)
	// Output:
	// connected: false
	// starting a ferry
	// connected: true
}

// A class is found from the graph, and has the queries that need its property.
func ExampleClasser() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	_, _ = towns.AddEdge("Ghent", "Bruges")
	_, _ = towns.AddEdge("Ghent", "Antwerp")
	fmt.Println("before tracking:", eco.Is[*planarity.Planar](g))

	planarity.Track(g)
	if p, ok := eco.Classer[*planarity.Planar](g); ok {
		fmt.Println("room for a road:", p.CanAddEdge(towns.Vertex("Bruges"), towns.Vertex("Antwerp")))
	}
	// Output:
	// before tracking: false
	// room for a road: true
}

func ExampleVetoError() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	road, _ := towns.AddEdge("Ghent", "Bruges")
	guard, _ := connectivity.Require(g)

	if veto, ok := errors.AsType[*eco.VetoError](g.RemoveEdge(road)); ok {
		fmt.Println("refused by our guard:", veto.By == guard)
		fmt.Println(veto.Err)
	}
	// Output:
	// refused by our guard: true
	// connectivity: graph is not connected
}
