package paths_test

import (
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/graph"
)

// network returns four routers, and the delays of the links between them.
func network() (*graph.Graph, *graph.Keys[string], *graph.Weights[int]) {
	g := graph.New()
	routers, delay := graph.NewKeys[string](g), graph.NewWeights(g, 0)
	for _, link := range []struct {
		a, b string
		ms   int
	}{{"Rome", "Milan", 6}, {"Milan", "Zurich", 3}, {"Rome", "Zurich", 14}, {"Zurich", "Basel", 1}} {
		e, err := routers.AddEdge(link.a, link.b)
		if err = errors.Join(err, delay.Set(e, link.ms)); err != nil {
			log.Fatal(err)
		}
	}
	return g, routers, delay
}

func names(keys *graph.Keys[string], vertices []graph.Vertex) (list []string) {
	for _, v := range vertices {
		list = append(list, keys.Key(v))
	}
	return list
}

func ExampleShortest() {
	_, routers, delay := network()

	p, err := paths.Shortest(delay, nil, routers.Vertex("Rome"), routers.Vertex("Basel"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(names(routers, p.Vertices), p.Length)
	for _, e := range p.Edges {
		fmt.Println(delay.Get(e), "ms")
	}
	// Output:
	// [Rome Milan Zurich Basel] 10
	// 6 ms
	// 3 ms
	// 1 ms
}

// With an orientation, each edge is a one-way street.
func ExampleShortest_directed() {
	g, routers, delay := network()
	oneWay := graph.NewOrientation(g)

	_, err := paths.Shortest(delay, oneWay, routers.Vertex("Basel"), routers.Vertex("Rome"))
	fmt.Println(errors.Is(err, paths.ErrNoPath))
	// Output: true
}

func ExampleAStar() {
	type point struct{ x, y float64 }
	g := graph.New()
	places, km := graph.NewKeys[point](g), graph.NewWeights(g, 0.0)
	crow := func(a, b point) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }
	for _, road := range [][2]point{{{0, 0}, {3, 4}}, {{3, 4}, {6, 0}}, {{0, 0}, {-5, 0}}, {{-5, 0}, {6, 0}}} {
		e, err := places.AddEdge(road[0], road[1])
		if err = errors.Join(err, km.Set(e, crow(road[0], road[1]))); err != nil {
			log.Fatal(err)
		}
	}

	goal := point{6, 0}
	p, err := paths.AStar(km, nil, places.Vertex(point{0, 0}), places.Vertex(goal),
		func(v graph.Vertex) float64 { return crow(places.Key(v), goal) })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f km by %v\n", p.Length, places.Key(p.Vertices[1]))
	// Output: 10.0 km by {3 4}
}

func ExampleTree() {
	_, routers, delay := network()
	tree, err := paths.NewTree(delay, nil, routers.Vertex("Rome"))
	if err != nil {
		log.Fatal(err)
	}
	defer tree.Detach()
	fmt.Println(tree.Distance(routers.Vertex("Basel")))

	if err := delay.Set(routers.Edge("Rome", "Milan"), 20); err != nil {
		log.Fatal(err)
	}
	p, err := tree.Path(routers.Vertex("Basel"))
	fmt.Println(names(routers, p.Vertices), p.Length, err)

	err = delay.Set(routers.Edge("Rome", "Milan"), -1)
	fmt.Println(errors.Is(err, paths.ErrNegative))
	// Output:
	// 10 true
	// [Rome Zurich Basel] 15 <nil>
	// true
}

func ExampleTree_Watch() {
	g, routers, delay := network()
	tree, err := paths.NewTree(delay, nil, routers.Vertex("Rome"))
	if err != nil {
		log.Fatal(err)
	}
	defer tree.Detach()
	tree.Watch(func(c paths.Change[int]) {
		for _, d := range c.Distances {
			switch name := routers.Key(d.Vertex); {
			case !d.IsReached:
				fmt.Println(name, "is cut off")
			case !d.WasReached:
				fmt.Println(name, "is back, at", d.New)
			default:
				fmt.Println(name, "went from", d.Old, "to", d.New)
			}
		}
		for _, v := range c.Rerouted {
			_, previous, _ := tree.Parent(v)
			fmt.Println(routers.Key(v), "is now reached from", routers.Key(previous))
		}
	})

	spur := routers.Edge("Zurich", "Basel")
	if err := errors.Join(g.HideEdge(spur), g.HideEdge(routers.Edge("Milan", "Zurich")), g.RestoreEdge(spur)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Basel is cut off
	// Zurich went from 9 to 14
	// Zurich is now reached from Rome
	// Basel is back, at 15
}
