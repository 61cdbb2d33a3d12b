package ortholayout

// The trees that hang from a graph need no bend and cause none: a vertex of degree four or less has a
// free direction for each of them whatever the angles between its other edges, and a box always has
// room. Leaving them out until the rest has its shape puts each into the corner that suits that shape.

import (
	"cmp"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/compact"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/floorplan"
)

// A branch is an edge to a subtree.
type branch struct {
	edge   flat.Edge
	child  flat.Vertex
	weight int // the vertices of the subtree
}

// subtrees returns the edges by which subtrees hang from each vertex, and the vertices that have any, each
// before those of its subtrees.
func subtrees(f *floorplan.Forest, ends []flat.Ends) (below [][]branch, order []flat.Vertex) {
	below = make([][]branch, len(f.Parent))
	descendants := make([]int, len(f.Parent))
	for _, leaf := range f.Leaves {
		parent := ends[f.Parent[leaf]].Other(leaf)
		descendants[parent] += descendants[leaf] + 1
		below[parent] = append(below[parent], branch{f.Parent[leaf], leaf, descendants[leaf] + 1})
	}
	order = slices.Clone(f.Leaves)
	for v, e := range f.Parent {
		if e == flat.None {
			order = append(order, flat.Vertex(v))
		}
	}
	slices.Reverse(order)
	return below, slices.DeleteFunc(order, func(v flat.Vertex) bool { return below[v] == nil })
}

// A side of a vertex, as a place for branches.
type side struct {
	load     int       // the edges on it
	corner   flat.Dart // the roomiest corner that touches it, or None
	offset   int8      // the angle from that dart
	room     int       // the size of that corner's face
	branches []branch
}

// hang adds the trees to a shaped core, and records the first dart of each of their edges in in.Start.
func hang(in *compact.Input, f *floorplan.Forest, edges []flat.Ends) {
	m, shape, start := in.Map, in.Shape, in.Start
	faces := m.Faces()
	room := func(d flat.Dart) int {
		if int(d) >= len(faces.Left) || faces.Left[d] == faces.Left[in.Outer] {
			return math.MaxInt
		}
		return faces.Size[faces.Left[d]]
	}
	// grow adds the edge of a branch of v, and returns its dart from v, which is still loose.
	grow := func(v flat.Vertex, t branch) flat.Dart {
		d := m.AddEdge()
		m.Append(t.child, d.Twin())
		shape.Angle, shape.Turns = append(shape.Angle, 4, 4), append(shape.Turns, 0, 0)
		if start[t.edge] = d; edges[t.edge][0] != v {
			start[t.edge] = d.Twin()
		}
		return d
	}
	below, order := subtrees(f, edges)
	for _, v := range order {
		branches := below[v]
		slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.weight, a.weight) })
		if m.First(v) == flat.None { // the root of a tree
			m.Append(v, grow(v, branches[0]))
			branches = branches[1:]
		}
		sides := sidesOf(in, v, room)
		for _, t := range branches {
			s := choose(&sides, in.Box[v])
			s.load++
			s.branches = append(s.branches, t)
		}
		// The farthest side of a corner comes first, since each branch narrows it.
		slices.SortStableFunc(sides[:], func(a, b side) int { return cmp.Compare(b.offset, a.offset) })
		for _, s := range sides {
			for _, t := range heavyOutside(s.branches) {
				d := grow(v, t)
				m.Insert(s.corner, d)
				shape.Angle[d], shape.Angle[s.corner] = shape.Angle[s.corner]-s.offset, s.offset
			}
		}
	}
}

// sidesOf returns the sides of v, counterclockwise from that of its first dart.
func sidesOf(in *compact.Input, v flat.Vertex, room func(flat.Dart) int) (sides [4]side) {
	at := int8(0)
	for d := range in.Map.Ring(v) {
		sides[at%4].load++
		for offset := range in.Shape.Angle[d] + 1 {
			if s := &sides[(at+offset)%4]; room(d) > s.room {
				s.corner, s.offset, s.room = d, offset, room(d)
			}
		}
		at += in.Shape.Angle[d]
	}
	return sides
}

// choose returns the side for the heaviest branch that has none yet. An empty side comes first, then room,
// then going straight on. A box also takes a used side if that keeps the branch out of an inner face.
func choose(sides *[4]side, box bool) *side {
	cost := func(s *side) int {
		if box && s.room != math.MaxInt {
			return s.load + 1
		}
		return s.load
	}
	best := &sides[2]
	for _, i := range [...]int{1, 3, 0} {
		if s := &sides[i]; cost(s) < cost(best) || cost(s) == cost(best) && s.room > best.room {
			best = s
		}
	}
	return best
}

// heavyOutside reorders branches that are sorted by weight so that the heaviest are at both ends, where
// they can spread beyond the box and need not widen it.
func heavyOutside(branches []branch) []branch {
	row := make([]branch, len(branches))
	for i, t := range branches {
		if i%2 == 0 {
			row[i/2] = t
		} else {
			row[len(row)-1-i/2] = t
		}
	}
	return row
}
