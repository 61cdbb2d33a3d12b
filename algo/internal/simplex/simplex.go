// Package simplex finds minimum-cost flows by the primal network simplex
// method, with Cunningham's strongly feasible trees and Grigoriadis's block
// pricing. See Ahuja, Magnanti and Orlin, Network Flows, chapter 11.
//
// The basis is a spanning tree under an artificial root. Between pivots:
//
//   - an arc outside the tree is at one of its bounds, and is stored pointing
//     the way in which its flow can change, so that it improves the flow
//     exactly if its reduced cost is negative;
//   - an arc of the tree has reduced cost zero, and its flow is kept in the
//     branch of the node below it;
//   - every node can send some flow to the root along the tree, which rules
//     out cycling.
//
// Amounts are measured from an arc's lower bound, in uint64, which holds the
// difference of any two int64. Potentials may wrap around: only their
// differences are read, and maxPathCost keeps those within int64.
package simplex

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eco/eco/algo/internal/network"
)

type (
	nodeID = network.Node
	arcID  = int32
)

const (
	none = -1

	// endless is the span of an unlimited arc.
	endless = math.MaxUint64

	// maxPathCost bounds the cost of a simple path or cycle.
	maxPathCost = 1<<62 - 1

	// pollEvery is the number of pivots between looks at the context.
	pollEvery = 256
)

// A priced arc is the part of an arc that pricing reads.
type priced struct {
	from, to nodeID
	cost     int64
}

// A detail is the rest of an arc.
type detail struct {
	span      uint64 // upper bound less lower bound
	input     int32  // index among the caller's arcs
	flipped   bool   // stored from head to tail
	unlimited bool
}

// A Solver holds the memory of a solve, for the next to reuse. The zero value
// is ready.
type Solver struct {
	arcs    []priced
	details []detail
	block   int // arcs priced before the best so far is taken
	cursor  int // where pricing resumes

	nodes     []node // the root is last
	branches  []branch
	path      []nodeID // room for the two lists of trace
	next      []nodeID
	threads   []thread
	potential []int64

	balance []network.Sum
	flow    []int64
}

// Solve returns a cheapest flow on the arcs under which supply[v] more leaves
// each node v than enters it. The supplies must sum to zero. An arc whose
// Cost + potential[Tail] - potential[Head] is positive is at its lower bound,
// and one where that is negative is at its upper bound. The results are valid
// until the next call.
func (s *Solver) Solve(ctx context.Context, arcs []network.Arc, supply []int64) (flow, potential []int64, err error) {
	if err := s.optimize(ctx, arcs, supply, 1); err != nil {
		return nil, nil, err
	}
	if err := s.readFlow(arcs); err != nil {
		return nil, nil, err
	}
	root := len(supply)
	for v := range root {
		s.potential[v] -= s.potential[root]
	}
	return s.flow, s.potential[:root], nil
}

// optimize pivots to an optimal tree, with every cost multiplied by weight,
// which is 1, or 0 to ask only whether a flow exists.
func (s *Solver) optimize(ctx context.Context, arcs []network.Arc, supply []int64, weight int64) error {
	s.loadArcs(arcs, weight)
	if err := s.plantTree(arcs, supply); err != nil {
		return err
	}
	for pivots := 0; ; pivots++ {
		if pivots%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		a := s.price()
		if a == none {
			break
		}
		if err := s.pivot(a); err != nil {
			// A cycle of endless gain is no use if there is no flow at all.
			if weight != 0 {
				if err := s.optimize(ctx, arcs, supply, 0); err != nil {
					return err
				}
			}
			return err
		}
	}
	root := nodeID(len(supply))
	for v := range root {
		if s.nodes[v].parent == root && s.branches[v].flow() != 0 {
			return fmt.Errorf("%w: the bounds of the edges cannot be met together with the supplies", network.ErrInfeasible)
		}
	}
	return nil
}

// loadArcs stores the arcs whose flow can vary, at their lower bounds. It
// deals them out like cards, so that each block samples the whole network.
func (s *Solver) loadArcs(arcs []network.Arc, weight int64) {
	s.arcs = slices.Grow(s.arcs[:0], len(arcs))
	s.details = slices.Grow(s.details[:0], len(arcs))
	s.block = max(int(math.Sqrt(float64(len(arcs)))), 10)
	s.cursor = 0
	hands := len(arcs)/s.block + 1
	for hand := range hands {
		for i := hand; i < len(arcs); i += hands {
			a := &arcs[i]
			span := network.Span(a.Lower, a.Upper)
			if a.Unlimited {
				span = endless
			}
			if span != 0 {
				s.arcs = append(s.arcs, priced{a.Tail, a.Head, a.Cost * weight})
				s.details = append(s.details, detail{span: span, input: int32(i), unlimited: a.Unlimited})
			}
		}
	}
}

// penalty returns a cost above that of any simple path on n nodes.
func (s *Solver) penalty(n int) (int64, error) {
	var total, largest uint64
	for i := range s.arcs {
		c := network.Abs(s.arcs[i].cost)
		total = min(total+c, maxPathCost)
		largest = max(largest, c)
	}
	if n > 0 && largest < maxPathCost/uint64(n) {
		total = min(total, largest*uint64(n))
	}
	if total == maxPathCost {
		return 0, fmt.Errorf("%w: the costs along a path may add up to 2^62", network.ErrOverflow)
	}
	return int64(total) + 1, nil
}

// price returns the arc of most negative reduced cost in the next block that
// has any, or none if the flow is optimal.
func (s *Solver) price() arcID {
	for left := len(s.arcs); left > 0; {
		start := s.cursor
		end := min(start+s.block, len(s.arcs))
		s.cursor = end
		if end == len(s.arcs) {
			s.cursor = 0
		}
		if i := cheapest(s.arcs[start:end], s.potential); i != none {
			return arcID(start + i)
		}
		left -= end - start
	}
	return none
}

// cheapest is the inner loop of price. Inlined, it would lose its registers.
//
//go:noinline
func cheapest(block []priced, potential []int64) int {
	best, at := int64(0), none
	for i := range block {
		a := &block[i]
		if c := a.cost + potential[a.from] - potential[a.to]; c < best {
			best, at = c, i
		}
	}
	return at
}

// flip turns the stored arc a around.
func (s *Solver) flip(a arcID) {
	p, d := &s.arcs[a], &s.details[a]
	p.from, p.to, p.cost = p.to, p.from, -p.cost
	d.flipped = !d.flipped
}

// readFlow fills s.flow from an optimal tree.
func (s *Solver) readFlow(arcs []network.Arc) error {
	s.flow = resize(s.flow, len(arcs))
	for i := range arcs {
		s.flow[i] = arcs[i].Lower
	}
	for _, d := range s.details {
		if d.flipped {
			s.flow[d.input] = arcs[d.input].Upper
		}
	}
	for _, b := range s.branches {
		if b.arc == none {
			continue
		}
		input := s.details[b.arc].input
		lower, extra := arcs[input].Lower, b.flow()
		if extra > network.Span(lower, math.MaxInt64) {
			return errHugeFlow
		}
		s.flow[input] = lower + int64(extra)
	}
	return nil
}

var errHugeFlow = fmt.Errorf("%w: an amount of flow needs more than 64 bits", network.ErrOverflow)

// resize returns a slice of length n and any contents, in s if that is large
// enough.
func resize[E any](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }
