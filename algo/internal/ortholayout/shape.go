package ortholayout

import (
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/bend"
	"github.com/eco/eco/algo/internal/compact"
	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/floorplan"
	"github.com/eco/eco/algo/internal/planemap"
)

// A Shape fixes all of a drawing but its lengths. Its map has the vertices and edges of the graph, and no
// crossing.
type Shape struct {
	*bend.Shape
	Map   *planemap.Map
	Outer []bool // by dart: whether the face on its left is the outer one of its component
}

// DrawShape draws a graph with exactly the given angles and bends. On a screen, whose y runs downward, the
// rings of the map run counterclockwise. It ignores in.Previous, and fails only if ctx is done.
func DrawShape(ctx context.Context, in *figure.Input, s Shape) (*figure.Layout, error) {
	var p pipeline
	local := make([]flat.Dart, len(in.Ends)) // by edge: its even dart in its component
	plan, err := drawEach(in, func(c *component) (*floorplan.Plan, error) {
		candidates := make([]candidate, tries(variantBudget, 2*len(c.edges), compact.NumVariants))
		part := s.of(c, local)
		for i := range candidates {
			candidates[i] = candidate{Input: part, variant: i}
			if err := p.compact(ctx, &candidates[i]); err != nil {
				return nil, err
			}
		}
		plan := slices.MinFunc(candidates, cheaper).plan
		err := p.settle(ctx, plan, 2*len(c.edges))
		plan.Transform(floorplan.Point{1, -1}, floorplan.Point{})
		return plan, err
	})
	if err != nil {
		return nil, err
	}
	return finish(ctx, plan, 0)
}

// of returns the shape of a component. It uses local as scratch space.
func (s Shape) of(c *component, local []flat.Dart) compact.Input {
	darts := 2 * len(c.edges)
	in := compact.Input{
		Map:   planemap.New(len(c.vertices), len(c.edges)),
		Shape: &bend.Shape{Angle: make([]int8, darts), Turns: make([]int32, darts)},
		Box:   make([]bool, len(c.vertices)),
		Sizes: c.sizes, Labels: c.labels,
	}
	for i, e := range c.edges {
		local[e] = flat.Edge(i).Dart()
		in.Start = append(in.Start, local[e])
	}
	for i, v := range c.vertices {
		degree := 0
		for d := range s.Map.Ring(v) {
			own := local[d.Edge()] | d&1
			in.Map.Append(flat.Vertex(i), own)
			in.Shape.Angle[own], in.Shape.Turns[own] = s.Angle[d], s.Turns[d]
			in.Shape.Bends += max(0, int(s.Turns[d]))
			if degree++; s.Outer[d] {
				in.Outer = own
			}
		}
		in.Box[i] = degree > bend.MaxPointDegree
	}
	return in
}
