// Package bend finds the orthogonal shape of a plane map that has the fewest bends, after Tamassia,
// "On embedding a graph in the grid with the minimum number of bends" (1987).
//
// A unit of flow is a right angle. Each node supplies four to the faces around it, a face of k corners
// takes 2k-4 (an outer face 2k+4), and a unit that passes from one face to another is a bend on an edge
// between them. The corners of a box may get no unit at all: both edges then leave on the same side.
// That is equivalent to GIOTTO's expansion of a vertex into a rectangular face.
package bend

import (
	"context"

	"github.com/eco/eco/algo/internal/mincost"
	pm "github.com/eco/eco/algo/internal/planemap"
)

// MaxPointDegree is the highest degree of a vertex that needs no box.
const MaxPointDegree = 4

// A Shape gives the angles and bends of a map, by dart.
type Shape struct {
	Angle []int8  // the corner, in right angles
	Turns []int32 // bends to the left, or if negative to the right
	Bends int
}

// Minimize returns a shape of m with the fewest bends. Outer holds one face of each component that has
// an edge. Box tells which nodes are boxes, as all of degree above MaxPointDegree must be.
//
// Among such shapes it picks one with the fewest wide angles, so that paths run straight and boxes use
// all their sides.
func Minimize(ctx context.Context, m *pm.Map, faces pm.Faces, outer []pm.Face, box []bool) (*Shape, error) {
	s := &Shape{Angle: make([]int8, m.NumDarts()), Turns: make([]int32, m.NumDarts())}
	p := mincost.Problem{Supply: make([]int64, len(faces.Size))}
	for f, size := range faces.Size {
		p.Supply[f] = 4 - 2*int64(size)
	}
	for _, f := range outer {
		p.Supply[f] -= 8
	}

	var darts []pm.Dart // by arc
	arc := func(d pm.Dart, from, to pm.Face, capacity, cost int64) {
		p.Arcs = append(p.Arcs, mincost.Arc{From: int32(from), To: int32(to), Cap: capacity, Cost: cost})
		darts = append(darts, d)
	}
	bendCost := int64(1) // more than all wide angles together
	for v := range pm.Node(m.NumNodes()) {
		spare := int64(4)
		if !box[v] {
			for d := range m.Ring(v) {
				s.Angle[d] = 1
				p.Supply[faces.Left[d]]++
				spare--
			}
		}
		if spare == 0 || m.First(v) == pm.None {
			continue
		}
		source := pm.Face(len(p.Supply))
		p.Supply = append(p.Supply, spare)
		bendCost += spare - 1
		for d := range m.Ring(v) {
			arc(d, source, faces.Left[d], 1, 0)
			if spare > 1 {
				arc(d, source, faces.Left[d], spare-1, 1)
			}
		}
	}
	corners := len(darts)
	for d := range pm.Dart(m.NumDarts()) {
		if left, right := faces.Left[d], faces.Left[d.Twin()]; left != right {
			arc(d, left, right, mincost.Unlimited, bendCost)
		}
	}

	sol, err := mincost.Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	for i, d := range darts {
		units := sol.Flow[i]
		if i < corners {
			s.Angle[d] += int8(units)
			continue
		}
		s.Turns[d] += int32(units)
		s.Turns[d.Twin()] -= int32(units)
		s.Bends += int(units)
	}
	return s, nil
}
