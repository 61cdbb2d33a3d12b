package reflow

import (
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// A search is a bidirectional breadth-first search for a path of darts with room. Its
// two fronts scan equally many darts, so if there is no path it costs twice the smaller
// of what the start reaches and what reaches the end.
type search struct {
	visits []visit // by node
	fronts [2]front
	stamp  uint32      // of the forward front; the backward one has the next
	path   []flat.Dart // the result, in no particular order
}

// A direction is one of the fronts. As a dart, it turns one that leaves a node of that
// front into the one that the path would use.
type direction = flat.Dart

const forward, backward direction = 0, 1

type front struct {
	reached []network.Node
	next    int // the first of them that is not scanned
	scanned int // darts
}

type visit struct {
	stamp uint32    // of the front that reached the node
	by    flat.Dart // of the path, between the node and the front's origin; None there
}

type outcome uint8

const (
	found    outcome = iota
	cutMoved         // there is no path, and now the cut parts its start from its end
	gaveUp
)

// findPath searches between two nodes of one side, within that side.
func (f *MaxFlow) findPath(from, to network.Node) outcome {
	f.search.path = f.search.path[:0]
	return f.extendPath(from, to)
}

// findPathThrough searches from the source to the sink, through a dart that leads
// across the cut.
func (f *MaxFlow) findPathThrough(d flat.Dart) outcome {
	f.search.path = append(f.search.path[:0], d)
	u, v := f.residual.Ends(d)
	if result := f.extendPath(f.source, u); result != found {
		return result
	}
	return f.extendPath(v, f.sink)
}

func (f *MaxFlow) extendPath(from, to network.Node) outcome {
	if from == to {
		return found
	}
	s, side := &f.search, f.side[from]
	s.begin(len(f.darts), from, to)
	for f.budget > 0 {
		var cost [2]int
		for dir := range s.fronts {
			front := &s.fronts[dir]
			if front.next == len(front.reached) {
				return f.moveCut(direction(dir), side)
			}
			cost[dir] = front.scanned + len(f.darts[front.reached[front.next]])
		}
		dir := forward
		if cost[backward] < cost[forward] {
			dir = backward
		}
		if bridge := f.advance(dir, side); bridge != flat.None {
			f.collectPath(bridge)
			return found
		}
	}
	return gaveUp
}

func (s *search) begin(n int, from, to network.Node) {
	s.visits = flat.Grow(s.visits, n)
	if s.stamp += 2; s.stamp == 0 {
		clear(s.visits)
		s.stamp = 2
	}
	for dir, v := range [...]network.Node{from, to} {
		s.fronts[dir] = front{reached: append(s.fronts[dir].reached[:0], v)}
		s.visits[v] = visit{s.stamp + uint32(dir), flat.None}
	}
}

// advance scans the next node of a front. It returns a dart with room from the forward
// front to the backward one, or None.
func (f *MaxFlow) advance(dir direction, side bool) (bridge flat.Dart) {
	s := &f.search
	front, own := &s.fronts[dir], s.stamp+uint32(dir)
	darts := f.darts[front.reached[front.next]]
	front.next++
	front.scanned += len(darts) + 1
	f.budget -= len(darts) + 1
	for _, a := range darts {
		seen, d := &s.visits[a.Head], a.Dart^dir
		if seen.stamp == own || f.side[a.Head] != side || f.residual.Room(d) == 0 {
			continue
		}
		if seen.stamp == own^1 {
			return d
		}
		*seen = visit{own, d}
		front.reached = append(front.reached, a.Head)
	}
	return flat.None
}

// collectPath adds the bridge to the path, and the darts from it to both origins.
func (f *MaxFlow) collectPath(bridge flat.Dart) {
	s := &f.search
	s.path = append(s.path, bridge)
	for _, dir := range [...]direction{forward, backward} {
		for d := bridge; ; s.path = append(s.path, d) {
			v, _ := f.residual.Ends(d ^ dir)
			if d = s.visits[v].by; d == flat.None {
				break
			}
		}
	}
}

// moveCut uses a front that has run dry within the given side. No dart with room leaves
// the forward one, so it can be on the source's side; none enters the backward one.
// If the front lies on that side already, it is all that stays there. That must not
// take the source or the sink across.
func (f *MaxFlow) moveCut(dir direction, side bool) outcome {
	s, terminal, home := &f.search, f.sink, dir == forward
	if side {
		terminal = f.source
	}
	if hasTerminal := s.visits[terminal].stamp == s.stamp+uint32(dir); hasTerminal != (home == side) {
		return gaveUp
	}
	if home == side {
		fill(f.side, !home)
		f.budget -= len(f.side) / 32
	}
	for _, v := range s.fronts[dir].reached {
		f.side[v] = home
	}
	return cutMoved
}

// fill sets every element of s, which is not empty, at the speed of copying.
func fill(s []bool, x bool) {
	s[0] = x
	for done := 1; done < len(s); done *= 2 {
		copy(s[done:], s[:done])
	}
}
