// Package lemongraph drives LEMON's ListGraph, a whole phase of a workload to each call.
package lemongraph

// #cgo CXXFLAGS: -O3 -DNDEBUG -w
// #cgo LDFLAGS: -llemon
// #include "driver.h"
import "C"

// A Graph is a ListGraph with the handles of its vertices and edges.
type Graph struct{ c *C.list_graph }

// New returns a graph of so many vertices, with room for the handles of so many edges.
func New(vertices, edges int) Graph { return Graph{C.list_graph_new(C.int(vertices), C.int(edges))} }

// Add adds the edges.
func (g Graph) Add(edges [][2]int32) {
	C.list_graph_add(g.c, (*C.int32_t)(&edges[0][0]), C.int(len(edges)))
}

// Scan returns the sum of the neighbours of all vertices.
func (g Graph) Scan() int64 { return int64(C.list_graph_scan(g.c)) }

// Shuffle sets the order of removal.
func (g Graph) Shuffle(order []int32) { C.list_graph_shuffle(g.c, (*C.int32_t)(&order[0])) }

// Remove removes all edges.
func (g Graph) Remove() { C.list_graph_remove(g.c) }

// Free releases the graph.
func (g Graph) Free() { C.list_graph_free(g.c) }
