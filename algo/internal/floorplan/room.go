package floorplan

import (
	"cmp"
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A pin holds a line to the place that it had.
type pin struct {
	line line
	pos  int
}

// MakeRoom takes a plan that was stretched by [Scale] and given loose parts, marks for labels or larger
// sizes, and brings it back to units.
//
// The other parts keep their order and their alignments on both axes, and come no nearer to
// each other: it inserts as few whole rows and columns as will do. Afterwards nothing is loose. MakeRoom
// fails only if ctx is done.
func (s *Solver) MakeRoom(ctx context.Context, p *Plan) error {
	for a := range Axis(2) {
		s.constrain(p, a)
		if err := s.solvePinned(ctx, s.pins(p, a)); err != nil {
			return err
		}
		s.apply(p, a)
	}
	for v := range p.Boxes {
		p.Boxes[v].Loose = [2][2]bool{}
	}
	for e := range p.Edges {
		p.Edges[e].Loose = false
	}
	return nil
}

// solvePinned finds the positions under which the pins spread least, and the first stays where it was.
func (s *Solver) solvePinned(ctx context.Context, pins []pin) error {
	const spreadWeight = 16 * extentWeight
	s.pinned = flat.Grow(s.pinned, len(s.weight))
	for i, x := range pins {
		if s.pinned[x.line] = true; i == 0 {
			continue
		}
		before := pins[i-1]
		s.pull(before.line, x.line, spreadWeight)
		s.constraints = append(s.constraints, constraint{before.line, x.line, x.pos - before.pos})
		if x.pos == before.pos {
			s.constraints = append(s.constraints, constraint{x.line, before.line, 0})
		}
	}
	if _, err := s.solve(ctx); err != nil {
		return err
	}
	s.centre()
	if len(pins) > 0 {
		shift := pins[0].pos - s.pos[pins[0].line]
		for l := range s.pos {
			s.pos[l] += shift
		}
	}
	return nil
}

// pins returns the lines of the parts that are not loose, in order.
func (s *Solver) pins(p *Plan, a Axis) []pin {
	var pins []pin
	seen := make([]bool, len(s.weight))
	add := func(l line, pos int) {
		if !seen[l] {
			seen[l] = true
			pins = append(pins, pin{l, pos / Scale})
		}
	}
	for v := range p.Boxes {
		b := &p.Boxes[v]
		for side, pos := range [...]int{b.Min[a], b.Max[a]} {
			if !b.Grows {
				pos = b.Centre()[a]
			}
			if !b.Loose[a][side] {
				add(s.boxLines[v][side], pos)
			}
		}
	}
	lines := s.routeLine
	for i := range p.Edges {
		e := &p.Edges[i]
		for j, q := range e.Route[1:] {
			if !e.Loose && Along(e.Route[j], q) != a {
				add(lines[j], q[a])
			}
		}
		if e.HasLabel() && e.Label.Extent(a) > 0 && e.labelAxis() == a {
			add(lines[len(e.Route)], e.Label.Min[a])
		}
		lines = lines[len(e.Route)+1:]
	}
	slices.SortFunc(pins, func(x, y pin) int { return cmp.Or(x.pos-y.pos, int(x.line-y.line)) })
	return pins
}
