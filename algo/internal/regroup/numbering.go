package regroup

import (
	"math/bits"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/partition"
)

// A Numbering gives pairs of identities the numbers 0, 1, 2 and so on, as they are first seen, so
// that what belongs to them can be kept in slices. Call Reset before using it.
//
// It is a hash table with chains. Identities are given out in a run, and it puts those of a run
// side by side, where a map would scatter them and miss the cache for each.
type Numbering struct {
	chains []int32 // by hash, one more than the latest number that has it
	pairs  []pair  // by number
}

type pair struct {
	a, b partition.Component
	next int32 // as in chains
}

// Reset forgets all pairs, and makes room for n, in O(n) time.
func (t *Numbering) Reset(n int) {
	t.chains, t.pairs = flat.Grow(t.chains[:0], 1<<bits.Len(uint(n))), flat.Resize(t.pairs, n)[:0]
}

// Number returns the number of the pair, and whether it is new. For one identity, let b be zero.
func (t *Numbering) Number(a, b partition.Component) (number int32, isNew bool) {
	const odd1, odd2 = 0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f
	// Runs of 256 stay together, and the high bits choose where.
	chain := &t.chains[(a+b+((a>>8)*odd1+(b>>8)*odd2)>>32)&partition.Component(len(t.chains)-1)]
	for i := *chain; i != 0; i = t.pairs[i-1].next {
		if p := &t.pairs[i-1]; p.a == a && p.b == b {
			return i - 1, false
		}
	}
	t.pairs = append(t.pairs, pair{a, b, *chain})
	*chain = int32(len(t.pairs))
	return *chain - 1, true
}

// Pair returns the pair that has a number.
func (t *Numbering) Pair(number int32) (a, b partition.Component) {
	return t.pairs[number].a, t.pairs[number].b
}
