// Package lemonstrong runs LEMON's stronglyConnectedComponents on a ListDigraph.
package lemonstrong

// #cgo CXXFLAGS: -O3 -DNDEBUG -w
// #cgo LDFLAGS: -llemon
// #include "driver.h"
import "C"

// A Graph lives in C++ memory until Free.
type Graph struct{ c *C.list_digraph }

// New returns the graph of the vertices 0 to n-1 and at least one arc.
func New(n int, arcs [][2]int32) Graph {
	return Graph{C.list_digraph_new(C.int(n), (*C.int32_t)(&arcs[0][0]), C.int(len(arcs)))}
}

// Components gives each vertex the number of its strong component, and returns their count.
func (g Graph) Components() int { return int(C.list_digraph_components(g.c)) }

// Free releases the graph.
func (g Graph) Free() { C.list_digraph_free(g.c) }
