package msf

import (
	"math"
	"math/bits"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A record is an edge in its low half, and some leading bits of its key in the high half.
type record uint64

func (r record) edge() flat.Edge { return flat.Edge(r & math.MaxInt32) }
func (r record) prefix() uint32  { return uint32(r >> 32) }

const (
	radixBits = 11
	radix     = 1 << radixBits
	fewEdges  = 256 // up to so many, comparisons beat a radix sort
)

// sortedEdges returns the edges that are not loops, lightest first, in O(m) time.
func (f *Forest[W]) sortedEdges() []record {
	records := make([]record, 0, len(f.ends))
	for e, x := range f.ends {
		if x.Proper() {
			records = append(records, record(e))
		}
	}
	f.sort(records, make([]record, len(records)))
	return records
}

// sort sorts records that are in order of index. It sorts by the first 32 bits in
// which their keys differ, and then each run that agrees in those by the other 32.
func (f *Forest[W]) sort(records, spare []record) {
	least, greatest := uint64(math.MaxUint64), uint64(0)
	for _, r := range records {
		key := flat.OrderKey(f.weights[r.edge()])
		least, greatest = min(least, key), max(greatest, key)
	}
	if least >= greatest {
		return
	}
	width := bits.Len64(greatest - least)
	dropped := max(width-32, 0)
	for i, r := range records {
		records[i] = record((flat.OrderKey(f.weights[r.edge()])-least)>>dropped<<32) | record(r.edge())
	}
	radixSort(records, spare[:len(records)], width-dropped)
	for start := 0; dropped > 0 && start < len(records); {
		end := start + 1
		for end < len(records) && records[end].prefix() == records[start].prefix() {
			end++
		}
		if end-start > 1 {
			f.sort(records[start:end], spare)
		}
		start = end
	}
}

// radixSort sorts the records by their prefixes of the given width, and keeps the order of equal ones.
func radixSort(records, spare []record, width int) {
	if len(records) <= fewEdges {
		slices.Sort(records)
		return
	}
	from, to := records, spare
	for shift := uint(32); shift < 32+uint(width); shift += radixBits {
		var next [radix]int32
		for _, r := range from {
			next[r>>(shift&63)%radix]++
		}
		var total int32
		for digit, count := range &next {
			next[digit], total = total, total+count
		}
		for _, r := range from {
			digit := r >> (shift & 63) % radix
			to[next[digit]] = r
			next[digit]++
		}
		from, to = to, from
	}
	if &from[0] != &records[0] {
		copy(records, from)
	}
}
