package spqr

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
)

// Ghosts may lengthen the way through the blocks, or through the skeletons of one
// block. Asking again and again must come to cost what it does without them.
func TestSearchesDoNotPayForGhostsForEver(t *testing.T) {
	const n = 4000
	ladder := gen.Path(n)
	ladder.Edges = append(ladder.Edges, [2]int32{0, n - 1})
	for v := int32(1); v < n/2-1; v++ {
		ladder.Edges = append(ladder.Edges, [2]int32{v, n - 1 - v})
	}
	for name, c := range map[string]struct {
		list    gen.List
		removed func(e int) bool
		u, v    flat.Vertex
	}{
		"path, cut":               {gen.Path(n), func(e int) bool { return e == n/2 }, 0, n - 1},
		"path, cut in many parts": {gen.Path(n), func(e int) bool { return e%3 == 1 }, 0, n - 1},
		"ladder, cut":             {ladder, func(e int) bool { return e == n/4 || e == n-2-n/4 }, 0, n / 2},
		"ladder, without rungs":   {ladder, func(e int) bool { return e >= n }, 0, n / 2},
	} {
		f, _ := Build(n, flat.EndsFrom(c.list.Edges))
		for e := range c.list.Edges {
			if c.removed(e) {
				f.Remove(flat.Edge(e))
			}
		}
		ask := func() int64 {
			before := f.Work()
			require.True(t, f.CanAdd(c.u, c.v))
			return f.Work() - before
		}
		require.Greater(t, ask(), int64(n/2), name)
		var total int64
		for range 100 {
			total += ask()
		}
		require.Less(t, total, int64(50*n), name)
		require.Less(t, ask(), int64(shortSearch), name)
	}
}

// A wheel without one rim edge falls into many skeletons. Short searches must not
// cause that while the edge is away.
func TestShortSearchesLeaveGhostsAlone(t *testing.T) {
	const n = 2000
	ends := flat.EndsFrom(gen.Cycle(n).Edges)
	for v := range flat.Vertex(n) {
		ends = append(ends, flat.Ends{n, v})
	}
	f, _ := Build(n+1, ends)
	before := f.Work()
	for e := range flat.Edge(100) {
		f.Remove(e)
		require.True(t, f.CanAdd(500, 900))
		require.True(t, f.Add(e, ends[e][0], ends[e][1]))
	}
	require.Less(t, f.Work()-before, int64(2*n))
}

func ExampleForest_String() {
	f, _ := Build(5, []flat.Ends{{0, 1}, {0, 2}, {2, 1}, {0, 3}, {3, 1}, {3, 4}})
	f.Remove(0)
	fmt.Print(f)
	// Output:
	// block 1 below vertex 3
	//   N3 P 3-4
	// block 2 below vertex 0
	//   N0 S 0-3 0:1=N2^ 1-3
	//   N1 S 0-2 0:1=N2 1-2
	//   N2 P 0:1=N0 0:1=N1^ 0~1
}
