// Classify says whether a graph is connected, biconnected and planar, and of a directed one
// whether it has cycles. It then edits the graph and shows how the classes follow, how a guard
// refuses an edge, and why.
//
// Usage:
//
//	go run ./examples/classify [FILE]
//
// FILE is in any format that package graphio reads, and is not changed. Without one, the graph
// is that of the land borders of South America.
package main

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/examples/internal/sample"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "classify:", err)
		os.Exit(1)
	}
}

// A tour is a graph with names, and the place to tell its story.
type tour struct {
	g    *graph.Graph
	name func(graph.Vertex) string
	out  io.Writer
}

func run(args []string, out io.Writer) error {
	if len(args) > 1 || len(args) == 1 && strings.HasPrefix(args[0], "-") {
		return errors.New("usage: classify [FILE]")
	}
	g, names := sample.Borders()
	title, t := sample.Title, &tour{g, names.Key, out}
	var directed *graph.Orientation
	if len(args) == 1 {
		f, err := graphio.ReadFile(args[0])
		if err != nil {
			return err
		}
		title, t, directed = args[0], &tour{f.Graph, namer(f), out}, f.Orientation
	}

	t.say("%s: %d vertices, %d edges", title, t.g.NumVertices(), t.g.NumEdges())
	if directed != nil {
		t.direction(directed)
	}
	comps, tree := connectivity.Track(t.g), blocks.Track(t.g)
	planarity.Track(t.g)
	t.say("components: %d, blocks: %d, cut vertices: %d", comps.Count(), tree.NumBlocks(), tree.NumCutVertices())
	report[*connectivity.Connected](t, "connected")
	report[*connectivity.NotConnected](t, "not connected")
	report[*blocks.Biconnected](t, "biconnected")
	report[*blocks.NotBiconnected](t, "not biconnected")
	report[*planarity.Planar](t, "planar")
	report[*planarity.NonPlanar](t, "not planar")

	for _, act := range []func() error{t.isolate, t.makePlanar, t.refuse} {
		if err := act(); err != nil {
			return err
		}
	}
	return nil
}

// namer prefers a vertex's label to its name in the file.
func namer(f *graphio.File) func(graph.Vertex) string {
	return func(v graph.Vertex) string {
		if labels := f.VertexAttrs["label"]; labels != nil && labels.Get(v).Text != "" {
			return strings.Join(strings.Fields(labels.Get(v).Text), " ")
		}
		return f.Names.Key(v)
	}
}

// report names the class C if the graph is in it, now and whenever it enters it.
func report[C eco.AnyClass](t *tour, class string) {
	if eco.Is[C](t.g) {
		t.say("  %s", class)
	}
	eco.Watch(t.g, func(_ C, present bool) {
		if present {
			t.say("  now %s", class)
		}
	})
}

func (t *tour) say(format string, args ...any) { fmt.Fprintf(t.out, format+"\n", args...) }

func (t *tour) pair(u, v graph.Vertex) string { return t.name(u) + " - " + t.name(v) }

func (t *tour) list(vertices []graph.Vertex) string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = t.name(v)
	}
	return strings.Join(names, ", ")
}

// isolate cuts off a vertex of least degree, and joins it again.
func (t *tour) isolate() error {
	vertices := slices.DeleteFunc(slices.Collect(t.g.Vertices()), func(v graph.Vertex) bool { return t.g.Degree(v) == 0 })
	if len(vertices) == 0 {
		return nil
	}
	v := slices.MinFunc(vertices, func(a, b graph.Vertex) int { return t.g.Degree(a) - t.g.Degree(b) })
	t.say("\nCut %s off, and join it again:", t.name(v))
	var neighbours []graph.Vertex
	for e, w := range t.g.Incident(v) {
		t.say("remove %s", t.pair(v, w))
		if err := t.g.RemoveEdge(e); err != nil {
			return err
		}
		neighbours = append(neighbours, w)
	}
	for _, w := range neighbours {
		t.say("add %s", t.pair(v, w))
		if _, err := t.g.AddEdge(v, w); err != nil {
			return err
		}
	}
	return nil
}

// makePlanar thins a non-planar graph out to a maximal planar subgraph, which the guard picks.
func (t *tour) makePlanar() error {
	class, ok := eco.Classer[*planarity.NonPlanar](t.g)
	if !ok {
		return nil
	}
	t.say("\nIt is not planar because of this:")
	t.explain(class.Witness())

	scratch := t.g.Clone()
	for e := range scratch.Edges() {
		if err := scratch.RemoveEdge(e); err != nil {
			return err
		}
	}
	if _, err := planarity.Require(scratch); err != nil {
		return err
	}
	var misfits []graph.Edge
	for e := range t.g.Edges() {
		if _, err := scratch.AddEdge(t.g.Ends(e)); err != nil {
			misfits = append(misfits, e)
		}
	}
	t.say("\nRemove the edges that do not fit (%d), in one batch:", len(misfits))
	return t.g.Batch(func() error {
		for _, e := range misfits {
			if err := t.g.RemoveEdge(e); err != nil {
				return err
			}
		}
		return nil
	})
}

// refuse offers edges to a guard until it refuses one, and then adds that one without the guard.
func (t *tour) refuse() error {
	vertices := slices.Collect(t.g.Vertices())
	if len(vertices) < 5 {
		t.say("\nWith fewer than five vertices, no edge can make it non-planar.")
		return nil
	}
	guard, err := planarity.Require(t.g)
	if err != nil {
		return err
	}
	t.say("\nRequire planarity, and add random edges:")
	const shown = 5
	rng := rand.New(rand.NewPCG(1, 1))
	for added := 0; ; {
		u, v := vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))]
		if _, adjacent := t.g.FindEdge(u, v); adjacent || u == v {
			continue
		}
		planar, _ := eco.Classer[*planarity.Planar](t.g)
		if added++; added <= shown || !planar.CanAddEdge(u, v) {
			t.say("add %s", t.pair(u, v))
		} else if added == shown+1 {
			t.say("...")
		}
		if _, err = t.g.AddEdge(u, v); err == nil {
			continue
		} else if !errors.Is(err, eco.ErrVetoed) {
			return err
		}
		t.say("  %v\n  It would complete this:", err)
		witness, _ := planar.WitnessFor(u, v)
		t.explain(witness)

		t.say("\nDetach the guard, and try again:\nadd %s", t.pair(u, v))
		guard.Detach()
		_, err = t.g.AddEdge(u, v)
		return err
	}
}

func (t *tour) explain(w planarity.Witness) {
	if w.Kind == planarity.K5 {
		t.say("  K5: separate paths join each two of %s", t.list(w.Branch))
	} else {
		t.say("  K3,3: separate paths join each of %s\n  to each of %s", t.list(w.Branch[:3]), t.list(w.Branch[3:]))
	}
	const shown = 20
	for _, e := range w.Edges[:min(len(w.Edges), shown)] {
		t.say("    %s", t.pair(t.g.Ends(e)))
	}
	if len(w.Edges) > shown {
		t.say("    and %d more edges", len(w.Edges)-shown)
	}
}
