package blocks_test

import (
	"errors"
	"fmt"
	"iter"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/graph"
)

// route adds an edge from each stop to the next.
func route(keys *graph.Keys[string], stops ...string) {
	for i := 1; i < len(stops); i++ {
		if _, err := keys.AddEdge(stops[i-1], stops[i]); err != nil {
			log.Fatal(err)
		}
	}
}

func names(keys *graph.Keys[string], vertices iter.Seq[graph.Vertex]) (list []string) {
	for v := range vertices {
		list = append(list, keys.Key(v))
	}
	return list
}

// A network's single points of failure go away as cables are laid.
func Example() {
	g := graph.New()
	city := graph.NewKeys[string](g)
	tree := blocks.Track(g)

	route(city, "Paris", "Brussels", "London", "Paris")
	route(city, "London", "Dublin")
	fmt.Println("cut vertices:", names(city, tree.CutVertices()))
	for e := range tree.Bridges() {
		u, v := g.Ends(e)
		fmt.Println("bridge:", city.Key(u), city.Key(v))
	}

	route(city, "London", "Dublin") // a second cable, through the same city
	fmt.Println("bridges:", tree.NumBridges(), "biconnected:", eco.Is[*blocks.Biconnected](g))

	route(city, "Dublin", "Paris")
	fmt.Println("bridges:", tree.NumBridges(), "biconnected:", eco.Is[*blocks.Biconnected](g))
	// Output:
	// cut vertices: [London]
	// bridge: London Dublin
	// bridges: 0 biconnected: false
	// bridges: 0 biconnected: true
}

// Walking the tree: from a block to its cut vertices, and on to their other blocks.
func ExampleTree() {
	g := graph.New()
	room := graph.NewKeys[string](g)
	route(room, "hall", "kitchen", "parlour", "hall")
	route(room, "hall", "landing", "bedroom", "bath", "landing")
	route(room, "kitchen", "pantry")
	tree := blocks.Track(g)

	var walk func(b blocks.Block, from graph.Vertex, indent string)
	walk = func(b blocks.Block, from graph.Vertex, indent string) {
		fmt.Printf("%s%v\n", indent, names(room, b.Vertices()))
		for v := range b.CutVertices() {
			if v == from {
				continue
			}
			fmt.Printf("%s  through the %s:\n", indent, room.Key(v))
			for next := range tree.BlocksAt(v) {
				if next != b {
					walk(next, v, indent+"    ")
				}
			}
		}
	}
	root, _ := tree.BlockOf(room.Edge("hall", "kitchen"))
	walk(root, graph.Vertex{}, "")
	// Output:
	// [hall kitchen parlour]
	//   through the hall:
	//     [hall landing]
	//       through the landing:
	//         [landing bedroom bath]
	//   through the kitchen:
	//     [kitchen pantry]
}

// Closing one road of a ring turns the others into bridges.
func ExampleTree_SameBlock() {
	g := graph.New()
	town := graph.NewKeys[string](g)
	route(town, "Reykjavík", "Akureyri", "Höfn", "Vík", "Reykjavík")
	tree := blocks.Track(g)
	fmt.Println(tree.SameBlock(town.Vertex("Reykjavík"), town.Vertex("Höfn")), tree.NumBlocks())

	if err := g.RemoveEdge(town.Edge("Höfn", "Vík")); err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.SameBlock(town.Vertex("Reykjavík"), town.Vertex("Höfn")), tree.NumBlocks())
	// Output:
	// true 1
	// false 3
}

// A ring must survive the loss of any site, so a new site joins it in one batch.
func ExampleRequire() {
	g := graph.New()
	site := graph.NewKeys[string](g)
	route(site, "north", "east", "south", "north")
	if _, err := blocks.Require(g); err != nil {
		log.Fatal(err)
	}

	_, err := site.AddEdge("south", "west")
	fmt.Println("a spur is refused:", errors.Is(err, blocks.ErrNotBiconnected))

	err = g.Batch(func() error {
		route(site, "south", "west", "north")
		return g.RemoveEdge(site.Edge("south", "north"))
	})
	fmt.Println("a wider ring:", names(site, g.Vertices()), err)
	// Output:
	// a spur is refused: true
	// a wider ring: [north east south west] <nil>
}

// When one cable of a ring fails, the others become single points of failure.
func ExampleTree_Watch() {
	g := graph.New()
	city := graph.NewKeys[string](g)
	route(city, "Paris", "Brussels", "London", "Paris")
	blocks.Track(g).Watch(func(c blocks.Change) {
		fmt.Printf("bridges: +%d -%d\n", len(c.BridgesGained), len(c.BridgesLost))
		for _, v := range c.CutVerticesGained {
			fmt.Println("all depends on", city.Key(v))
		}
	})
	cable := city.Edge("London", "Paris")
	if err := errors.Join(g.HideEdge(cable), g.RestoreEdge(cable)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// bridges: +2 -0
	// all depends on Brussels
	// bridges: +0 -2
}
