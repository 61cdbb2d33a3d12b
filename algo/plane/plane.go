// Package plane classifies an embedding as [Plane] while it can be drawn without crossings, and as
// [NotPlane] otherwise.
//
// Package planarity asks whether a graph has such an embedding at all. This package is about one
// [graph.Embedding], whose rotations are fixed: it refuses an edge that fits none of these faces,
// even if the graph would stay planar. Each embedding of a graph is classified by itself.
//
// [TrackFaces] keeps the faces of an embedding as handles, and [NewFaceMap] keeps a value on each.
package plane

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// ErrNotPlane matches the veto of a [Guard], and the error of [Require] for an embedding of
// positive genus.
var ErrNotPlane = errors.New("plane: embedding not plane")

// A Tracker keeps an embedding classified as [Plane] or [NotPlane], until its Detach method is called.
//
// Its Attach method adds an extender to it.
type Tracker struct {
	eco.Class[*graph.Embedding]
	eco.Support[eco.Extends[*Tracker]]
}

// Plane is the class of an embedding of genus 0. What is attached to it is detached when the
// embedding leaves the class.
//
// Its Detach method stops the tracking, and its Attach method adds an extender to it.
type Plane struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*Plane]]
}

// NotPlane is the class of an embedding of positive genus.
//
// Its Detach method stops the tracking, and its Attach method adds an extender to it.
type NotPlane struct {
	eco.Class[*Tracker]
	eco.Support[eco.Extends[*NotPlane]]
}

// A Guard keeps an embedding plane until its Detach method is called. It refuses, with [ErrNotPlane], a new edge
// that does not run through one face and a move of a dart to a face that its edge does not border.
// Edges between components, and moves of bridges, always pass. A batch is judged at its end.
type Guard struct{ eco.Extender[*Tracker] }

var property = eco.NewProperty[Plane, NotPlane](eco.Definition[*graph.Embedding, Tracker, Guard]{
	Holds:      (*Tracker).IsPlane,
	Violation:  func(t *Tracker) error { return fmt.Errorf("%w: its genus is %d", ErrNotPlane, t.Base().Genus()) },
	GuardHooks: func(g *Guard) any { return (*guardHooks)(g) },
})

// Track attaches a tracker to m in linear time, or returns the one attached. It follows m until it
// is detached; each edit then costs what [graph.Embedding.Genus] says. Attaching is a write. Track
// panics if m is detached, or if it has to attach inside a Check or Pre hook.
func Track(m *graph.Embedding) *Tracker { return property.Track(m) }

// IsPlane reports whether the embedding is plane, at the cost of [graph.Embedding.Genus]. Unlike the
// classes, it is current inside a batch.
func (t *Tracker) IsPlane() bool { return t.Base().Genus() == 0 }

// Require tracks m and attaches a new guard. A check costs [graph.Embedding.Corners] and
// [graph.Embedding.Fits].
//
// It fails with [ErrNotPlane] if m is not plane, and then attaches nothing.
// Its other errors, and what becomes of a guard whose batch fails, are as for [eco.Property.Require].
func Require(m *graph.Embedding) (*Guard, error) { return property.Require(m) }

// Embedding returns the embedding that p classifies.
func (p *Plane) Embedding() *graph.Embedding { return p.Base().Base() }

type guardHooks Guard

var _ interface {
	graph.CheckAddEdgeHook
	graph.CheckAddEdgeAtHook
	graph.CheckMoveHook
} = (*guardHooks)(nil)

func (h *guardHooks) embedding() *graph.Embedding { return h.Base().Base() }

func (h *guardHooks) CheckAddEdge(u, v graph.Vertex) error {
	if m := h.embedding(); h.InBatch() || m.Fits(m.Corners(u, v)) {
		return nil
	}
	return fmt.Errorf("%w: %v and %v share no face", ErrNotPlane, u, v)
}

func (h *guardHooks) CheckAddEdgeAt(a, b graph.Corner) error {
	if h.InBatch() || h.embedding().Fits(a, b) {
		return nil
	}
	return fmt.Errorf("%w: the corners at %v and %v are on different faces", ErrNotPlane, a.Vertex, b.Vertex)
}

// CheckMove thinks of d as taken out, which joins the two faces of its edge, and put back. If the two
// are one, the edge is a bridge, and what hangs from it fits into any face.
func (h *guardHooks) CheckMove(d, before graph.Dart) error {
	m := h.embedding()
	if h.InBatch() || m.SameFace(before, d) || m.SameFace(before, d.Twin()) || m.SameFace(d, d.Twin()) {
		return nil
	}
	return fmt.Errorf("%w: %v does not border the face of %v", ErrNotPlane, d.Edge(), before)
}
