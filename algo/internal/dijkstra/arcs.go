package dijkstra

import (
	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
)

// An arc is a dart in the list of the vertex that it leaves.
type arc[W exact.Number] struct {
	weight W
	head   flat.Vertex
	dart   flat.Dart
}

// arcLists hold a list of arcs for each vertex, side by side in one arena and in no
// order. A full list moves to the end of the arena, and a full arena is packed into
// a new one. Each change takes O(1) amortised time.
type arcLists[W exact.Number] struct {
	arena    []arc[W]
	spans    []span  // by vertex
	position []int32 // in its list, by dart>>shift
	shift    uint8   // 1 if each edge has only one of its darts here
}

type span struct{ start, length, room uint32 }

// build makes lists of the darts that dir selects, and returns their number. Unlike a
// flat.Adjacency they have weights and can change.
func (a *arcLists[W]) build(n int, ends []flat.Ends, weights []W, dir flat.Direction) int {
	out, in := dir&flat.Out != 0, dir&flat.In != 0
	if dir != flat.Both {
		a.shift = 1
	}
	// The positions come first, so that no step of the last loop waits for an earlier one.
	length, position, shift := make([]int32, n), make([]int32, 2*len(ends)>>a.shift), a.shift&1
	for e, x := range ends {
		if out && x.Proper() {
			position[2*e>>shift] = length[x[0]]
			length[x[0]]++
		}
		if in && x.Proper() {
			position[(2*e+1)>>shift] = length[x[1]]
			length[x[1]]++
		}
	}
	spans, start, total := make([]span, n), length, int32(0)
	for v, l := range length {
		spans[v] = span{uint32(total), uint32(l), uint32(l)}
		start[v], total = total, total+l
	}
	arena := make([]arc[W], total)
	for e, x := range ends {
		d := flat.Edge(e).Dart()
		if out && x.Proper() {
			arena[start[x[0]]+position[d>>shift]] = arc[W]{weights[e], x[1], d}
		}
		if in && x.Proper() {
			arena[start[x[1]]+position[d.Twin()>>shift]] = arc[W]{weights[e], x[0], d.Twin()}
		}
	}
	a.arena, a.spans, a.position = arena, spans, position
	return len(arena)
}

// grow makes room for the vertices below n and the edges below m.
func (a *arcLists[W]) grow(n, m int) {
	a.spans, a.position = flat.Grow(a.spans, n), flat.Grow(a.position, 2*m>>a.shift)
}

func (a *arcLists[W]) of(v flat.Vertex) []arc[W] {
	s := a.spans[v]
	return a.arena[s.start : s.start+s.length]
}

// find returns the arc of the dart d, which leaves v.
func (a *arcLists[W]) find(v flat.Vertex, d flat.Dart) *arc[W] {
	return &a.of(v)[a.position[d>>a.shift]]
}

func (a *arcLists[W]) add(v flat.Vertex, x arc[W]) {
	s := &a.spans[v]
	if s.length == s.room {
		room := 2*s.length + 2
		if len(a.arena)+int(room) > cap(a.arena) {
			a.pack(int(room))
		}
		start := len(a.arena)
		a.arena = append(a.arena, a.of(v)...)[:start+int(room)]
		s.start, s.room = uint32(start), room
	}
	a.arena[s.start+s.length], a.position[x.dart>>a.shift] = x, int32(s.length)
	s.length++
}

func (a *arcLists[W]) remove(v flat.Vertex, d flat.Dart) {
	list, at := a.of(v), a.position[d>>a.shift]
	last := list[len(list)-1]
	list[at], a.position[last.dart>>a.shift] = last, at
	a.spans[v].length--
}

// pack moves the lists to a new arena, in which at least spare arcs are free.
func (a *arcLists[W]) pack(spare int) {
	used := 0
	for v := range a.spans {
		s := &a.spans[v]
		s.room = min(s.room, 2*s.length)
		used += int(s.room)
	}
	arena := make([]arc[W], 0, used+spare+(used+len(a.spans))/2)
	for v := range a.spans {
		s, start := &a.spans[v], len(arena)
		arena = append(arena, a.of(flat.Vertex(v))...)[:start+int(s.room)]
		s.start = uint32(start)
	}
	a.arena = arena
}
