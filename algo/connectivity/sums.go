package connectivity

import (
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// Sums give each vertex a number, such as its load, and keep the total of each component
// until their Detach method is called. They add a constant factor to the cost of an edit,
// however large the components are.
//
// A new vertex has the value 0, and a hidden one keeps its value but counts in no total. Totals
// are exact, whatever values have come and gone: a floating-point total is rounded only when it is
// read, and an integer total is right whenever W can hold it.
//
// Get and Total panic as the queries of [Components] do.
type Sums[W graph.Number] struct {
	eco.Extender[*Components]
	totals   *dynconn.Totals[W]
	recorder *graph.Recorder
}

// NewSums attaches sums to c, with the value 0 at every vertex, in O(n) time at most. It panics
// inside a Check or Pre hook, and if c is detached or [eco.Behind].
func NewSums[W graph.Number](c *Components) *Sums[W] {
	c.identities()
	s := new(Sums[W])
	if err := eco.AttachHooks(c, s, (*sumsHooks[W])(s)); err != nil {
		panic("connectivity: " + err.Error())
	}
	return s
}

// Get returns the value of v, in O(1) time.
func (s *Sums[W]) Get(v graph.Vertex) W {
	s.CurrentBase().mustHave(v, v)
	return s.totals.Value(flat.VertexOf(v))
}

// Total returns the sum of the values in the component of v, as fast as [Components.Same].
func (s *Sums[W]) Total(v graph.Vertex) W {
	s.CurrentBase().mustHave(v, v)
	return s.totals.Total(flat.VertexOf(v))
}

// Set gives v the value x, as fast as [Components.Same]. It is a write but no edit, and is
// taken back as [graph.VertexMap.Set] is.
//
// It fails with [graph.ErrNotFound] if v is not in the graph, and as [eco.Ready] does. It fails too if
// x is NaN or its magnitude is 2⁹⁶⁰ or more, since sums of such numbers cannot be kept exact.
func (s *Sums[W]) Set(v graph.Vertex, x W) error {
	if err := eco.Ready(s); err != nil {
		return err
	}
	g := s.Base().Base()
	if !g.HasVertex(v) {
		return fmt.Errorf("%w: %v", graph.ErrNotFound, v)
	}
	if !exact.Fits(x) {
		return fmt.Errorf("connectivity: cannot keep sums of the value %v", x)
	}
	old := s.totals.Value(flat.VertexOf(v))
	if s.totals.Set(flat.VertexOf(v), x); s.recorder.Recording() {
		set := func(x W) {
			if g.HasVertex(v) {
				s.totals.Set(flat.VertexOf(v), x)
			}
		}
		s.recorder.Record(func() { set(old) }, func() { set(x) })
	}
	return nil
}

// sumsHooks is Sums with its hooks. The totals learn of splits and merges from the components' labels.
type sumsHooks[W graph.Number] Sums[W]

func (h *sumsHooks[W]) OnAttach() {
	c := h.Base()
	h.totals, h.recorder = dynconn.NewTotals[W](c.lineage.Labels), graph.NewRecorder(c.Base(), (*Sums[W])(h))
}

func (h *sumsHooks[W]) OnDetach() {
	h.totals.Close()
	h.totals = nil
}

func (h *sumsHooks[W]) PostRemoveVertex(v graph.Vertex) {
	index := flat.VertexOf(v)
	if x := h.totals.Value(index); x != 0 {
		if h.totals.Preset(index, 0); h.recorder.MayReturn() {
			h.recorder.OnReturn(func() { h.totals.Preset(index, x) })
		}
	}
}
