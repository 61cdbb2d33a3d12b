package ortho_test

import (
	"context"
	"errors"
	"fmt"
	"image"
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

// The label of an edge gets a place of its own, against the edge.
func ExampleOptions_edgeLabel() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	distance := graph.NewEdgeMap[string](g)
	road, _ := towns.AddEdge("Bath", "Wells")
	distance.Set(road, "34 km")

	d, err := ortho.Draw(context.Background(), g, &ortho.Options{Label: towns.Key, EdgeLabel: distance.Get})
	if err != nil {
		panic(err)
	}
	fmt.Println("room for the label:", d.LabelBox(road).Size())
	// Output: room for the label: (4,2)
}

// A picture that is made from the previous one holds still.
func ExampleOptions_previous() {
	ctx := context.Background()
	g := graph.New()
	sites := graph.NewKeys[string](g)
	link, _ := sites.AddEdge("Bern", "Lyon")
	_, _ = sites.AddEdge("Lyon", "Turin")
	_, _ = sites.AddEdge("Turin", "Bern")
	before, err := ortho.Draw(ctx, g, &ortho.Options{Label: sites.Key})
	if err != nil {
		panic(err)
	}

	_ = g.RemoveEdge(link)
	after, err := ortho.Draw(ctx, g, &ortho.Options{Label: sites.Key, Previous: before})
	if err != nil {
		panic(err)
	}
	for v, box := range after.Boxes() {
		fmt.Println(sites.Key(v), "moved:", box != before.Box(v))
	}
	// Output:
	// Bern moved: false
	// Lyon moved: false
	// Turin moved: false
}

// An embedding says in which order the roads leave a junction, and its drawing keeps to that.
func ExampleShape_Draw() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	var roads []graph.Dart
	for _, place := range []string{"Quay", "Mill", "Farm", "Church"} {
		road, _ := places.AddEdge("Junction", place)
		roads = append(roads, road.Dart())
	}
	m := graph.NewEmbedding(g) // its rotations follow the order of the edges
	plane.Track(m)
	p, _ := eco.Classer[*plane.Plane](m)
	shape := ortho.NewShape(p)
	_ = shape.SetOuterFace(roads[0])

	d, err := shape.Draw(context.Background(), &ortho.Options{Label: places.Key})
	if err != nil {
		panic(err)
	}
	compass := map[image.Point]string{{0, -2}: "north", {2, 0}: "east", {0, 2}: "south", {-2, 0}: "west"}
	for _, road := range roads {
		line := d.Polyline(road.Edge())
		fmt.Println(places.Key(m.Head(road)), compass[line[1].Sub(line[0])])
	}
	// Output:
	// Quay east
	// Mill south
	// Farm west
	// Church north
}
