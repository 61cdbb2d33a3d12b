package dijkstra

import (
	"slices"

	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Network is a graph with weights, none of them negative. Without an
// orientation, each edge is an arc both ways.
type Network[W exact.Number] struct {
	Weights     *graph.Weights[W]
	Orientation *graph.Orientation
}

// leaves reports whether e, which is an edge at v, is an arc from v.
func (net Network[W]) leaves(e graph.Edge, v graph.Vertex) bool {
	return net.Orientation == nil || net.Orientation.Tail(e) == v
}

// An Outcome tells how a search ended.
type Outcome uint8

// The outcomes.
const (
	Found  Outcome = iota
	NoPath         // no path leads to the target
	TooFar         // some do, and W can hold the length of none
)

// Search returns the edges and the length of a shortest path, by the A* of Hart,
// Nilsson and Raphael, "A formal basis for the heuristic determination of minimum
// cost paths" (1968). The estimate may be nil. It need not be consistent, since a
// vertex is scanned again whenever its distance falls. Search shares no memory with
// other calls, and takes time and memory in proportion to what it visits.
func Search[W exact.Number](net Network[W], from, to graph.Vertex, estimate func(graph.Vertex) W) ([]flat.Edge, W, Outcome) {
	s := search[W]{net: net, g: net.Weights.Base(), limit: exact.Max[W](), target: to, estimate: estimate}
	if end := s.run(from); end != flat.None {
		return s.path(end), s.visits[end].distance, Found
	}
	if s.overflowed {
		again := search[W]{net: net, g: s.g, limit: s.limit, target: to, weightless: true}
		if again.run(from) != flat.None {
			return nil, 0, TooFar
		}
	}
	return nil, 0, NoPath
}

// A visitIndex numbers the vertices in the order in which a search meets them.
type visitIndex int32

type visit[W exact.Number] struct {
	distance, estimate W
	vertex             flat.Vertex
	parent             flat.Edge
}

type search[W exact.Number] struct {
	net        Network[W]
	g          *graph.Graph
	limit      W
	target     graph.Vertex
	estimate   func(graph.Vertex) W
	weightless bool // every finite weight counts as zero
	overflowed bool // an arc was left out because its sum was too great

	visits []visit[W]
	queue  flat.Heap[visitIndex, W]

	// These hold the visitIndex of a vertex, plus one. The slice takes over from the
	// map when the search has done enough work to pay for clearing it.
	sparse map[flat.Vertex]visitIndex
	dense  []visitIndex
}

// verticesPerVisit is how many entries of the dense slice one visit pays for.
const verticesPerVisit = 256

// run returns the visit of the target, or None.
func (s *search[W]) run(from graph.Vertex) visitIndex {
	s.sparse = map[flat.Vertex]visitIndex{}
	s.queue.Push(s.add(from), 0)
	for s.queue.Len() > 0 {
		i, _ := s.queue.Pop()
		if s.visits[i].vertex == flat.VertexOf(s.target) {
			return i
		}
		s.scan(i)
	}
	return flat.None
}

func (s *search[W]) scan(i visitIndex) {
	tail, distance := s.g.VertexAt(int(s.visits[i].vertex)), s.visits[i].distance
	for e, head := range s.g.Incident(tail) {
		j := s.find(flat.VertexOf(head))
		if j != flat.None && s.visits[j].distance <= distance {
			continue
		}
		weight := s.net.Weights.Get(e)
		sum := distance + weight
		switch {
		case weight > s.limit, j != flat.None && s.visits[j].distance <= sum, !s.net.leaves(e, tail):
			continue
		case s.weightless:
			sum = 0
		case sum < distance || sum > s.limit:
			s.overflowed = true
			continue
		}
		if j == flat.None {
			j = s.add(head)
		}
		x := &s.visits[j]
		x.distance, x.parent = sum, flat.EdgeOf(e)
		if priority := sum + x.estimate; priority >= sum {
			s.queue.Push(j, priority)
		} else {
			s.overflowed = true // every way on from here is too long
		}
	}
}

func (s *search[W]) find(v flat.Vertex) visitIndex {
	if s.dense != nil {
		return s.dense[v] - 1
	}
	return s.sparse[v] - 1
}

// add makes the visit of a vertex that has none.
func (s *search[W]) add(v graph.Vertex) visitIndex {
	i := visitIndex(len(s.visits))
	s.visits = flat.Grow(s.visits, int(i)+1)
	s.visits[i] = visit[W]{vertex: flat.VertexOf(v), parent: flat.None}
	s.queue.Grow(len(s.visits))
	if s.estimate != nil && v != s.target {
		if estimate := s.estimate(v); estimate > 0 {
			s.visits[i].estimate = estimate
		}
	}
	switch n := s.g.VertexLimit(); {
	case s.dense != nil:
		s.dense[v.Index()] = i + 1
	case len(s.visits) < n/verticesPerVisit:
		s.sparse[flat.VertexOf(v)] = i + 1
	default:
		s.dense = make([]visitIndex, n)
		for j, x := range s.visits {
			s.dense[x.vertex] = visitIndex(j) + 1
		}
	}
	return i
}

// path returns the edges from the start to the given visit.
func (s *search[W]) path(i visitIndex) (edges []flat.Edge) {
	for x := s.visits[i]; x.parent != flat.None; {
		edges = append(edges, x.parent)
		ends := flat.EndsOf(s.g.Ends(s.g.EdgeAt(int(x.parent))))
		x = s.visits[s.find(ends.Other(x.vertex))]
	}
	slices.Reverse(edges)
	return edges
}
