package compact

// A grid is a shape with its bends made into points and its boxes into rectangular cycles, so that every
// edge is one straight segment and every point has at most one in each direction.

import pm "github.com/eco/eco/algo/internal/planemap"

// A direction is +x, +y, -x or -y. A left turn adds one.
type direction uint8

// An axis is 0 for x and 1 for y.
type axis uint8

func (d direction) turn(left int) direction { return direction((int(d) + left) & 3) }
func (d direction) axis() axis              { return axis(d & 1) }
func (d direction) sign() int               { return 1 - int(d&2) }

// A point is a point-like node, a bend, or a corner or port of a box.
type point int32

// A segment joins two points along an axis.
type segment struct {
	low, high point
	axis      axis
	outline   bool // part of a box
}

// Clearances, in half units. Those of two things may touch but not overlap, so two lines are at least
// one unit apart, and a vertex is two from anything.
const (
	lineClearance   = 1
	vertexClearance = 2
)

// A body is a node or a bend. It reaches from half below the point low to half above the point high.
type body struct {
	low, high point
	half      [2]int
	span      [2]int // the least distance from low to high
	clearance int
}

type grid struct {
	segments  []segment
	bodies    []body  // the nodes, then the bends
	bodyOf    []int32 // by point
	port      []point // by dart: where it starts
	firstBend []point // by edge; its bends run up to those of the next

	pos   [2][]int // by axis and point
	sized [2]bool  // whether pos leaves room for the bodies along an axis
}

func newGrid(in Input, dirs []direction) *grid {
	m := in.Map
	g := &grid{port: make([]point, m.NumDarts())}
	for v := range pm.Node(m.NumNodes()) {
		size := in.Size[v]
		if in.Box[v] {
			g.addBox(in, v, dirs[m.First(v)])
			continue
		}
		clearance := vertexClearance
		if size.X == 0 {
			clearance = lineClearance
		}
		p := g.addPoint()
		g.bodies = append(g.bodies, body{low: p, high: p, half: [2]int{size.X / 2, size.Y / 2}, clearance: clearance})
		for d := range m.Ring(v) {
			g.port[d] = p
		}
	}
	for d := pm.Dart(0); int(d) < m.NumDarts(); d += 2 {
		g.firstBend = append(g.firstBend, point(len(g.bodyOf)))
		p, dir := g.port[d], dirs[d]
		for turns := int(in.Shape.Turns[d]); turns != 0; {
			q := g.addPoint()
			g.bodies = append(g.bodies, body{low: q, high: q, clearance: lineClearance})
			g.join(p, q, dir, false)
			turn := max(-1, min(turns, 1))
			p, dir, turns = q, dir.turn(turn), turns-turn
		}
		g.join(p, g.port[d.Twin()], dir, false)
	}
	g.firstBend = append(g.firstBend, point(len(g.bodyOf)))
	return g
}

// addPoint adds a point of the body that is appended next.
func (g *grid) addPoint() point {
	g.bodyOf = append(g.bodyOf, int32(len(g.bodies)))
	return point(len(g.bodyOf) - 1)
}

func (g *grid) join(from, to point, dir direction, outline bool) {
	if dir.sign() < 0 {
		from, to = to, from
	}
	g.segments = append(g.segments, segment{from, to, dir.axis(), outline})
}

// addBox walks counterclockwise around v, whose first dart leaves toward side.
func (g *grid) addBox(in Input, v pm.Node, side direction) {
	var corners [4]point // by the side that ends there
	first := g.addPoint()
	p := first
	for d := range in.Map.Ring(v) {
		g.port[d] = p
		for range in.Shape.Angle[d] {
			corners[side] = g.addPoint()
			g.join(p, corners[side], side.turn(1), true)
			p, side = corners[side], side.turn(1)
		}
		next := first
		if in.Map.Next(d) != in.Map.First(v) {
			next = g.addPoint()
		}
		g.join(p, next, side.turn(1), true)
		p = next
	}
	size := in.Size[v]
	g.bodies = append(g.bodies, body{low: corners[2], high: corners[0], span: [2]int{size.X, size.Y}, clearance: vertexClearance})
}
