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

// solvePinned finds the positions under which the pins spread least, and the first stays where it was. The
// pins between two cuts move as one line, which makes the problem as small as the change.
func (s *Solver) solvePinned(ctx context.Context, pins []pin) error {
	const spreadWeight = 16 * extentWeight
	s.pinned = flat.Grow(s.pinned, len(s.weight))
	old := make([]int, len(s.weight))
	for _, x := range pins {
		s.pinned[x.line], old[x.line] = true, x.pos
	}
	s.constraints = slices.DeleteFunc(s.constraints, func(c constraint) bool {
		return s.pinned[c.low] && s.pinned[c.high] && old[c.high]-old[c.low] >= c.gap
	})

	// A line follows its leader at the distance that it had.
	leader := make([]line, len(s.weight))
	for l := range leader {
		leader[l] = line(l)
	}
	cuts := s.cuts(pins)
	for i, x := range pins[min(1, len(pins)):] {
		if before := leader[pins[i].line]; cuts[i+1] {
			s.pull(before, x.line, spreadWeight)
			s.constraints = append(s.constraints, constraint{before, x.line, x.pos - old[before]})
		} else {
			leader[x.line] = before
			s.weight[before], s.weight[x.line] = s.weight[before]+s.weight[x.line], 0
		}
	}
	offset := func(l line) int { return old[l] - old[leader[l]] }
	for i, c := range s.constraints {
		s.constraints[i] = constraint{leader[c.low], leader[c.high], c.gap + offset(c.low) - offset(c.high)}
	}
	if _, err := s.solve(ctx); err != nil {
		return err
	}
	s.centre()
	shift := 0
	if len(pins) > 0 {
		shift = pins[0].pos - s.pos[pins[0].line]
	}
	solved := slices.Clone(s.pos)
	for l := range line(len(s.pos)) {
		s.pos[l] = solved[leader[l]] + offset(l) + shift
	}
	return nil
}

// cuts marks the pins before which room may be inserted. Between two places where a pin is constrained, one
// cut is as good as any, so it is the one that stretches the least weight.
func (s *Solver) cuts(pins []pin) []bool {
	constrained := make([]bool, len(s.weight))
	for _, c := range s.constraints {
		if c.low != lowEnd && c.high != highEnd {
			constrained[c.low], constrained[c.high] = true, true
		}
	}
	var (
		cuts         = make([]bool, len(pins))
		best, passed = flat.None, false // the cheapest cut since the last constrained pin, if there was one
		cost, least  int64              // of a cut here and of that one, apart from a constant
	)
	for i, x := range pins {
		if passed && x.pos > pins[i-1].pos && (best == flat.None || cost < least) {
			best, least = i, cost
		}
		if cost -= s.weight[x.line]; constrained[x.line] {
			if best != flat.None {
				cuts[best] = true
			}
			best, passed = flat.None, true
		}
	}
	return cuts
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
