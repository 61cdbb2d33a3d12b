package floorplan

// The sweep passes along an axis and keeps the skyline of what it has passed: for each position across the
// axis, the last obstacle that covered it. Each obstacle is separated from those that it sees there.

import (
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// An obstacle is a box, a label, or a segment across the axis with the bends at its ends.
type obstacle struct {
	key          int // its place in the sweep
	low, high    line
	below, above int // its reach beyond those lines
	clearance    int
	from, to     int         // what it covers across the axis, in half units
	vertex       flat.Vertex // if it is a box
	label        flat.Edge   // if it is a label
}

// An obstacleID is a position among the obstacles. The first two are the ends of the plan.
type obstacleID int32

// A sight is a pair of obstacles that see each other along the axis.
type sight struct{ low, high obstacleID }

type sweep struct {
	obstacles []obstacle
	sights    []sight

	order  []uint64
	starts bitset       // of the skyline's runs
	shows  []obstacleID // by start
}

// reset leaves only the ends of the plan.
func (s *sweep) reset() {
	s.obstacles = s.obstacles[:0]
	for _, end := range [...]line{lowEnd, highEnd} {
		s.obstacles = append(s.obstacles, obstacle{low: end, high: end, vertex: flat.None, label: flat.None})
	}
}

// separation returns the constraint that keeps the two obstacles of a sight clear of each other.
func (s *sweep) separation(x sight) constraint {
	low, high := &s.obstacles[x.low], &s.obstacles[x.high]
	return constraint{low.high, high.low, low.above + (low.clearance+high.clearance+1)/2 + high.below}
}

// run finds the sights.
func (s *sweep) run() {
	inner := s.obstacles[numEnds:]
	from, to, first := inner[0].from, inner[0].to, inner[0].key
	for i := range inner {
		o := &inner[i]
		from, to, first = min(from, o.from), max(to, o.to), min(first, o.key)
	}
	if to-from > 64*len(inner) {
		from, to = 0, rank(inner)
	}
	shift := bits.Len(uint(len(s.obstacles)))
	s.order = slices.Grow(s.order[:0], len(inner))
	for i := range inner {
		s.order = append(s.order, uint64(inner[i].key-first)<<shift|uint64(i+numEnds))
	}
	slices.Sort(s.order)

	s.starts = flat.Grow(s.starts[:0], (to-from)/64+1)
	s.shows = flat.Resize(s.shows, to-from+1)
	s.sights = slices.Grow(s.sights[:0], 2*len(inner))
	s.starts.add(0)
	s.starts.add(to - from)
	s.shows[0] = obstacleID(lowEnd)
	for _, packed := range s.order {
		id := obstacleID(packed & (1<<shift - 1))
		s.cover(id, s.obstacles[id].from-from, s.obstacles[id].to-from)
	}
	s.cover(obstacleID(highEnd), 0, to-from)
}

// cover puts an obstacle on the skyline, and notes what it hides.
func (s *sweep) cover(id obstacleID, from, to int) {
	s.shows[to] = s.shows[s.starts.atOrBefore(to)]
	s.starts.add(to)
	for end := to; end > from; {
		end = s.starts.atOrBefore(end - 1)
		s.sights = append(s.sights, sight{s.shows[end], id})
		if end > from {
			s.starts.remove(end)
		}
	}
	s.starts.add(from)
	s.shows[from] = id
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
