package ortho_test

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
)

// Three houses cannot all have gas, water and power without a crossing. One is enough.
func Example() {
	g := graph.New()
	names := graph.NewKeys[string](g)
	for _, house := range []string{"cottage", "mill", "inn"} {
		for _, utility := range []string{"gas", "water", "power"} {
			_, _ = names.AddEdge(utility, house)
		}
	}
	d, err := ortho.Draw(context.Background(), g, &ortho.Options{Label: names.Key})
	if err != nil {
		panic(err)
	}
	fmt.Println("crossings:", d.NumCrossings())
	// Output: crossings: 1
}

// The coordinates can drive any renderer.
func ExampleDrawing() {
	g := graph.New()
	names := graph.NewKeys[string](g)
	pipe, _ := names.AddEdge("pump", "tank")

	d, err := ortho.Draw(context.Background(), g, &ortho.Options{Label: names.Key})
	if err != nil {
		panic(err)
	}
	for v, box := range d.Boxes() {
		fmt.Println(names.Key(v), box)
	}
	fmt.Println("pipe", d.Polyline(pipe))
	// Output:
	// pump (0,4)-(4,6)
	// tank (0,0)-(4,2)
	// pipe [(2,4) (2,2)]
}

// A picture can show why a graph is not planar.
func ExampleDrawing_WriteSVG() {
	g := graph.New()
	names := graph.NewKeys[string](g)
	offices := []string{"Oslo", "Lima", "Pune", "Kobe", "Cork"}
	for i, a := range offices {
		for _, b := range offices[:i] {
			_, _ = names.AddEdge(a, b)
		}
	}
	_, _ = names.AddEdge("Oslo", "Bodø")

	var opts ortho.SVGOptions
	_, err := planarity.Embed(g)
	if why, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
		opts.Highlight = why.Witness.Edges
	}
	d, err := ortho.Draw(context.Background(), g, &ortho.Options{Label: names.Key})
	if err != nil {
		panic(err)
	}
	var svg strings.Builder
	if err := d.WriteSVG(&svg, &opts); err != nil {
		panic(err)
	}
	fmt.Println(strings.Count(svg.String(), "<polyline"), "edges,", len(opts.Highlight), "of them red")
	// Output: 11 edges, 10 of them red
}

// A ring of three stations needs a bend. A fourth station can take its place.
func ExampleShape() {
	g := graph.New()
	stations := graph.NewKeys[string](g)
	_, _ = stations.AddEdge("Harbour", "Market")
	_, _ = stations.AddEdge("Market", "Castle")
	back, _ := stations.AddEdge("Castle", "Harbour")

	m := graph.NewEmbedding(g)
	plane.Track(m)
	p, _ := eco.Classer[*plane.Plane](m)
	shape := ortho.NewShape(p)
	fmt.Println("bends:", shape.NumBends())

	_ = g.RemoveEdge(back)
	_, _ = stations.AddEdge("Castle", "Zoo")
	last, _ := stations.AddEdge("Zoo", "Harbour")
	_ = shape.SetOuterFace(last.Dart())
	fmt.Println("bends:", shape.NumBends())
	fmt.Println("degrees outside the Zoo:", 90*shape.Angle(last.Dart()))
	// Output:
	// bends: 1
	// bends: 0
	// degrees outside the Zoo: 270
}
