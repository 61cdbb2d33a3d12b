// Package dijkstra finds shortest paths, and keeps a tree of them under edits:
// Dijkstra, "A note on two problems in connexion with graphs" (1959), and
// Ramalingam and Reps, "On the computational complexity of dynamic graph
// problems" (1996).
//
// The invariant of a [Tree] is that each label but the source's is the least that an
// arc into its vertex offers, and that its parent is the least edge to offer it.
// Every arc makes a label strictly greater (see label.go), so there is just one
// such tree, whatever the edits were that led to the graph.
//
// An edit changes the lists of arcs, and leaves a note. Repair works in two phases:
//
//	s --> a -x-> b --> c     1. b has lost its parent, and no other arc offers its
//	 \                 ^        label, so it loses that. Then so does its child c.
//	  `-----> d ------'      2. Dijkstra's algorithm goes on from the arcs that enter
//	                            those vertices, here d→c, and from new or lighter ones.
//
// [Search] stands apart. As it is to cost only what it visits, it reads the graph itself.
package dijkstra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
)

// A Tree is a graph with the tree of shortest paths from a source. Make one with
// [NewTree], and call Repair between any change and reading a label. No weight may
// be negative then.
type Tree[W exact.Number] struct {
	ends     []flat.Ends
	directed bool
	out      arcLists[W]  // without loops
	in       *arcLists[W] // the twins of those; out itself if undirected, or else nil until needed
	numEdges int          // without loops

	limit  W // the greatest finite W
	source flat.Vertex
	labels []Label[W]

	// What has happened since the last repair.
	suspects []flat.Vertex // whose parent arc is gone or heavier
	offers   []flat.Edge   // new or lighter
	stale    bool          // too much to list

	// Scratch space of a repair.
	queue    queue
	plateau  flat.Heap[flat.Vertex, uint32] // vertices of the distance popped last, by steps
	entering []arc[W]                       // the twins of the arcs into vertices that lost their labels
	changing func(flat.Vertex, Label[W])
	fetched  uint32 // keeps the loads of prefetch from being optimised away
}

// NewTree returns a tree for a graph on n vertices, in O(n + m) time, and keeps ends.
// In an undirected graph each edge is an arc both ways.
func NewTree[W exact.Number](n int, ends []flat.Ends, weights []W, directed bool, source flat.Vertex) *Tree[W] {
	t := &Tree[W]{ends: ends, directed: directed, limit: exact.Max[W](), source: source, stale: true}
	if directed {
		t.numEdges = t.out.build(n, ends, weights, flat.Out)
	} else {
		t.numEdges, t.in = t.out.build(n, ends, weights, flat.Both)/2, &t.out
	}
	t.labels = flat.GrowWith(t.labels, n, unreached(t.limit))
	return t
}

// needIn makes the lists of entering arcs. A directed graph that only gains arcs never pays for them.
func (t *Tree[W]) needIn() {
	if t.in != nil {
		return
	}
	weights := make([]W, len(t.ends))
	for v := range flat.Vertex(len(t.labels)) {
		for _, a := range t.out.of(v) {
			weights[a.dart.Edge()] = a.weight
		}
	}
	t.in = new(arcLists[W])
	t.in.build(len(t.labels), t.ends, weights, flat.In)
}

// Label returns the label that the last repair gave to v.
func (t *Tree[W]) Label(v flat.Vertex) Label[W] {
	if int(v) >= len(t.labels) {
		return unreached(t.limit)
	}
	return t.labels[v]
}

// Path returns the edges from the source to v, which is reached.
func (t *Tree[W]) Path(v flat.Vertex) (edges []flat.Edge) {
	for e := t.labels[v].Parent; e != flat.None; e = t.labels[v].Parent {
		edges, v = append(edges, e), t.ends[e].Other(v)
	}
	slices.Reverse(edges)
	return edges
}

// Dirty reports whether Repair has work to do.
func (t *Tree[W]) Dirty() bool { return t.stale || len(t.suspects)+len(t.offers) > 0 }

// SetSource takes the source away, if v is None, or gives it back.
func (t *Tree[W]) SetSource(v flat.Vertex) { t.source, t.stale = v, true }

// Insert adds an edge under an index that is not in use, in O(1) amortised time.
func (t *Tree[W]) Insert(e flat.Edge, ends flat.Ends, weight W) {
	t.ends = flat.GrowWith(t.ends, int(e)+1, flat.Ends{flat.None, flat.None})
	if t.ends[e] = ends; !ends.Proper() {
		return
	}
	t.numEdges++
	t.labels = flat.GrowWith(t.labels, int(max(ends[0], ends[1]))+1, unreached(t.limit))
	t.out.grow(len(t.labels), len(t.ends))
	t.out.add(ends[0], arc[W]{weight, ends[1], e.Dart()})
	if t.in != nil {
		t.in.grow(len(t.labels), len(t.ends))
		t.in.add(ends[1], arc[W]{weight, ends[0], e.Dart().Twin()})
	}
	t.improve(e)
}

// Remove removes e, in O(1) amortised time.
func (t *Tree[W]) Remove(e flat.Edge) {
	if x := t.ends[e]; x.Proper() {
		t.numEdges--
		t.out.remove(x[0], e.Dart())
		if t.in != nil {
			t.in.remove(x[1], e.Dart().Twin())
		}
		t.worsen(e)
	}
	t.ends[e] = flat.Ends{flat.None, flat.None}
}

// SetWeight changes the weight of e, in O(1) amortised time.
func (t *Tree[W]) SetWeight(e flat.Edge, weight W) {
	x := t.ends[e]
	if !x.Proper() {
		return
	}
	a := t.out.find(x[0], e.Dart())
	if weight > a.weight {
		t.worsen(e)
	} else if weight < a.weight {
		t.improve(e)
	}
	if a.weight = weight; t.in != nil {
		t.in.find(x[1], e.Dart().Twin()).weight = weight
	}
}

func (t *Tree[W]) worsen(e flat.Edge) {
	for _, v := range t.ends[e] {
		if !t.stale && t.labels[v].Parent == e {
			t.suspects = append(t.suspects, v)
			t.stale = len(t.suspects) > t.budget()
		}
	}
}

func (t *Tree[W]) improve(e flat.Edge) {
	if !t.stale {
		t.offers = append(t.offers, e)
		t.stale = len(t.offers) > t.budget()/4
	}
}

// budget is the number of vertices and darts that a repair looks at before it gives up
// and starts anew: a third of all, and some more so that small graphs are repaired too.
func (t *Tree[W]) budget() int { return 32 + len(t.labels)/3 + 2*t.numEdges/3 }

// String lists the labels of the vertices that are reached, one a line.
func (t *Tree[W]) String() string {
	var b strings.Builder
	for v, l := range t.labels {
		if l.Reached() {
			fmt.Fprintf(&b, "v%d: %v\n", v, l)
		}
	}
	return b.String()
}
