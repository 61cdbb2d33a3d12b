package offers

import (
	"slices"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/internal/testkit/gen"
)

// A Swap removes the edge at a position of the edge list and offers another in its
// place. If that is refused, the old edge is put back.
type Swap struct {
	At    int
	Offer [2]int32
}

// Triangulation returns the shuffled random triangulation that swaps start from.
func Triangulation(n int) gen.List {
	rng := gen.Rand(1)
	return gen.Triangulation(n, rng).Shuffled(rng)
}

// RandomSwaps returns swaps of a random edge of l for a random pair of vertices.
func RandomSwaps(l gen.List, count int) []Swap {
	rng := gen.Rand(2)
	swaps := make([]Swap, 0, count)
	for len(swaps) < count {
		if u, v := rng.Int32N(int32(l.N)), rng.Int32N(int32(l.N)); u != v {
			swaps = append(swaps, Swap{rng.IntN(len(l.Edges)), [2]int32{u, v}})
		}
	}
	return swaps
}

// Flips returns swaps, to be made in order, of a random edge of the triangulation l
// for the other diagonal of its two faces. Flips that would double an edge are left out.
func Flips(l gen.List, count int) []Swap {
	g, _ := l.Build()
	emb, err := planarity.Embed(g)
	check(err)
	ends := slices.Clone(l.Edges)
	after := make([]int, 2*len(ends)) // the next dart on the face, by index
	for face := range emb.Faces() {
		for i, d := range face {
			after[d.Index()] = face[(i+1)%len(face)].Index()
		}
	}
	pair := func(e [2]int32) [2]int32 { return [2]int32{min(e[0], e[1]), max(e[0], e[1])} }
	adjacent := map[[2]int32]bool{}
	for _, e := range ends {
		adjacent[pair(e)] = true
	}

	rng := gen.Rand(2)
	swaps := make([]Swap, 0, count)
	for len(swaps) < count {
		i := rng.IntN(len(ends))
		a, c := after[2*i], after[2*i+1]
		b, d := after[a], after[c]
		diagonal := [2]int32{ends[b/2][b%2], ends[d/2][d%2]}
		if adjacent[pair(diagonal)] {
			continue
		}
		delete(adjacent, pair(ends[i]))
		adjacent[pair(diagonal)], ends[i] = true, diagonal
		after[2*i], after[d], after[a] = d, a, 2*i
		after[2*i+1], after[b], after[c] = b, c, 2*i+1
		swaps = append(swaps, Swap{i, diagonal})
	}
	return swaps
}
