// Package preflow finds maximum flows by Goldberg and Tarjan's push-relabel
// method, with the highest-label rule and the gap and global relabelling
// heuristics of Cherkassky and Goldberg, "On implementing the push-relabel
// method for the maximum flow problem" (1997).
//
// Nothing overflows on the way. Room and excess are uint64, which holds the
// difference of any two int64, and the source starts with a finite stock, which
// pushes only move about. An unlimited arc is given the largest flow that the
// caller can represent. If the cut found rests on either limit, a search that
// ignores both finds another or shows that the limit mattered.
package preflow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/network"
)

type (
	nodeID = network.Node
	halfID = int32
)

const none = -1

// A half is one direction of an arc in the residual network.
type half struct {
	to nodeID
	id halfID // twice the arc's index, plus one if it runs against the arc
}

// A solver holds a preflow. The residual network is not stored but read off the
// arcs and their flows, because on easy problems laying it out would take
// longer than all the rest.
type solver struct {
	arcs  []network.Arc
	limit int64
	flow  []int64
	base  []int64 // the flow before any push; nil if all zero

	first  []int32 // the halves out of v are halves[first[v]:first[v+1]]
	halves []half

	labels
}

// Solve returns a flow of greatest value from source to sink, which differ,
// among n nodes, with no more than limit on any arc. The nodes marked in side
// are the source's side of a minimum cut.
func Solve(ctx context.Context, n int, arcs []network.Arc, source, sink nodeID, limit int64) (flow []int64, side []bool, err error) {
	s := solver{arcs: arcs, limit: limit, flow: make([]int64, len(arcs))}
	forced, unlimited := s.index(n)
	if forced {
		if s.base, err = balance(ctx, n, arcs, source, sink, limit); err != nil {
			return nil, nil, err
		}
		copy(s.flow, s.base)
	}
	if side, err = s.augment(ctx, source, sink, unlimited); err != nil {
		return nil, nil, err
	}
	return s.flow, side, nil
}

// augment raises s.flow by as much as can go from source to sink, and returns
// the cut that stops it. unlimited says whether any arc is.
func (s *solver) augment(ctx context.Context, source, sink nodeID, unlimited bool) (side []bool, err error) {
	n := len(s.first) - 1
	s.labels = newLabels(n)
	// Equal shares keep one huge arc from starving the rest. If they leave room
	// unused, the source passes on what it gets back, like any other node.
	stock, out := uint64(math.MaxUint64), s.out(source)
	for i, h := range out {
		amount := min(stock/uint64(len(out)-i), s.room(h.id))
		s.push(h.id, amount)
		stock -= amount
		s.excess[h.to] += amount
	}
	s.excess[source] = stock
	if err := s.drain(ctx, sink); err != nil {
		return nil, err
	}
	side = make([]bool, n)
	for v, h := range s.height {
		side[v] = h == int32(n)
	}
	s.giveBack(source, sink)

	if side[source] && (!unlimited || !s.leaks(side)) {
		return side, nil
	}
	if side = s.reach(source, true); !side[sink] {
		return side, nil
	}
	if s.reach(source, false)[sink] {
		return nil, fmt.Errorf("%w: a path of edges without capacity leads from the source to the sink", network.ErrUnbounded)
	}
	return nil, errHugeFlow
}

var errHugeFlow = fmt.Errorf("%w: the flow is too large for its type", network.ErrOverflow)

func (s *solver) out(v nodeID) []half { return s.halves[s.first[v]:s.first[v+1]] }

// room returns how much more can go along h.
func (s *solver) room(h halfID) uint64 {
	a, flow := &s.arcs[h>>1], s.flow[h>>1]
	switch {
	case h&1 != 0:
		return network.Span(a.Lower, flow)
	case a.Unlimited:
		return network.Span(flow, s.limit)
	}
	return network.Span(flow, a.Upper)
}

