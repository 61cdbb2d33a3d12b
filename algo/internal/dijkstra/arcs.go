package dijkstra

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// arcLists hold a list of arcs for each vertex, side by side in one arena and in no
// order. They start as a flat.Adjacency. Later a full list moves to the end of the arena,
// and a full arena is packed into a new one, so each change takes O(1) amortised time.
type arcLists struct {
	arena      []flat.Arc
	start, end []int32 // by vertex

	// These are nil until the first change.
	limit    []int32 // by vertex, how far end may grow
	position []int32 // by dart, in its list
}

// newArcLists lists the darts that dir selects, those of loops too.
func newArcLists(n int, ends []flat.Ends, dir flat.Direction) *arcLists {
	var a flat.Adjacency
	a.Build(n, ends, dir)
	return &arcLists{arena: a.Arcs, start: a.Start[:n:n], end: a.Start[1:]}
}

func (a *arcLists) of(v flat.Vertex) []flat.Arc { return a.arena[a.start[v]:a.end[v]] }

// prepare readies the lists for changes to the vertices below n and the edges below m.
func (a *arcLists) prepare(n, m int) {
	a.position = flat.Grow(a.position, 2*m)
	if a.limit == nil {
		a.end, a.limit = slices.Clone(a.end), slices.Clone(a.end)
		for v := range flat.Vertex(len(a.start)) {
			for i, x := range a.of(v) {
				a.position[x.Dart] = int32(i)
			}
		}
	}
	a.start, a.end, a.limit = flat.Grow(a.start, n), flat.Grow(a.end, n), flat.Grow(a.limit, n)
}

func (a *arcLists) add(v flat.Vertex, x flat.Arc) {
	if a.end[v] == a.limit[v] {
		room := 2*len(a.of(v)) + 2
		if len(a.arena)+room > cap(a.arena) {
			a.pack(room)
		}
		a.arena = a.move(v, a.arena, room)
	}
	a.arena[a.end[v]], a.position[x.Dart] = x, a.end[v]-a.start[v]
	a.end[v]++
}

func (a *arcLists) remove(v flat.Vertex, d flat.Dart) {
	a.end[v]--
	last, at := a.arena[a.end[v]], a.position[d]
	a.arena[a.start[v]+at], a.position[last.Dart] = last, at
}

// move gives the list of v so much room at the end of an arena, which it returns.
func (a *arcLists) move(v flat.Vertex, arena []flat.Arc, room int) []flat.Arc {
	list, start := a.of(v), len(arena)
	a.start[v], a.end[v], a.limit[v] = int32(start), int32(start+len(list)), int32(start+room)
	return append(arena, list...)[:start+room]
}

// pack moves the lists to a new arena, in which at least spare arcs are free.
func (a *arcLists) pack(spare int) {
	room := func(v flat.Vertex) int { return min(int(a.limit[v]-a.start[v]), 3*len(a.of(v))/2) }
	n, used := flat.Vertex(len(a.start)), 0
	for v := range n {
		used += room(v)
	}
	arena := make([]flat.Arc, 0, used+spare+(used+int(n))/4)
	for v := range n {
		arena = a.move(v, arena, room(v))
	}
	a.arena = arena
}
