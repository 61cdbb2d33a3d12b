package orderlist

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/gen"
)

// items returns the list's items, having checked its links and labels.
func items(t *testing.T, l *List) []Item {
	var all []Item
	for prev, x := End, l.Next(End); x != End; prev, x = x, l.Next(x) {
		if l.Prev(x) != prev || l.Label(x) <= l.Label(prev) || l.Label(x) >= labelEnd {
			t.Fatalf("item %d with label %d follows %d with label %d", x, l.Label(x), prev, l.Label(prev))
		}
		all = append(all, x)
	}
	return all
}

func TestAgainstSlice(t *testing.T) {
	rng := gen.Rand(1)
	l := New(0)
	var want []Item
	fresh, spot := End, 0
	for range 2000 {
		if rng.IntN(100) == 0 { // stay in one spot long enough to exhaust it
			spot = rng.IntN(len(want) + 1)
		}
		spot = min(spot, len(want))
		at := End
		if spot > 0 {
			at = want[spot-1]
		}
		var block []Item
		for range rng.IntN(3) {
			fresh++
			block = append(block, fresh)
		}
		l.Grow(int(fresh))
		l.InsertAfter(at, block...)
		want = slices.Insert(want, spot, block...)
		if len(want) > 0 && rng.IntN(3) == 0 {
			i := rng.IntN(len(want))
			l.Remove(want[i])
			want = slices.Delete(want, i, i+1)
		}
		require.True(t, slices.Equal(want, items(t, &l)))
	}
}

func TestCrowdedSpots(t *testing.T) {
	const n = 20000
	for name, spot := range map[string]func(x Item) Item{
		"front":         func(Item) Item { return End },
		"back":          func(x Item) Item { return x - 1 },
		"after first":   func(Item) Item { return 1 },
		"in the middle": func(x Item) Item { return x - 1 - x%2 },
	} {
		// Starting at the edges of the label space makes the ends run out too.
		for _, label := range []uint64{1, labelEnd / 2, labelEnd - 1} {
			l := New(n)
			l.InsertAfter(End, 1)
			l.labels[1] = label
			for x := Item(2); x <= n; x++ {
				l.InsertAfter(spot(x), x)
			}
			require.Equal(t, n, len(items(t, &l)), name)
		}
	}
}
