package sugiyama

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
)

// A block is a vertex, under the same number, or the vertical part of an arc that passes through layers.
type block int32

// A span is the first and the last layer of a block.
type span struct{ top, bottom layer }

// The two sides of a block, and the two directions of a sweep.
const (
	up = iota
	down
)

// A proper graph is made of blocks, and of links that each lead one layer down.
type proper struct {
	spans  []span      // by block
	links  []flat.Ends // the upper and the lower block
	depth  layer       // the number of layers
	start  [2][]int32  // by side and block: where its list begins in beside
	beside [2][]block
}

func newProper(spans []span, links []flat.Ends) *proper {
	g := &proper{spans: spans, links: links}
	for _, s := range spans {
		g.depth = max(g.depth, s.bottom+1)
	}
	for side, direction := range [...]flat.Direction{up: flat.In, down: flat.Out} {
		var lists flat.Adjacency
		lists.Build(len(spans), links, direction)
		g.start[side], g.beside[side] = lists.Start, make([]block, len(links))
		for i, a := range lists.Arcs {
			g.beside[side][i] = block(a.Head)
		}
	}
	return g
}

// neighbours returns the block at the other end of each link on one side of b.
func (g *proper) neighbours(side int, b block) []block {
	return g.beside[side][g.start[side][b]:g.start[side][b+1]]
}

// end returns the layer at which s has its links on one side.
func (s span) end(side int) layer {
	if side == up {
		return s.top
	}
	return s.bottom
}

// byEnd groups blocks by the layer of one of their ends, and keeps their order within each group.
func (g *proper) byEnd(side int, order []block) [][]block {
	var buckets flat.Buckets[layer]
	buckets.Reset(int(g.depth))
	for _, b := range order {
		buckets.Count(g.spans[b].end(side))
	}
	all, groups := make([]block, buckets.Sum()), make([][]block, g.depth)
	for _, b := range order {
		all[buckets.Place(g.spans[b].end(side))] = b
	}
	for l := range g.depth {
		start, end := buckets.Range(l)
		groups[l] = all[start:end]
	}
	return groups
}

// positions returns the inverse of an order.
func positions(order []block) []int32 {
	at := make([]int32, len(order))
	for i, b := range order {
		at[b] = int32(i)
	}
	return at
}

// A course is the way of an arc through the layers. That of a loop has no block and no links.
type course struct {
	upper, lower block // its ends
	middle       block // or None if the ends are in adjacent layers
	first, last  int32 // its links at upper and at lower, which are the same if there is no middle
	label        layer // where its label stands, if it has one
}

// A board is the proper graph of a problem, with an order of its blocks from left to right.
type board struct {
	*proper
	courses []course // by edge
	order   []block

	// Both are nil for a fresh drawing.
	anchors []anchor // by vertex
	stood   []int    // by block: its old x, or None if it is new or the edits have touched it
}

// newBoard makes the blocks and links for vertices in the given layers, among which the ends of an arc must
// differ unless it is a loop. It drops the empty layers, and adds one wherever labels must stand: in the
// middle gap of each arc that has one.
func newBoard(p *problem, layers []layer) *board {
	layers = slices.Clone(layers)
	depth := compress(layers)
	b := &board{courses: make([]course, len(p.arcs))}
	labelsBelow := make([]bool, depth)
	for e, arc := range p.arcs {
		if layers[arc[0]] > layers[arc[1]] {
			arc = turned(arc)
		}
		gap := (layers[arc[0]] + layers[arc[1]] - 1) / 2
		b.courses[e] = course{upper: block(arc[0]), lower: block(arc[1]), middle: flat.None, label: gap}
		if arc.Proper() && p.labelled(e) {
			labelsBelow[gap] = true
		}
	}
	spread := make([]layer, depth)
	for l := 1; l < depth; l++ {
		spread[l] = spread[l-1] + 1
		if labelsBelow[l-1] {
			spread[l]++
		}
	}
	spans := make([]span, len(layers), len(layers)+len(p.arcs))
	for v, l := range layers {
		spans[v] = span{spread[l], spread[l]}
	}
	links := make([]flat.Ends, 0, 2*len(p.arcs))
	for e := range b.courses {
		c := &b.courses[e]
		if c.upper == c.lower {
			continue
		}
		c.label, c.first = spread[c.label]+1, int32(len(links))
		from := c.upper
		if between := (span{spans[c.upper].top + 1, spans[c.lower].top - 1}); between.top <= between.bottom {
			c.middle, spans = block(len(spans)), append(spans, between)
			from, links = c.middle, append(links, flat.Ends{flat.Vertex(from), flat.Vertex(c.middle)})
		}
		c.last, links = int32(len(links)), append(links, flat.Ends{flat.Vertex(from), flat.Vertex(c.lower)})
	}
	b.proper = newProper(spans, links)
	return b
}

// compress replaces each value by the number of distinct values below it, and returns the number of all.
func compress(layers []layer) int {
	distinct := slices.Clone(layers)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	for v, l := range layers {
		i, _ := slices.BinarySearch(distinct, l)
		layers[v] = layer(i)
	}
	return len(distinct)
}

// String shows each layer on a line, from left to right. A vertex is its number, and the block of an arc is
// the numbers of its upper and its lower end.
func (b *board) String() string {
	names := make([]string, len(b.spans))
	for v := range names {
		names[v] = fmt.Sprint(v)
	}
	for _, c := range b.courses {
		if c.middle != flat.None {
			names[c.middle] = fmt.Sprintf("%d|%d", c.upper, c.lower)
		}
	}
	rows := make([][]string, b.depth)
	for _, x := range b.order {
		for l := b.spans[x].top; l <= b.spans[x].bottom; l++ {
			rows[l] = append(rows[l], names[x])
		}
	}
	var text strings.Builder
	for _, row := range rows {
		fmt.Fprintln(&text, strings.Join(row, " "))
	}
	return text.String()
}
