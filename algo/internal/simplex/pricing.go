package simplex

import (
	"math"

	"github.com/eco/eco/algo/internal/flat"
)

// pricing is the state of the search for an entering arc, which goes round a
// range of the arcs block by block.
type pricing struct {
	first, end arcID // the range
	block      arcID // arcs priced before the best so far is taken
	cursor     arcID // where the search resumes
	linger     bool  // it stays in a block until that is exhausted
}

func blockSize(arcs int) int { return max(int(math.Sqrt(float64(arcs))), 10) }

// priceAmong confines the search to the arcs from first up to end.
func (p *pricing) priceAmong(first, end arcID) {
	p.first, p.end, p.cursor, p.block = first, end, first, arcID(blockSize(int(end-first)))
}

// findEnteringArc returns the arc of most negative reduced cost in the next block
// that has any, or None.
func (b *basis) findEnteringArc() arcID {
	arcs, potential, start := b.arcs[:b.end], b.potential, b.cursor
	for left := b.end - b.first; left > 0; {
		end := min(start+b.block, b.end)
		b.work += int64(end - start)
		best := mostNegative(arcs[start:end], potential)
		next := end
		if end == b.end {
			next = b.first
		}
		if best != flat.None {
			if b.cursor = next; b.linger {
				b.cursor = start
			}
			return start + arcID(best)
		}
		left, start = left-(end-start), next
	}
	return flat.None
}

// mostNegative is the inner loop of pricing. Inlined, it would lose its registers.
//
//go:noinline
func mostNegative(block []priced, potential []int64) int {
	best, at := int64(0), flat.None
	for i := range block {
		a := &block[i]
		if c := a.cost + potential[a.from] - potential[a.to]; c < best {
			best, at = c, i
		}
	}
	return at
}
