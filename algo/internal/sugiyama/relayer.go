package sugiyama

import (
	"context"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// A relayering makes arcs point down, one at a time, in layers that are given.
//
// Invariant: the arcs that are marked as settled point down, and keep doing so.
type relayering struct {
	anchors []anchor
	layers  []layer
	both    flat.Adjacency
	settled []bool  // by edge
	seen    []int32 // by vertex: the number of the last search that reached it
	search  int32
}

// relayer changes layers so that each arc points down, unless it is on a cycle and points up already. No arc
// but a loop stays within a layer.
func (p *problem) relayer(ctx context.Context, m *memory, layers []layer) error {
	n := len(layers)
	compress(layers)
	r := relayering{anchors: m.anchors, layers: layers, settled: make([]bool, len(p.arcs)), seen: make([]int32, n)}
	var pending []int
	for e, arc := range p.arcs {
		if r.settled[e] = layers[arc[0]] < layers[arc[1]]; !r.settled[e] && arc.Proper() {
			pending = append(pending, e)
		}
	}
	if pending == nil {
		return nil
	}
	r.both.Build(n, p.arcs, flat.Both)
	onCycle := cyclic(n, p.arcs)
	for _, e := range pending {
		if err := ctx.Err(); err != nil {
			return err
		}
		// Turning an arc of a cycle back moves nothing, and some arc of that cycle must be turned.
		if tail, head := p.arcs[e][0], p.arcs[e][1]; layers[tail] <= layers[head] || !onCycle[e].Proper() {
			r.lower(tail, head)
			r.settled[e] = true
		}
	}
	return nil
}

// lower brings head below tail, given that no path of settled arcs leads from head to tail.
//
// Only head's descendants down to tail's layer, and tail's ancestors up to head's, are in the way. For any cut
// between two layers, it is enough to move the ancestors that are below the cut and the descendants that are
// above it into new layers at the cut, ancestors first. This takes the cut at which they pass the fewest boxes.
func (r *relayering) lower(tail, head flat.Vertex) {
	top, bottom := r.layers[head], r.layers[tail]
	if top > bottom {
		return
	}
	ancestors, descendants := r.reach(tail, 1, top, bottom), r.reach(head, 0, top, bottom)
	above := make([]int, bottom-top+2) // by layer from top: the old boxes of this range that are above it
	for v, l := range r.layers {
		if top <= l && l <= bottom && r.anchors[v].old {
			above[l-top+1]++
		}
	}
	for i := 1; i < len(above); i++ {
		above[i] += above[i-1]
	}
	cut, fewest := top, -1
	for c := bottom + 1; c >= top; c-- { // the cut is above layer c
		passed := 0
		for _, v := range ancestors {
			if l := r.layers[v]; l >= c && r.anchors[v].old {
				passed += above[l-top+1] - above[c-top]
			}
		}
		for _, v := range descendants {
			if l := r.layers[v]; l < c && r.anchors[v].old {
				passed += above[c-top] - above[l-top]
			}
		}
		if fewest < 0 || passed < fewest {
			cut, fewest = c, passed
		}
	}
	ancestors = slices.DeleteFunc(ancestors, func(v flat.Vertex) bool { return r.layers[v] < cut })
	descendants = slices.DeleteFunc(descendants, func(v flat.Vertex) bool { return r.layers[v] >= cut })
	room := bottom - top + 1
	for v, l := range r.layers {
		if l >= cut {
			r.layers[v] += room
		}
	}
	for _, v := range ancestors {
		r.layers[v], r.anchors[v].keepsLayer = r.layers[v]-room, false
	}
	for _, v := range descendants {
		r.layers[v], r.anchors[v].keepsLayer = r.layers[v]+room, false
	}
	compress(r.layers)
}

// reach returns the vertices in the layers from top to bottom that settled arcs lead to from v, if side is 0,
// or lead from to v, if it is 1.
func (r *relayering) reach(v flat.Vertex, side int, top, bottom layer) []flat.Vertex {
	r.search++
	found := []flat.Vertex{v}
	for i := 0; i < len(found); i++ {
		for _, a := range r.both.From(found[i]) {
			l := r.layers[a.Head]
			if a.Dart.Side() == side && r.settled[a.Dart.Edge()] && top <= l && l <= bottom && r.seen[a.Head] != r.search {
				r.seen[a.Head], found = r.search, append(found, a.Head)
			}
		}
	}
	return found
}
