package edgeadd

// This file holds the depth-first search that drives the algorithm. It is the
// only part that follows the caller's numbering, which may be scattered over
// memory: all else works on ranks, where neighbours in the tree lie together.

// A rank is a vertex's position in the preorder of the search. An ancestor
// has a smaller rank, and a subtree is a run of consecutive ranks.
type rank = int32

// An entry locates one of the caller's vertices.
type entry struct {
	start int32 // its first arc; the next entry's start ends the run
	rank  rank  // none until it is reached
}

// A visit is the search's frame for a vertex.
type visit struct {
	vertex int32 // the caller's number
	dart   int32 // the caller's dart from the parent
	cursor int32 // the next arc to scan
	owed   int32 // how many descendants wait for an edge to this vertex
}

// load sorts the darts by the vertex that they leave, and sizes the workspace.
func (s *Solver) load(n int, edges [][2]int32, certify bool) {
	if n > MaxSize || len(edges) > MaxSize {
		panic("edgeadd: graph too large")
	}
	s.edges, s.certify, s.outcome = edges, certify, noProof
	s.reached, s.loops = 0, false
	s.isolator.edges = s.isolator.edges[:0]
	s.index = resize(s.index, n+1)
	s.arcs = resize(s.arcs, 4*len(edges))
	s.visits = resize(s.visits, n)
	s.vertices = resize(s.vertices, n)
	if certify {
		s.placed = resize(s.placed, len(edges))[:0]
	}

	index, arcs := s.index[:n], s.arcs
	clear(index)
	for _, e := range edges {
		index[e[0]].start++
		index[e[1]].start++
	}
	var total int32
	for v := range index {
		total += index[v].start
		index[v] = entry{start: total, rank: none}
	}
	s.index[n] = entry{start: total, rank: none}
	for e := len(edges) - 1; e >= 0; e-- {
		u, v := edges[e][0], edges[e][1]
		index[v].start--
		i := 2 * int(index[v].start)
		arcs[i], arcs[i+1] = u, int32(2*e+1)
		index[u].start--
		i = 2 * int(index[u].start)
		arcs[i], arcs[i+1] = v, int32(2*e)
	}
}

// search embeds one component after the other, until one is not planar.
func (s *Solver) search() bool {
	for v := range s.vertices {
		if s.index[v].rank == none && !s.searchFrom(int32(v)) {
			return false
		}
	}
	return true
}

// searchFrom embeds the component of the caller's vertex start.
func (s *Solver) searchFrom(start int32) bool {
	index, arcs, vertices := s.index, s.arcs, s.vertices
	v := s.reach(start, none, none)
scan:
	for {
		frame, self := &s.visits[v], &vertices[v]
		for i, end := frame.cursor, index[frame.vertex+1].start; i < end; i++ {
			to, dart := arcs[2*i], arcs[2*i+1]
			switch w := index[to].rank; {
			case w == none:
				frame.cursor = i + 1
				v = s.reach(to, v, dart)
				continue scan
			case w > v:
				s.announce(v, w, dart)
			case w == v:
				s.loops = true
			case dart^1 != frame.dart:
				self.outer++
				self.low = min(self.low, w)
			}
		}
		if frame.owed > 0 && !s.addEdges(v) {
			return false
		}
		if v = self.parent; v == none {
			return true
		}
		if parent := &vertices[v]; self.low < v {
			parent.outer++
			parent.low = min(parent.low, self.low)
		}
	}
}

// reach ranks the caller's vertex v and makes its tree edge a block.
func (s *Solver) reach(v int32, parent rank, dart int32) rank {
	r := s.reached
	s.reached++
	s.index[v].rank = r
	s.visits[r] = visit{vertex: v, dart: dart, cursor: s.index[v].start}

	self := &s.vertices[r]
	own, root := ownSlot(r), rootSlot(r)
	self.link[0], self.link[1], self.link[2], self.link[3] = root+1, root, own+1, own
	self.seen[0], self.seen[1] = none, none
	self.parent, self.low = parent, r
	self.outer, self.pending = 0, none
	self.blocks, self.nextBlock = none, none
	if s.certify && parent != none {
		down := s.place(dart, none)
		self.end[0], self.end[1], self.end[2], self.end[3] = down+1, down+1, down, down
	}
	return r
}
