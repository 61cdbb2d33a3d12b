// Package edgeadd tests a multigraph for planarity and gives the proof, a
// rotation system or a Kuratowski subgraph, all in linear time.
//
// It follows Boyer and Myrvold, "On the cutting edge: simplified O(n)
// planarity by edge addition" (JGAA 8(3), 2004), with three changes:
//
//   - A vertex gets its edges the moment that the depth-first search finishes
//     it, so there is no separate preprocessing and a failure ends the search.
//   - A counter tells whether a vertex is externally active, in place of a
//     list of children sorted by lowpoint.
//   - A block is merged as soon as the walk enters it, so there is no merge
//     stack.
//
// A graph is a number of vertices and a list of edges. Edge e has two darts:
// dart 2e leaves edges[e][0] and dart 2e+1 leaves edges[e][1].
package edgeadd

// MaxSize is the largest number of vertices, and of edges, that a [Solver]
// takes.
const MaxSize = 1<<29 - 1

const none = -1

// A Solver is a workspace for one graph at a time. The zero value is ready.
// It allocates only when it meets a graph larger than those before. It is not
// safe for concurrent use.
type Solver struct {
	// The input, by the caller's vertex numbers.
	edges [][2]int32
	index []entry // one for each vertex, and a sentinel
	arcs  []int32 // (neighbour, dart) pairs; after a success, the rotations

	// The search and the partial embedding, by rank.
	vertices []vertex
	reached  rank // how many vertices the search has reached
	loops    bool

	// The rotations of the partial embedding; idle unless certify is set.
	certify bool
	next    []half  // by half: its successor in its ring
	darts   []int32 // by half/2: the caller's dart that leaves the ancestor
	met     half    // how many halves are placed

	// After a failure: the vertex whose edges did not fit, and the child that
	// names the block in the way.
	failed, blocked rank
	isolator        isolator

	outcome outcome
}

// An outcome says which proof the last run left behind.
type outcome uint8

const (
	noProof outcome = iota
	embedded
	obstructed
)

// IsPlanar reports whether the multigraph on the vertices 0 to n-1 is planar.
// It is faster than [Solver.Embed] and leaves no proof. It panics if an end is
// out of range or the graph exceeds [MaxSize].
func (s *Solver) IsPlanar(n int, edges [][2]int32) bool {
	s.load(n, edges, false)
	return s.search()
}

// Embed is like [Solver.IsPlanar] but leaves a proof until the next run: for
// [Solver.Rotation] if the graph is planar, and for [Solver.Witness] if not.
// The caller must not change edges before it has called Witness.
func (s *Solver) Embed(n int, edges [][2]int32) bool {
	s.load(n, edges, true)
	if !s.search() {
		s.outcome = obstructed
		return false
	}
	s.writeRotations()
	s.outcome = embedded
	return true
}

// Rotation returns the darts that leave v, in their cyclic order in a plane
// drawing. The slice is valid until the next run. Rotation panics unless the
// last run was an Embed that returned true.
func (s *Solver) Rotation(v int32) []int32 {
	start, end := s.index[v].start, s.index[v+1].start
	return s.Rotations()[start:end:end]
}

// Rotations returns the [Solver.Rotation] of each vertex, one after the other.
func (s *Solver) Rotations() []int32 {
	if s.outcome != embedded {
		panic("edgeadd: Rotation without a successful Embed")
	}
	return s.arcs[:2*len(s.edges)]
}

// A Witness is a subdivision of K5 or K3,3.
type Witness struct {
	// Edges holds indices into the edge list, each once.
	Edges []int32
	// Branch holds the five branch vertices of a K5, or the six of a K3,3:
	// first one side, then the other.
	Branch []int32
}

// Witness isolates a Kuratowski subgraph, in linear time. Its slices are
// valid until the next run. Witness panics unless the last run was an Embed
// that returned false.
func (s *Solver) Witness() Witness {
	if s.outcome != obstructed {
		panic("edgeadd: Witness without a failed Embed")
	}
	if len(s.isolator.edges) == 0 {
		s.isolator.run(s)
	}
	return Witness{Edges: s.isolator.edges, Branch: s.isolator.branch}
}

// resize returns a slice of length n with arbitrary contents. A first
// allocation is exact; a later one leaves room for a graph that keeps growing.
func resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, max(n, cap(s)+cap(s)/4))
}
