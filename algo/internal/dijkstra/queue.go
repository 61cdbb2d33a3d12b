package dijkstra

import (
	"math"
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A queue is a priority queue in which no key is pushed that is less than the last
// one popped. It is the radix heap of Ahuja, Mehlhorn, Orlin and Tarjan, "Faster
// algorithms for the shortest path problem" (1990), behind a short sorted list.
// An entry moves at most once for each digit, so each call takes O(1) amortised time.
//
// Entries with keys up to bound are in the list near. Any other is in the bucket
// for the highest digit in which its key differs from base, and for its value of
// that digit. No key is less than base, so lower buckets hold lesser keys.
//
// It stands in for flat.Heap because it tells which vertices come next. Their
// arcs can then be fetched together, which halves the time on large graphs.
type queue struct {
	near              []entry // by falling key
	last, bound, base uint64  // last is the key popped last

	levels   [numLevels]*[radix][]entry // made when first used
	occupied [numLevels]uint64          // a bit for each bucket with entries
	far      int                        // the number of entries in buckets
}

type entry struct {
	key    uint64
	vertex flat.Vertex
}

const (
	digitBits = 6
	radix     = 1 << digitBits
	numLevels = (64 + digitBits - 1) / digitBits

	nearLength = 24 // what refill aims at; near spills at twice that
)

// reset readies an empty queue for any keys.
func (q *queue) reset() { q.last, q.bound, q.base = 0, math.MaxUint64, 0 }

func (q *queue) push(x entry) {
	if x.key > q.bound {
		q.place(x)
		return
	}
	q.near = append(q.near, x)
	sink(q.near)
	if len(q.near) > 2*nearLength && q.bound > q.last {
		q.spill()
	}
}

// pop removes an entry of least key. The list near must not be empty.
func (q *queue) pop() entry {
	x := q.near[len(q.near)-1]
	q.near, q.last = q.near[:len(q.near)-1], x.key
	return x
}

// tied reports whether another entry has the key popped last.
func (q *queue) tied() bool { return len(q.near) > 0 && q.near[len(q.near)-1].key == q.last }

// sink moves the last entry of a list that is otherwise sorted to its place.
func sink(list []entry) {
	i := len(list) - 1
	x := list[i]
	for ; i > 0 && list[i-1].key < x.key; i-- {
		list[i] = list[i-1]
	}
	list[i] = x
}

func (q *queue) place(x entry) {
	level := uint(bits.Len64(x.key^q.base|1)-1) / digitBits
	digit := x.key >> (level * digitBits) % radix
	if q.levels[level] == nil {
		q.levels[level] = new([radix][]entry)
	}
	bucket := &q.levels[level][digit]
	*bucket = append(*bucket, x)
	q.occupied[level] |= 1 << digit
	q.far++
}

// spill moves to the buckets all but the entries that tie with the one popped last.
func (q *queue) spill() {
	moved := 0
	for ; moved < len(q.near) && q.near[moved].key > q.last; moved++ {
		q.place(q.near[moved])
	}
	q.near, q.bound = slices.Delete(q.near, 0, moved), q.last
}

// refill moves the lowest buckets to near, which is empty, and reports whether there were any.
func (q *queue) refill() bool {
	for q.far > 0 && len(q.near) < nearLength {
		level := 0
		for q.occupied[level] == 0 {
			level++
		}
		digit, shift := bits.TrailingZeros64(q.occupied[level]), uint(level*digitBits)
		bucket := q.levels[level][digit]
		fits := len(bucket) <= nearLength
		if !fits && len(q.near) > 0 {
			break
		}
		q.levels[level][digit] = bucket[:0]
		q.occupied[level] &^= 1 << digit
		q.far -= len(bucket)
		if !fits && level > 0 {
			q.base = bucket[0].key >> shift << shift
			for _, x := range bucket {
				q.place(x)
			}
			continue
		}
		q.bound = bucket[0].key | (1<<shift - 1)
		for _, x := range bucket { // by rising key, for now
			i := len(q.near)
			q.near = append(q.near, x)
			for ; i > 0 && q.near[i-1].key > x.key; i-- {
				q.near[i] = q.near[i-1]
			}
			q.near[i] = x
		}
	}
	slices.Reverse(q.near)
	if q.far == 0 {
		q.bound = math.MaxUint64
	}
	return len(q.near) > 0
}
