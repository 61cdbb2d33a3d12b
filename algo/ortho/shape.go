package ortho

import (
	"context"
	"fmt"
	"sync"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/drawer"
	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/ortholayout"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
)

// A Shape is an orthogonal drawing without lengths: the angles at the vertices of a plane embedding,
// and the bends of its edges. It has the fewest bends that the embedding and its outer faces allow.
// Rotations are read as clockwise, which puts the face of a dart on its left.
//
// A vertex of degree four or less is a point, with at most one edge in each direction. Any other is a
// box, with any number on each side.
//
// An edit costs a shape O(1) time. The next query solves a minimum-cost flow problem of the size of the
// graph, and later ones take O(1). Queries panic if the shape is detached, if given a dart that is not
// in the graph, or if an open batch has made the embedding not plane.
//
// The promoted method Detach stops a shape and frees its memory.
type Shape struct {
	eco.Extender[*plane.Plane]
	chosen  map[graph.Dart]choice // darts of outer faces
	latest  choice
	editing bool // between the Pre and Post hooks, when no solution would last

	mu     sync.Mutex // among readers
	solved *solution  // nil if outdated
}

// A choice numbers the calls of SetOuterFace from 1. In a component, the latest counts.
type choice int64

var shapeSeal = eco.NewSeal[Shape, *plane.Plane]()

// NewShape attaches a new shape to p, in O(1) time. It follows the graph and the embedding until it is
// detached, or the embedding leaves the class. Attaching is a write. NewShape panics if p is detached,
// and inside a Check or Pre hook.
func NewShape(p *plane.Plane) *Shape {
	if p == nil {
		panic("ortho: nil Plane; the embedding is not tracked, or not plane")
	}
	s := &Shape{chosen: map[graph.Dart]choice{}}
	if err := shapeSeal.Attach(p, s, (*shapeHooks)(s)); err != nil {
		panic("ortho: " + err.Error())
	}
	return s
}

// Angle returns the angle of the corner just before d, in right angles. Those of a vertex add up to
// four. An angle is 0 only between two edges on the same side of a box.
func (s *Shape) Angle(d graph.Dart) int { return int(s.solutionFor(d).Angle[d.Index()]) }

// Bends returns how often the edge of d turns left and right on the way from d's tail to its head. At
// least one of the two is 0.
func (s *Shape) Bends(d graph.Dart) (left, right int) {
	turns := int(s.solutionFor(d).Turns[d.Index()])
	return max(turns, 0), max(-turns, 0)
}

// NumBends returns the number of bends on all edges.
func (s *Shape) NumBends() int { return s.solution().Bends }

// IsOuterFace reports whether the face of d is the outer face of its component.
func (s *Shape) IsOuterFace(d graph.Dart) bool {
	sol := s.solutionFor(d)
	return sol.outer[sol.left[d.Index()]]
}

// SetOuterFace makes the face of d the outer face of its component, in time linear in that component.
// Without a choice, the outer face is a longest one. If the edge of d is removed, the choice passes to a
// neighbouring dart of the face, and if components are joined, the later choice counts.
//
// It is a write, which a failed batch undoes. It fails with [graph.ErrNotFound] if d is not in the graph,
// and with [eco.ErrDetached] if s is detached.
func (s *Shape) SetOuterFace(d graph.Dart) error {
	if !s.Attached() {
		return eco.Ready(s)
	}
	m := s.Base().Embedding()
	if !m.Base().HasEdge(d.Edge()) {
		return fmt.Errorf("%w: %v", graph.ErrNotFound, d)
	}
	seen := map[graph.Vertex]bool{m.Tail(d): true}
	for open := []graph.Vertex{m.Tail(d)}; len(open) > 0; open = open[1:] {
		for old := range m.Rotation(open[0]) {
			s.choose(old, 0)
			if v := m.Head(old); !seen[v] {
				seen[v] = true
				open = append(open, v)
			}
		}
	}
	s.latest++
	s.choose(d, s.latest)
	return nil
}

// Draw gives the shape coordinates. The drawing has no crossing, and exactly the angles and bends of s: so
// each rotation of the embedding runs clockwise on the screen, and each outer face is outside. Components
// are set side by side. The options may be nil, and their Previous is ignored.
//
// Draw only reads s. Its time grows a little faster than n + m. It fails with [eco.ErrDetached] if s is
// detached, with [plane.ErrNotPlane] while an open batch has made the embedding not plane, and otherwise as
// [Draw] does.
func (s *Shape) Draw(ctx context.Context, opts *Options) (*Drawing, error) {
	if !s.Attached() {
		return nil, eco.Ready(s)
	}
	m := s.Base().Embedding()
	var fresh drawer.Options[Drawing]
	if opts != nil {
		fresh = drawer.Options[Drawing](*opts)
		fresh.Previous = nil
	}
	return drawer.Draw(ctx, figure.Orthogonal, m.Base(), nil, &fresh, func(ctx context.Context, in *figure.Input) (*figure.Layout, error) {
		sol, err := s.current(ctx)
		if err != nil {
			return nil, err
		}
		return ortholayout.DrawShape(ctx, in, sol.dense(m))
	})
}

// choose records the choice of d, or with 0 withdraws it.
func (s *Shape) choose(d graph.Dart, c choice) {
	old := s.chosen[d]
	if c == old {
		return
	}
	if s.InBatch() {
		s.OnRollback(func() { s.choose(d, old) })
	}
	if s.chosen[d] = c; c == 0 {
		delete(s.chosen, d)
	}
	s.solved = nil
}

type shapeHooks Shape

var _ interface {
	graph.PreAddEdgeHook
	graph.PostAddEdgeHook
	graph.PreRemoveEdgeHook
	graph.PostRemoveEdgeHook
	graph.PreMoveHook
	graph.PostMoveHook
	eco.OnDetachHook
} = (*shapeHooks)(nil)

func (h *shapeHooks) outdate(editing bool) { h.solved, h.editing = nil, editing }

func (h *shapeHooks) PreAddEdge(_, _ graph.Vertex)                   { h.outdate(true) }
func (h *shapeHooks) PostAddEdge(graph.Edge)                         { h.outdate(false) }
func (h *shapeHooks) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { h.outdate(false) }
func (h *shapeHooks) PreMove(_, _ graph.Dart)                        { h.outdate(true) }
func (h *shapeHooks) PostMove(graph.Dart)                            { h.outdate(false) }
func (h *shapeHooks) OnDetach()                                      { h.solved, h.chosen = nil, nil }

// PreRemoveEdge hands the choices of e's darts on, within the face that the removal leaves.
func (h *shapeHooks) PreRemoveEdge(e graph.Edge) {
	h.outdate(true)
	s, m := (*Shape)(h), h.Base().Embedding()
	for _, d := range [...]graph.Dart{e.Dart(), e.Dart().Twin()} {
		c := s.chosen[d]
		if c == 0 {
			continue
		}
		s.choose(d, 0)
		for _, heir := range [...]graph.Dart{m.Next(d.Twin()), m.Next(d)} {
			if heir.Edge() != e {
				s.choose(heir, max(c, s.chosen[heir]))
				break
			}
		}
	}
}
