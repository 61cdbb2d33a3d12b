// Package compact gives integer coordinates to an orthogonal shape.
//
// A first drawing, in which vertices have no size, comes from cutting every face into rectangles
// (Tamassia 1987). The cuts are then forgotten, and the drawing is squeezed along one axis after the
// other. Each squeeze makes room for the sizes of the vertices and finds the least total length that
// keeps the order of all that can see each other (Klau, Klein and Mutzel, "An experimental comparison
// of orthogonal compaction algorithms", 2000).
package compact

import (
	"context"
	"image"

	"github.com/eco/eco/algo/internal/bend"
	pm "github.com/eco/eco/algo/internal/planemap"
)

// Input is the shape of a connected map that has an edge.
type Input struct {
	Map   *pm.Map
	Shape *bend.Shape
	Outer pm.Dart       // has the outer face on its left
	Box   []bool        // by node: whether it may grow, and have several edges on a side
	Size  []image.Point // by node: even, and zero just for crossings
}

// A Layout places the nodes and edges of a map.
type Layout struct {
	Boxes  []image.Rectangle // by node
	Bounds image.Rectangle
	Bends  int
	Length int64 // of all edges and the outlines of all boxes that may grow

	routes [][]image.Point // by edge
	dirs   []direction     // by dart
}

// Route returns the points of an edge along its even dart: where it leaves the box of its tail, where
// it bends, and where it meets the box of its head.
func (l *Layout) Route(edge int) []image.Point { return l.routes[edge] }

// NumVariants is the number of different first drawings.
const NumVariants = 4

// Compact lays out a shape in at most the given number of squeezes, but at least two. The variants, from
// 0 up, turn the shape by a right angle and mirror it, which changes how labels and cuts fall.
func Compact(ctx context.Context, in Input, variant, squeezes int) (*Layout, error) {
	dirs := directions(in, direction(variant%2))
	g := newGrid(in, dirs)
	outer := step{g.port[in.Outer], dirs[in.Outer]}
	g.place(outer, variant >= 2)

	var last [2]int64
	for i := range max(squeezes, 2) {
		axis := axis(i % 2)
		cost, err := g.squeeze(ctx, axis)
		if err != nil {
			return nil, err
		}
		if i > 2 && cost >= last[axis] {
			break
		}
		last[axis] = cost
	}
	return g.layout(in, dirs), nil
}

// directions returns the direction in which each dart leaves its tail.
func directions(in Input, first direction) []direction {
	dirs := make([]direction, in.Map.NumDarts())
	known := make([]bool, len(dirs))
	var stack []pm.Dart
	set := func(d pm.Dart, dir direction) {
		if !known[d] {
			known[d], dirs[d] = true, dir
			stack = append(stack, d)
		}
	}
	for set(0, first); len(stack) > 0; {
		d := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		set(in.Map.Next(d), dirs[d].turn(int(in.Shape.Angle[d])))
		set(d.Twin(), dirs[d].turn(int(in.Shape.Turns[d])+2))
	}
	return dirs
}

func (g *grid) layout(in Input, dirs []direction) *Layout {
	at := func(p point) image.Point { return image.Pt(g.pos[0][p], g.pos[1][p]) }
	l := &Layout{Bends: in.Shape.Bends, dirs: dirs}
	l.Boxes, l.routes = make([]image.Rectangle, in.Map.NumNodes()), make([][]image.Point, len(dirs)/2)
	for v := range l.Boxes {
		b := g.bodies[v]
		half := image.Pt(b.half[0], b.half[1])
		l.Boxes[v] = image.Rectangle{Min: at(b.low).Sub(half), Max: at(b.high).Add(half)}
	}
	end := func(d pm.Dart) image.Point {
		xy := [2]int{g.pos[0][g.port[d]], g.pos[1][g.port[d]]}
		axis := dirs[d].axis()
		xy[axis] += dirs[d].sign() * g.bodies[in.Map.Tail(d)].half[axis]
		return image.Pt(xy[0], xy[1])
	}
	for e := range l.routes {
		d := pm.Dart(2 * e)
		route := append(make([]image.Point, 0, 2+g.firstBend[e+1]-g.firstBend[e]), end(d))
		for p := g.firstBend[e]; p < g.firstBend[e+1]; p++ {
			route = append(route, at(p))
		}
		l.routes[e] = append(route, end(d.Twin()))
	}
	for _, s := range g.segments {
		l.Length += int64(g.pos[s.axis][s.high] - g.pos[s.axis][s.low])
	}
	l.Bounds = l.Boxes[0]
	for _, b := range g.bodies {
		l.Bounds.Min.X = min(l.Bounds.Min.X, g.pos[0][b.low]-b.half[0])
		l.Bounds.Min.Y = min(l.Bounds.Min.Y, g.pos[1][b.low]-b.half[1])
		l.Bounds.Max.X = max(l.Bounds.Max.X, g.pos[0][b.high]+b.half[0])
		l.Bounds.Max.Y = max(l.Bounds.Max.Y, g.pos[1][b.high]+b.half[1])
	}
	return l
}
