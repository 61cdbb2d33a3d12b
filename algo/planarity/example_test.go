package planarity_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

// Three houses each want gas, power and water, and no two lines may cross.
func Example() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	if _, err := planarity.Require(g); err != nil {
		log.Fatal(err)
	}
	for _, house := range []string{"Ann", "Bo", "Cy"} {
		for _, utility := range []string{"gas", "power", "water"} {
			if _, err := places.AddEdge(house, utility); errors.Is(err, planarity.ErrNonPlanar) {
				fmt.Println("no", utility, "for", house)
			}
		}
	}
	fmt.Println(g.NumEdges(), "lines laid")
	// Output:
	// no water for Cy
	// 8 lines laid
}

// utilities returns three houses joined to three utilities, but for Cy's water.
func utilities() (*graph.Graph, *graph.Keys[string]) {
	g := graph.New()
	places := graph.NewKeys[string](g)
	for _, line := range [][2]string{
		{"Ann", "gas"}, {"Ann", "power"}, {"Ann", "water"},
		{"Bo", "gas"}, {"Bo", "power"}, {"Bo", "water"},
		{"Cy", "gas"}, {"Cy", "power"},
	} {
		if _, err := places.AddEdge(line[0], line[1]); err != nil {
			log.Fatal(err)
		}
	}
	return g, places
}

// A tracked graph takes any edit, and changes its class.
func ExampleTrack() {
	g, places := utilities()
	planarity.Track(g)
	fmt.Println("eight lines:", eco.Is[*planarity.Planar](g))

	if _, err := places.AddEdge("Cy", "water"); err != nil {
		log.Fatal(err)
	}
	fmt.Println("Cy gets water:", eco.Is[*planarity.Planar](g))

	if err := g.RemoveEdge(places.Edge("Ann", "gas")); err != nil {
		log.Fatal(err)
	}
	fmt.Println("Ann gives up gas:", eco.Is[*planarity.Planar](g))
	// Output:
	// eight lines: true
	// Cy gets water: false
	// Ann gives up gas: true
}

// A guard judges a batch only at its end, so a new line may be laid before the one
// in its way is dug up.
func ExampleRequire() {
	g, places := utilities()
	guard, err := planarity.Require(g)
	if err != nil {
		log.Fatal(err)
	}
	defer guard.Detach()

	_, err = places.AddEdge("Cy", "water")
	fmt.Println("alone:", errors.Is(err, eco.ErrVetoed))

	err = g.Batch(func() error {
		if _, err := places.AddEdge("Cy", "water"); err != nil {
			return err
		}
		return g.RemoveEdge(places.Edge("Ann", "gas"))
	})
	fmt.Println("in a batch:", errors.Is(err, eco.ErrVetoed))
	// Output:
	// alone: true
	// in a batch: false
}

func ExamplePlanar_CanAddEdge() {
	g, places := utilities()
	planarity.Track(g)
	p, _ := eco.Classer[*planarity.Planar](g)
	for _, other := range []string{"Ann", "Bo", "water"} {
		fmt.Println("Cy to", other, p.CanAddEdge(places.Vertex("Cy"), places.Vertex(other)))
	}
	// Output:
	// Cy to Ann true
	// Cy to Bo true
	// Cy to water false
}

// Why can Cy have no water?
func ExamplePlanar_WitnessFor() {
	g, places := utilities()
	planarity.Track(g)
	p, _ := eco.Classer[*planarity.Planar](g)
	if w, refused := p.WitnessFor(places.Vertex("Cy"), places.Vertex("water")); refused {
		fmt.Println("with", len(w.Edges), "other lines it would form a", w.Kind)
	}
	// Output:
	// with 8 other lines it would form a K3,3
}

func ExamplePlanar_Embed() {
	g, _ := utilities()
	planarity.Track(g)
	if p, ok := eco.Classer[*planarity.Planar](g); ok {
		emb := p.Embed()
		defer emb.Detach()
		fmt.Println("the lines cut the land into", emb.NumFaces(), "plots")
	}
	// Output:
	// the lines cut the land into 4 plots
}

// The witness holds the lines that are to blame, and not the garden hose.
func ExampleNonPlanar_Witness() {
	g, places := utilities()
	planarity.Track(g)
	for _, line := range [][2]string{{"Cy", "water"}, {"Cy", "garden"}} {
		if _, err := places.AddEdge(line[0], line[1]); err != nil {
			log.Fatal(err)
		}
	}
	if np, ok := eco.Classer[*planarity.NonPlanar](g); ok {
		w := np.Witness()
		fmt.Println(w.Kind, "of", len(w.Edges), "lines out of", g.NumEdges())
	}
	// Output:
	// K3,3 of 9 lines out of 10
}
