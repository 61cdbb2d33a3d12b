package bipolar

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
)

// ears returns a biconnected multigraph on the even vertices less than 2n.
func ears(n int, rng *rand.Rand) []flat.Ends {
	edges := []flat.Ends{{0, 2}, {2, 4}, {4, 0}}
	for have := 3; have < n; {
		u := rng.IntN(have)
		v := (u + 1 + rng.IntN(have-1)) % have
		if rng.IntN(8) == 0 {
			edges = append(edges, flat.Ends{flat.Vertex(2 * u), flat.Vertex(2 * u)})
		}
		for range min(rng.IntN(4), n-have) {
			edges = append(edges, flat.Ends{flat.Vertex(2 * u), flat.Vertex(2 * have)})
			u, have = have, have+1
		}
		edges = append(edges, flat.Ends{flat.Vertex(2 * u), flat.Vertex(2 * v)})
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

func isOrder(order []flat.Vertex, edges []flat.Ends) bool {
	earlier, later := map[flat.Vertex]bool{}, map[flat.Vertex]bool{}
	for _, e := range edges {
		if i, j := slices.Index(order, e[0]), slices.Index(order, e[1]); i != j {
			later[order[min(i, j)]], earlier[order[max(i, j)]] = true, true
		}
	}
	return len(earlier) == len(order)-1 && len(later) == len(order)-1
}

func TestOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n := 3 + rng.IntN(20)
		edges, poles := ears(n, rng), rng.Perm(n)
		s, sink := flat.Vertex(2*poles[0]), flat.Vertex(2*poles[1])
		o := New(2*n, edges, s, sink)
		require.Len(t, o.Vertices, n)
		require.Equal(t, flat.Ends{s, sink}, flat.Ends{o.Vertices[0], o.Vertices[n-1]})
		require.True(t, isOrder(o.Vertices, edges) && o.Valid(), "%v from %d to %d", edges, s, sink)
		for i, v := range o.Vertices {
			require.EqualValues(t, i, o.Number[v])
		}
		for i, e := range edges[:3] {
			o.Count(e, -1)
			require.Equal(t, isOrder(o.Vertices, edges[i+1:]), o.Valid())
		}
		for _, e := range edges[:3] {
			o.Count(flat.Ends{e[1], e[0]}, 1)
		}
		require.True(t, o.Valid())
	}
}
