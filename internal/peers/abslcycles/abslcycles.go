// Package abslcycles drives Abseil's GraphCycles, a whole list of arcs to each call.
package abslcycles

// #cgo CXXFLAGS: -O3 -DNDEBUG -std=c++17 -w
// #cgo LDFLAGS: -labsl_graphcycles_internal -labsl_malloc_internal -labsl_base -labsl_raw_logging_internal -labsl_spinlock_wait
// #include "driver.h"
import "C"

// A Graph is an acyclic graph in C++ memory, until Free.
type Graph struct{ c *C.absl_cycles }

// New returns a graph of the vertices 0 to n-1.
func New(n int) Graph { return Graph{C.absl_cycles_new(C.int(n))} }

// Offer adds the arcs that close no cycle, in turn, and returns the number of the others.
func (g Graph) Offer(arcs [][2]int32) (refused int) {
	if len(arcs) == 0 {
		return 0
	}
	return int(C.absl_cycles_offer(g.c, (*C.int32_t)(&arcs[0][0]), C.int(len(arcs))))
}

// Free releases the graph.
func (g Graph) Free() { C.absl_cycles_free(g.c) }
