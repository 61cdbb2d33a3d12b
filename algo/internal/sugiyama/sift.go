package sugiyama

import (
	"context"
	"slices"
)

// A sifter improves an order by taking out one block at a time and putting it back where it crosses least.
//
// When a block passes its right neighbour in the order, crossings change only if the two share layers, and
// only in the gaps just above and just below those layers.
type sifter struct {
	*proper
	order []block
	at    []int32 // by block: its position in order

	// lean[side][i] is the number of the sifted block's neighbours that are left of position i, less the
	// number that are right of it.
	lean [2][]int32
	// change[i] is the change in crossings when the sifted block passes position i from left to right.
	change []int32
}

func newSifter(g *proper, order []block) *sifter {
	n := len(order)
	return &sifter{g, order, positions(order), [2][]int32{make([]int32, n), make([]int32, n)}, make([]int32, n)}
}

// weigh fills change for the block a.
func (s *sifter) weigh(a block) {
	for side, lean := range s.lean {
		clear(lean)
		neighbours := s.neighbours(side, a)
		for _, b := range neighbours {
			lean[s.at[b]]++
		}
		balance := -int32(len(neighbours))
		for i, here := range lean {
			lean[i] = balance + here
			balance += 2 * here
		}
	}
	own := s.spans[a]
	for i, b := range s.order {
		var change int32
		if other := s.spans[b]; other.top <= own.bottom && own.top <= other.bottom && a != b {
			change = s.pass(up, b, int32(i), other.top-own.top) + s.pass(down, b, int32(i), own.bottom-other.bottom)
		}
		s.change[i] = change
	}
}

// pass returns the change in crossings on one side when the sifted block passes b, which is at position i.
// On that side the sifted block is longer than b by the given number of layers.
func (s *sifter) pass(side int, b block, i int32, longer layer) (change int32) {
	switch {
	case longer < 0: // b goes straight on, beside the sifted block's links
		return s.lean[side][i]
	case longer > 0: // the sifted block goes straight on, beside b's links
		for _, c := range s.neighbours(side, b) {
			change += (i-s.at[c])>>31&2 - 1 // 1 if c is right of b, else -1
		}
	default:
		for _, c := range s.neighbours(side, b) {
			change += s.lean[side][s.at[c]]
		}
	}
	return change
}

// sift moves a to a best position, and returns the number of crossings that this saves. Among equally good
// positions it takes the first, or the last: such idle moves lead out of many a local minimum.
func (s *sifter) sift(a block, last bool) int {
	s.weigh(a)
	var sum, now, least, to, tie int32
	if last {
		tie = 1
	}
	from := s.at[a]
	for i, change := range s.change {
		if sum += change; sum < least+tie {
			least, to = sum, int32(i)+1
		}
		if int32(i) == from {
			now = sum
		}
	}
	if to > from {
		to--
	}
	move(s.order, s.at, a, to)
	return int(now - least)
}

// settle sifts all blocks, for at most the given number of rounds or until a round saves nothing.
// It takes the number of crossings, and returns the new one and the rounds that it used.
func (s *sifter) settle(ctx context.Context, crossings, rounds int) (left, used int, err error) {
	queue := slices.Clone(s.order)
	for before := crossings + 1; used < rounds && crossings < before && crossings > 0; used++ {
		before = crossings
		copy(queue, s.order)
		last := used%2 == 0
		if last {
			slices.Reverse(queue)
		}
		for i, a := range queue {
			if i%pollEvery == 0 && ctx.Err() != nil {
				return 0, 0, ctx.Err()
			}
			crossings -= s.sift(a, last)
		}
	}
	return crossings, used, nil
}

// pollEvery is the number of sifted blocks between looks at the context.
const pollEvery = 64
