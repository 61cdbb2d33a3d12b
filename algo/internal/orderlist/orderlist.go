// Package orderlist keeps a list whose items compare in constant time, after
// Bender, Cole, Demaine, Farach-Colton and Zito, "Two simplified algorithms for
// maintaining order in a list" (2002).
//
// Labels rise along the list. Where an insertion finds no free labels, the
// smallest aligned range around it that is sparse enough is relabelled evenly,
// which costs O(log n) amortised for each item inserted.
package orderlist

// An Item is a small positive integer of the caller's choosing.
type Item = int32

// End stands both before the first item and after the last.
const End Item = 0

const (
	labelBits = 63
	labelEnd  = uint64(1) << labelBits

	// stride spaces items added at an end, where halving would soon run out.
	stride = uint64(1) << 32

	// growth is how many times more items a range twice as wide may hold.
	// growth^labelBits must exceed the number of items.
	growth = 1.42
)

type link struct{ prev, next Item }

// A List is a sequence of distinct items. Make one with [New].
type List struct {
	labels []uint64
	links  []link
}

// New returns an empty list with room for the items 1 to n.
func New(n int) List { return List{make([]uint64, n+1), make([]link, n+1)} }

// Grow makes room for the items 1 to n.
func (l *List) Grow(n int) {
	for len(l.links) <= n {
		l.labels, l.links = append(l.labels, 0), append(l.links, link{})
	}
}

// Label returns a number that is smaller for an earlier item. It holds until
// the next insertion.
func (l *List) Label(x Item) uint64 { return l.labels[x] }

// Next returns the item after x.
func (l *List) Next(x Item) Item { return l.links[x].next }

// Prev returns the item before x.
func (l *List) Prev(x Item) Item { return l.links[x].prev }

// Remove takes x out of the list.
func (l *List) Remove(x Item) {
	k := l.links[x]
	l.links[k.prev].next, l.links[k.next].prev = k.next, k.prev
}

// InsertAfter puts the items, which are not in the list, right after at.
func (l *List) InsertAfter(at Item, items ...Item) {
	if len(items) == 0 {
		return
	}
	last, next := at, l.links[at].next
	for _, x := range items {
		l.links[last].next, l.links[x].prev = x, last
		last = x
	}
	l.links[last].next, l.links[next].prev = next, last

	low, high := l.labels[at], l.labels[next]
	if next == End {
		high = labelEnd
	}
	count := uint64(len(items))
	step := (high - low) / (count + 1)
	switch {
	case step == 0:
		l.relabel(at, next, count)
		return
	case step <= stride || at != End && next != End:
	case at != End:
		step = stride
	case next != End:
		step, low = stride, high-stride*(count+1)
	}
	l.spread(items[0], count, low, step)
}

// relabel labels the count new items between left and right, by spreading
// them and their neighbours over a range that has room.
func (l *List) relabel(left, right Item, count uint64) {
	anchor := l.labels[left]
	limit := 1.0
	for width := uint64(2); ; width <<= 1 {
		low := anchor &^ (width - 1)
		for ; left != End && l.labels[left] >= low; left = l.links[left].prev {
			count++
		}
		for ; right != End && l.labels[right]-low < width; right = l.links[right].next {
			count++
		}
		if limit *= growth; float64(count+1) <= limit || width == labelEnd {
			l.spread(l.links[left].next, count, low, width/(count+1))
			return
		}
	}
}

// spread labels count items from x on, step apart and above low.
func (l *List) spread(x Item, count, low, step uint64) {
	for range count {
		low += step
		l.labels[x] = low
		x = l.links[x].next
	}
}
