package graphio

import "github.com/eco/eco/graph/graphio/internal/model"

// A Format is a way to write a graph down. The zero Format stands for one
// that is not yet known.
type Format int

// The formats. All are read, and all but MatrixMarket, AdjacencyMatrix and METIS
// are written.
const (
	EdgeList        = Format(model.EdgeList)        // an edge a line, its fields separated by white space
	CSV             = Format(model.CSV)             // an edge list separated by commas or, when read, by semicolons
	TSV             = Format(model.TSV)             // an edge list separated by tabs
	GraphML         = Format(model.GraphML)         // the XML format of graphdrawing.org, also as yEd saves it
	GML             = Format(model.GML)             // the Graph Modelling Language
	DOT             = Format(model.DOT)             // the language of Graphviz
	Graph6          = Format(model.Graph6)          // nauty's format for simple graphs
	Sparse6         = Format(model.Sparse6)         // nauty's format for multigraphs
	Digraph6        = Format(model.Digraph6)        // nauty's format for directed graphs
	MatrixMarket    = Format(model.MatrixMarket)    // a sparse matrix in coordinate form
	JSON            = Format(model.JSON)            // nodes and links, as networkx and D3 have them
	AdjacencyMatrix = Format(model.AdjacencyMatrix) // a square table, separated as an edge list is
	METIS           = Format(model.METIS)           // the graph file of the METIS partitioner
)

// String returns the format's usual name.
func (f Format) String() string { return model.Format(f).String() }
