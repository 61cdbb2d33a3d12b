package sugiyama

import (
	"context"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// What a unit of width costs in each role.
const (
	linkWeight  = 4 // of a link
	widthWeight = 1 // of the whole drawing
)

// A separation says that the middle of one block is at least so far to the right of another's.
type separation struct {
	left, right block
	distance    int
}

// place chooses x, so that the links are as near to vertical as the order and the sizes allow.
func (s *sketch) place(ctx context.Context) error {
	separations, err := s.separations(ctx)
	if err != nil {
		return err
	}
	n := len(s.spans)
	program := make(springs, 0, len(separations)+len(s.links)+2*len(s.boxes))
	hasLeft, hasRight := make([]bool, n), make([]bool, n)
	for _, sep := range separations {
		program.atLeast(network.Node(sep.left), network.Node(sep.right), sep.distance, 0)
		hasRight[sep.left], hasLeft[sep.right] = true, true
	}
	for i, link := range s.links {
		program.about(link[0], link[1], s.ports[i][0]-s.ports[i][1], linkWeight, linkWeight)
	}
	leftWall, rightWall := network.Node(n), network.Node(n+1)
	program.atLeast(leftWall, rightWall, 0, widthWeight)
	for b := range block(n) {
		if !hasLeft[b] {
			pull := 0
			if s.anchors == nil && s.isolated(b) {
				pull = widthWeight
			}
			program.atLeast(leftWall, network.Node(b), s.leftOf(b), pull)
		}
		if !hasRight[b] {
			program.atLeast(network.Node(b), rightWall, s.leftOf(b), 0)
		}
	}
	var x []int64
	if s.anchors == nil {
		x, err = program.solve(ctx, n+2)
	} else {
		s.anchor(&program, leftWall)
		x, err = program.solveRigid(ctx, s.slabs(separations))
	}
	if err != nil {
		return err
	}
	s.x = make([]int, n)
	for b := range s.x {
		s.x[b] = int(x[b] - x[leftWall])
	}
	if s.anchors == nil {
		s.centre(separations)
		s.flushLeft()
	}
	return nil
}

func (s *sketch) isolated(b block) bool {
	return len(s.neighbours(up, b))+len(s.neighbours(down, b)) == 0
}

// leftOf returns how far a block extends to the left of its x.
func (s *sketch) leftOf(b block) int {
	if s.isVertex(b) {
		return s.boxes[b].X / 2
	}
	return 0
}

// separations returns what keeps the neighbours in each layer apart. A label stands to the right of its arc.
func (s *sketch) separations(ctx context.Context) ([]separation, error) {
	type label struct {
		layer
		width int
	}
	labels := make([]label, len(s.spans))
	for e, c := range s.courses {
		if c.middle != flat.None {
			labels[c.middle] = label{c.label, s.labels[e].X}
		}
	}
	var all []separation
	var row, next []block
	latest := make([]separation, len(s.spans)) // by left block; two long arcs are neighbours in many layers
	at := positions(s.order)
	for l, starting := range s.byEnd(up, s.order) {
		if l%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		next = next[:0]
		for _, b := range row {
			if s.spans[b].bottom >= layer(l) {
				for ; len(starting) > 0 && at[starting[0]] < at[b]; starting = starting[1:] {
					next = append(next, starting[0])
				}
				next = append(next, b)
			}
		}
		row, next = append(next, starting...), row
		for i := 1; i < len(row); i++ {
			sep := separation{row[i-1], row[i], lineGap}
			if s.isVertex(sep.left) {
				sep.distance = s.reach[sep.left] + boxGap
			} else if s.isVertex(sep.right) {
				sep.distance = boxGap
			} else if own := labels[sep.left]; own.layer == layer(l) {
				sep.distance += own.width
			}
			sep.distance += s.leftOf(sep.right)
			if old := latest[sep.left]; old.right != sep.right || old.distance < sep.distance {
				latest[sep.left], all = sep, append(all, sep)
			}
		}
	}
	return all, nil
}

// centre picks a balanced solution among the equally cheap. The program leaves a parent anywhere between its
// middle children, and the simplex puts it over one of them. This moves it halfway, if there is room.
func (s *sketch) centre(separations []separation) {
	pairs := make([]flat.Ends, len(separations))
	for i, sep := range separations {
		pairs[i] = flat.Ends{flat.Vertex(sep.left), flat.Vertex(sep.right)}
	}
	var beside, linked flat.Adjacency
	beside.Build(len(s.spans), pairs, flat.Both)
	linked.Build(len(s.spans), s.links, flat.Both)
	type wish struct{ x, end int } // where a link would be vertical, and which of its ends the vertex is
	var wishes []wish
	for range 3 {
		for v := range flat.Vertex(len(s.boxes)) {
			wishes = wishes[:0]
			for _, a := range linked.From(v) {
				ports, end := s.ports[a.Dart.Edge()], a.Dart.Side()
				wishes = append(wishes, wish{s.x[a.Head] + ports[1-end] - ports[end], end})
			}
			if len(wishes) == 0 {
				continue
			}
			slices.SortStableFunc(wishes, func(a, b wish) int { return a.x - b.x })
			low, high := wishes[(len(wishes)-1)/2], wishes[len(wishes)/2]
			x := (low.x + high.x) / 2
			if low.end != high.end { // between a parent and a child, one vertical link is better than none
				if x = low.x; abs(high.x-s.x[v]) < abs(low.x-s.x[v]) {
					x = high.x
				}
			}
			for _, a := range beside.From(v) {
				if distance := separations[a.Dart.Edge()].distance; a.Dart.Side() == 0 {
					x = min(x, s.x[a.Head]-distance)
				} else {
					x = max(x, s.x[a.Head]+distance)
				}
			}
			s.x[v] = x
		}
	}
}

// flushLeft shifts the drawing so that it begins at x = 0.
func (s *sketch) flushLeft() {
	left := math.MaxInt
	for b, x := range s.x {
		left = min(left, x-s.leftOf(block(b)))
	}
	for b := range s.x {
		s.x[b] -= left
	}
}
