package ortholayout

// The trees that hang from a graph need no bend and cause none: a vertex of degree four or less has a
// free direction for each of them whatever the angles between its other edges, and a box always has
// room. Leaving them out until the rest has its shape puts each into the corner that suits that shape.

import (
	"cmp"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/compact"
	pm "github.com/eco/eco/algo/internal/planemap"
)

// A forest is what goes when leaves are taken off a connected graph until there is none.
type forest struct {
	degree   []int     // by vertex, in the whole graph
	core     []int     // the edges that stay
	branches [][]twig  // by vertex: what was taken off it
	order    []pm.Node // all vertices, each before its branches
}

// A twig is an edge to a subtree.
type twig struct {
	edge   int
	child  pm.Node
	weight int // the vertices of the subtree
}

func strip(n int, edges []pm.Edge) *forest {
	f := &forest{degree: make([]int, n), branches: make([][]twig, n)}
	remaining := make([]int, n) // the edges that a vertex still has, xored: for a leaf, its edge
	for i, e := range edges {
		for _, v := range e {
			f.degree[v]++
			remaining[v] ^= i
		}
	}
	degree := slices.Clone(f.degree)
	for v, d := range degree {
		if d == 1 {
			f.order = append(f.order, pm.Node(v))
		}
	}
	below := make([]int, n)
	gone := make([]bool, len(edges))
	for i := 0; i < len(f.order) && degree[f.order[i]] == 1; i++ {
		leaf := f.order[i]
		e := remaining[leaf]
		parent := edges[e][0] ^ edges[e][1] ^ leaf
		gone[e] = true
		remaining[parent] ^= e
		below[parent] += below[leaf] + 1
		f.branches[parent] = append(f.branches[parent], twig{e, leaf, below[leaf] + 1})
		if degree[parent]--; degree[parent] == 1 {
			f.order = append(f.order, parent)
		}
	}
	for v, d := range degree {
		if d > 1 {
			f.order = append(f.order, pm.Node(v))
		}
	}
	slices.Reverse(f.order)
	for e := range edges {
		if !gone[e] {
			f.core = append(f.core, e)
		}
	}
	return f
}

// A side of a vertex, as a place for twigs.
type side struct {
	load   int     // the edges on it
	corner pm.Dart // the roomiest corner that touches it, or None
	offset int8    // the angle from that dart
	room   int     // the size of that corner's face
	twigs  []twig
}

// hang adds the trees to a shaped core, and records the first dart of each of their edges in start.
func (f *forest) hang(in *compact.Input, edges []pm.Edge, start []pm.Dart) {
	m, shape := in.Map, in.Shape
	faces := m.Faces()
	room := func(d pm.Dart) int {
		if int(d) >= len(faces.Left) || faces.Left[d] == faces.Left[in.Outer] {
			return math.MaxInt
		}
		return faces.Size[faces.Left[d]]
	}
	// grow adds the edge of a twig of v, and returns its dart from v, which is still loose.
	grow := func(v pm.Node, t twig) pm.Dart {
		d := m.AddEdge()
		m.Append(t.child, d.Twin())
		shape.Angle, shape.Turns = append(shape.Angle, 4, 4), append(shape.Turns, 0, 0)
		if start[t.edge] = d; edges[t.edge][0] != v {
			start[t.edge] = d.Twin()
		}
		return d
	}
	for _, v := range f.order {
		twigs := f.branches[v]
		if len(twigs) == 0 {
			continue
		}
		slices.SortStableFunc(twigs, func(a, b twig) int { return cmp.Compare(b.weight, a.weight) })
		if m.First(v) == pm.None { // the root of a tree
			m.Append(v, grow(v, twigs[0]))
			twigs = twigs[1:]
		}
		sides := sidesOf(in, v, room)
		for _, t := range twigs {
			s := choose(&sides, in.Box[v])
			s.load++
			s.twigs = append(s.twigs, t)
		}
		// The farthest side of a corner comes first, since each twig narrows it.
		slices.SortStableFunc(sides[:], func(a, b side) int { return cmp.Compare(b.offset, a.offset) })
		for _, s := range sides {
			for _, t := range heavyOutside(s.twigs) {
				d := grow(v, t)
				m.Insert(s.corner, d)
				shape.Angle[d], shape.Angle[s.corner] = shape.Angle[s.corner]-s.offset, s.offset
			}
		}
	}
}

// sidesOf returns the sides of v, counterclockwise from that of its first dart.
func sidesOf(in *compact.Input, v pm.Node, room func(pm.Dart) int) (sides [4]side) {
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

// choose returns the side for the heaviest twig that has none yet. An empty side comes first, then room,
// then going straight on. A box also takes a used side if that keeps the twig out of an inner face.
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

// heavyOutside reorders twigs that are sorted by weight so that the heaviest are at both ends, where
// they can spread beyond the box and need not widen it.
func heavyOutside(twigs []twig) []twig {
	row := make([]twig, len(twigs))
	for i, t := range twigs {
		if i%2 == 0 {
			row[i/2] = t
		} else {
			row[len(row)-1-i/2] = t
		}
	}
	return row
}
