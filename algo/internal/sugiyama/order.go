package sugiyama

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// The effort of the search for an order. A step is one block passing another, so a round of sifting takes
// the square of the number of blocks. The limits count steps, not time, so all machines draw alike.
const (
	maxStarts    = 8
	sweeps       = 8          // after each start
	restartSteps = 600_000    // no further start is made after so many
	siftSteps    = 50_000_000 // the most for one start
)

// orderComponents orders each component on its own, and puts them side by side.
func (b *board) orderComponents(ctx context.Context, parts [][]flat.Vertex) (err error) {
	if len(parts) == 1 {
		b.order, err = b.search(ctx)
		return err
	}
	local := make([]flat.Vertex, len(b.spans))
	isVertex := make([]bool, len(b.spans))
	for _, part := range parts {
		for _, v := range part {
			isVertex[v] = true
		}
	}
	for _, part := range parts {
		var blocks []block
		top := b.depth
		for _, v := range part {
			blocks, top = append(blocks, block(v)), min(top, b.spans[v].top)
			for _, c := range b.neighbours(down, block(v)) {
				if !isVertex[c] {
					blocks = append(blocks, c)
				}
			}
		}
		slices.Sort(blocks)
		spans := make([]span, len(blocks))
		for i, x := range blocks {
			local[x], spans[i] = flat.Vertex(i), span{b.spans[x].top - top, b.spans[x].bottom - top}
		}
		var links []flat.Ends
		for _, x := range blocks {
			for _, c := range b.neighbours(down, x) {
				links = append(links, flat.Ends{local[x], local[c]})
			}
		}
		order, err := newProper(spans, links).search(ctx)
		if err != nil {
			return err
		}
		for _, x := range order {
			b.order = append(b.order, blocks[x])
		}
	}
	return nil
}

// search returns an order of a connected graph with few crossings: the best of several starts, each of which
// is improved by sweeps and then by sifting.
func (g *proper) search(ctx context.Context) ([]block, error) {
	n := int64(len(g.spans))
	rng := rand.New(rand.NewPCG(1, 1))
	sweeper := newSweeper(g)
	var best []block
	fewest, steps := math.MaxInt, int64(0)
	for start := 0; start < maxStarts && fewest > 0 && steps < restartSteps; start++ {
		order := g.traverse(start, rng)
		crossings, err := sweeper.improve(ctx, order, start%2)
		if err != nil {
			return nil, err
		}
		crossings, rounds, err := newSifter(g, order).settle(ctx, crossings, int(siftSteps/(n*n)))
		if err != nil {
			return nil, err
		}
		if crossings < fewest {
			best, fewest = order, crossings
		}
		steps += int64(max(rounds, 1)) * n * n
	}
	return best, nil
}

// traverse returns the blocks in the order of a depth-first search. The first start goes down from the
// sources and the second up from the sinks, in the order of the input, so that a tree keeps the order of its
// children and has no crossing. Later ones choose at random.
func (g *proper) traverse(start int, rng *rand.Rand) []block {
	from := start % 2
	var stack []block
	for b := block(len(g.spans)) - 1; b >= 0; b-- {
		if len(g.neighbours(from, b)) == 0 {
			stack = append(stack, b)
		}
	}
	shuffle := func(s []block) {
		if start >= 2 {
			rng.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
		}
	}
	shuffle(stack)
	order, seen := make([]block, 0, len(g.spans)), make([]bool, len(g.spans))
	for len(stack) > 0 {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[b] {
			continue
		}
		seen[b], order = true, append(order, b)
		base := len(stack)
		stack = append(stack, g.neighbours(1-from, b)...)
		if start >= 2 {
			stack = append(stack, g.neighbours(from, b)...)
		}
		slices.Reverse(stack[base:])
		shuffle(stack[base:])
	}
	return order
}

// improve sweeps down and up in turn, leaves the best order that it saw in order, and returns its crossings.
func (s *sweeper) improve(ctx context.Context, order []block, from int) (int, error) {
	fewest, trial := s.crossings(order), slices.Clone(order)
	s.start(trial)
	for i := 0; i < sweeps && fewest > 0; i++ {
		if err := s.sweep(ctx, trial, (from+i)%2); err != nil {
			return 0, err
		}
		if crossings := s.crossings(trial); crossings < fewest {
			fewest = crossings
			copy(order, trial)
		}
	}
	return fewest, nil
}
