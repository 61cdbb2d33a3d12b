package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// This file holds the depth-first search that drives the algorithm. It is the
// only part that follows the caller's numbering, which may be scattered over
// memory: all else works on ranks, where neighbours in the tree lie together.

// An entry locates one of the caller's vertices.
type entry struct {
	start int32 // its first arc; the next entry's start ends the run
	rank  rank  // None until it is reached
}

// load sizes the workspace for a graph and reads it.
func (s *Solver) load(n int, edges []flat.Ends, certify bool) {
	if n > MaxSize || len(edges) > MaxSize {
		panic("edgeadd: graph too large")
	}
	s.edges, s.certify, s.outcome = edges, certify, noProof
	s.reached, s.numbered, s.loops = 0, 0, false
	s.isolator.edges = s.isolator.edges[:0]
	s.index = flat.Resize(s.index, n+1)
	s.arcs = flat.Resize(s.arcs, 4*len(edges))
	s.vertices = flat.Resize(s.vertices, n)
	s.merges = flat.Grow(s.merges[:0], n)
	if certify {
		s.next = flat.Resize(s.next, 2*len(edges))
		s.inputDarts = flat.Resize(s.inputDarts, len(edges))
	}
	s.sortArcs()
}

// sortArcs groups the darts by the vertex that they leave. It does not use a
// flat.Adjacency, because plain integers can later hold the rotations too, and
// because an entry gives a vertex's rank and its arcs for one cache miss.
func (s *Solver) sortArcs() {
	n, edges := len(s.vertices), s.edges
	index, arcs := s.index[:n], s.arcs
	clear(index)
	for _, e := range edges {
		if !e.Absent() {
			index[e[0]].start++
			index[e[1]].start++
		}
	}
	var total int32
	for v := range index {
		total += index[v].start
		index[v] = entry{start: total, rank: flat.None}
	}
	s.index[n] = entry{start: total, rank: flat.None}
	for e := len(edges) - 1; e >= 0; e-- {
		u, v := edges[e][0], edges[e][1]
		if u == flat.None {
			continue
		}
		atU, atV := &index[u], &index[v]
		i, j := atU.start-1, atV.start-1
		if u == v {
			i--
		}
		atV.start, atU.start = j, i
		*(*[2]int32)(arcs[2*int(i):]) = [2]int32{int32(v), int32(2 * e)}
		*(*[2]int32)(arcs[2*int(j):]) = [2]int32{int32(u), int32(2*e + 1)}
	}
}

// search embeds one component after the other, until one is not planar.
func (s *Solver) search() bool {
	for v := range s.vertices {
		if s.index[v].rank == flat.None && !s.searchFrom(flat.Vertex(v)) {
			return false
		}
	}
	return true
}

// searchFrom embeds the component of the caller's vertex start.
func (s *Solver) searchFrom(start flat.Vertex) bool {
	index, arcs, vertices := s.index, s.arcs, s.vertices
	v, to, treeDart := rank(flat.None), start, flat.Dart(flat.None)
descend:
	for {
		parent := v
		v = s.reached
		s.reached++
		self := &vertices[v]
		index[to].rank = v
		self.input, self.cursor = to, index[to].start
		self.makeBlock(v, parent)
		if s.certify && parent != flat.None {
			down := s.numbered
			s.number(treeDart, down, down+1)
			self.last, self.rootLast = down+1, down
		}

		// Go on with the scans, from here upwards, until one meets a new vertex.
		for {
			for i, end := 2*int(self.cursor), 2*int(index[self.input+1].start); i < end; i += 2 {
				switch w := index[arcs[i]].rank; {
				case w == flat.None:
					self.cursor = int32(i>>1) + 1
					to, treeDart = flat.Vertex(arcs[i]), flat.Dart(arcs[i+1])
					continue descend
				case w < v:
					self.external++
					self.lowpoint = min(self.lowpoint, w)
				case w > v:
					s.walkUp(v, w, flat.Dart(arcs[i+1]))
				default:
					s.loops = true
				}
			}
			if self.unembedded > 0 && !s.walkDown(v) {
				return false
			}
			lowpoint := self.lowpoint
			if v = self.parent; v == flat.None {
				return true
			}
			if self = &vertices[v]; lowpoint < v {
				self.external++
				self.lowpoint = min(self.lowpoint, lowpoint)
			}
		}
	}
}

// makeBlock makes w the vertex of rank v, and its tree edge a block.
func (w *vertex) makeBlock(v, parent rank) {
	own, root := ownSlot(v), rootSlot(v)
	w.link[0], w.link[1], w.link[2], w.link[3] = root+1, root, own+1, own
	w.parent, w.lowpoint, w.visited, w.unembedded = parent, v, flat.None, 0
	w.backEdge, w.pertinentRoots, w.nextRoot = flat.None, flat.None, flat.None
	w.external = -1 // the scan counts the tree edge too
}
