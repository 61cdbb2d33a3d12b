package gen

import "math/rand/v2"

// Triangulation returns a simple planar graph on n ≥ 3 vertices with 3n-6 edges.
// Each new vertex splits a random face. That alone leaves every vertex inside a
// separating triangle, so 3n random diagonals are then flipped where that keeps
// the graph simple.
func Triangulation(n int, rng *rand.Rand) List {
	// Edge i has the sides 2i and 2i+1. A side runs from tail[side] and is
	// followed by next[side] on its face.
	tail := append(make([]int32, 0, 6*n), 0, 1, 1, 2, 2, 0)
	next := append(make([]int32, 0, 6*n), 2, 5, 4, 1, 0, 3)
	face := func(a, b, c int32) { next[a], next[b], next[c] = b, c, a }

	for v := int32(3); int(v) < n; v++ {
		a := rng.Int32N(int32(len(tail)))
		b := next[a]
		c := next[b]
		spoke := int32(len(tail))
		tail = append(tail, v, tail[a], v, tail[b], v, tail[c])
		next = append(next, 0, 0, 0, 0, 0, 0)
		face(a, spoke+3, spoke)
		face(b, spoke+5, spoke+2)
		face(c, spoke+1, spoke+4)
	}

	pair := func(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }
	adjacent := make(map[[2]int32]bool, 3*n)
	for s := 0; s < len(tail); s += 2 {
		adjacent[pair(tail[s], tail[s+1])] = true
	}
	for range 3 * n {
		s := rng.Int32N(int32(len(tail)))
		a, b := next[s], next[next[s]]
		c, d := next[s^1], next[next[s^1]]
		x, y := tail[b], tail[d]
		if x == y || adjacent[pair(x, y)] {
			continue
		}
		delete(adjacent, pair(tail[s], tail[s^1]))
		adjacent[pair(x, y)] = true
		tail[s], tail[s^1] = x, y
		face(s, d, a)
		face(s^1, b, c)
	}

	l := List{N: n, Edges: make([][2]int32, len(tail)/2)}
	for i := range l.Edges {
		l.Edges[i] = [2]int32{tail[2*i], tail[2*i+1]}
	}
	return l
}
