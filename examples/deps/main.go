// Deps prints the packages of the Go standard library in an order in which they
// can be built, then tries an import that would close a cycle.
//
// Usage:
//
//	go run ./examples/deps [importer imported]
//
// By default it lets errors import net/http. It runs "go list".
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
)

func main() {
	if err := command(os.Stdout, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "deps:", err)
		os.Exit(1)
	}
}

func command(w io.Writer, args []string) error {
	if len(args) == 0 {
		args = []string{"errors", "net/http"}
	}
	if len(args) != 2 {
		return errors.New("usage: deps [importer imported]")
	}
	listing, err := listStandardLibrary()
	if err != nil {
		return err
	}
	return run(w, listing, args[0], args[1])
}

// listStandardLibrary returns a line for each package: its path, then those it imports.
func listStandardLibrary() (string, error) {
	cmd := exec.Command("go", "list", "-f", `{{.ImportPath}}{{range .Imports}}{{if ne . "C"}} {{.}}{{end}}{{end}}`, "std")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w", err)
	}
	return string(out), nil
}

func run(w io.Writer, listing, importer, imported string) error {
	// An edge points from a package to one that imports it, and so is built later.
	g := graph.New()
	packages := graph.NewKeys[string](g)
	before := graph.NewOrientation(g)
	guard, err := dag.Require(before)
	if err != nil {
		return err
	}
	guard.Name = packages.Key

	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		if _, err := packages.AddVertex(paths[0]); err != nil {
			return err
		}
		for _, path := range paths[1:] {
			if _, err := packages.AddEdge(path, paths[0]); err != nil {
				return err
			}
		}
	}
	for _, path := range []string{importer, imported} {
		if _, ok := packages.Lookup(path); !ok {
			return fmt.Errorf("%s is not in the standard library", path)
		}
	}

	acyclic, _ := eco.Classer[*dag.Acyclic](before) // the guard sees to that
	for v := range acyclic.Order() {
		fmt.Fprintln(w, packages.Key(v))
	}
	fmt.Fprintf(w, "\n%d packages, %d imports\n", g.NumVertices(), g.NumEdges())

	_, err = packages.AddEdge(imported, importer)
	if cycle, ok := errors.AsType[*dag.CycleError](err); ok {
		fmt.Fprintf(w, "%s may not import %s:\n", importer, imported)
		for i := len(cycle.Names) - 1; i > 0; i-- {
			fmt.Fprintf(w, "\t%s imports %s\n", cycle.Names[(i+1)%len(cycle.Names)], cycle.Names[i])
		}
		if importer == imported {
			fmt.Fprintln(w, "\tthat is itself")
		}
		return nil
	}
	if err == nil {
		fmt.Fprintf(w, "%s may import %s\n", importer, imported)
	}
	return err
}
