package compact

import (
	"cmp"
	"slices"

	"github.com/eco/eco/algo/internal/bend"
	pm "github.com/eco/eco/algo/internal/planemap"
)

// BendLength is the length of box that is worth one bend.
const BendLength = 8

// A berth is an edge on one of two opposite sides of a box.
type berth struct {
	dart, before pm.Dart // before precedes it in the ring
	pos          int     // along the side
}

// Trim returns a shape in which the boxes that came out long in l, the layout of in, can be shorter: their
// outermost edges leave around the corner, at the price of a bend each. It returns nil if no box gains.
func (l *Layout) Trim(in Input) *bend.Shape {
	var s *bend.Shape
	for v := range pm.Node(in.Map.NumNodes()) {
		if !in.Box[v] {
			continue
		}
		var (
			low, high []berth
			along     axis
			most      int
		)
		for a, size := range [...]int{in.Size[v].X, in.Size[v].Y} {
			berths := l.berths(in.Map, v, axis(a))
			if from, to, gain := window(berths, size); gain > most {
				low, high, along, most = berths[:from], berths[to:], axis(a), gain
			}
		}
		if most == 0 {
			continue
		}
		if s == nil {
			s = &bend.Shape{Angle: slices.Clone(in.Shape.Angle), Turns: slices.Clone(in.Shape.Turns)}
		}
		for _, b := range low {
			l.swing(s, b, direction(along).turn(2))
		}
		for _, b := range high {
			l.swing(s, b, direction(along))
		}
	}
	if s != nil {
		for _, turns := range s.Turns {
			s.Bends += max(0, int(turns))
		}
	}
	return s
}

// berths lists the edges on the sides of v that run along an axis, by position.
func (l *Layout) berths(m *pm.Map, v pm.Node, a axis) []berth {
	var all []berth
	for before := range m.Ring(v) {
		d := m.Next(before)
		if l.dirs[d].axis() != a {
			route := l.routes[d.Edge()]
			p := route[int(d&1)*(len(route)-1)]
			all = append(all, berth{d, before, [...]int{p.X, p.Y}[a]})
		}
	}
	slices.SortStableFunc(all, func(p, q berth) int { return cmp.Compare(p.pos, q.pos) })
	return all
}

// window returns the range of berths around the middle one that are best left in place, and the length
// that this saves beyond the price of the bends. The box cannot get shorter than size.
func window(berths []berth, size int) (from, to, gain int) {
	if len(berths) < 2 {
		return 0, len(berths), 0
	}
	last, middle := len(berths)-1, len(berths)/2
	cost := func(from, to int) int {
		return max(berths[to].pos-berths[from].pos+2, size) + BendLength*(from+last-to)
	}
	to = last
	for i := range middle + 1 {
		if cost(i, to) < cost(from, to) {
			from = i
		}
	}
	for i := last; i >= max(from, last/2); i-- {
		if cost(from, i) < cost(from, to) {
			to = i
		}
	}
	return from, to + 1, cost(0, last) - cost(from, to)
}

// swing makes an edge leave its box toward dir, and then bend back to where it went before.
func (l *Layout) swing(s *bend.Shape, b berth, dir direction) {
	left := int8(1)
	if l.dirs[b.dart].turn(1) != dir {
		left = -1
	}
	s.Angle[b.before] += left
	s.Angle[b.dart] -= left
	s.Turns[b.dart] -= int32(left)
	s.Turns[b.dart.Twin()] += int32(left)
}
