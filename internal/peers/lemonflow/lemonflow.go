// Package lemonflow runs LEMON's NetworkSimplex and Preflow, with their default
// settings, on a SmartDigraph with 64-bit values.
package lemonflow

// #cgo CXXFLAGS: -O3 -DNDEBUG -std=c++17 -Wno-deprecated-declarations
// #cgo LDFLAGS: -llemon
// #include "lemonflow.h"
import "C"

// A Network lives in C++ memory until Close.
type Network struct{ c *C.lemonflow }

// New returns a network of the nodes 0 to n-1.
func New(n int) Network { return Network{C.lemonflow_new(C.int(n))} }

// Close frees the network.
func (n Network) Close() { C.lemonflow_free(n.c) }

// AddArc adds an arc.
func (n Network) AddArc(tail, head int32, capacity, cost int64) {
	C.lemonflow_add_arc(n.c, C.int(tail), C.int(head), C.int64_t(capacity), C.int64_t(cost))
}

// SetSupply sets the supply of a node.
func (n Network) SetSupply(node int32, supply int64) {
	C.lemonflow_set_supply(n.c, C.int(node), C.int64_t(supply))
}

// MinCost returns the cost of a minimum-cost flow, if there is one.
func (n Network) MinCost() (int64, bool) {
	var cost C.int64_t
	ok := C.lemonflow_min_cost(n.c, &cost) != 0
	return int64(cost), ok
}

// MaxFlow computes a maximum flow and returns its value.
func (n Network) MaxFlow(source, sink int32) int64 {
	return int64(C.lemonflow_max_flow(n.c, C.int(source), C.int(sink)))
}
