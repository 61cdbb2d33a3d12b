// Package ortholayout runs the stages of an orthogonal drawing: for each component it sets the trees aside,
// planarises and shapes the rest, hangs the trees back and compacts. Then it packs the components.
//
// Small components get several tries at each stage. Effort depends on size alone, and chance on a fixed
// seed, so the same input gives the same drawing.
package ortholayout

import (
	"cmp"
	"context"
	"image"
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/algo/internal/bend"
	"github.com/eco/eco/algo/internal/compact"
	"github.com/eco/eco/algo/internal/planarize"
	pm "github.com/eco/eco/algo/internal/planemap"
)

// A Graph is what is drawn.
type Graph struct {
	Sizes []image.Point // by vertex: the least size of its box, positive and even
	Edges []pm.Edge
}

// A Drawing has its upper left corner at the origin.
type Drawing struct {
	Boxes            []image.Rectangle // by vertex
	Routes           [][]image.Point   // by edge, from its first end
	Size             image.Point
	Crossings, Bends int
}

// Draw draws g. It fails only if ctx is done.
func Draw(ctx context.Context, g Graph, embed planarize.Embedder) (*Drawing, error) {
	whole := &Drawing{Boxes: make([]image.Rectangle, len(g.Sizes)), Routes: make([][]image.Point, len(g.Edges))}
	parts := components(g)
	drawings := make([]*Drawing, len(parts))
	sizes := make([]image.Point, len(parts))
	for i, part := range parts {
		d, err := drawConnected(ctx, part.Graph, embed)
		if err != nil {
			return nil, err
		}
		drawings[i], sizes[i] = d, d.Size
	}
	var corners []image.Point
	corners, whole.Size = pack(sizes)
	for i, d := range drawings {
		d.shift(corners[i])
		for v, box := range d.Boxes {
			whole.Boxes[parts[i].vertices[v]] = box
		}
		for e, route := range d.Routes {
			whole.Routes[parts[i].edges[e]] = route
		}
		whole.Crossings += d.Crossings
		whole.Bends += d.Bends
	}
	return whole, ctx.Err()
}

func (d *Drawing) shift(by image.Point) {
	for v := range d.Boxes {
		d.Boxes[v] = d.Boxes[v].Add(by)
	}
	for _, route := range d.Routes {
		for i := range route {
			route[i] = route[i].Add(by)
		}
	}
}

// tries returns how often to try a stage on a map of the given size: as often as the budget pays for,
// between once and most.
func tries(budget, size, most int) int { return max(1, min(budget/max(size, 1), most)) }

// The effort spent on one component. Budgets are in darts.
const (
	faceBudget, maxFaces       = 4_000, 8
	trimBudget, maxTrims       = 20_000, 2
	variantBudget              = 4_000
	squeezeBudget, maxSqueezes = 200_000, 10
)

func drawConnected(ctx context.Context, g Graph, embed planarize.Embedder) (*Drawing, error) {
	if len(g.Edges) == 0 {
		return &Drawing{Boxes: []image.Rectangle{{Max: g.Sizes[0]}}, Size: g.Sizes[0]}, nil
	}
	trees := strip(len(g.Sizes), g.Edges)
	core := make([]pm.Edge, len(trees.core))
	for i, e := range trees.core {
		core[i] = g.Edges[e]
	}
	plan, err := planarize.Planarize(ctx, len(g.Sizes), core, embed, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		return nil, err
	}
	in := compact.Input{Map: plan.Map, Box: make([]bool, plan.Map.NumNodes()), Size: make([]image.Point, plan.Map.NumNodes())}
	copy(in.Size, g.Sizes)
	for v, degree := range trees.degree {
		in.Box[v] = degree > bend.MaxPointDegree
	}
	if err := shape(ctx, &in); err != nil {
		return nil, err
	}
	spreadCorners(&in)
	start := make([]pm.Dart, len(g.Edges))
	for i, e := range trees.core {
		start[e] = plan.Start[i]
	}
	trees.hang(&in, g.Edges, start)

	l, err := place(ctx, in, len(core) > 0)
	if err != nil {
		return nil, err
	}
	d := &Drawing{Boxes: l.Boxes[:len(g.Sizes)], Size: l.Bounds.Size(), Crossings: plan.Crossings, Bends: l.Bends}
	for _, dart := range start {
		d.Routes = append(d.Routes, trace(plan.Map, l, dart, pm.Node(len(g.Sizes))))
	}
	d.shift(l.Bounds.Min.Mul(-1))
	return d, nil
}

// shape tries the largest faces as the outer one, and sets the shape with the fewest bends.
func shape(ctx context.Context, in *compact.Input) error {
	faces := in.Map.Faces()
	bySize := make([]pm.Face, len(faces.Size))
	for f := range bySize {
		bySize[f] = pm.Face(f)
	}
	slices.SortStableFunc(bySize, func(f, g pm.Face) int { return cmp.Compare(faces.Size[g], faces.Size[f]) })
	in.Shape = &bend.Shape{} // stays for a tree
	for i, f := range bySize[:min(len(bySize), tries(faceBudget, in.Map.NumDarts(), maxFaces))] {
		s, err := bend.Minimize(ctx, in.Map, faces, []pm.Face{f}, in.Box)
		if err != nil {
			return err
		}
		if i == 0 || s.Bends < in.Shape.Bends {
			in.Shape, in.Outer = s, faces.First[f]
		}
		if s.Bends == 0 {
			break
		}
	}
	return nil
}

// place compacts several variants and returns the neatest. With trim set it may spend bends on
// shorter boxes.
func place(ctx context.Context, in compact.Input, trim bool) (*compact.Layout, error) {
	mess := func(l *compact.Layout) int64 {
		return l.Length + 4*pageWidth(l.Bounds.Size()) + compact.BendLength*int64(l.Bends)
	}
	var best *compact.Layout
	size, fewest := in.Map.NumDarts(), in.Shape
	for variant := range tries(variantBudget, size, compact.NumVariants) {
		var l *compact.Layout
		in.Shape = fewest
		for round := 0; in.Shape != nil; round++ {
			var err error
			if l, err = compact.Compact(ctx, in, variant, tries(squeezeBudget, size, maxSqueezes)); err != nil {
				return nil, err
			}
			if !trim || round == min(trimBudget/size, maxTrims) {
				break
			}
			in.Shape = l.Trim(in)
		}
		if best == nil || mess(l) < mess(best) {
			best = l
		}
	}
	return best, nil
}

// trace returns the route of the edge that starts with d, straight through its crossings.
func trace(m *pm.Map, l *compact.Layout, d pm.Dart, vertices pm.Node) []image.Point {
	var route []image.Point
	for {
		piece := l.Route(d.Edge())
		if d&1 == 1 {
			slices.Reverse(piece)
		}
		if route == nil {
			route = piece
		} else {
			route = append(route[:len(route)-1], piece[1:]...)
		}
		if m.Head(d) < vertices {
			return route
		}
		d = m.Across(d)
	}
}
