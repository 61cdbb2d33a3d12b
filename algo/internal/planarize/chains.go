package planarize

import (
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/planemap"
)

// incidence returns a map, plane or not, in which dart 2i leaves the first end of edges[i].
func incidence(n int, edges []flat.Ends) *planemap.Map {
	m := planemap.New(n, len(edges))
	for i, e := range edges {
		m.Append(e[0], flat.Dart(2*i))
		m.Append(e[1], flat.Dart(2*i+1))
	}
	return m
}

// A chain is a maximal path whose inner vertices have degree two. It is routed as one edge.
type chain []flat.Dart

// chains splits a block that is neither an edge nor a cycle into chains. It also returns their ends,
// the vertices of degree three or more.
func chains(m *planemap.Map) (all []chain, branches []flat.Vertex) {
	inner := func(d flat.Dart) bool { return m.Next(m.Next(d)) == d }
	taken := make([]bool, m.NumDarts())
	for v := range flat.Vertex(m.NumNodes()) {
		if inner(m.First(v)) {
			continue
		}
		branches = append(branches, v)
		for d := range m.Ring(v) {
			if taken[d] {
				continue
			}
			c := chain{d}
			for inner(d.Twin()) {
				d = m.Next(d.Twin())
				c = append(c, d)
			}
			taken[d.Twin()] = true
			all = append(all, c)
		}
	}
	return all, branches
}
