package planarity

import (
	"errors"
	"fmt"

	"github.com/eco/eco/graph"
)

// ErrNonPlanar matches every error that says that a graph is not planar, or
// would not be after an edit.
var ErrNonPlanar = errors.New("planarity: graph is not planar")

// A Kind names one of the two graphs of Kuratowski's theorem.
type Kind int

// The kinds of [Witness].
const (
	K5  Kind = iota + 1 // five vertices, each joined to all the others
	K33                 // two sides of three vertices, each joined to all of the other side
)

// String returns "K5" or "K3,3".
func (k Kind) String() string {
	switch k {
	case K5:
		return "K5"
	case K33:
		return "K3,3"
	}
	return fmt.Sprintf("Kind(%d)", int(k))
}

// A Witness proves that a graph is not planar. It is a subgraph that looks like
// K5 or K3,3 with its edges drawn out into paths. A graph may have many, and
// this one need not be the smallest; but without any one of its edges, the
// others would be planar.
//
// A Witness is plain data, and does not follow later edits of the graph.
type Witness struct {
	Kind Kind
	// Branch holds the vertices where the paths end: five for K5, and six for
	// K3,3, of which the first three are one side.
	Branch []graph.Vertex
	// Edges holds the edges of all the paths, each once.
	Edges []graph.Edge
}

// A NonPlanarError is the error of a graph that is not planar, with the proof.
// It matches [ErrNonPlanar].
type NonPlanarError struct {
	Witness Witness
}

// Error names the kind of the witness and its branch vertices.
func (e *NonPlanarError) Error() string {
	return fmt.Sprintf("%v: it contains a subdivision of %v on %v", ErrNonPlanar, e.Witness.Kind, e.Witness.Branch)
}

// Unwrap returns [ErrNonPlanar].
func (e *NonPlanarError) Unwrap() error { return ErrNonPlanar }
