package layered_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/graph"
)

// Each package stands above those that it imports.
func Example() {
	g := graph.New()
	names, o := graph.NewKeys[string](g), graph.NewOrientation(g)
	for _, arc := range [][2]string{{"main", "http"}, {"main", "log"}, {"http", "io"}, {"log", "io"}} {
		_, _ = names.AddEdge(arc[0], arc[1])
	}
	d, err := layered.Draw(context.Background(), o, &layered.Options{Label: names.Key})
	if err != nil {
		panic(err)
	}
	for v, box := range d.Boxes() {
		fmt.Println(names.Key(v), "at y =", box.Min.Y)
	}
	// Output:
	// main at y = 0
	// http at y = 5
	// log at y = 5
	// io at y = 10
}

// A state machine from left to right, with its transitions named and its present state marked.
func ExampleDraw_labels() {
	g := graph.New()
	names, o := graph.NewKeys[string](g), graph.NewOrientation(g)
	events := map[graph.Edge]string{}
	for _, t := range [][3]string{{"locked", "coin", "open"}, {"open", "push", "locked"}, {"locked", "push", "locked"}} {
		e, _ := names.AddEdge(t[0], t[2])
		events[e] = t[1]
	}
	d, err := layered.Draw(context.Background(), o, &layered.Options{
		Label:       names.Key,
		EdgeLabel:   func(e graph.Edge) string { return events[e] },
		LeftToRight: true,
	})
	if err != nil {
		panic(err)
	}
	var svg strings.Builder
	err = d.WriteSVG(&svg, &layered.SVGOptions{VertexStyle: func(v graph.Vertex) layered.Style {
		if names.Key(v) == "open" {
			return layered.Style{Color: "seagreen", Class: "current", Tooltip: "since 9:00"}
		}
		return layered.Style{}
	}})
	fmt.Println(strings.Count(svg.String(), ">push<"), strings.Contains(svg.String(), "<title>since 9:00</title>"), err)
	// Output: 2 true <nil>
}

// A drawing that follows the previous one holds still.
func ExampleDraw_previous() {
	g := graph.New()
	names, o := graph.NewKeys[string](g), graph.NewOrientation(g)
	_, _ = names.AddEdge("fetch", "build")
	_, _ = names.AddEdge("build", "test")

	opts := &layered.Options{Label: names.Key}
	show := func() {
		d, err := layered.Draw(context.Background(), o, opts)
		if err != nil {
			panic(err)
		}
		fmt.Println("test", d.Box(names.Vertex("test")))
		opts.Previous = d
	}
	show()
	_ = g.RemoveVertex(names.Vertex("fetch"))
	show()
	_, _ = names.AddEdge("test", "ship")
	show()
	// Output:
	// test (0,10)-(4,12)
	// test (0,10)-(4,12)
	// test (0,10)-(4,12)
}
