// Package edgeadd tests a multigraph for planarity and gives the proof, a
// rotation system or a Kuratowski subgraph, all in linear time.
//
// It follows Boyer and Myrvold, "On the cutting edge: simplified O(n)
// planarity by edge addition" (JGAA 8(3), 2004). Each tree edge of a depth-first
// search starts as a block of its own. Then, from the leaves up, each vertex
// gets its back edges: the Walkup marks the blocks that they must pass, and the
// Walkdown merges those blocks and embeds the edges. state.go defines the terms.
//
// It differs from the paper in three ways:
//
//   - A vertex gets its edges the moment that the search finishes it, so there
//     is no separate preprocessing and a failure ends the search.
//   - A counter tells whether a vertex is externally active, in place of a
//     list of children sorted by lowpoint.
//   - A block is merged as soon as the Walkdown enters it, so there is no merge
//     stack.
package edgeadd

import "github.com/eco/eco/algo/internal/flat"

// MaxSize is the largest number of vertices, and of edges, that a [Solver]
// takes.
const MaxSize = 1<<29 - 1

// A Solver is a workspace for one graph at a time. The zero value is ready.
// It allocates only when it meets a graph larger than those before. It is not
// safe for concurrent use.
type Solver struct {
	// The input, by the caller's vertex numbers.
	edges []flat.Ends
	index []entry // one for each vertex, and a sentinel
	arcs  []int32 // (neighbour, dart) pairs; after a success, the rotations

	// The search and the partial embedding, by rank.
	vertices []vertex
	merges   []mergeState
	reached  rank // how many vertices the search has reached
	loops    bool

	// The rotations of the partial embedding; idle unless certify is set.
	certify    bool
	next       []dart      // by dart: its successor in its ring
	inputDarts []flat.Dart // by dart/2: the caller's dart that leaves the ancestor
	numbered   dart        // how many darts have a number

	// After a failure: the vertex whose edges did not fit, and the block that the
	// Walkdown could not enter, if that was the reason.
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
// Absent edges are skipped. It is faster than [Solver.Embed] and leaves no
// proof. It panics if an end is out of range or the graph exceeds [MaxSize].
func (s *Solver) IsPlanar(n int, edges []flat.Ends) bool {
	s.load(n, edges, false)
	return s.search()
}

// Embed is like [Solver.IsPlanar] but leaves a proof until the next run: for
// [Solver.Rotation] if the graph is planar, and for [Solver.Witness] if not.
// The caller must not change edges before it has called Witness.
func (s *Solver) Embed(n int, edges []flat.Ends) bool {
	s.load(n, edges, true)
	if !s.search() {
		s.outcome = obstructed
		return false
	}
	s.writeRotations()
	s.outcome = embedded
	return true
}

// Rotation returns the part of [Solver.Rotations] that belongs to v.
func (s *Solver) Rotation(v flat.Vertex) []int32 {
	start, end := s.index[v].start, s.index[v+1].start
	return s.Rotations()[start:end:end]
}

// Rotations returns, for one vertex after the other, the darts that leave it, in
// their cyclic order in a plane drawing. They are plain indices, as package graph
// takes them, and valid until the next run. Rotations panics unless the last run
// was an Embed that returned true.
func (s *Solver) Rotations() []int32 {
	if s.outcome != embedded {
		panic("edgeadd: Rotation without a successful Embed")
	}
	return s.arcs[:s.index[len(s.vertices)].start]
}

// A Witness is a subdivision of K5 or K3,3.
type Witness struct {
	// Edges holds the edges of all the paths, each once.
	Edges []flat.Edge
	// Branch holds the five branch vertices of a K5, or the six of a K3,3:
	// first one side, then the other.
	Branch []flat.Vertex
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
