package graph_test

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

func TestUndoIsHeardAsABatchOfOrdinaryEdits(t *testing.T) {
	g, v, _ := build(2, "01")
	h := graph.NewHistory(g)
	require.Same(t, h, graph.NewHistory(g))
	require.NoError(t, g.RemoveVertex(v[1]))
	s := newSpy(t, g, nil)
	require.NoError(t, h.Undo())
	require.Equal(t, 1, g.NumEdges())
	heard := s.take()
	require.NoError(t, g.RemoveVertex(v[1]))
	asRemoval := s.take()
	require.NoError(t, h.Undo())
	require.Equal(t, heard, s.take())
	require.NoError(t, h.Redo())
	require.Equal(t, asRemoval, s.take())
}

func TestHistoryMisuse(t *testing.T) {
	g, _, _ := build(1, "")
	h := graph.NewHistory(g)
	require.ErrorIs(t, h.Undo(), graph.ErrNoStep)
	require.ErrorIs(t, g.Batch(h.Redo), eco.ErrReentrant)
	require.Panics(t, func() { h.SetLimit(-1) })
	var inHook error
	newSpy(t, g, func(string) error { inHook = h.Undo(); return nil })
	_, _ = g.AddVertex()
	require.ErrorIs(t, inHook, eco.ErrReentrant)
	h.Detach()
	require.ErrorIs(t, h.Undo(), eco.ErrDetached)
	require.False(t, graph.NewHistory(g).CanUndo())
}

func undoAll(h *graph.History) (steps int) {
	for h.Undo() == nil {
		steps++
	}
	return steps
}

func TestHistoryBeginsAndEndsInsideBatches(t *testing.T) {
	g := graph.New()
	add := func() { _, _ = g.AddVertex() }
	var h *graph.History
	require.NoError(t, g.Batch(func() error {
		add()
		h = graph.NewHistory(g)
		add()
		require.False(t, h.CanUndo() || h.CanRedo())
		return nil
	}))
	for range 5 {
		add()
	}
	h.SetLimit(2)
	require.Equal(t, 2, undoAll(h))
	require.Equal(t, 5, g.NumVertices())

	undone(t, g, func() {
		add()
		h.Clear()
		add()
	})
	require.False(t, h.CanUndo() || h.CanRedo())
	undone(t, g, func() {
		add()
		h.Detach()
		add()
	})
	require.Equal(t, 5, g.NumVertices())
}

func TestStepsOfDetachedAttachmentsArePassedOver(t *testing.T) {
	g, v, e := build(2, "01")
	h := graph.NewHistory(g)
	_, _ = g.AddVertex()
	scratch, o, w := graph.NewVertexMap[int](g), graph.NewOrientation(g), graph.NewWeights(g, 0.5)
	require.NoError(t, g.Batch(func() error { _, err := g.AddVertex(); return errors.Join(err, o.Reverse(e[0])) }))
	scratch.Set(v[0], 1)
	require.NoError(t, w.Set(e[0], 2))
	for _, x := range []eco.Extension{scratch, o, w} {
		x.Detach()
	}
	require.Equal(t, 2, undoAll(h))
	require.Equal(t, 2, g.NumVertices())
}

// A stamper writes to a map in more kinds of hook than tally does.
type stamper struct {
	eco.Extender[*graph.Graph]
	vertex graph.Vertex
	edits  *graph.VertexMap[int]
	doomed *graph.EdgeMap[bool]
}

func (s *stamper) OnAttach()                  { s.edits.Set(s.vertex, 10) }
func (s *stamper) PreRemoveEdge(e graph.Edge) { s.doomed.Set(e, true) }

func TestWritesOfHooksAreNoSteps(t *testing.T) {
	g, v, _ := build(2, "")
	s := &stamper{vertex: v[0], edits: graph.NewVertexMap[int](g), doomed: graph.NewEdgeMap[bool](g)}
	h := graph.NewHistory(g)
	require.NoError(t, g.Attach(s))
	require.False(t, h.CanUndo())
	e, _ := g.AddEdge(v[0], v[1])
	require.NoError(t, errors.Join(h.Undo(), h.Redo()))
	require.False(t, s.doomed.Get(e))
	require.NoError(t, errors.Join(g.RemoveEdge(e), h.Undo()))
	require.False(t, s.doomed.Get(e))
	require.Equal(t, 1, undoAll(h))
	require.Equal(t, 10, s.edits.Get(v[0]))
}

func TestRecorderWhoseFunctionPanics(t *testing.T) {
	g, _, _ := build(1, "")
	x := new(struct{ eco.Extender[*graph.Graph] })
	require.NoError(t, g.Attach(x))
	rec := graph.NewRecorder(g, x)
	require.False(t, rec.Recording() || rec.MayReturn() || rec.Replaying())
	rec.OnReturn(func() { t.Error("nothing has left") })
	require.Panics(t, func() {
		undone(t, g, func() {
			_, _ = g.AddVertex()
			rec.Record(func() { panic(errNo) }, nil)
			_, _ = g.AddVertex()
		})
	})
	require.False(t, x.Attached())
	require.Equal(t, 1, g.NumVertices())
}

func TestLimitKeepsMemoryFlat(t *testing.T) {
	g, v, _ := build(2, "")
	values, h := graph.NewEdgeMap[int](g), graph.NewHistory(g)
	h.SetLimit(50)
	heapAfter := func(rounds int) int64 {
		for i := range rounds {
			e, _ := g.AddEdge(v[0], v[1])
			values.Set(e, i)
			_, _, _ = g.HideEdge(e), g.RestoreEdge(e), g.RemoveEdge(e)
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heapAfter(1000)
	require.Less(t, heapAfter(30_000)-before, int64(32<<10))
	require.Equal(t, 50, undoAll(h))
	require.Empty(t, slices.Collect(g.Edges()))
}

func TestHookThatEndsTheHistoryMidEdit(t *testing.T) {
	for _, hook := range []string{"<-e", ">-e"} {
		for _, detach := range []bool{false, true} {
			g, v, _ := build(3, "01 12")
			values, h, armed := graph.NewEdgeMap[int](g), graph.NewHistory(g), true
			newSpy(t, g, func(note string) error {
				if armed && strings.HasPrefix(note, hook) {
					if h.Clear(); detach {
						h.Detach()
					}
					armed = false
				}
				return nil
			})
			require.NoError(t, g.RemoveVertex(v[1]))
			h = graph.NewHistory(g)
			h.SetLimit(1)
			e, _ := g.AddEdge(v[0], v[2])
			values.Set(e, 1)
			require.NoError(t, g.RemoveEdge(e))
			require.Equal(t, 1, undoAll(h))
			require.Equal(t, 1, values.Get(e))
		}
	}
}
