package msf

import (
	"slices"

	"github.com/eco/eco/algo/internal/eulertour"
	"github.com/eco/eco/algo/internal/flat"
)

// build makes everything anew from the table of edges.
func (f *Forest[W]) build() {
	chosen := f.kruskal()
	for e, member := range chosen {
		if member != f.member[e] {
			f.setMember(flat.Edge(e), member)
			f.moved(flat.Edge(e), member)
		}
	}
	f.tours.Build(f.n, f.ends, f.member, f.branches())
	f.paths, f.stale = nil, false
}

// kruskal tells for each edge whether it is in the minimum spanning forest: Kruskal,
// "On the shortest spanning subtree of a graph" (1956).
func (f *Forest[W]) kruskal() []bool {
	chosen := make([]bool, len(f.ends))
	var trees flat.UnionFind[flat.Vertex]
	trees.Reset(f.n)
	// The ends are fetched many at a time, so that their cache misses overlap.
	var fetched [64]flat.Ends
	for some := range slices.Chunk(f.sortedEdges(), len(fetched)) {
		for i, r := range some {
			x := f.ends[r.edge()]
			fetched[i] = flat.Ends{above(trees, x[0]), above(trees, x[1])}
		}
		for i, r := range some {
			if x := fetched[i]; x.Proper() && trees.Union(x[0], x[1]) {
				chosen[r.edge()] = true
			}
		}
	}
	return chosen
}

// above returns the parent of v, or v if it is a root. It has no branch to mispredict.
func above(trees flat.UnionFind[flat.Vertex], v flat.Vertex) flat.Vertex {
	isRoot := trees[v] >> 31
	return v&isRoot | trees[v]&^isRoot
}

// A star sums up the edges of the forest at one vertex. When only one is left,
// the exclusive-ors name it.
type star struct {
	degree int32
	darts  flat.Dart
	heads  flat.Vertex
}

func (s *star) toggle(d flat.Dart, head flat.Vertex, change int32) {
	s.degree += change
	s.darts ^= d
	s.heads ^= head
}

// branches roots the forest by plucking leaves, and returns its edges from the bottom up.
func (f *Forest[W]) branches() []eulertour.Branch {
	stars := make([]star, f.n)
	for e := range f.Edges() {
		u, v := f.ends[e][0], f.ends[e][1]
		stars[u].toggle(e.Dart(), v, 1)
		stars[v].toggle(e.Dart().Twin(), u, 1)
	}
	branches := make([]eulertour.Branch, 0, f.size)
	for first := range flat.Vertex(len(stars)) {
		for v := first; v <= first && stars[v].degree == 1; {
			up, parent := stars[v].darts, stars[v].heads
			branches = append(branches, eulertour.Branch{Child: v, Parent: parent, Up: up})
			stars[v].degree = 0
			stars[parent].toggle(up.Twin(), v, -1)
			v = parent
		}
	}
	return branches
}
