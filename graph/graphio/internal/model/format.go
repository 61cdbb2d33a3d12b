package model

import "strconv"

// A Format is a way to write a graph down. The zero Format stands for one
// that is not yet known.
type Format int

// The formats. Package graphio documents them, and exports these numbers.
const (
	EdgeList Format = iota + 1
	CSV
	TSV
	GraphML
	GML
	DOT
	Graph6
	Sparse6
	Digraph6
	MatrixMarket
	JSON
	AdjacencyMatrix
	METIS
)

var formatNames = [...]string{
	EdgeList: "edge list", CSV: "CSV", TSV: "TSV", GraphML: "GraphML", GML: "GML", DOT: "DOT",
	Graph6: "graph6", Sparse6: "sparse6", Digraph6: "digraph6", MatrixMarket: "Matrix Market",
	JSON: "JSON", AdjacencyMatrix: "adjacency matrix", METIS: "METIS",
}

// String returns the format's usual name.
func (f Format) String() string {
	if !f.known() {
		return "Format(" + strconv.Itoa(int(f)) + ")"
	}
	return formatNames[f]
}

func (f Format) known() bool { return f > 0 && int(f) < len(formatNames) }

// IsNauty reports whether f is one of the formats that hold a graph a line.
func (f Format) IsNauty() bool { return f == Graph6 || f == Sparse6 || f == Digraph6 }
