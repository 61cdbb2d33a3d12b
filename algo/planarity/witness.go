package planarity

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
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

// newWitness returns a witness in the handles of g.
func newWitness(g *graph.Graph, found edgeadd.Witness) Witness {
	w := Witness{Kind: K33, Branch: flat.Vertices(g, found.Branch), Edges: flat.Edges(g, found.Edges)}
	if len(w.Branch) == 5 {
		w.Kind = K5
	}
	return w
}

// witnessWith returns a witness of g plus an edge between u and v, without that edge.
func witnessWith(g *graph.Graph, u, v graph.Vertex) (Witness, bool) {
	w := snapshot(g)
	defer w.Release()
	offered := flat.Edge(len(w.Ends))
	w.Ends = append(w.Ends, flat.EndsOf(u, v))
	if w.Embed(g.VertexLimit(), w.Ends) {
		return Witness{}, false
	}
	found := w.Witness()
	found.Edges = slices.DeleteFunc(found.Edges, func(e flat.Edge) bool { return e == offered })
	return newWitness(g, found), true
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
