package sugiyama

import (
	"image"

	"github.com/eco/eco/algo/internal/flat"
)

// Distances, in units.
const (
	lineGap  = 1 // between two arcs in a layer
	boxGap   = 2 // between a box and anything else in its layer
	layerGap = 3 // the least between two layers of boxes
	labelGap = 2 // the least next to a layer of labels
	portGap  = 2 // between two ports, if the box is wide enough
	loopOut  = 2 // from a box to its first loop
)

// A sketch gives the blocks of a board their sizes, and then their coordinates.
type sketch struct {
	*problem
	*board
	boxes []image.Point // by vertex: the size of its box, grown to hold its ports and loops
	reach []int         // by vertex: how far its box, its loops and their labels extend to the right of x
	loops []image.Point // by edge: the lower right corner of a loop, from the middle of its box's right side
	ports [][2]int      // by link: the distance of its upper and its lower end from the x of their blocks
	x     []int         // by block: its middle
}

func newSketch(p *problem, b *board) *sketch {
	n := len(p.sizes)
	s := &sketch{problem: p, board: b, boxes: make([]image.Point, n), reach: make([]int, n)}
	for v, size := range p.sizes {
		degree := max(len(b.neighbours(up, block(v))), len(b.neighbours(down, block(v))))
		s.boxes[v] = image.Pt(max(size.X, even(degree+1)), size.Y)
		if b.anchors != nil { // a box that shrank would move its neighbours
			s.boxes[v].X = max(s.boxes[v].X, b.anchors[v].width)
		}
	}
	s.nestLoops()
	s.spreadPorts()
	return s
}

func even(x int) int { return (x + 1) &^ 1 }

func (s *sketch) isVertex(b block) bool { return int(b) < len(s.boxes) }

// nestLoops puts the loops of a vertex at its right side. Each has its label on its right, and the next
// loop goes around both.
func (s *sketch) nestLoops() {
	s.loops = make([]image.Point, len(s.arcs))
	taken := make([]image.Point, len(s.boxes))
	for e, arc := range s.arcs {
		if v := arc[0]; !arc.Proper() {
			loop := image.Pt(max(taken[v].X+lineGap, loopOut), taken[v].Y+lineGap)
			s.loops[e], s.boxes[v].Y = loop, max(s.boxes[v].Y, 2*(loop.Y+1))
			taken[v] = image.Pt(loop.X+s.labels[e].X, max(loop.Y, s.labels[e].Y/2))
		}
	}
	for v, box := range s.boxes {
		s.reach[v] = box.X/2 + taken[v].X
	}
}

// spreadPorts gives each link a port of its own at each box, in the order of the links' other ends.
func (s *sketch) spreadPorts() {
	var both flat.Adjacency
	both.Build(len(s.spans), s.links, flat.Both)
	s.ports = make([][2]int, len(s.links))
	used := make([][2]int, len(s.boxes))
	for _, b := range s.order {
		for _, a := range both.From(flat.Vertex(b)) {
			if v := block(a.Head); s.isVertex(v) {
				end := a.Dart.Twin().Side() // 0 if v is the upper end, so that the link is on its down side
				gaps := len(s.neighbours(down-end, v)) - 1
				step := lineGap
				if gaps*portGap <= s.boxes[v].X-2 {
					step = portGap
				}
				s.ports[a.Dart.Edge()][end] = used[v][end]*step - gaps*step/2
				used[v][end]++
			}
		}
	}
}
