// Package planarize turns a graph into a plane map by making few crossings into nodes.
//
// Each block is treated alone, with its paths of degree-two vertices as single edges: a maximal planar
// subgraph is embedded, the other edges are routed through the dual, and vertices are moved while that
// helps. The best of several attempts is kept. Effort is counted in steps and never in time, so the
// result depends on the input alone.
package planarize

import (
	"context"
	"math/rand/v2"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/planemap"
)

// A Result is a plane map whose first nodes are the vertices of the graph. The others are crossings.
type Result struct {
	Map       *planemap.Map
	Start     []flat.Dart // by edge of the graph: its first dart, from its first end
	Crossings int
}

// A planarization is one block with its crossings made into nodes. It may have isolated nodes and loose edges.
type planarization struct {
	m         *planemap.Map
	vertices  flat.Vertex // the nodes from here on are crossings
	owner     []flat.Edge // by edge of m: what it is a piece of
	crossings int
}

// Planarize planarises a graph on n vertices. A planar graph gets no crossing. Where there is a choice,
// blocks meet in their largest faces, so that few are nested.
func Planarize(ctx context.Context, n int, edges []flat.Ends, rng *rand.Rand) (*Result, error) {
	res := &Result{Map: planemap.New(n, 0), Start: make([]flat.Dart, len(edges))}
	local := make([]flat.Vertex, n) // one more than the number within the block
	var search flat.BlockSearch
	for block := range search.Blocks(n, edges, nil) {
		var vertices []flat.Vertex
		inside := make([]flat.Ends, len(block))
		for i, e := range block {
			for end, v := range edges[e] {
				if local[v] == 0 {
					vertices = append(vertices, v)
					local[v] = flat.Vertex(len(vertices))
				}
				inside[i][end] = local[v] - 1
			}
		}
		for _, v := range vertices {
			local[v] = 0
		}
		s, err := planarizeBlock(ctx, len(vertices), inside, rng)
		if err != nil {
			return nil, err
		}
		for i, e := range s.owner {
			s.owner[i] = block[e]
		}
		res.add(s, vertices, edges)
	}
	return res, nil
}

// add copies a block into the result. Each ring is cut open at its largest face and appended to that
// of its vertex, which joins those faces.
func (res *Result) add(s planarization, vertices []flat.Vertex, edges []flat.Ends) {
	res.Crossings += s.crossings
	copies := make([]flat.Dart, len(s.owner))
	for e := range copies {
		if s.m.Tail(flat.Dart(2*e)) != flat.None {
			copies[e] = res.Map.AddEdge()
		}
	}
	faces := s.m.Faces()
	for x := range flat.Vertex(s.m.NumNodes()) {
		widest := s.m.First(x)
		if widest == flat.None {
			continue
		}
		for d := range s.m.Ring(x) {
			f, g := faces.Left[d], faces.Left[widest]
			if faces.Size[f] > faces.Size[g] || faces.Size[f] == faces.Size[g] && f < g {
				widest = d
			}
		}
		var v flat.Vertex
		if x < s.vertices {
			v = vertices[x]
		} else {
			v = res.Map.AddNode()
		}
		for d := range s.m.RingFrom(s.m.Next(widest)) {
			c := copies[d.Edge()] | d&1
			res.Map.Append(v, c)
			if e := s.owner[d.Edge()]; edges[e][0] == v {
				res.Start[e] = c
			}
		}
	}
}

func identity(n int) []flat.Edge {
	ids := make([]flat.Edge, n)
	for i := range ids {
		ids[i] = flat.Edge(i)
	}
	return ids
}
