// Package bend finds the orthogonal shape of a plane map that has the fewest bends, after Tamassia,
// "On embedding a graph in the grid with the minimum number of bends" (1987).
//
// A unit of flow is a right angle. Each node supplies four to the faces around it, a face of k corners
// takes 2k-4 (an outer face 2k+4), and a unit that passes from one face to another is a bend on an edge
// between them. The corners of a box may get no unit at all: both edges then leave on the same side.
// That is equivalent to GIOTTO's expansion of a vertex into a rectangular face.
//
//	+-----o      Each node of a triangle gives the inner face one unit, which takes
//	|     |      only two. The third passes to the outer face, and the edge that it
//	o-----o      crosses has a bend.
package bend

import (
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/cheapest"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/algo/internal/planemap"
)

// MaxPointDegree is the highest degree of a vertex that needs no box.
const MaxPointDegree = 4

// maxRoundDegree is the highest degree of a box whose corners may fall anywhere. A box with many edges on
// adjacent sides has an area quadratic in its degree. So two corners of a larger one, a hub, are drawn to
// each of two opposite places of its ring, its poles, which leaves its edges on opposite sides.
const maxRoundDegree = 16

// A Shape gives the angles and bends of a map, by dart.
type Shape struct {
	Angle []int8  // the corner, in right angles
	Turns []int32 // bends to the left, or if negative to the right
	Bends int
}

// A Minimizer holds the memory of a flow problem, for the next to reuse. The zero value is ready.
type Minimizer struct {
	solver cheapest.Solver
	supply []int64 // by face, then for the nodes that have angles to spare
	arcs   []network.Arc
	darts  []flat.Dart // by arc
}

// Minimize returns a shape of m with the fewest bends. Outer holds one face of each component that has
// an edge. Box tells which nodes are boxes, as all of degree above MaxPointDegree must be.
//
// Among such shapes it picks one with the fewest wide angles, so that paths run straight and boxes use
// all their sides, and with long, thin hubs.
func (z *Minimizer) Minimize(ctx context.Context, m *planemap.Map, faces planemap.Faces, outer []planemap.Face, box []bool) (*Shape, error) {
	s := &Shape{Angle: make([]int8, m.NumDarts()), Turns: make([]int32, m.NumDarts())}
	z.supply, z.arcs, z.darts = z.supply[:0], slices.Grow(z.arcs[:0], 2*m.NumDarts()), slices.Grow(z.darts[:0], 2*m.NumDarts())
	for _, size := range faces.Size {
		z.supply = append(z.supply, 4-2*int64(size))
	}
	for _, f := range outer {
		z.supply[f] -= 8
	}
	ties := z.addCorners(m, faces, box, s)
	corners := len(z.arcs)
	z.addBends(faces, ties+1)

	flow, _, err := z.solver.Solve(ctx, z.arcs, z.supply)
	if err != nil {
		return nil, err
	}
	for i, d := range z.darts {
		if i < corners {
			s.Angle[d] += int8(flow[i])
			continue
		}
		s.Turns[d] += int32(flow[i])
		s.Turns[d.Twin()] -= int32(flow[i])
		s.Bends += int(flow[i])
	}
	return s, nil
}

// addCorners gives each corner of a point its first right angle, and adds the arcs by which a node can
// give its faces more. It returns the most that flow on those can cost.
func (z *Minimizer) addCorners(m *planemap.Map, faces planemap.Faces, box []bool, s *Shape) (cost int64) {
	for v := range flat.Vertex(m.NumNodes()) {
		spare := int64(4)
		if !box[v] {
			for d := range m.Ring(v) {
				s.Angle[d] = 1
				z.supply[faces.Left[d]]++
				spare--
			}
		}
		if spare == 0 || m.First(v) == flat.None {
			continue
		}
		degree, widest := 0, m.First(v)
		for d := range m.Ring(v) {
			if degree++; faces.Size[faces.Left[d]] > faces.Size[faces.Left[widest]] {
				widest = d
			}
		}
		if degree <= maxRoundDegree {
			cost += z.addSource(m, faces, m.First(v), spare, func(int) int { return 0 })
			continue
		}
		// The largest face is the likeliest to need a corner, so one pole is there.
		for _, pole := range [...]int{0, degree / 2} {
			cost += z.addSource(m, faces, widest, spare/2, func(i int) int {
				apart := max(i-pole, pole-i)
				return min(apart, degree-apart)
			})
		}
	}
	return cost
}

// addSource adds a supply of right angles for the corners of a ring. One in the i-th corner from start costs
// price(i), and 1 more if it makes a wide angle. It returns the most that they can cost together.
func (z *Minimizer) addSource(m *planemap.Map, faces planemap.Faces, start flat.Dart, supply int64, price func(i int) int) int64 {
	source := network.Node(len(z.supply))
	z.supply = append(z.supply, supply)
	i, dearest := 0, int64(0)
	for d := range m.RingFrom(start) {
		face, cost := network.Node(faces.Left[d]), int64(price(i))
		i, dearest = i+1, max(dearest, cost)
		z.add(d, network.Arc{Tail: source, Head: face, Upper: 1, Cost: cost})
		if supply > 1 {
			z.add(d, network.Arc{Tail: source, Head: face, Upper: supply - 1, Cost: cost + 1})
		}
	}
	return supply - 1 + supply*dearest
}

// addBends adds an arc across each dart that separates two faces.
func (z *Minimizer) addBends(faces planemap.Faces, cost int64) {
	for d := range flat.Dart(len(faces.Left)) {
		if left, right := faces.Left[d], faces.Left[d.Twin()]; left != right {
			z.add(d, network.Arc{Tail: network.Node(left), Head: network.Node(right), Cost: cost, Unlimited: true})
		}
	}
}

func (z *Minimizer) add(d flat.Dart, a network.Arc) {
	z.arcs, z.darts = append(z.arcs, a), append(z.darts, d)
}
