package preflow

import "context"

// labels is the state of a drain. A node's height never exceeds its distance
// to the sink in the residual network. A node of height len(height) cannot
// reach the sink and is in no list; every other but the sink is in the
// level of its height, and also in the level's active stack if it has excess.
type labels struct {
	height []int32
	excess []uint64
	nodes  []node
	levels []level // by height; none but the sink's is empty
	queue  []nodeID

	topActive int32 // no level above it has active nodes
	work      int64 // spent on relabelling since the last measure
}

type node struct {
	current    int32  // no earlier half of the node is admissible
	prev, next nodeID // in its level
	nextActive nodeID
}

type level struct{ first, firstActive nodeID }

// relabelWork is the fixed cost of a relabelling, counted in halves scanned.
const relabelWork = 12

func newLabels(n int) labels {
	return labels{
		height: make([]int32, n),
		excess: make([]uint64, n),
		nodes:  make([]node, n),
		levels: make([]level, 0, 64),
		queue:  make([]nodeID, 0, n),
	}
}

// drain moves to the sink all the excess that can reach it.
func (s *solver) drain(ctx context.Context, sink nodeID) error {
	patience := 6*int64(len(s.height)) + int64(len(s.arcs))
	for ctx.Err() == nil {
		for s.measure(sink); s.work <= patience; {
			l := &s.levels[s.topActive]
			switch v := l.firstActive; {
			case v != none:
				l.firstActive = s.nodes[v].nextActive
				s.discharge(v)
			case s.topActive == 0:
				return nil
			default:
				s.topActive--
			}
		}
	}
	return ctx.Err()
}

// measure sets every height to the exact distance, by a search back from the
// sink.
func (s *solver) measure(sink nodeID) {
	height := s.height
	dead := int32(len(height))
	for v := range height {
		height[v] = dead
	}
	height[sink] = 0
	queue := append(s.queue[:0], sink)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		above := height[v] + 1
		for _, h := range s.out(v) {
			if height[h.to] == dead && s.room(h.id^1) != 0 {
				height[h.to] = above
				queue = append(queue, h.to)
			}
		}
	}
	s.levels = append(s.levels[:0], level{none, none})
	s.topActive, s.work = 0, 0
	for _, v := range queue[1:] {
		s.nodes[v].current = 0
		s.enlist(v, height[v])
		if s.excess[v] != 0 {
			s.activate(v, height[v])
		}
	}
}

// discharge pushes and relabels until v has no excess or is cut off.
func (s *solver) discharge(v nodeID) {
	height, excess := s.height, s.excess
	left, out := excess[v], s.out(v)
	for {
		below := height[v] - 1
		for i := int(s.nodes[v].current); i < len(out); i++ {
			h := out[i]
			if height[h.to] != below {
				continue
			}
			amount := min(left, s.room(h.id))
			if amount == 0 {
				continue
			}
			s.push(h.id, amount)
			if excess[h.to] == 0 && below != 0 {
				s.activate(h.to, below)
			}
			excess[h.to] += amount
			if left -= amount; left == 0 {
				excess[v], s.nodes[v].current = 0, int32(i)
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
// whether v may still reach the sink.
func (s *solver) relabel(v nodeID) bool {
	height := s.height
	dead, old := int32(len(height)), height[v]
	s.delist(v, old)
	height[v] = dead
	if s.levels[old].first == none {
		// No path crosses an empty level: all above it are cut off.
		for _, l := range s.levels[old:] {
			for w := l.first; w != none; w = s.nodes[w].next {
				height[w] = dead
			}
		}
		s.levels, s.topActive = s.levels[:old], min(s.topActive, old-1)
		return false
	}
	out := s.out(v)
	s.work += relabelWork + int64(len(out))
	lowest, at := dead, 0
	for i, h := range out {
		if height[h.to] < lowest && s.room(h.id) != 0 {
			lowest, at = height[h.to], i
		}
	}
	if lowest == dead {
		return false
	}
	height[v], s.nodes[v].current = lowest+1, int32(at)
	s.enlist(v, lowest+1)
	return true
}

func (l *labels) enlist(v nodeID, height int32) {
	if int(height) == len(l.levels) {
		l.levels = append(l.levels, level{none, none})
	}
	next := l.levels[height].first
	l.nodes[v].prev, l.nodes[v].next = none, next
	if next != none {
		l.nodes[next].prev = v
	}
	l.levels[height].first = v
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
