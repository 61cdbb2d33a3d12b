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
// It stands in for flat.Heap because it tells which vertices come next. Their arcs can
// then be fetched together, which saves about a quarter of the time on a road network.
type queue struct {
	near              []entry // by falling key
	last, bound, base uint64  // last is the key popped last

	// The bucket for a level and a digit has the number level*radix + digit.
	levels   [numLevels]*[radix][]entry     // made when first used
	occupied [numLevels * radix / 64]uint64 // a bit for each bucket with entries
	summary  uint64                         // a bit for each of those words that is not zero
	spare    [][]entry                      // the memory of emptied buckets, which is still in the cache
}

type entry struct {
	key    uint64
	vertex flat.Vertex
}

const (
	digitBits = 8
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
	if *bucket == nil {
		number := level*radix + uint(digit)
		q.occupied[number/64] |= 1 << (number % 64)
		q.summary |= 1 << (number / 64 % 64)
		if last := len(q.spare) - 1; last >= 0 {
			*bucket, q.spare = q.spare[last], q.spare[:last]
		}
	}
	*bucket = append(*bucket, x)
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
	near := q.near // by rising key, until the end
	for q.summary != 0 && len(near) < nearLength {
		word := uint(bits.TrailingZeros64(q.summary))
		number := 64*word + uint(bits.TrailingZeros64(q.occupied[word]))
		level, digit := number/radix, number%radix
		bucket, below := q.levels[level][digit], uint64(1)<<(level*digitBits)-1
		fits := len(bucket) <= nearLength
		if !fits && len(near) > 0 {
			break
		}
		q.levels[level][digit] = nil
		if q.occupied[word] &= q.occupied[word] - 1; q.occupied[word] == 0 {
			q.summary &= q.summary - 1
		}
		if fits || level == 0 {
			q.bound, near = bucket[0].key|below, appendSorted(near, bucket)
		} else {
			q.base = bucket[0].key &^ below
			for _, x := range bucket {
				q.place(x)
			}
		}
		q.spare = append(q.spare, bucket[:0])
	}
	if q.summary == 0 {
		q.bound = math.MaxUint64
	}
	slices.Reverse(near)
	q.near = near
	return len(near) > 0
}

// appendSorted appends entries to a list of lesser ones, by rising key.
func appendSorted(list, entries []entry) []entry {
	list = append(list, entries...)
	added := list[len(list)-len(entries):]
	for i, x := range entries {
		for ; i > 0 && added[i-1].key > x.key; i-- {
			added[i] = added[i-1]
		}
		added[i] = x
	}
	return list
}
