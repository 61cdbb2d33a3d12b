package planarity_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

// Four friends can each have a path to every other without a crossing. A fifth cannot.
func ExampleIsPlanar() {
	g := graph.New()
	houses := graph.NewKeys[string](g)
	friends := []string{"Ann", "Bo", "Cy", "Di", "Ed"}
	for i, newcomer := range friends {
		for _, other := range friends[:i] {
			if _, err := houses.AddEdge(newcomer, other); err != nil {
				log.Fatal(err)
			}
		}
		fmt.Println(newcomer, planarity.IsPlanar(g))
	}
	// Output:
	// Ann true
	// Bo true
	// Cy true
	// Di true
	// Ed false
}

// The borders around Luxembourg fix the order of its neighbours, up to a mirror image.
func ExampleEmbed() {
	g := graph.New()
	countries := graph.NewKeys[string](g)
	for _, border := range [][2]string{
		{"Luxembourg", "Belgium"}, {"Luxembourg", "France"}, {"Luxembourg", "Germany"},
		{"Belgium", "France"}, {"France", "Germany"}, {"Germany", "Belgium"},
	} {
		if _, err := countries.AddEdge(border[0], border[1]); err != nil {
			log.Fatal(err)
		}
	}

	emb, err := planarity.Embed(g)
	if err != nil {
		log.Fatal(err)
	}
	defer emb.Detach()
	fmt.Println(emb.NumFaces(), "faces, genus", emb.Genus())
	for d := range emb.Rotation(countries.Vertex("Luxembourg")) {
		fmt.Println(countries.Key(emb.Head(d)))
	}
	// Output:
	// 4 faces, genus 0
	// France
	// Germany
	// Belgium
}

// Three houses cannot all get gas, water and power without two lines crossing.
func ExampleWitness() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	for _, house := range []string{"cottage", "farm", "villa"} {
		for _, utility := range []string{"gas", "water", "power"} {
			if _, err := places.AddEdge(house, utility); err != nil {
				log.Fatal(err)
			}
		}
	}

	_, err := planarity.Embed(g)
	if failure, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
		w := failure.Witness
		var names []string
		for _, v := range w.Branch {
			names = append(names, places.Key(v))
		}
		fmt.Println(w.Kind, "of", len(w.Edges), "edges:", names[:3], "and", names[3:])
	}
	// Output:
	// K3,3 of 9 edges: [cottage farm villa] and [gas water power]
}
