package dag_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

// progress is all that a schedule has been told, whatever became of the vertices.
type progress struct {
	first graph.Precedence
	begun map[graph.Vertex]dag.Status
}

func (p progress) status(o *graph.Orientation, v graph.Vertex) dag.Status {
	if status, ok := p.begun[v]; ok {
		return status
	}
	if slices.ContainsFunc(prerequisites(o, p.first, v), func(u graph.Vertex) bool { return p.begun[u] != dag.Done }) {
		return dag.Waiting
	}
	return dag.Ready
}

func (p progress) check(g *graph.Graph, s *dag.Schedule) error {
	for status := dag.Waiting; status <= dag.Failed+1; status++ {
		want := slices.DeleteFunc(slices.Collect(g.Vertices()), func(v graph.Vertex) bool { return p.status(s.Base(), v) != status })
		count := len(want)
		for v, begun := range p.begun {
			if status == dag.Running && begun == status && !g.HasVertex(v) {
				count++
			}
		}
		if got := slices.Collect(s.Tasks(status)); !slices.Equal(got, want) || s.NumTasks(status) != count {
			return fmt.Errorf("%v: %d tasks %v, not %d tasks %v", status, s.NumTasks(status), got, count, want)
		}
	}
	return nil
}

func (p progress) edit(g *graph.Graph, s *dag.Schedule, rng *rand.Rand) error {
	tasks := slices.Collect(g.Vertices())
	if len(tasks) == 0 {
		return nil
	}
	v := pick(rng, tasks)
	switch kind := rng.IntN(8); {
	case kind < 3:
		want := slices.IndexFunc(tasks, func(v graph.Vertex) bool { return p.status(s.Base(), v) == dag.Ready })
		v, ok := s.Next()
		if ok != (want >= 0) || ok && v != tasks[want] {
			return fmt.Errorf("%v is handed out", v)
		}
		if ok {
			p.begun[v] = dag.Running
		}
	case kind < 6:
		if kind > 3 && len(p.begun) > 0 { // it may have left the graph
			v = pick(rng, slices.SortedFunc(maps.Keys(p.begun), func(a, b graph.Vertex) int { return a.Index() - b.Index() }))
		}
		outcome, finish := dag.Done, s.Done
		if rng.IntN(4) == 0 {
			outcome, finish = dag.Failed, s.Fail
		}
		if err := finish(v); (err != nil) != (p.begun[v] >= dag.Done) {
			return fmt.Errorf("finishing %v, which is %v, gives: %w", v, p.begun[v], err)
		} else if err == nil {
			p.begun[v] = outcome
		}
	case kind == 6:
		delete(p.begun, v)
		return s.Reset(v)
	case g.NumEdges() > 0:
		return s.Base().Reverse(pick(rng, slices.Collect(g.Edges())))
	}
	return nil
}

func TestScheduleConforms(t *testing.T) {
	for _, first := range []graph.Precedence{graph.TailsFirst, graph.HeadsFirst} {
		told := map[*dag.Schedule]progress{}
		attach := func(g *graph.Graph) (*dag.Schedule, error) {
			s, err := dag.NewSchedule(graph.NewOrientation(g), first)
			told[s] = progress{first, map[graph.Vertex]dag.Status{}}
			return s, err
		}
		require.NoError(t, graphtest.TestExtender(attach,
			func(g *graph.Graph, s *dag.Schedule) error { return told[s].check(g, s) },
			&graphtest.Options[*dag.Schedule]{Runs: 40, InBatches: true,
				Edit: func(g *graph.Graph, s *dag.Schedule, rng *rand.Rand) error { return told[s].edit(g, s, rng) }}))
	}
}

