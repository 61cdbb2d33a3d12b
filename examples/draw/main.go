// Draw writes a drawing of a graph as SVG.
//
// Usage:
//
//	go run ./examples/draw [flags] [FILE] > out.svg
//
// FILE is in any format that package graphio reads, and "-" is the standard input. Without one, the
// built-in sample is drawn. A directed graph is drawn in layers, and any other orthogonally. The attributes
// color, class and tooltip of vertices and edges go into the picture. The flags are:
//
//	-style layered|ortho
//		the style, whatever the file says; layered takes undirected edges in the direction of writing
//	-direction down|right
//		where the arcs of a layered drawing point (default: a DOT file's rankdir, or down)
//	-label attribute
//		the vertex attribute to show; a vertex that lacks it shows its name (default "label")
//	-edge-label attribute
//		the edge attribute to show (default "label")
//	-arrows
//		draw arrowheads even if the file does not say that it is directed
//	-witness
//		highlight a subgraph that proves the graph non-planar
//	-from name
//		draw only what can be reached from this vertex
//	-depth steps
//		with -from, go no farther than this
//	-limit number
//		refuse a graph with more vertices or edges than this, or 0 for no limit (default 10000)
//	-timeout duration
//		give up on the drawing after this long, or 0 for never (default 1m)
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/examples/internal/sample"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

const (
	defaultLabel = "label"
	drawAPart    = "Draw a part of it with -from NAME and -depth STEPS; add -style layered if its edges have directions."
)

type config struct {
	file, style, direction string
	label, edgeLabel, from string
	arrows, witness        bool
	depth, limit           int
	timeout                time.Duration
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run returns the exit status.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var c config
	flags := flag.NewFlagSet("draw", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Func("style", "`layered|ortho` (default layered for a directed file, else ortho)", oneOf(&c.style, "layered", "ortho"))
	flags.Func("direction", "`down|right`: where the arcs of a layered drawing point (default a DOT file's rankdir, or down)", oneOf(&c.direction, "down", "right"))
	flags.StringVar(&c.label, "label", defaultLabel, "the vertex `attribute` to show; a vertex that lacks it shows its name")
	flags.StringVar(&c.edgeLabel, "edge-label", defaultLabel, "the edge `attribute` to show")
	flags.BoolVar(&c.arrows, "arrows", false, "draw arrowheads even if the file does not say that it is directed")
	flags.BoolVar(&c.witness, "witness", false, "highlight a subgraph that proves the graph non-planar")
	flags.StringVar(&c.from, "from", "", "draw only what can be reached from the vertex with this `name`")
	flags.IntVar(&c.depth, "depth", 0, "with -from, go no farther than so many `steps`")
	flags.IntVar(&c.limit, "limit", 10_000, "refuse a graph with more vertices or edges than this `number`, or 0 for no limit")
	flags.DurationVar(&c.timeout, "timeout", time.Minute, "give up on the drawing after this long, or 0 for never")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: draw [flags] [FILE] > out.svg")
		flags.PrintDefaults()
	}
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 1 || c.depth < 0 || c.limit < 0 || c.depth > 0 && c.from == "":
		flags.Usage()
		return 2
	}
	c.file = flags.Arg(0)
	if err := draw(c, stdin, stdout, stderr); err != nil {
		fmt.Fprintln(stderr, "draw:", err)
		return 1
	}
	return 0
}

// oneOf returns a flag's parser that accepts only the given words.
func oneOf(value *string, words ...string) func(string) error {
	return func(s string) error {
		if !slices.Contains(words, s) {
			return fmt.Errorf("want %s", strings.Join(words, " or "))
		}
		*value = s
		return nil
	}
}

