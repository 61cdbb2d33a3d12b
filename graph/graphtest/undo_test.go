package graphtest_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// A strangerToReturns believes that an edge is added once, unless it is being rolled back.
type strangerToReturns struct {
	eco.Extender[*graph.Graph]
	seen  map[graph.Edge]bool
	again bool
}

func (s *strangerToReturns) PostAddEdge(e graph.Edge) {
	s.again = s.again || s.seen[e] && !s.RollingBack()
	s.seen[e] = true
}

func TestEveryWayBackIsPlayed(t *testing.T) {
	var all string
	for seed := range uint64(60) {
		all += fmt.Sprint(graphtest.TestExtender(func(g *graph.Graph) (*strangerToReturns, error) {
			s := &strangerToReturns{seen: map[graph.Edge]bool{}}
			return s, g.Attach(s)
		}, func(_ *graph.Graph, s *strangerToReturns) error {
			if s.again {
				return errors.New("an edge came twice")
			}
			return nil
		}, &graphtest.Options[*strangerToReturns]{Seed: seed, Runs: 1, MaxVertices: 5}))
	}
	for _, edit := range []string{"RestoreEdge", "RestoreVertex", "MoveEdge", "SplitEdge", "ContractEdge", "MergeVertices", "h.Undo()"} {
		require.Contains(t, all, edit)
	}
}

// A dial is a number without hooks. It has the fault named.
type dial struct {
	eco.Extender[*graph.Graph]
	rec   *graph.Recorder
	value int
}

func testDial(fault string) error {
	return graphtest.TestExtender(func(g *graph.Graph) (*dial, error) {
		d := new(dial)
		if g.InBatch() {
			return nil, errors.New("not now")
		}
		d.rec = graph.NewRecorder(g, d)
		return d, g.Attach(d)
	}, func(g *graph.Graph, _ *dial) error {
		_, err := g.Clone().AddVertex()
		if broken := errors.Is(g.RemoveEdge(graph.Edge{}), eco.ErrBroken); broken && fault == "wrong after a panic" {
			return errors.New("wrong")
		}
		return err
	}, &graphtest.Options[*dial]{
		Runs: 30, Undoable: true,
		Snapshot: func(_ *graph.Graph, d *dial) string { return fmt.Sprint(d.value) },
		Edit: func(_ *graph.Graph, d *dial, rng *rand.Rand) error {
			old, x := d.value, rng.Int()
			switch d.value = x; fault {
			case "rollback only":
				d.OnRollback(func() { d.value = old })
			case "no redo":
				d.rec.Record(func() { d.value = old }, func() {})
			default:
				d.rec.Record(func() { d.value = old }, func() { d.value = x })
			}
			return nil
		},
	})
}

func TestUndoAndPanicsAreJudged(t *testing.T) {
	for fault, want := range map[string]string{
		"":                    "<nil>",
		"rollback only":       "undoing did not bring the snapshot back",
		"no redo":             "redoing did not bring the snapshot back",
		"wrong after a panic": "after another extender's panic: wrong",
	} {
		require.Contains(t, fmt.Sprint(testDial(fault)), want, fault)
	}
}

func TestFillingAMapInAttachIsNotUndone(t *testing.T) {
	type filled struct {
		*graph.VertexMap[bool]
		old []graph.Vertex
	}
	require.NoError(t, graphtest.TestExtender(func(g *graph.Graph) (filled, error) {
		f := filled{VertexMap: graph.NewVertexMap[bool](g)}
		for v := range g.Vertices() {
			f.Set(v, true)
			f.old = append(f.old, v)
		}
		return f, nil
	}, func(g *graph.Graph, f filled) error {
		for _, v := range f.old {
			if g.HasVertex(v) && !f.Get(v) {
				return errors.New("the filling is gone")
			}
		}
		return nil
	}, &graphtest.Options[filled]{Runs: 30}))
}
