// Package libplanarity drives Boyer's Edge Addition Planarity Suite, as Debian
// packages it in libplanarity-dev.
package libplanarity

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lplanarity
#include <stdint.h>
#include <planarity/graph.h>

static graphP create(int n, int m) {
	graphP g = gp_New();
	if (g == NULL) return NULL;
	if ((m > DEFAULT_EDGE_LIMIT * n && gp_EnsureArcCapacity(g, 2 * m) != OK) || gp_InitGraph(g, n) != OK) {
		gp_Free(&g);
	}
	return g;
}

static void destroy(graphP g) { gp_Free(&g); }

static int load(graphP g, const int32_t *ends, int m) {
	int first = gp_GetFirstVertex(g);
	for (int e = 0; e < m; e++) {
		if (gp_AddEdge(g, first + ends[2 * e], 0, first + ends[2 * e + 1], 0) != OK) return NOTOK;
	}
	return OK;
}

static int embed(graphP g) {
	int result = gp_Embed(g, EMBEDFLAGS_PLANAR);
	return gp_SortVertices(g) == OK ? result : NOTOK;
}
*/
import "C"

// A Graph is a simple graph in the library's own memory.
type Graph struct {
	c    C.graphP
	used bool
}

// New returns a graph with n ≥ 1 vertices and the given edges, which must hold
// no loop or parallel edge. It has room for that many edges, and at least 3n.
func New(n int, edges [][2]int32) *Graph {
	g := &Graph{c: C.create(C.int(n), C.int(len(edges)))}
	if g.c == nil {
		panic("libplanarity: cannot create a graph")
	}
	g.Load(edges)
	return g
}

// Load replaces the graph's edges, reusing its memory.
func (g *Graph) Load(edges [][2]int32) {
	if g.used {
		C.gp_ReinitializeGraph(g.c)
	}
	g.used = true
	if len(edges) > 0 && C.load(g.c, (*C.int32_t)(&edges[0][0]), C.int(len(edges))) != C.OK {
		panic("libplanarity: gp_AddEdge failed")
	}
}

// Embed runs gp_Embed and gp_SortVertices, and reports whether the graph is
// planar. That turns the graph into its embedding or its witness, so each run
// needs a [Graph.Load] or a new graph.
func (g *Graph) Embed() bool {
	result := C.embed(g.c)
	if result == C.NOTOK {
		panic("libplanarity: gp_Embed failed")
	}
	return result == C.OK
}

// Free releases the graph's memory.
func (g *Graph) Free() {
	C.destroy(g.c)
	g.c = nil
}