func TestScheduleMisuse(t *testing.T) {
	g, v := gen.Cycle(3).Build()
	o := graph.NewOrientation(g)
	_, err := dag.NewSchedule(o, graph.TailsFirst)
	require.ErrorIs(t, err, dag.ErrCyclic)
	require.NoError(t, g.RemoveEdge(g.EdgeAt(2)))
	s, err := dag.NewSchedule(o, graph.TailsFirst)
	require.NoError(t, err)
	_, err = g.AddEdge(v[2], v[0])
	assert.ErrorIs(t, err, dag.ErrCyclic)
	assert.ErrorIs(t, s.Done(graph.Vertex{}), graph.ErrNotFound)
	assert.ErrorIs(t, s.Reset(graph.Vertex{}), graph.ErrNotFound)
	assert.Panics(t, func() { s.Status(graph.Vertex{}) })
	assert.ErrorContains(t, s.Run(t.Context(), 0, nil), "0 workers")
	require.NoError(t, s.Fail(v[0]))
	assert.EqualError(t, s.Done(v[0]), "dag: task v0 has the status failed already")
	assert.EqualError(t, s.Run(t.Context(), 1, nil), "dag: tasks are left: 1 failed, 0 running, 2 waiting")
	assert.Equal(t, "Status(9)", dag.Status(9).String())

	s.Detach()
	assert.ErrorIs(t, s.Done(v[1]), eco.ErrDetached)
	assert.ErrorIs(t, s.Run(t.Context(), 1, nil), eco.ErrDetached)
	_, err = g.AddEdge(v[2], v[0])
	assert.NoError(t, err, "the guard goes with the schedule")
}

func TestRun(t *testing.T) {
	const workers = 4
	g, v := hiddenOrder(200, 400).Build()
	o := graph.NewOrientation(g)
	s, err := dag.NewSchedule(o, graph.HeadsFirst)
	require.NoError(t, err)
	broken := slices.MaxFunc(v, func(a, b graph.Vertex) int { return o.InDegree(a) - o.InDegree(b) })
	var done sync.Map
	var busy atomic.Int32
	work := func(_ context.Context, task graph.Vertex) error {
		assert.LessOrEqual(t, int(busy.Add(1)), workers)
		defer busy.Add(-1)
		for _, needed := range o.Out(task) {
			_, ok := done.Load(needed)
			assert.True(t, ok)
		}
		if runtime.Gosched(); task == broken {
			return errAbort
		}
		_, twice := done.Swap(task, true)
		assert.False(t, twice)
		return nil
	}
	err = s.Run(t.Context(), workers, work)
	assert.ErrorIs(t, err, errAbort)
	assert.EqualError(t, err, broken.String()+": abort")
	for _, task := range v {
		assert.Equal(t, !reachable(o, task, graph.Edge{})[broken], s.Status(task) == dag.Done)
	}
	require.NoError(t, s.Reset(broken))
	broken = graph.Vertex{}
	require.NoError(t, s.Run(t.Context(), workers, work))
	assert.Equal(t, len(v), s.NumTasks(dag.Done))
}

func TestRunStops(t *testing.T) {
	g, v := gen.Path(5).Build()
	s, err := dag.NewSchedule(graph.NewOrientation(g), graph.TailsFirst)
	require.NoError(t, err)
	ctx, cancel := context.WithCancelCause(t.Context())
	err = s.Run(ctx, 2, func(_ context.Context, task graph.Vertex) error {
		if task == v[1] {
			cancel(errAbort)
		}
		return nil
	})
	assert.True(t, errors.Is(err, errAbort))
	assert.Equal(t, v[2:3], slices.Collect(s.Tasks(dag.Ready)))
	assert.EqualError(t, s.Run(t.Context(), 2, func(context.Context, graph.Vertex) error { runtime.Goexit(); return nil }),
		"v2: its goroutine exited")
}

func BenchmarkSchedule(b *testing.B) {
	g, _ := hiddenOrder(100000, 500000).Build()
	o := graph.NewOrientation(g)
	for b.Loop() {
		s, err := dag.NewSchedule(o, graph.TailsFirst)
		for task, ok := s.Next(); ok && err == nil; task, ok = s.Next() {
			err = s.Done(task)
		}
		require.NoError(b, err)
		s.Detach()
	}
}