// push sends amount along h.
func (s *solver) push(h halfID, amount uint64) {
	if h&1 != 0 {
		amount = -amount
	}
	s.flow[h>>1] += int64(amount)
}

// index sorts the halves by node, without loops. It reports whether any arc has
// a positive lower bound, and whether any but a loop is unlimited.
func (s *solver) index(n int) (forced, unlimited bool) {
	// Counting two places ahead lets first[v+1] serve as the cursor of v.
	first := make([]int32, n+2)
	for i := range s.arcs {
		a := &s.arcs[i]
		forced = forced || a.Lower > 0
		if a.Tail != a.Head {
			unlimited = unlimited || a.Unlimited
			first[a.Tail+2]++
			first[a.Head+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	halves, cursor := make([]half, first[n+1]), first[1:]
	for i := range s.arcs {
		if tail, head := s.arcs[i].Tail, s.arcs[i].Head; tail != head {
			halves[cursor[tail]] = half{head, halfID(2 * i)}
			cursor[tail]++
			halves[cursor[head]] = half{tail, halfID(2*i + 1)}
			cursor[head]++
		}
	}
	s.first, s.halves = first[:n+1], halves
	return forced, unlimited
}

// leaks reports whether an unlimited arc leaves side.
func (s *solver) leaks(side []bool) bool {
	for i := range s.arcs {
		if a := &s.arcs[i]; a.Unlimited && side[a.Tail] && !side[a.Head] {
			return true
		}
	}
	return false
}

// reach marks the nodes that source reaches along unlimited arcs and, if
// residual is true, along halves with room.
func (s *solver) reach(source nodeID, residual bool) []bool {
	seen := make([]bool, len(s.height))
	seen[source] = true
	queue := append(s.queue[:0], source)
	for i := 0; i < len(queue); i++ {
		for _, h := range s.out(queue[i]) {
			if !seen[h.to] && (h.id&1 == 0 && s.arcs[h.id>>1].Unlimited || residual && s.room(h.id) != 0) {
				seen[h.to] = true
				queue = append(queue, h.to)
			}
		}
	}
	return seen
}

// balance returns a flow within the bounds that is conserved at all nodes but
// source and sink. That is a maximum flow too: from a new node that feeds the
// surplus which the lower bounds leave to one that drains the shortfall, with
// source and sink merged.
func balance(ctx context.Context, n int, arcs []network.Arc, source, sink nodeID, limit int64) ([]int64, error) {
	s := solver{arcs: slices.Clone(arcs), limit: limit, base: make([]int64, len(arcs))}
	surplus := make([]network.Sum, n)
	for i := range s.arcs {
		a := &s.arcs[i]
		if a.Tail == sink {
			a.Tail = source
		}
		if a.Head == sink {
			a.Head = source
		}
		s.base[i] = max(a.Lower, 0)
		surplus[a.Tail].Sub(s.base[i])
		surplus[a.Head].Add(s.base[i])
	}
	feed, drain := nodeID(n), nodeID(n+1)
	for v, sum := range surplus {
		amount, ok := sum.Abs()
		if !ok || amount > math.MaxInt64 {
			return nil, errHugeFlow
		}
		if amount == 0 {
			continue
		}
		a := network.Arc{Tail: feed, Head: nodeID(v), Upper: int64(amount)}
		if sum.Negative() {
			a.Tail, a.Head = nodeID(v), drain
		}
		s.arcs, s.base = append(s.arcs, a), append(s.base, 0)
	}
	s.flow = slices.Clone(s.base)
	_, unlimited := s.index(n + 2)
	if _, err := s.augment(ctx, feed, drain, unlimited); err != nil {
		return nil, err
	}
	for i := len(arcs); i < len(s.arcs); i++ {
		if s.flow[i] != s.arcs[i].Upper {
			return nil, fmt.Errorf("%w: the lower bounds of the edges cannot be met", network.ErrInfeasible)
		}
	}
	return s.flow[:len(arcs)], nil
}
