// Package lemonflow runs LEMON's minimum-cost flow methods and Preflow, with their
// default settings, on a SmartDigraph with 64-bit values.
package lemonflow

// #cgo CXXFLAGS: -O3 -DNDEBUG -std=c++17 -Wno-deprecated-declarations
// #cgo LDFLAGS: -llemon
// #include "lemonflow.h"
import "C"

import "time"

// A Method is one of LEMON's classes for minimum-cost flows.
type Method int

// The methods.
const (
	CapacityScaling Method = iota
	NetworkSimplex
	CostScaling
)

func (m Method) String() string {
	return [...]string{"CapacityScaling", "NetworkSimplex", "CostScaling"}[m]
}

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
func (n Network) MinCost(m Method) (int64, bool) {
	var cost C.int64_t
	ok := C.lemonflow_min_cost(n.c, C.int(m), &cost) != 0
	return int64(cost), ok
}

// Finishes reports whether MinCost succeeds within limit. It takes no longer than that.
func (n Network) Finishes(m Method, limit time.Duration) bool {
	return C.lemonflow_finishes(n.c, C.int(m), C.int64_t(limit.Microseconds()+1)) != 0
}

// MaxFlow computes a maximum flow and returns its value.
func (n Network) MaxFlow(source, sink int32) int64 {
	return int64(C.lemonflow_max_flow(n.c, C.int(source), C.int(sink)))
}
