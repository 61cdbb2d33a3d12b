// Package planemap holds the rotation systems that the stages of a drawing hand to each other.
//
// Edge i consists of the darts 2i and 2i+1. The darts that leave a node form a ring, in
// counterclockwise order. The corner of a dart lies between it and the next dart of the ring, and so
// belongs to the face on the dart's left.
//
//	Next(d)           FaceNext(d)
//	   ^                  ^
//	   |   the face of d  |
//	   |                  |
//	Tail(d) -----d----> Head(d)
//
// A node is a vertex or a crossing.
package planemap

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
)

// A Face numbers a face of a Map.
type Face int32

// A Map is a rotation system. A dart that is in no ring is loose, and belongs to no face.
type Map struct {
	first []flat.Dart
	darts []link
}

type link struct {
	tail       flat.Vertex
	next, prev flat.Dart
}

// New returns a map of isolated nodes and loose edges.
func New(nodes, edges int) *Map {
	m := &Map{first: make([]flat.Dart, 0, nodes), darts: make([]link, 0, 2*edges)}
	for range nodes {
		m.AddNode()
	}
	for range edges {
		m.AddEdge()
	}
	return m
}

// Clone returns a copy of m.
func (m *Map) Clone() *Map { return &Map{slices.Clone(m.first), slices.Clone(m.darts)} }

// NumNodes returns the number of nodes.
func (m *Map) NumNodes() int { return len(m.first) }

// NumDarts returns the number of darts, loose ones included.
func (m *Map) NumDarts() int { return len(m.darts) }

// AddNode adds an isolated node.
func (m *Map) AddNode() flat.Vertex {
	m.first = append(m.first, flat.None)
	return flat.Vertex(len(m.first) - 1)
}

// AddEdge adds a loose edge and returns its even dart.
func (m *Map) AddEdge() flat.Dart {
	m.darts = append(m.darts, link{tail: flat.None}, link{tail: flat.None})
	return flat.Dart(len(m.darts) - 2)
}

// First returns the dart at which the ring of v starts, or None.
func (m *Map) First(v flat.Vertex) flat.Dart { return m.first[v] }

// Tail returns the node that d leaves, or None if d is loose.
func (m *Map) Tail(d flat.Dart) flat.Vertex { return m.darts[d].tail }

// Head returns the node that d enters.
func (m *Map) Head(d flat.Dart) flat.Vertex { return m.darts[d.Twin()].tail }

// Next returns the dart after d in its ring.
func (m *Map) Next(d flat.Dart) flat.Dart { return m.darts[d].next }

// FaceNext returns the dart after d on the boundary of the face on its left.
func (m *Map) FaceNext(d flat.Dart) flat.Dart { return m.darts[d.Twin()].prev }

// Across returns the dart that goes straight on from d, whose head must be a crossing.
func (m *Map) Across(d flat.Dart) flat.Dart { return m.Next(m.Next(d.Twin())) }

// Ring yields the darts that leave v.
func (m *Map) Ring(v flat.Vertex) iter.Seq[flat.Dart] { return m.RingFrom(m.first[v]) }

// RingFrom yields the ring of start, beginning with it, and nothing for None.
func (m *Map) RingFrom(start flat.Dart) iter.Seq[flat.Dart] {
	return func(yield func(flat.Dart) bool) {
		for d := start; d != flat.None && yield(d); {
			if d = m.Next(d); d == start {
				return
			}
		}
	}
}

// Append puts the loose dart d at the end of the ring of v.
func (m *Map) Append(v flat.Vertex, d flat.Dart) {
	if first := m.first[v]; first != flat.None {
		m.Insert(m.darts[first].prev, d)
		return
	}
	m.first[v] = d
	m.darts[d] = link{v, d, d}
}

// Prepend puts the loose dart d at the start of the ring of v.
func (m *Map) Prepend(v flat.Vertex, d flat.Dart) {
	m.Append(v, d)
	m.first[v] = d
}

// Insert puts the loose dart d into the corner of after.
func (m *Map) Insert(after, d flat.Dart) {
	next := m.Next(after)
	m.darts[d] = link{m.Tail(after), next, after}
	m.darts[after].next = d
	m.darts[next].prev = d
}

// Loosen takes d out of its ring.
func (m *Map) Loosen(d flat.Dart) {
	l := m.darts[d]
	m.darts[l.prev].next = l.next
	m.darts[l.next].prev = l.prev
	m.darts[d].tail = flat.None
	switch {
	case l.next == d:
		m.first[l.tail] = flat.None
	case m.first[l.tail] == d:
		m.first[l.tail] = l.next
	}
}

// Replace puts the loose dart d in the place of old, which becomes loose.
func (m *Map) Replace(old, d flat.Dart) {
	m.Insert(old, d)
	m.Loosen(old)
}

// Split makes d end at the isolated node x. The loose edge of rest leads on from there.
func (m *Map) Split(d flat.Dart, x flat.Vertex, rest flat.Dart) {
	m.Replace(d.Twin(), rest.Twin())
	m.Append(x, d.Twin())
	m.Append(x, rest)
}

// String lists the ring of each node, with the head of each dart.
func (m *Map) String() string {
	var b strings.Builder
	for v := range flat.Vertex(m.NumNodes()) {
		fmt.Fprintf(&b, "%d:", v)
		for d := range m.Ring(v) {
			fmt.Fprintf(&b, " d%d>%d", d, m.Head(d))
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// Faces lists the faces of a Map as it was at one time.
type Faces struct {
	Left  []Face      // by dart; None for a loose one
	Size  []int       // by face: its number of darts
	First []flat.Dart // by face: its lowest dart
}

// Faces traces the faces of m.
func (m *Map) Faces() Faces {
	fs := Faces{Left: make([]Face, len(m.darts))}
	for d := range fs.Left {
		fs.Left[d] = flat.None
	}
	for start := range flat.Dart(len(m.darts)) {
		if fs.Left[start] != flat.None || m.Tail(start) == flat.None {
			continue
		}
		size := 0
		for d := start; fs.Left[d] == flat.None; d = m.FaceNext(d) {
			fs.Left[d] = Face(len(fs.Size))
			size++
		}
		fs.Size = append(fs.Size, size)
		fs.First = append(fs.First, start)
	}
	return fs
}

// Components yields the faces of each component that has an edge. The slice is reused.
func (m *Map) Components(fs Faces) iter.Seq[[]Face] {
	return func(yield func([]Face) bool) {
		seen := make([]bool, len(fs.Size))
		var found []Face
		for root := range Face(len(seen)) {
			if seen[root] {
				continue
			}
			seen[root] = true
			found = append(found[:0], root)
			for i := 0; i < len(found); i++ {
				d := fs.First[found[i]]
				for range fs.Size[found[i]] {
					if f := fs.Left[d.Twin()]; !seen[f] {
						seen[f] = true
						found = append(found, f)
					}
					d = m.FaceNext(d)
				}
			}
			if !yield(found) {
				return
			}
		}
	}
}
