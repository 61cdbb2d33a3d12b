package topo

// This file links the ordered edges into an out-list and an in-list for each vertex.
//
// Most new edges point forwards already, and most searches scan an edge or two, so the
// time goes into cache misses when an edge is added. The lists are therefore linked, not
// arrays, and their heads lie beside the vertex's rank: adding an edge touches nothing
// but its own record and the two that comparing its ends has just read. The links back,
// which only removals need, are made at the first removal.

import (
	"iter"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Direction says which way edges are followed. It is also the index of the end at
// which an edge is listed.
type Direction uint8

// The directions.
const (
	Forwards  Direction = 0
	Backwards Direction = 1
)

// DirectionOf returns the direction that leads from the end that comes first.
func DirectionOf(first graph.Precedence) Direction {
	if first == graph.HeadsFirst {
		return Backwards
	}
	return Forwards
}

var absent = flat.Ends{flat.None, flat.None}

// lists are the two lists of a vertex, by direction.
type lists struct {
	first  [2]flat.Edge // stale or zero while the list is empty
	degree [2]int32
}

func (l *lists) head(d Direction) flat.Edge {
	if l.degree[d&1] == 0 {
		return flat.None
	}
	return l.first[d&1]
}

type edge struct {
	ends flat.Ends
	next [2]flat.Edge // by direction
}

// Ends returns the ends of e, which are absent unless it is an ordered edge. It only reads.
func (g *Graph) Ends(e flat.Edge) flat.Ends {
	if int(e) >= len(g.edges) {
		return absent
	}
	return g.edges[e].ends
}

// first returns the first ordered edge that leads from v in the direction d, or [flat.None].
func (g *Graph) first(v flat.Vertex, d Direction) flat.Edge { return g.order.Data(v).head(d) }

// Degree returns the number of ordered edges that lead from v in the direction d. It only reads.
func (g *Graph) Degree(v flat.Vertex, d Direction) int { return int(g.order.Data(v).degree[d&1]) }

// From yields the ordered edges that lead from v in the direction d, each with its other
// end. It only reads, but the loop may remove the edge in hand.
func (g *Graph) From(v flat.Vertex, d Direction) iter.Seq2[flat.Edge, flat.Vertex] {
	return func(yield func(flat.Edge, flat.Vertex) bool) {
		for e := g.first(v, d); e != flat.None; {
			next := g.edges[e].next[d&1]
			if !yield(e, g.edges[e].ends[^d&1]) {
				return
			}
			e = next
		}
	}
}

// push puts e first in its lists.
func (g *Graph) push(e flat.Edge, tail, head flat.Vertex) {
	if n := len(g.edges); int(e) == n && n < cap(g.edges) {
		g.edges = g.edges[:n+1] // the usual case, without a call
	} else if int(e) >= n {
		g.edges = flat.GrowWith(g.edges, int(e)+1, edge{ends: absent})
	}
	if len(g.prev) > 0 {
		g.splice(e, flat.Ends{tail, head}, [2]flat.Edge{flat.None, flat.None})
		return
	}
	out, in, r := g.order.Data(tail), g.order.Data(head), &g.edges[e]
	r.ends[0], r.ends[1] = tail, head
	r.next[Forwards], r.next[Backwards] = out.head(Forwards), in.head(Backwards)
	out.first[Forwards], in.first[Backwards] = e, e
	out.degree[Forwards]++
	in.degree[Backwards]++
}

// splice puts e into its lists after the edges prev, or first for [flat.None].
func (g *Graph) splice(e flat.Edge, ends flat.Ends, prev [2]flat.Edge) {
	g.prev = flat.Grow(g.prev, len(g.edges))
	g.edges[e].ends = ends
	for d := Forwards; d <= Backwards; d++ {
		l := g.order.Data(ends[d])
		next := l.head(d)
		if prev[d] != flat.None {
			next = g.edges[prev[d]].next[d]
		}
		g.join(l, d, prev[d], e)
		g.join(l, d, e, next)
		l.degree[d]++
	}
}

// cut takes e out of its lists, and returns the edges that it followed.
func (g *Graph) cut(e flat.Edge) (prev [2]flat.Edge) {
	if len(g.prev) == 0 {
		g.linkBack()
	}
	r := &g.edges[e]
	prev = g.prev[e]
	for d := Forwards; d <= Backwards; d++ {
		l := g.order.Data(r.ends[d])
		g.join(l, d, prev[d], r.next[d])
		l.degree[d]--
	}
	r.ends = absent
	return prev
}

// join makes b follow a in a list. None stands for the list's ends.
func (g *Graph) join(l *lists, d Direction, a, b flat.Edge) {
	if a == flat.None {
		l.first[d&1] = b
	} else {
		g.edges[a].next[d&1] = b
	}
	if b != flat.None {
		g.prev[b][d&1] = a
	}
}

// linkBack makes the links back.
func (g *Graph) linkBack() {
	g.prev = flat.GrowWith(g.prev, len(g.edges), [2]flat.Edge{flat.None, flat.None})
	for e := range g.edges {
		if r := &g.edges[e]; !r.ends.Absent() {
			for d, next := range r.next {
				if next != flat.None {
					g.prev[next][d] = flat.Edge(e)
				}
			}
		}
	}
}
