// Package preflow finds maximum flows by Goldberg and Tarjan's push-relabel
// method, with the highest-label rule and the gap and global relabelling
// heuristics of Cherkassky and Goldberg, "On implementing the push-relabel
// method for the maximum flow problem" (1997).
//
// Nothing overflows on the way. Room and excess are uint64, which holds the
// difference of any two int64, and the source starts with a finite stock, which
// pushes only move about. An unlimited arc is given the largest flow that the
// caller can represent. The search for the cut then ignores both limits: if it
// reaches the sink, one of them mattered, and that is reported.
package preflow

import (
	"fmt"
	"math"
	"slices"

	"github.com/eco/eco/algo/flow/internal/problem"
)

type (
	nodeID = problem.Node
	halfID = int32
)

const none = -1

// A half is one direction of an arc in the residual network.
type half struct {
	to   nodeID
	twin halfID
	room uint64
}

// A Solver holds the memory of a solve, for the next to reuse. The zero value
// is ready.
type Solver struct {
	first   []halfID // the halves out of v are first[v]:first[v+1]
	halves  []half
	forward []halfID // of each arc; none for a loop
	open    []bool   // of each half: it is the forward one of an unlimited arc

	labels
	flow []int64
	side []bool
}

// Solve returns a flow of greatest value from source to sink, which differ,
// among n nodes, with no more than limit on any arc. The nodes marked in side
// are the smallest source side of a minimum cut. The results are valid until
// the next call.
func (s *Solver) Solve(n int, arcs []problem.Arc, source, sink nodeID, limit int64) (flow []int64, side []bool, err error) {
	s.flow = resize(s.flow, len(arcs))
	forced := false
	for i := range arcs {
		s.flow[i] = max(arcs[i].Lower, 0)
		forced = forced || s.flow[i] != 0
	}
	if forced {
		if err := s.balance(n, arcs, source, sink, limit); err != nil {
			return nil, nil, err
		}
	}
	if err := s.augment(n, arcs, source, sink, limit); err != nil {
		return nil, nil, err
	}
	return s.flow, s.side, nil
}

// augment raises s.flow, which is within the bounds of the arcs, by as much as
// can go from source to sink.
func (s *Solver) augment(n int, arcs []problem.Arc, source, sink nodeID, limit int64) error {
	s.build(n, arcs, limit)
	s.reset(n)
	stock := uint64(math.MaxUint64)
	for h := s.first[source]; h < s.first[source+1]; h++ {
		out := &s.halves[h]
		amount := min(stock, out.room)
		stock -= amount
		out.room -= amount
		s.halves[out.twin].room += amount
		s.excess[out.to] += amount
	}
	s.excess[source] = stock
	s.drain(sink, none)
	s.drain(source, sink) // what could not reach the sink goes back

	s.reach(n, source, true)
	if s.side[sink] {
		if s.reach(n, source, false); s.side[sink] {
			return fmt.Errorf("%w: a path of edges without capacity leads from the source to the sink", problem.ErrUnbounded)
		}
		return errHugeFlow
	}
	for i, h := range s.forward {
		if h != none {
			s.flow[i] = upper(&arcs[i], limit) - int64(s.halves[h].room)
		}
	}
	return nil
}

var errHugeFlow = fmt.Errorf("%w: the flow is too large for its type", problem.ErrOverflow)

func upper(a *problem.Arc, limit int64) int64 {
	if a.Unlimited {
		return limit
	}
	return a.Upper
}

// balance makes s.flow conserved at all nodes but source and sink. That is a
// maximum flow too: from a new node that feeds each surplus to one that drains
// each shortfall, with source and sink merged.
func (s *Solver) balance(n int, arcs []problem.Arc, source, sink nodeID, limit int64) error {
	merged := slices.Clone(arcs)
	surplus := make([]problem.Sum, n)
	for i := range merged {
		a := &merged[i]
		if a.Tail == sink {
			a.Tail = source
		}
		if a.Head == sink {
			a.Head = source
		}
		surplus[a.Tail].Sub(s.flow[i])
		surplus[a.Head].Add(s.flow[i])
	}
	feed, drain := nodeID(n), nodeID(n+1)
	for v, sum := range surplus {
		amount, ok := sum.Abs()
		if !ok || amount > math.MaxInt64 {
			return errHugeFlow
		}
		if amount == 0 {
			continue
		}
		a := problem.Arc{Tail: feed, Head: nodeID(v), Upper: int64(amount)}
		if sum.Negative() {
			a.Tail, a.Head = nodeID(v), drain
		}
		merged, s.flow = append(merged, a), append(s.flow, 0)
	}
	if err := s.augment(n+2, merged, feed, drain, limit); err != nil {
		return err
	}
	for i := len(arcs); i < len(merged); i++ {
		if s.flow[i] != merged[i].Upper {
			return fmt.Errorf("%w: the lower bounds of the edges cannot be met", problem.ErrInfeasible)
		}
	}
	s.flow = s.flow[:len(arcs)]
	return nil
}

// build lays out the residual network of s.flow.
func (s *Solver) build(n int, arcs []problem.Arc, limit int64) {
	// Counting two places ahead lets first[v+1] serve as the cursor of v.
	first := resize(s.first, n+2)
	clear(first)
	for i := range arcs {
		if a := &arcs[i]; a.Tail != a.Head {
			first[a.Tail+2]++
			first[a.Head+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	halves := resize(s.halves, int(first[n+1]))
	s.forward = resize(s.forward, len(arcs))
	s.open = resize(s.open, len(halves))
	clear(s.open)
	for i := range arcs {
		a := &arcs[i]
		if a.Tail == a.Head {
			s.forward[i] = none
			continue
		}
		out, back := first[a.Tail+1], first[a.Head+1]
		first[a.Tail+1]++
		first[a.Head+1]++
		halves[out] = half{a.Head, back, problem.Span(s.flow[i], upper(a, limit))}
		halves[back] = half{a.Tail, out, problem.Span(a.Lower, s.flow[i])}
		s.forward[i] = out
		if a.Unlimited {
			s.open[out] = true
		}
	}
	s.first, s.halves = first, halves
}

// reach marks in s.side the nodes that source reaches along unlimited arcs
// and, if residual is true, along halves with room.
func (s *Solver) reach(n int, source nodeID, residual bool) {
	side := resize(s.side, n)
	clear(side)
	side[source] = true
	queue := append(s.queue[:0], source)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for h := s.first[v]; h < s.first[v+1]; h++ {
			if out := &s.halves[h]; !side[out.to] && (residual && out.room != 0 || s.open[h]) {
				side[out.to] = true
				queue = append(queue, out.to)
			}
		}
	}
	s.side = side
}

// resize returns a slice of length n and any contents, in s if that is large
// enough.
func resize[E any](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }
