// Package walk searches a graph breadth first or depth first.
//
// A walk follows the edges that a function gives it. Three methods fit, and so does any
// function that filters one of them:
//
//	walk.Reachable(g.Incident, v) // the rest of the component of v
//	walk.Reachable(o.Out, v)      // its descendants
//	walk.Reachable(o.In, v)       // its ancestors
//	walk.Closure(o.Out, v)        // v and its descendants
//
// A walk attaches nothing and only reads, so many may run at once. It takes time in
// proportion to the vertices that it reaches and their edges, whatever the size of the
// graph. The loop must not edit the graph: collect the results first. With the three methods
// above, a walk panics if a start is not in the graph.
package walk

import (
	"iter"
	"slices"

	"github.com/eco/eco/graph"
)

// Edges yields each edge that a walk may take from v, with the vertex that it leads to.
type Edges = func(v graph.Vertex) iter.Seq2[graph.Edge, graph.Vertex]

// A Step is the arrival of a walk at a vertex.
type Step struct {
	Vertex graph.Vertex
	From   graph.Vertex // the vertex before it; zero at a start
	Edge   graph.Edge   // the edge taken from there; zero at a start
	Depth  int          // the number of edges taken since a start

	walker *walker
}

// Skip keeps the walk from going on through s.Vertex. What lies beyond is still reached
// if there is another way. It has effect only in the turn of the loop that received s.
func (s Step) Skip() {
	if s.walker != nil && s.walker.at == s.Vertex {
		s.walker.skipped = true
	}
}

// BreadthFirst yields each vertex that can be reached from the starts once, nearest first.
// The starts come first, and Depth is the distance from the nearest one.
func BreadthFirst(edges Edges, starts ...graph.Vertex) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		w := newWalker(edges, starts)
		var level, next []graph.Vertex
		arrive := func(s Step) (more bool) {
			if !w.mark(s.Vertex) {
				return true
			}
			if more = w.visit(s, yield); !w.skipped {
				next = append(next, s.Vertex)
			}
			return more
		}
		for _, v := range starts {
			if !arrive(Step{Vertex: v}) {
				return
			}
		}
		for depth := 1; len(next) > 0; depth++ {
			level, next = next, level[:0]
			for _, u := range level {
				for e, v := range edges(u) {
					if !arrive(Step{Vertex: v, From: u, Edge: e, Depth: depth}) {
						return
					}
				}
			}
		}
	}
}

// DepthFirst yields each vertex that can be reached from the starts once, in preorder: it
// goes as far as it can along one edge before it takes the next. Each start that has not
// been reached by its turn begins a new tree. The walk uses no recursion.
func DepthFirst(edges Edges, starts ...graph.Vertex) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		w := newWalker(edges, starts)
		var stack []Step // the steps still to try, the next one last
		for _, v := range slices.Backward(starts) {
			stack = append(stack, Step{Vertex: v})
		}
		for len(stack) > 0 {
			s := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !w.mark(s.Vertex) {
				continue
			}
			if !w.visit(s, yield) {
				return
			}
			if w.skipped {
				continue
			}
			below := len(stack)
			for e, v := range edges(s.Vertex) {
				if !w.marked(v) {
					stack = append(stack, Step{Vertex: v, From: s.Vertex, Edge: e, Depth: s.Depth + 1})
				}
			}
			slices.Reverse(stack[below:])
		}
	}
}

// Reachable yields the vertices that can be reached from the starts, nearest first. It
// leaves the starts out, even those on a cycle; [Closure] includes them.
func Reachable(edges Edges, starts ...graph.Vertex) iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		for s := range BreadthFirst(edges, starts...) {
			if s.Depth > 0 && !yield(s.Vertex) {
				return
			}
		}
	}
}

// Closure yields the starts, once each, and then what [Reachable] yields. No edge leads out of
// these vertices, so they are the ones to give [graph.Copy] for a package with all that it needs.
func Closure(edges Edges, starts ...graph.Vertex) iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		for s := range BreadthFirst(edges, starts...) {
			if !yield(s.Vertex) {
				return
			}
		}
	}
}

// Path returns a path of the fewest edges from one vertex to another, in the order in
// which it takes them, and whether there is one. From a vertex to itself it is empty.
func Path(edges Edges, from, to graph.Vertex) (path []graph.Edge, ok bool) {
	var steps []Step
	for s := range BreadthFirst(edges, from) {
		if steps = append(steps, s); s.Vertex == to {
			ok = true
			break
		}
	}
	if !ok {
		return nil, false
	}
	for _, s := range slices.Backward(steps[1:]) {
		if s.Vertex == to {
			path, to = append(path, s.Edge), s.From
		}
	}
	slices.Reverse(path)
	return path, true
}

// A walker is the state of one walk.
type walker struct {
	seen    map[int]uint64 // a sparse set of indices, 64 to a word
	at      graph.Vertex   // the vertex being yielded
	skipped bool
}

// newWalker lets edges judge the starts before any is yielded.
func newWalker(edges Edges, starts []graph.Vertex) *walker {
	for _, v := range starts {
		for range edges(v) {
			break
		}
	}
	return &walker{seen: map[int]uint64{}}
}

func (w *walker) marked(v graph.Vertex) bool { return w.seen[v.Index()>>6]&(1<<(v.Index()&63)) != 0 }

// mark reports whether v is new to the walk, and remembers it.
func (w *walker) mark(v graph.Vertex) bool {
	if w.marked(v) {
		return false
	}
	w.seen[v.Index()>>6] |= 1 << (v.Index() & 63)
	return true
}

func (w *walker) visit(s Step, yield func(Step) bool) (more bool) {
	s.walker, w.at, w.skipped = w, s.Vertex, false
	return yield(s)
}
