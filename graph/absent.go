package graph

// This file is the storage of absent edges: those that are hidden, have a hidden end, or are in
// the middle of a move. Such an edge keeps its index, its stamp and its ends, and is in no block.
// The two slots of its record say instead where it is listed, and whether it is hidden itself.
//
// An edit of a vertex must find the absent edges at it, so they are filed in a ring at each end.
// Most come back soon, so the latest few wait in a short list and are never filed.

import (
	"cmp"
	"slices"
)

const (
	slotPosition = 0 // in absentees.recent, or none once the edge is filed
	slotHidden   = 1 // 1 or 0

	recentAbsentees = 32
)

type absentees struct {
	count  int
	recent []edgeIndex
	filed  rings
}

func (a *absentees) clone() absentees {
	return absentees{a.count, slices.Clone(a.recent), a.filed.clone()}
}

func (s *store) full() bool { return s.vacantEdge == none && len(s.edges) == maxEdges }

func (s *store) edgeIsAbsent(e Edge) bool {
	return uint(e.index) < uint(len(s.edges)) && s.edges[e.index].stamp == e.stamp|absent
}

func (s *store) isHidden(e edgeIndex) bool { return s.edges[e].slot[slotHidden] == 1 }

// anyVertex and anyEdge return the handle of an element that may be absent.

func (s *store) anyVertex(v vertexIndex) Vertex { return Vertex{s.vertexStamps[v] &^ absent, int(v)} }
func (s *store) anyEdge(e edgeIndex) Edge       { return Edge{s.edges[e].stamp &^ absent, int(e)} }

// endsArePresent reports whether no end of e is hidden.
func (s *store) endsArePresent(e edgeIndex) bool {
	if s.numVertices+len(s.vacantVertices) == len(s.blocks) {
		return true // no vertex is
	}
	end := &s.edges[e].end
	return s.vertexStamps[end[0]].isPresent() && s.vertexStamps[end[1]].isPresent()
}

// setAside makes an edge that is in no block absent.
func (s *store) setAside(e edgeIndex, hidden bool) {
	a, r := &s.absentees, &s.edges[e]
	if len(a.recent) == recentAbsentees {
		s.fileAbsentees()
	}
	r.stamp |= absent
	r.slot[slotPosition], r.slot[slotHidden] = int32(len(a.recent)), 0
	if hidden {
		r.slot[slotHidden] = 1
	}
	a.recent = append(a.recent, e)
	a.count++
}

func (s *store) fileAbsentees() {
	a := &s.absentees
	a.filed.reach(len(s.blocks), len(s.edges))
	for _, e := range a.recent {
		r := &s.edges[e]
		r.slot[slotPosition] = none
		for side, v := range r.end {
			a.filed.insert(dartOf(e, side), v, atEnd)
		}
	}
	a.recent = a.recent[:0]
}

// recall takes an absent edge off its lists. The caller then places it, vacates it or sets it aside again.
func (s *store) recall(e edgeIndex) {
	a, r := &s.absentees, &s.edges[e]
	a.count--
	if i := r.slot[slotPosition]; i != none {
		last := a.recent[len(a.recent)-1]
		a.recent[i], s.edges[last].slot[slotPosition] = last, i
		a.recent = a.recent[:len(a.recent)-1]
		return
	}
	for side, v := range r.end {
		a.filed.remove(dartOf(e, side), v)
	}
}

// absentAt returns the absent edges at v, oldest first. It only reads.
func (s *store) absentAt(v vertexIndex) (edges []edgeIndex) {
	a := &s.absentees
	for _, e := range a.recent {
		if end := s.edges[e].end; end[0] == v || end[1] == v {
			edges = append(edges, e)
		}
	}
	if int(v) < len(a.filed.first) {
		for d := range a.filed.from(a.filed.first[v]) {
			if d&1 == 0 || s.tail(d^1) != v {
				edges = append(edges, edgeIndex(d>>1))
			}
		}
	}
	slices.SortFunc(edges, func(e, f edgeIndex) int { return cmp.Compare(s.age(e), s.age(f)) })
	return edges
}