func draw(c config, stdin io.Reader, stdout, stderr io.Writer) error {
	done := announce(stderr, patience, "reading "+c.file)
	f, err := read(c.file, stdin)
	done()
	if err != nil {
		return err
	}
	if c.style == "" && f.Orientation != nil {
		c.style = "layered"
	}
	if f.Orientation == nil && (c.arrows || c.style == "layered") {
		f.Orientation = graph.NewOrientation(f.Graph)
	}
	if err := c.check(f); err != nil {
		return err
	}
	if c.from != "" {
		if err := keepReachable(f, c.from, c.depth); err != nil {
			return err
		}
	}
	d, err := c.layOut(f, stderr)
	if err != nil {
		return err
	}
	decoration := ortho.SVGOptions{Orientation: f.Orientation, VertexStyle: vertexStyles(f), EdgeStyle: edgeStyles(f)}
	if c.witness {
		_, err := planarity.Embed(f.Graph)
		if why, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
			decoration.Highlight = why.Witness.Edges
		}
	}
	if err := d.WriteSVG(stdout, &decoration); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "vertices %d, edges %d, crossings %d, bends %d, size %d x %d\n",
		f.Graph.NumVertices(), f.Graph.NumEdges(), d.NumCrossings(), d.NumBends(), d.Bounds().Dx(), d.Bounds().Dy())
	return nil
}

func read(file string, stdin io.Reader) (*graphio.File, error) {
	switch file {
	case "":
		g, names := sample.Borders()
		return &graphio.File{Graph: g, Names: names}, nil
	case "-":
		return graphio.Read(stdin)
	}
	return graphio.ReadFile(file)
}

// check refuses to show an attribute that was asked for and is not there.
func (c config) check(f *graphio.File) error {
	if c.label != defaultLabel && c.label != "" && f.VertexAttrs[c.label] == nil {
		return fmt.Errorf("no vertex has the attribute %q", c.label)
	}
	if c.edgeLabel != defaultLabel && c.edgeLabel != "" && f.EdgeAttrs[c.edgeLabel] == nil {
		return fmt.Errorf("no edge has the attribute %q", c.edgeLabel)
	}
	return nil
}

// layOut draws f in the chosen style, or gives up with advice.
func (c config) layOut(f *graphio.File, stderr io.Writer) (d *ortho.Drawing, err error) {
	n, m := f.Graph.NumVertices(), f.Graph.NumEdges()
	size := fmt.Sprintf("%d vertices and %d edges", n, m)
	if c.limit != 0 && max(n, m) > c.limit {
		return nil, fmt.Errorf("a picture of %s is too large to read.\n%s\nTo draw all of it anyway, use -limit 0 -timeout 0", size, drawAPart)
	}
	ctx := context.Background()
	if c.timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.timeout)
		defer cancel()
	}
	rankdir := strings.ToUpper(f.Attrs["rankdir"].Text)
	opts := &ortho.Options{
		Label:       vertexLabels(f, c.label),
		EdgeLabel:   edgeLabels(f, c.edgeLabel),
		LeftToRight: c.direction == "right" || c.direction == "" && (rankdir == "LR" || rankdir == "RL"),
	}
	defer announce(stderr, patience, fmt.Sprintf("laying out %s in the %s style", size, cmp.Or(c.style, "ortho")))()
	if c.style == "layered" {
		d, err = layered.Draw(ctx, f.Orientation, opts)
	} else {
		d, err = ortho.Draw(ctx, f.Graph, opts)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%w: no drawing of %s after %v.\n%s\nTo wait longer, use -timeout", err, size, c.timeout, drawAPart)
	}
	return d, err
}

// keepReachable removes all vertices but those within depth steps of the named one; 0 stands for any number.
// The steps follow the arcs if f has directions.
func keepReachable(f *graphio.File, name string, depth int) error {
	start, ok := f.Names.Lookup(name)
	if !ok {
		return fmt.Errorf("no vertex has the name %q", name)
	}
	next := f.Graph.Incident
	if f.Orientation != nil {
		next = f.Orientation.Out
	}
	steps := map[graph.Vertex]int{start: 0}
	for queue := []graph.Vertex{start}; len(queue) > 0 && (depth == 0 || steps[queue[0]] < depth); queue = queue[1:] {
		for _, v := range next(queue[0]) {
			if _, seen := steps[v]; !seen {
				steps[v], queue = steps[queue[0]]+1, append(queue, v)
			}
		}
	}
	for _, v := range slices.Collect(f.Graph.Vertices()) {
		if _, seen := steps[v]; !seen {
			if err := f.Graph.RemoveVertex(v); err != nil {
				return err
			}
		}
	}
	return nil
}
