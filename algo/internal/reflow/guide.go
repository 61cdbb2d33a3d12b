package reflow

import (
	"math"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// A path to the source or the sink may cross the whole network, and a breadth-first
// search would scan it all. So the front that heads for one of them goes depth first
// along promising darts. That changes only the order of the search, so the distances
// that it goes by may be out of date. They are measured again when searches have cost
// as much as that does.
type guide struct {
	// By the direction of the front that reads it, and by node: how far the sink is, and
	// how far the node is from the source.
	distance [2][]int32
	spent    int // darts scanned in its use since it was measured
}

// An aim tells which darts are promising.
type aim uint8

const (
	nowhere   aim = iota // none
	nearer               // those that lead nearer to the terminal
	alongFlow            // those that take flow back, since all of that came from a terminal or goes to one
)

// promising reports whether a front of the given direction should go on from v to w at
// once. The path would use d between them.
func (f *MaxFlow) promising(how aim, dir direction, v, w network.Node, d flat.Dart) bool {
	if how == nearer {
		return f.guide.distance[dir][w] < f.guide.distance[dir][v]
	}
	flow := f.residual.Flow[d.Edge()]
	return flow != 0 && (flow > 0) == (d.Side() != 0)
}

// measure finds the distances from the source within its side, and to the sink within its.
func (f *MaxFlow) measure() {
	s := &f.search
	s.begin(len(f.darts), f.source, f.sink)
	for _, dir := range [...]direction{forward, backward} {
		front, distance := &s.fronts[dir], f.guide.grown(dir^1, len(f.darts))
		distance[front.queue[0]] = 0
		for ; front.next < len(front.queue); front.next++ {
			v, known := front.queue[front.next], len(front.queue)
			f.scan(v, dir, nowhere)
			for _, w := range front.queue[known:] {
				distance[w] = distance[v] + 1
			}
		}
	}
	f.guide.spent = 0
}

// grown returns the distances of one direction, with room for n nodes.
func (g *guide) grown(dir direction, n int) []int32 {
	g.distance[dir] = flat.GrowWith(g.distance[dir], n, math.MaxInt32)
	return g.distance[dir]
}
