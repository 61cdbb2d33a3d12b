// Draw writes an orthogonal drawing of a graph as SVG.
//
// Usage:
//
//	go run ./examples/draw [flags] [FILE] > out.svg
//
// FILE is in any format that package graphio reads, and "-" is the standard input. Without one, the
// built-in sample is drawn. A directed graph gets arrowheads. The flags are:
//
//	-label attribute
//		the vertex attribute to show; a vertex that lacks it shows its name (default "label")
//	-arrows
//		draw arrowheads even if the file does not say that it is directed
//	-witness
//		highlight a subgraph that proves the graph non-planar
//	-timeout duration
//		give up on the drawing after this long
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/examples/internal/sample"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

const defaultLabel = "label"

type config struct {
	file, label     string
	arrows, witness bool
	timeout         time.Duration
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run returns the exit status.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var c config
	flags := flag.NewFlagSet("draw", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&c.label, "label", defaultLabel, "the vertex `attribute` to show; a vertex that lacks it shows its name")
	flags.BoolVar(&c.arrows, "arrows", false, "draw arrowheads even if the file does not say that it is directed")
	flags.BoolVar(&c.witness, "witness", false, "highlight a subgraph that proves the graph non-planar")
	flags.DurationVar(&c.timeout, "timeout", 0, "give up on the drawing after this long")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: draw [flags] [FILE] > out.svg")
		flags.PrintDefaults()
	}
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 1:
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

func draw(c config, stdin io.Reader, stdout, stderr io.Writer) error {
	f, err := read(c.file, stdin)
	if err != nil {
		return err
	}
	if c.label != defaultLabel && c.label != "" && f.VertexAttrs[c.label] == nil {
		return fmt.Errorf("no vertex has the attribute %q", c.label)
	}
	ctx := context.Background()
	if c.timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.timeout)
		defer cancel()
	}
	d, err := ortho.Draw(ctx, f.Graph, &ortho.Options{Label: labeler(f, c.label)})
	if err != nil {
		return err
	}

	style := ortho.SVGOptions{Orientation: f.Orientation}
	if c.arrows && style.Orientation == nil {
		style.Orientation = graph.NewOrientation(f.Graph)
	}
	if c.witness {
		_, err := planarity.Embed(f.Graph)
		if why, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
			style.Highlight = why.Witness.Edges
		}
	}
	if err := d.WriteSVG(stdout, &style); err != nil {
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

// labeler shows an attribute, or the name of a vertex that has no plain text for it.
func labeler(f *graphio.File, attribute string) func(graph.Vertex) string {
	values := f.VertexAttrs[attribute]
	return func(v graph.Vertex) string {
		name := f.Names.Key(v)
		if values == nil {
			return name
		}
		switch value := values.Get(v); {
		case value.Kind == graphio.Absent || value.Kind == graphio.HTML || value.Text == "":
			return name
		case f.Format == graphio.DOT: // which has escapes for line breaks and for the name
			return strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\l`, "\n", `\r`, "\n", `\N`, name).Replace(value.Text)
		default:
			return value.Text
		}
	}
}
