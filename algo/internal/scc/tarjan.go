package scc

import (
	"iter"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/topo"
)

// tarjan finds strong components by one depth-first search, after Tarjan, "Depth-first search
// and linear graph algorithms" (1972), with one number for each vertex as in Pearce, "A
// space-efficient algorithm for finding strongly connected components" (2016).
type tarjan struct {
	low    []uint32 // by vertex: the lowest preorder number that it is known to reach, or a constant
	frames []frame
	stack  []flat.Vertex // finished, and in no component yet

	// The components, each after all that it leads to.
	members []flat.Vertex
	ends    []int32 // of each in members
}

const (
	unvisited = 0
	outside   = math.MaxUint32 // not in the subgraph, or in a finished component
)

type frame struct {
	vertex    flat.Vertex
	number    uint32
	next, end uint32 // its unscanned part of the arena
}

// run finds the components of the subgraph on the given vertices, following edges in the
// direction d.
func (t *tarjan) run(l *lists, vertices []flat.Vertex, d topo.Direction) *tarjan {
	t.low = flat.GrowWith(t.low, len(l.blocks), outside)
	t.members, t.ends = slices.Grow(t.members[:0], len(vertices)), slices.Grow(t.ends[:0], len(vertices))
	t.frames = flat.Resize(t.frames, len(vertices))
	for _, v := range vertices {
		t.low[v] = unvisited
	}
	for _, v := range vertices {
		if t.low[v] == unvisited {
			t.explore(l, v, d)
		}
	}
	return t
}

// explore finishes all that root leads to.
func (t *tarjan) explore(l *lists, root flat.Vertex, d topo.Direction) {
	low, arena, frames := t.low, l.arena, t.frames
	depth, number := 0, uint32(0)
	enter := func(v flat.Vertex) {
		number++
		b, f := &l.blocks[v][d&1], &frames[depth]
		f.vertex, f.number, f.next, f.end = v, number, b.start, b.start+uint32(b.length)
		low[v] = number
		depth++
	}
	for enter(root); depth > 0; {
		f := &frames[depth-1]
		// The edge to a child is scanned again on return, to take over its number.
		least, next := low[f.vertex], f.next
		for ; next < f.end && low[arena[next].Head] != unvisited; next++ {
			least = min(least, low[arena[next].Head])
		}
		low[f.vertex], f.next = least, next
		switch {
		case next < f.end:
			enter(arena[next].Head)
			continue
		case least == f.number:
			t.finish(f.vertex, least)
		default:
			t.stack = append(t.stack, f.vertex)
		}
		depth--
	}
}

// finish makes a component of root, whose number is given, and of what waits below it.
func (t *tarjan) finish(root flat.Vertex, number uint32) {
	t.members, t.low[root] = append(t.members, root), outside
	for n := len(t.stack); n > 0 && t.low[t.stack[n-1]] >= number; n-- {
		v := t.stack[n-1]
		t.members, t.low[v], t.stack = append(t.members, v), outside, t.stack[:n-1]
	}
	t.ends = append(t.ends, int32(len(t.members)))
}

// groups yields the members of each component.
func (t *tarjan) groups() iter.Seq[[]flat.Vertex] {
	return func(yield func([]flat.Vertex) bool) {
		var start int32
		for _, end := range t.ends {
			if !yield(t.members[start:end]) {
				return
			}
			start = end
		}
	}
}
