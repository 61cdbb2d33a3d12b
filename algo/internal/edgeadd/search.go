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

// An arc is a neighbour and the dart that leads to it.
type arc = [2]int32

// load sorts the darts by the vertex that they leave, and sizes the workspace.
func (s *Solver) load(n int, edges [][2]int32, certify bool) {
	if n > MaxSize || len(edges) > MaxSize {
		panic("edgeadd: graph too large")
	}
	s.edges, s.certify, s.outcome = edges, certify, noProof
	s.reached, s.met, s.loops = 0, 0, false
	s.isolator.edges = s.isolator.edges[:0]
	s.index = resize(s.index, n+1)
	s.arcs = resize(s.arcs, 4*len(edges))
	s.vertices = resize(s.vertices, n)
	if certify {
		s.next, s.darts = resize(s.next, 2*len(edges)), resize(s.darts, len(edges))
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
		atU, atV := &index[u], &index[v]
		i, j := atU.start-1, atV.start-1
		if u == v {
			i--
		}
		atV.start, atU.start = j, i
		*(*arc)(arcs[2*int(i):]) = arc{v, int32(2 * e)}
		*(*arc)(arcs[2*int(j):]) = arc{u, int32(2*e + 1)}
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
	v, to, dart := rank(none), start, int32(none)
reach:
	for {
		// Rank the vertex, and make its tree edge a block.
		parent := v
		v = s.reached
		s.reached++
		self := &vertices[v]
		index[to].rank = v
		self.name, self.cursor, self.owed = to, index[to].start, 0
		own, root := ownSlot(v), rootSlot(v)
		self.link[0], self.link[1], self.link[2], self.link[3] = root+1, root, own+1, own
		self.parent, self.low, self.seen = parent, v, none
		self.pending, self.blocks, self.nextBlock = none, none, none
		self.outer = -1 // the scan counts the tree edge too
		if s.certify && parent != none {
			down := s.met
			s.place(dart, down, down+1)
			self.last[0], self.last[1] = down+1, down
		}

		// Go on with the scans, from here upwards, until one meets a new vertex.
		for {
			for i, end := 2*int(self.cursor), 2*int(index[self.name+1].start); i < end; i += 2 {
				switch w := index[arcs[i]].rank; {
				case w == none:
					self.cursor = int32(i>>1) + 1
					to, dart = arcs[i], arcs[i+1]
					continue reach
				case w < v:
					self.outer++
					self.low = min(self.low, w)
				case w > v:
					s.announce(v, w, arcs[i+1])
				default:
					s.loops = true
				}
			}
			if self.owed > 0 && !s.addEdges(v) {
				return false
			}
			low := self.low
			if v = self.parent; v == none {
				return true
			}
			if self = &vertices[v]; low < v {
				self.outer++
				self.low = min(self.low, low)
			}
		}
	}
}
