package preflow

import "slices"

// labels is the state of a drain. A node's height never exceeds its distance
// to the target in the residual network. A node of height len(height) cannot
// reach the target and is in no list; every other but the target is in the
// level of its height, and also in the level's active stack if it has excess.
type labels struct {
	height []int32
	excess []uint64
	nodes  []node
	levels []level
	queue  []nodeID

	top       int32 // no level above it has nodes
	topActive int32 // no level above it has active nodes
	work      int   // spent on relabelling since the last measure
}

type node struct {
	current    halfID // no earlier half of the node is admissible
	prev, next nodeID // in its level
	nextActive nodeID
}

type level struct{ first, firstActive nodeID }

// relabelWork is the fixed cost of a relabelling, counted in halves scanned.
const relabelWork = 12

func (l *labels) reset(n int) {
	l.height = resize(l.height, n)
	l.excess = resize(l.excess, n)
	l.nodes = resize(l.nodes, n)
	l.levels = resize(l.levels, n)
	l.queue = slices.Grow(l.queue[:0], n)
	clear(l.excess)
}

// drain moves to target all the excess that can reach it without passing
// through avoid, which may be none. The excess of avoid stays.
func (s *Solver) drain(target, avoid nodeID) {
	s.measure(target, avoid)
	patience := 6*len(s.height) + len(s.halves)/2
	for s.topActive > 0 {
		l := &s.levels[s.topActive]
		v := l.firstActive
		if v == none {
			s.topActive--
			continue
		}
		l.firstActive = s.nodes[v].nextActive
		s.discharge(v)
		if s.work > patience {
			s.measure(target, avoid)
		}
	}
}

// measure sets every height to the exact distance, by a search back from the
// target.
func (s *Solver) measure(target, avoid nodeID) {
	height, halves := s.height, s.halves
	dead := int32(len(height))
	for v := range height {
		height[v] = dead
		s.levels[v] = level{none, none}
	}
	if avoid != none {
		height[avoid] = 0 // keeps the search out
	}
	height[target] = 0
	s.top, s.topActive, s.work = 0, 0, 0
	queue := append(s.queue[:0], target)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		above := height[v] + 1
		for _, out := range halves[s.first[v]:s.first[v+1]] {
			if w := out.to; height[w] == dead && halves[out.twin].room != 0 {
				height[w] = above
				queue = append(queue, w)
			}
		}
	}
	for _, v := range queue[1:] {
		s.nodes[v].current = s.first[v]
		s.enlist(v, height[v])
		if s.excess[v] != 0 {
			s.activate(v, height[v])
		}
	}
	if avoid != none {
		height[avoid] = dead
	}
}

// discharge pushes and relabels until v has no excess or is cut off.
func (s *Solver) discharge(v nodeID) {
	height, excess, halves := s.height, s.excess, s.halves
	left, end := excess[v], s.first[v+1]
	for {
		below := height[v] - 1
		for h := s.nodes[v].current; h < end; h++ {
			out := &halves[h]
			if out.room == 0 || height[out.to] != below {
				continue
			}
			amount := min(left, out.room)
			out.room -= amount
			halves[out.twin].room += amount
			if excess[out.to] == 0 && below != 0 {
				s.activate(out.to, below)
			}
			excess[out.to] += amount
			if left -= amount; left == 0 {
				excess[v], s.nodes[v].current = 0, h
				return
			}
		}
		if !s.relabel(v) {
			excess[v] = left
			return
		}
	}
}

// relabel lifts v just above its lowest residual neighbour, and reports
// whether v may still reach the target.
func (s *Solver) relabel(v nodeID) bool {
	height := s.height
	dead, old := int32(len(height)), height[v]
	s.delist(v, old)
	height[v] = dead
	if s.levels[old].first == none {
		// No path crosses an empty level: all above it are cut off.
		for ; s.top > old; s.top-- {
			for w := s.levels[s.top].first; w != none; w = s.nodes[w].next {
				height[w] = dead
			}
			s.levels[s.top] = level{none, none}
		}
		return false
	}
	start := s.first[v]
	outs := s.halves[start:s.first[v+1]]
	s.work += relabelWork + len(outs)
	lowest, at := dead, 0
	for i := range outs {
		if out := &outs[i]; out.room != 0 && height[out.to] < lowest {
			lowest, at = height[out.to], i
		}
	}
	if lowest+1 >= dead {
		return false
	}
	height[v] = lowest + 1
	s.nodes[v].current = start + halfID(at)
	s.enlist(v, lowest+1)
	return true
}

func (l *labels) enlist(v nodeID, height int32) {
	next := l.levels[height].first
	l.nodes[v].prev, l.nodes[v].next = none, next
	if next != none {
		l.nodes[next].prev = v
	}
	l.levels[height].first = v
	l.top = max(l.top, height)
}

func (l *labels) delist(v nodeID, height int32) {
	prev, next := l.nodes[v].prev, l.nodes[v].next
	if prev == none {
		l.levels[height].first = next
	} else {
		l.nodes[prev].next = next
	}
	if next != none {
		l.nodes[next].prev = prev
	}
}

func (l *labels) activate(v nodeID, height int32) {
	l.nodes[v].nextActive = l.levels[height].firstActive
	l.levels[height].firstActive = v
	l.topActive = max(l.topActive, height)
}
