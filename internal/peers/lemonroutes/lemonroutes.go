// Package lemonroutes runs LEMON's Dijkstra and kruskal, with their default
// settings, on a SmartGraph or SmartDigraph with 64-bit weights.
package lemonroutes

// #cgo CXXFLAGS: -O3 -DNDEBUG -std=c++17 -Wno-deprecated-declarations
// #cgo LDFLAGS: -llemon
// #include "lemonroutes.h"
import "C"

// A Network lives in C++ memory until Close.
type Network struct{ c *C.lemonroutes }

// New returns the network of the nodes 0 to n-1 and at least one edge.
func New(n int, ends [][2]int32, weights []int64) Network {
	return Network{C.lemonroutes_new(C.int(n), C.int(len(ends)), (*C.int32_t)(&ends[0][0]), (*C.int64_t)(&weights[0]))}
}

// Close frees the network.
func (n Network) Close() { C.lemonroutes_free(n.c) }

// Dijkstra finds all shortest paths from source. Unless distances is nil, it
// copies their lengths there, with -1 for a node that it does not reach.
func (n Network) Dijkstra(directed bool, source int, distances []int64) {
	var isDirected C.int
	if directed {
		isDirected = 1
	}
	var out *C.int64_t
	if distances != nil {
		out = (*C.int64_t)(&distances[0])
	}
	C.lemonroutes_dijkstra(n.c, isDirected, C.int(source), out)
}

// Distance returns the undirected distance between two nodes, or -1.
func (n Network) Distance(source, target int) int64 {
	return int64(C.lemonroutes_distance(n.c, C.int(source), C.int(target)))
}

// Kruskal finds a minimum spanning forest and returns its weight.
func (n Network) Kruskal() int64 { return int64(C.lemonroutes_kruskal(n.c)) }
