// Package verify checks the certificates of planarity and of its absence. It
// is for tests, and shares no code with the algorithms that it checks.
//
// A graph is a list of edges. Edge e has two darts: dart 2e leaves edges[e][0]
// and dart 2e+1 leaves edges[e][1].
package verify

import (
	"errors"
	"fmt"
	"slices"
)

// Genus returns the genus of a rotation system on the vertices 0 to n-1, summed
// over the components. The function rotation lists the darts that leave a
// vertex, in cyclic order. Genus fails unless each dart is listed once, at its
// own vertex.
func Genus(n int, edges [][2]int32, rotation func(v int32) []int32) (int, error) {
	next := slices.Repeat([]int32{-1}, 2*len(edges))
	for v := range int32(n) {
		darts := rotation(v)
		for i, d := range darts {
			if d < 0 || int(d) >= len(next) || edges[d/2][d%2] != v {
				return 0, fmt.Errorf("verify: dart %d does not leave vertex %d", d, v)
			}
			if next[d] >= 0 {
				return 0, fmt.Errorf("verify: dart %d is listed twice", d)
			}
			next[d] = darts[(i+1)%len(darts)]
		}
	}
	if d := slices.Index(next, -1); d >= 0 {
		return 0, fmt.Errorf("verify: dart %d is in no rotation", d)
	}

	faces := 0
	seen := make([]bool, len(next))
	for start := range next {
		if !seen[start] {
			faces++
		}
		for d := int32(start); !seen[d]; d = next[d^1] {
			seen[d] = true
		}
	}

	// Euler's formula, over the components that have an edge.
	vertices, components := 0, 0
	counted := make([]bool, n)
	clear(seen)
	for start := range next {
		if seen[start] {
			continue
		}
		components++
		for stack := []int32{int32(start)}; len(stack) > 0; {
			d := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if seen[d] {
				continue
			}
			seen[d] = true
			stack = append(stack, next[d], d^1)
			if v := edges[d/2][d%2]; !counted[v] {
				counted[v] = true
				vertices++
			}
		}
	}
	return (2*components - vertices + len(edges) - faces) / 2, nil
}

// Plane returns an error unless the rotation system is valid and has [Genus] 0.
func Plane(n int, edges [][2]int32, rotation func(v int32) []int32) error {
	genus, err := Genus(n, edges, rotation)
	if err == nil && genus != 0 {
		return fmt.Errorf("verify: the embedding has genus %d", genus)
	}
	return err
}

// Kuratowski returns an error unless the edges, all of them, form a subdivision
// of K5 on five branch vertices, or of K3,3 on six, of which the first three
// are one side.
func Kuratowski[V comparable](edges [][2]V, branch []V) error {
	if len(branch) != 5 && len(branch) != 6 {
		return fmt.Errorf("verify: %d branch vertices", len(branch))
	}
	incident := make(map[V][]int)
	for e, ends := range edges {
		incident[ends[0]] = append(incident[ends[0]], e)
		incident[ends[1]] = append(incident[ends[1]], e)
	}

	var paths [6][6]int
	steps := 0
	for i, from := range branch {
		if slices.Index(branch, from) != i {
			return fmt.Errorf("verify: branch vertex %v is listed twice", from)
		}
		for _, e := range incident[from] {
			for at := from; ; {
				steps++
				if edges[e][0] == at {
					at = edges[e][1]
				} else {
					at = edges[e][0]
				}
				if j := slices.Index(branch, at); j >= 0 {
					paths[i][j]++
					break
				}
				both := incident[at]
				if len(both) != 2 {
					return fmt.Errorf("verify: inner vertex %v has degree %d", at, len(both))
				}
				e = both[0] + both[1] - e
			}
		}
	}

	for i, u := range branch {
		for j, v := range branch {
			want := 0
			if len(branch) == 5 && i != j || len(branch) == 6 && i/3 != j/3 {
				want = 1
			}
			if paths[i][j] != want {
				return fmt.Errorf("verify: %d paths from %v to %v, want %d", paths[i][j], u, v, want)
			}
		}
	}
	if steps != 2*len(edges) {
		return errors.New("verify: some edges are on no path between branch vertices")
	}
	return nil
}
