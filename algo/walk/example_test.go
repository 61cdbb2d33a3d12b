package walk_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/walk"
	"github.com/eco/eco/graph"
)

// packages returns a graph with an arc from each package to those that it needs.
func packages() *graph.Digraph[string] {
	needs := graph.NewDigraph[string]()
	for _, arc := range [][2]string{{"git", "curl"}, {"git", "perl"}, {"curl", "ssl"}, {"ssl", "libc"}, {"perl", "libc"}} {
		_ = needs.AddArc(arc[0], arc[1])
	}
	return needs
}

func ExampleReachable() {
	needs := packages()
	fmt.Println("curl needs", needs.Names(walk.Reachable(needs.Out, needs.Vertex("curl"))))
	fmt.Println("without ssl we lose", needs.Names(walk.Reachable(needs.In, needs.Vertex("ssl"))))
	// Output:
	// curl needs [ssl libc]
	// without ssl we lose [curl git]
}

// To install one package, copy it with all that it needs, and order the copy.
func ExampleClosure() {
	needs := packages()
	copied, err := graph.Copy(nil, needs.Graph, walk.Closure(needs.Out, needs.Vertex("curl")), needs)
	if err != nil {
		log.Fatal(err)
	}
	wanted := graph.CopyOf(copied, needs)
	guard, err := dag.Require(wanted.Orientation) // if there may be cycles, see strong.Condense
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("install", wanted.Names(guard.Acyclic().OrderFunc(graph.HeadsFirst, nil)))
	// Output: install [libc ssl curl]
}

// Why does git need ssl?
func ExamplePath() {
	needs := packages()
	path, ok := walk.Path(needs.Out, needs.Vertex("git"), needs.Vertex("ssl"))
	fmt.Println(needs.PathNames(path), ok)
	// Output: [git curl ssl] true
}

// What is within two steps of curl, whichever way the arcs point?
func ExampleBreadthFirst() {
	needs := packages()
	for step := range walk.BreadthFirst(needs.Graph.Incident, needs.Vertex("curl")) {
		if step.Depth > 2 {
			break
		}
		fmt.Println(step.Depth, needs.Key(step.Vertex))
	}
	// Output:
	// 0 curl
	// 1 git
	// 1 ssl
	// 2 perl
	// 2 libc
}

// A tree of dependencies, without those of curl.
func ExampleDepthFirst() {
	needs := packages()
	for step := range walk.DepthFirst(needs.Out, needs.Vertex("git")) {
		name := needs.Key(step.Vertex)
		fmt.Println(strings.Repeat("  ", step.Depth) + name)
		if name == "curl" {
			step.Skip()
		}
	}
	// Output:
	// git
	//   curl
	//   perl
	//     libc
}
