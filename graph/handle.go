package graph

import (
	"math"
	"strconv"
	"sync/atomic"
)

// A Vertex is a handle of a vertex. The zero value is no vertex.
type Vertex struct {
	stamp stamp
	index int
}

// An Edge is a handle of an edge. The zero value is no edge.
type Edge struct {
	stamp stamp
	index int
}

// A Dart is an edge as it leaves one of its ends. Each edge has two, also a loop.
// It is valid while its edge is. The zero value is no dart.
type Dart struct {
	stamp stamp
	index int
}

// Index returns a small number, below [Graph.VertexLimit], that no other vertex of
// the graph has. The indices of removed vertices are reused.
func (v Vertex) Index() int { return v.index }

// Index returns a small number, below [Graph.EdgeLimit], that no other edge of
// the graph has. The indices of removed edges are reused.
func (e Edge) Index() int { return e.index }

// Index returns twice the index of the edge for the dart that leaves the edge's
// first end, and one more for its twin.
func (d Dart) Index() int { return d.index }

// Dart returns the dart of e that leaves its first end.
func (e Edge) Dart() Dart { return Dart{e.stamp, 2 * e.index} }

// Edge returns the edge of d.
func (d Dart) Edge() Edge { return Edge{d.stamp, d.index >> 1} }

// Twin returns the other dart of the same edge.
func (d Dart) Twin() Dart { return Dart{d.stamp, d.index ^ 1} }

// String returns "v" and the index, or "v?" for the zero value.
func (v Vertex) String() string { return label("v", v.stamp, v.index) }

// String returns "e" and the index, or "e?" for the zero value.
func (e Edge) String() string { return label("e", e.stamp, e.index) }

// String returns "d" and the index, or "d?" for the zero value.
func (d Dart) String() string { return label("d", d.stamp, d.index) }

func label(kind string, s stamp, index int) string {
	if s == 0 {
		return kind + "?"
	}
	return kind + strconv.Itoa(index)
}

// A stamp tells an element from every other that any graph of the process has had
// at the same index. Within a graph, later elements have greater stamps.
type stamp uint64

const (
	// absent is added to the stamp of an element that is out of the graph but keeps its index.
	absent stamp = 1 << 63
	// vacant is the stamp of an unused index.
	vacant stamp = math.MaxUint64
)

func (s stamp) isPresent() bool { return int64(s) >= 0 }
func (s stamp) isAbsent() bool  { return s >= absent && s != vacant }

// A stamper issues the stamps of one graph, which it reserves in runs.
type stamper struct{ last, limit stamp }

var stampsReserved atomic.Uint64

func (s *stamper) next() stamp {
	const run = 1 << 16
	if s.last == s.limit {
		s.limit = stamp(stampsReserved.Add(run))
		s.last = s.limit - run
	}
	s.last++
	return s.last
}
