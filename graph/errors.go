package graph

import (
	"errors"
	"fmt"
)

// ErrNotFound matches the error of an edit that was given a handle that is zero,
// removed, hidden or of another graph.
var ErrNotFound = errors.New("graph: not in the graph")

var errFull = errors.New("graph: too many vertices or edges")

func notFound[H Vertex | Edge | Dart](handle H) error {
	if handle == *new(H) {
		return fmt.Errorf("%w: a zero %T, as from a lookup that found nothing", ErrNotFound, handle)
	}
	return fmt.Errorf("%w: %v", ErrNotFound, handle)
}

// These are what a query panics with. They are errors, whose text is made only when it is read,
// so that the queries stay small enough to be inlined.
type (
	missingVertex Vertex
	missingEdge   Edge
)

func (v missingVertex) Error() string {
	return "graph: vertex is not in the graph: " + Vertex(v).String()
}

func (e missingEdge) Error() string { return "graph: edge is not in the graph: " + Edge(e).String() }

// notHidden is the error of restoring what is not hidden.
type notHidden struct{ handle fmt.Stringer }

func (e notHidden) Error() string { return fmt.Sprintf("graph: %v is not hidden", e.handle) }
func (e notHidden) Unwrap() error { return ErrNotFound }
