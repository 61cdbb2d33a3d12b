// Deps reads which packages need which. It prints the groups of packages that need each other,
// an order in which all can be installed, and what needs a given package.
//
// Usage:
//
//	go run ./examples/deps [FILE [PACKAGE]]
//
// FILE is in any format that package graphio reads, with an edge from each package to one that
// it needs. Without a FILE, deps asks "go list" for the Go standard library, and PACKAGE is net/http.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/algo/walk"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "deps:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	var needs *graph.Digraph[string]
	var err error
	switch {
	case len(args) > 2 || len(args) > 0 && strings.HasPrefix(args[0], "-"):
		return errors.New("usage: deps [FILE [PACKAGE]]")
	case len(args) == 0:
		args = []string{"std", "net/http"}
		needs, err = standardLibrary()
	default:
		needs, err = readFile(args[0])
	}
	if err != nil {
		return err
	}
	if len(args) == 2 && !needs.HasVertex(args[1]) {
		return fmt.Errorf("%s has no package %s", args[0], args[1])
	}
	fmt.Fprintf(out, "%s: %d packages, %d dependencies\n", args[0], needs.NumVertices(), needs.NumArcs())

	components := strong.Track(needs.Orientation)
	groups := needs.GroupNames(components.CyclicGroups())
	fmt.Fprintf(out, "\nCyclic groups, each to be installed as one: %d\n", len(groups))
	for _, group := range groups {
		fmt.Fprintf(out, "  %s\n", list(group))
	}

	levels := needs.GroupNames(components.Levels(graph.HeadsFirst))
	fmt.Fprintf(out, "\nLevels, each to be installed after those before it: %d\n", len(levels))
	for i, level := range levels {
		fmt.Fprintf(out, "  %d (%d): %s\n", i+1, len(level), list(level))
	}

	if len(args) == 2 {
		name, v := args[1], needs.Vertex(args[1])
		below, above := needs.Names(walk.Reachable(needs.Out, v)), needs.Names(walk.Reachable(needs.In, v))
		fmt.Fprintf(out, "\nWhat %s needs: %d\n  %s\n", name, len(below), list(below))
		fmt.Fprintf(out, "\nWhat needs %s: %d\n  %s\n", name, len(above), list(above))
	}
	return nil
}

func list(names []string) string { return strings.Join(slices.Sorted(slices.Values(names)), " ") }

// readFile directs the edges as they were written, if the file does not say.
func readFile(name string) (*graph.Digraph[string], error) {
	f, err := graphio.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return graph.DigraphOf(f.Names, f.Orientation)
}

func standardLibrary() (*graph.Digraph[string], error) {
	cmd := exec.Command("go", "list", "-f", `{{.ImportPath}}{{range .Imports}}{{if ne . "C"}} {{.}}{{end}}{{end}}`, "std")
	cmd.Stderr = os.Stderr
	listing, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	needs := graph.NewDigraph[string]()
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		err = errors.Join(err, needs.AddVertex(paths[0]))
		for _, imported := range paths[1:] {
			err = errors.Join(err, needs.AddArc(paths[0], imported))
		}
	}
	return needs, err
}
