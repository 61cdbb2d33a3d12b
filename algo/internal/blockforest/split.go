package blockforest

// A splitter is the scratch space of split, the depth-first search of
// Hopcroft and Tarjan, "Efficient algorithms for graph manipulation" (1973).
type splitter struct {
	local   []int32 // by vertex, 1 + its index in visits; 0 between calls
	visits  []visit
	arcs    []arc // grouped by the vertex that they leave
	path    []int32
	pending []Edge // seen, and not yet in a block
}

type visit struct {
	vertex     Vertex
	next, end  int32 // arcs[next:end] are unexplored
	depth, low int32 // depth is 0 until the vertex is reached
	entry      Edge  // the tree edge from the parent
}

type arc struct {
	to   int32
	edge Edge
}

// split makes blocks of the given edges, which are in none. No cycle of the
// graph may pass through both these edges and others.
func (f *Forest) split(edges []Edge) {
	if len(edges) == 0 {
		return
	}
	f.work += len(edges)
	s := &f.splitter
	s.local = extend(s.local, len(f.vertices))
	s.load(edges, f.ends)
	for root := range s.visits {
		if s.visits[root].depth == 0 {
			f.splitFrom(int32(root))
		}
	}
}

// load builds the adjacency arrays of the graph that edges form.
func (s *splitter) load(edges []Edge, ends [][2]Vertex) {
	s.visits = s.visits[:0]
	for _, e := range edges {
		for _, v := range ends[e] {
			if s.local[v] == 0 {
				s.visits = append(s.visits, visit{vertex: v, entry: none})
				s.local[v] = int32(len(s.visits))
			}
			s.visits[s.local[v]-1].end++
		}
	}
	var total int32
	for i := range s.visits {
		x := &s.visits[i]
		total += x.end
		x.next, x.end = total, total
	}
	s.arcs = extend(s.arcs, int(total))
	for _, e := range edges {
		u, v := s.local[ends[e][0]]-1, s.local[ends[e][1]]-1
		s.visits[u].next--
		s.arcs[s.visits[u].next] = arc{v, e}
		s.visits[v].next--
		s.arcs[s.visits[v].next] = arc{u, e}
	}
	for _, x := range s.visits {
		s.local[x.vertex] = 0
	}
}

// splitFrom makes the blocks of the component of root.
func (f *Forest) splitFrom(root int32) {
	s := &f.splitter
	s.visits[root].depth = 1
	s.path = append(s.path[:0], root)
	for {
		x := &s.visits[s.path[len(s.path)-1]]
		if x.next < x.end {
			a := s.arcs[x.next]
			x.next++
			switch y := &s.visits[a.to]; {
			case y.depth == 0:
				y.depth, y.low, y.entry = x.depth+1, x.depth+1, a.edge
				s.path = append(s.path, a.to)
				s.pending = append(s.pending, a.edge)
			case y.depth < x.depth && a.edge != x.entry:
				x.low = min(x.low, y.depth)
				s.pending = append(s.pending, a.edge)
			}
			continue
		}
		if s.path = s.path[:len(s.path)-1]; len(s.path) == 0 {
			return
		}
		parent := &s.visits[s.path[len(s.path)-1]]
		if x.low < parent.depth {
			parent.low = min(parent.low, x.low)
			continue
		}
		b := f.newBlock()
		for e := Edge(none); e != x.entry; {
			last := len(s.pending) - 1
			e, s.pending = s.pending[last], s.pending[:last]
			f.place(e, b)
		}
	}
}
