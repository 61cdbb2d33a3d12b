package sugiyama

import (
	"context"
	"math"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// components returns the vertices of each connected component, in the order of their first vertices.
func components(n int, arcs []flat.Ends) [][]flat.Vertex {
	var both flat.Adjacency
	both.Build(n, arcs, flat.Both)
	var parts [][]flat.Vertex
	seen, queue := make([]bool, n), make([]flat.Vertex, 0, n)
	for root := range flat.Vertex(n) {
		if seen[root] {
			continue
		}
		start := len(queue)
		seen[root], queue = true, append(queue, root)
		for i := start; i < len(queue); i++ {
			for _, a := range both.From(queue[i]) {
				if !seen[a.Head] {
					seen[a.Head], queue = true, append(queue, a.Head)
				}
			}
		}
		parts = append(parts, queue[start:])
	}
	return parts
}

// rank gives each of n vertices a layer, so that all arcs but loops point down and their total length is
// least. Among such layerings it takes the one in which every vertex is highest, so each component starts at
// layer 0.
func rank(ctx context.Context, n int, acyclic []flat.Ends) ([]layer, error) {
	program := make(springs, 0, len(acyclic)+n)
	for _, arc := range acyclic {
		if arc.Proper() {
			program.atLeast(arc[0], arc[1], 1, n+1) // more than all the pulls below
		}
	}
	ceiling := network.Node(n)
	for v := range ceiling {
		program.atLeast(ceiling, v, 0, 1)
	}
	y, err := program.solve(ctx, n+1)
	if err != nil {
		return nil, err
	}
	layers := make([]layer, n)
	for v := range layers {
		layers[v] = layer(y[v] - y[ceiling])
	}
	return layers, nil
}

// shelve moves components down to further rows where all of them side by side would make a long strip.
func (p *problem) shelve(layers []layer, parts [][]flat.Vertex) {
	const (
		shortestRow = 100 // units: about the width of a window
		aspect      = 2   // of the whole, if it is wider than that
	)
	if len(parts) == 1 {
		return
	}
	widths, depths := make([]int, len(parts)), make([]layer, len(parts))
	var area int64
	var row []int
	limit := shortestRow
	for i, part := range parts {
		row = row[:0]
		tallest := 0
		for _, v := range part {
			row = flat.Grow(row, int(layers[v])+1)
			row[layers[v]] += p.sizes[v].X + boxGap
			widths[i], tallest = max(widths[i], row[layers[v]]), max(tallest, p.sizes[v].Y)
		}
		depths[i], limit = layer(len(row)), max(limit, widths[i])
		area += int64(widths[i]) * int64(len(row)) * int64(tallest+layerGap)
	}
	limit = max(limit, int(math.Sqrt(float64(aspect*area))))
	var top, bottom layer
	used := 0
	for i, part := range parts {
		if used+widths[i]/2 > limit {
			top, used = bottom, 0
		}
		used, bottom = used+widths[i], max(bottom, top+depths[i])
		for _, v := range part {
			layers[v] += top
		}
	}
}
