package graphio

import "strconv"

// A Format is a way to write a graph down. The zero Format stands for one
// that is not yet known.
type Format int

// The formats. All are read, and all but MatrixMarket are written.
const (
	EdgeList     Format = iota + 1 // an edge a line, its fields separated by white space
	CSV                            // an edge list separated by commas or, when read, by semicolons
	TSV                            // an edge list separated by tabs
	GraphML                        // the XML format of graphdrawing.org, also as yEd saves it
	GML                            // the Graph Modelling Language
	DOT                            // the language of Graphviz
	Graph6                         // nauty's format for simple graphs
	Sparse6                        // nauty's format for multigraphs
	Digraph6                       // nauty's format for directed graphs
	MatrixMarket                   // a sparse matrix in coordinate form
)

var formatNames = [...]string{
	EdgeList: "edge list", CSV: "CSV", TSV: "TSV", GraphML: "GraphML", GML: "GML", DOT: "DOT",
	Graph6: "graph6", Sparse6: "sparse6", Digraph6: "digraph6", MatrixMarket: "Matrix Market",
}

// String returns the format's usual name.
func (f Format) String() string {
	if !f.known() {
		return "Format(" + strconv.Itoa(int(f)) + ")"
	}
	return formatNames[f]
}

func (f Format) known() bool { return f > 0 && int(f) < len(formatNames) }

// nauty reports whether f is one of the formats that hold a graph a line.
func (f Format) nauty() bool { return f == Graph6 || f == Sparse6 || f == Digraph6 }
