package sugiyama

import (
	"cmp"
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A sweeper orders one layer after another by the barycentres of the neighbours in the layer before. It
// holds only the layer at hand, so long arcs cost it time but no memory.
type sweeper struct {
	*proper
	slot      []int32 // by block: its position in the layer in which it was last seen
	row, next []block
	entering  []entry
	right     []block // the new order, as a linked list whose head is the last element
}

// An entry is a block that joins the sweep, with its barycentre in units of 1/fine.
type entry struct {
	block
	key int64
}

const fine = 1 << 10

func newSweeper(g *proper) *sweeper {
	return &sweeper{proper: g, slot: make([]int32, len(g.spans)), right: make([]block, len(g.spans)+1)}
}

// start notes the slots of an order. Only those of vertices are read before a sweep sets them.
func (s *sweeper) start(order []block) {
	starting, ending := s.byEnd(up, order), s.byEnd(down, order)
	at, present := positions(order), make(fenwick, len(order))
	for l := range s.depth {
		for _, b := range starting[l] {
			present.add(at[b], 1)
			s.slot[b] = int32(present.below(at[b]))
		}
		for _, b := range ending[l] {
			present.add(at[b], -1)
		}
	}
}

// sweep rewrites order, starting from the given side.
func (s *sweeper) sweep(ctx context.Context, order []block, from int) error {
	groups := s.byEnd(from, order)
	head := block(len(order))
	s.row, s.right[head] = s.row[:0], flat.None
	for i := range s.depth {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		l := i
		if from == down {
			l = s.depth - 1 - i
		}
		s.advance(l, groups[l], from)
		left := head
		for slot, b := range s.row {
			if s.spans[b].end(from) == l {
				s.right[b], s.right[left] = s.right[left], b
			}
			s.slot[b], left = int32(slot), b
		}
	}
	for i, b := 0, s.right[head]; b != flat.None; i, b = i+1, s.right[b] {
		order[i] = b
	}
	return nil
}

// advance turns row into layer l. The blocks that go on keep their order, and those that begin join them at
// their barycentres. A vertex without neighbours on that side keeps its slot.
func (s *sweeper) advance(l layer, beginning []block, from int) {
	s.entering = s.entering[:0]
	loose := beginning[:0]
	for _, b := range beginning {
		neighbours := s.neighbours(from, b)
		if len(neighbours) == 0 {
			loose = append(loose, b)
			continue
		}
		var sum int64
		for _, c := range neighbours {
			sum += int64(s.slot[c])
		}
		s.entering = append(s.entering, entry{b, sum * fine / int64(len(neighbours))})
	}
	slices.SortStableFunc(s.entering, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
	next, entering := s.next[:0], s.entering
	put := func(b block) {
		for len(loose) > 0 && int(s.slot[loose[0]]) <= len(next) {
			next, loose = append(next, loose[0]), loose[1:]
		}
		next = append(next, b)
	}
	for slot, b := range s.row {
		if span := s.spans[b]; span.top <= l && l <= span.bottom {
			for ; len(entering) > 0 && entering[0].key < int64(slot)*fine; entering = entering[1:] {
				put(entering[0].block)
			}
			put(b)
		}
	}
	for _, e := range entering {
		put(e.block)
	}
	s.row, s.next = append(next, loose...), s.row
}
