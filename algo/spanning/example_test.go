package spanning_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/graph"
)

// network returns four routers, the costs of the links between them, and a name for each link.
func network() (*graph.Keys[string], *graph.Weights[int], map[graph.Edge]string) {
	g := graph.New()
	routers, cost, name := graph.NewKeys[string](g), graph.NewWeights(g, 0), map[graph.Edge]string{}
	for _, link := range []struct {
		a, b string
		cost int
	}{{"Rome", "Milan", 6}, {"Milan", "Zurich", 3}, {"Rome", "Zurich", 14}, {"Zurich", "Basel", 1}} {
		e, err := routers.AddEdge(link.a, link.b)
		if err = errors.Join(err, cost.Set(e, link.cost)); err != nil {
			log.Fatal(err)
		}
		name[e] = link.a + "-" + link.b
	}
	return routers, cost, name
}

func ExampleTrack() {
	routers, cost, name := network()
	backbone := spanning.Track(cost)
	defer backbone.Detach()
	fmt.Println(backbone.Weight())

	if err := cost.Set(routers.Edge("Rome", "Zurich"), 4); err != nil {
		log.Fatal(err)
	}
	fmt.Println(backbone.Weight())
	for e := range backbone.Edges() {
		fmt.Println(name[e])
	}
	// Output:
	// 10
	// 8
	// Milan-Zurich
	// Rome-Zurich
	// Zurich-Basel
}

// Every way from Basel to Rome has a link that costs at least 6.
func ExampleForest_Heaviest() {
	routers, cost, name := network()
	backbone := spanning.Track(cost)
	defer backbone.Detach()

	if e, ok := backbone.Heaviest(routers.Vertex("Basel"), routers.Vertex("Rome")); ok {
		fmt.Println(name[e], cost.Get(e))
	}
	// Output: Rome-Milan 6
}

func ExampleForest_Watch() {
	routers, cost, name := network()
	backbone := spanning.Track(cost)
	defer backbone.Detach()
	backbone.Watch(func(c spanning.Change) {
		for _, e := range c.Lost {
			fmt.Println("out:", name[e])
		}
		for _, e := range c.Gained {
			fmt.Println("in:", name[e])
		}
	})

	if err := cost.Base().HideEdge(routers.Edge("Milan", "Zurich")); err != nil {
		log.Fatal(err)
	}
	// Output:
	// out: Milan-Zurich
	// in: Rome-Zurich
}
