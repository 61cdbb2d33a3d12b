package compact

// Invariant: the clearances of all bodies, and of the segments between them, are disjoint rectangles. A
// squeeze keeps the order of any two that overlap across its axis, so they stay disjoint, and every rule
// leads to a greater old position, so the rules can always be met.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/mincost"
)

// What a unit of length costs.
const (
	edgeWeight    = 2
	outlineWeight = 12
	extentWeight  = 3 // the width or height of the whole
)

// A line is a set of points that share their position along the axis. The first two are the ends of the
// drawing.
type line = int32

const (
	lowEnd line = iota
	highEnd
)

// A rule keeps the line high at least gap above the line low.
type rule struct {
	low, high line
	gap       int
}

// An obstacle is a body, or a segment across the axis.
type obstacle struct {
	pos       int
	low, high line
	half      int // its reach beyond those lines
	clearance int
	from, to  int // what it covers across the axis, in half units
}

// squeeze moves the points along an axis to where the weighted length is least, and returns that length.
func (g *grid) squeeze(ctx context.Context, a axis) (int64, error) {
	lineOf, lines := g.lines(a)
	rules := sweep(g.obstacles(a, lineOf))
	weight := make([]int64, lines) // of each line's position in the length
	weight[lowEnd], weight[highEnd] = -extentWeight, extentWeight
	for _, s := range g.segments {
		if s.axis != a {
			continue
		}
		w := int64(edgeWeight)
		if s.outline {
			w = outlineWeight
			rules = append(rules, rule{lineOf[s.low], lineOf[s.high], 1})
		}
		weight[lineOf[s.low]] -= w
		weight[lineOf[s.high]] += w
	}
	for _, b := range g.bodies {
		if b.low != b.high {
			rules = append(rules, rule{lineOf[b.low], lineOf[b.high], b.span[a]})
		}
	}
	slices.SortFunc(rules, func(p, q rule) int {
		if p.low != q.low {
			return int(p.low - q.low)
		}
		if p.high != q.high {
			return int(p.high - q.high)
		}
		return q.gap - p.gap
	})
	rules = slices.CompactFunc(rules, func(p, q rule) bool { return p.low == q.low && p.high == q.high })

	// The positions are the potentials of the dual problem, which is a flow against the rules.
	p := mincost.Problem{Supply: weight, Arcs: make([]mincost.Arc, len(rules))}
	for i, r := range rules {
		p.Arcs[i] = mincost.Arc{From: r.high, To: r.low, Cap: mincost.Unlimited, Cost: -int64(r.gap)}
	}
	sol, err := mincost.Solve(ctx, p)
	if err != nil {
		return 0, err
	}
	pos := make([]int, lines)
	var length int64
	for l := range pos {
		pos[l] = int(sol.Potential[l] - sol.Potential[lowEnd])
		length += weight[l] * int64(pos[l])
	}
	centre(pos, weight, rules)
	for p, l := range lineOf {
		g.pos[a][p] = pos[l]
	}
	g.sized[a] = true
	return length, nil
}

// lines returns the line of each point, and the number of lines.
func (g *grid) lines(a axis) ([]line, line) {
	above := make([]point, len(g.bodyOf))
	inner := make([]bool, len(g.bodyOf))
	for p := range above {
		above[p] = noPoint
	}
	for _, s := range g.segments {
		if s.axis != a {
			above[s.low], inner[s.high] = s.high, true
		}
	}
	lineOf, lines := make([]line, len(above)), highEnd+1
	for first := range point(len(above)) {
		if !inner[first] {
			for p := first; p != noPoint; p = above[p] {
				lineOf[p] = lines
			}
			lines++
		}
	}
	return lineOf, lines
}

// obstacles lists the obstacles along an axis, by position. Segments along the axis need no place
// among them, as the bodies at their ends shield them.
func (g *grid) obstacles(a axis, lineOf []line) []obstacle {
	across := g.pos[1-a]
	all := make([]obstacle, 0, len(g.bodies)+len(g.segments)/2)
	for _, b := range g.bodies {
		reach := b.clearance
		if g.sized[1-a] {
			reach += 2 * b.half[1-a]
		}
		all = append(all, obstacle{
			g.pos[a][b.low], lineOf[b.low], lineOf[b.high], b.half[a], b.clearance,
			2*across[b.low] - reach, 2*across[b.high] + reach,
		})
	}
	for _, s := range g.segments {
		from, to := all[g.bodyOf[s.low]].to, all[g.bodyOf[s.high]].from
		if s.axis != a && !s.outline && from < to {
			all = append(all, obstacle{g.pos[a][s.low], lineOf[s.low], lineOf[s.low], 0, lineClearance, from, to})
		}
	}
	slices.SortFunc(all, func(p, q obstacle) int {
		if p.pos != q.pos {
			return cmp.Compare(p.pos, q.pos)
		}
		return cmp.Compare(p.from, q.from)
	})
	return all
}

// sweep returns a rule for each pair of obstacles that see each other along the axis.
func sweep(obstacles []obstacle) []rule {
	from, to := obstacles[0].from, obstacles[0].to
	for _, o := range obstacles {
		from, to = min(from, o.from), max(to, o.to)
	}
	if to-from > 64*len(obstacles) {
		from, to = 0, rank(obstacles)
	}
	// The skyline is cut into runs, each of which shows the last obstacle that covered it.
	starts := make(bitset, (to-from)/64+1)
	shows := make([]*obstacle, to-from+1)
	starts.add(0)
	starts.add(to - from)
	shows[0] = &obstacle{low: lowEnd, high: lowEnd}

	rules := make([]rule, 0, 3*len(obstacles))
	cover := func(o *obstacle) {
		low, high := o.from-from, o.to-from
		shows[high] = shows[starts.atOrBefore(high)]
		starts.add(high)
		for end := high; end > low; {
			end = starts.atOrBefore(end - 1)
			seen := shows[end]
			gap := seen.half + (seen.clearance+o.clearance+1)/2 + o.half
			rules = append(rules, rule{seen.high, o.low, gap})
			if end > low {
				starts.remove(end)
			}
		}
		starts.add(low)
		shows[low] = o
	}
	for i := range obstacles {
		cover(&obstacles[i])
	}
	cover(&obstacle{low: highEnd, high: highEnd, from: from, to: to})
	return rules
}

// rank replaces the ends of what the obstacles cover by their ranks, so that huge boxes cost no more than
// small ones. It returns the greatest.
func rank(obstacles []obstacle) int {
	ends := make([]int, 0, 2*len(obstacles))
	for _, o := range obstacles {
		ends = append(ends, o.from, o.to)
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	for i := range obstacles {
		o := &obstacles[i]
		o.from, _ = slices.BinarySearch(ends, o.from)
		o.to, _ = slices.BinarySearch(ends, o.to)
	}
	return len(ends) - 1
}

type bitset []uint64

func (b bitset) add(i int)    { b[i/64] |= 1 << (i % 64) }
func (b bitset) remove(i int) { b[i/64] &^= 1 << (i % 64) }

// atOrBefore returns the greatest member that is at most i. There must be one.
func (b bitset) atOrBefore(i int) int {
	word := b[i/64] << (63 - i%64)
	for word == 0 {
		i -= i%64 + 1
		word = b[i/64]
	}
	return i - bits.LeadingZeros64(word)
}

// centre moves each line whose position costs nothing to the middle of its room, which spaces the
// vertices of a straight path evenly and brings a lone edge to the middle of a box's side.
func centre(pos []int, weight []int64, rules []rule) {
	const rounds = 4
	touching := make([][]rule, len(pos))
	for _, r := range rules {
		for _, l := range [...]line{r.low, r.high} {
			if weight[l] == 0 {
				touching[l] = append(touching[l], r)
			}
		}
	}
	for range rounds {
		for l, rules := range touching {
			if rules == nil {
				continue
			}
			low, high := pos[lowEnd], pos[highEnd]
			for _, r := range rules {
				if r.high == line(l) {
					low = max(low, pos[r.low]+r.gap)
				} else {
					high = min(high, pos[r.high]-r.gap)
				}
			}
			pos[l] = (low + high) / 2
		}
	}
}
