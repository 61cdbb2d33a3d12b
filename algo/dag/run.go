package dag

import (
	"context"
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// Run calls work for each task as it becomes ready, on up to so many goroutines at once, and marks
// it done or failed by the result. After a failure it carries on with the tasks that do not need the
// failed one. Once ctx is done it starts no more. It returns when every call has returned.
//
// The result is nil if all tasks are done. Otherwise it joins the errors of work, each with the name of
// its task, and the cause of ctx; or it says how many tasks are left over from before. Run also fails if
// workers is less than 1, and as [eco.Ready] does.
//
// While Run runs, work and others may read the graph, but nobody may edit it or use s. To add tasks
// on the way, call Run again afterwards, or write the loop as the example of [Schedule.Next] does.
func (s *Schedule) Run(ctx context.Context, workers int, work func(ctx context.Context, task graph.Vertex) error) error {
	if err := eco.Ready(s); err != nil {
		return fmt.Errorf("dag: %w", err)
	}
	if workers < 1 {
		return fmt.Errorf("dag: cannot run tasks on %d workers", workers)
	}
	type result struct {
		task graph.Vertex
		err  error
	}
	results := make(chan result)
	var errs []error
	for busy := 0; ; busy-- {
		for ; busy < workers && s.NumTasks(Ready) > 0 && ctx.Err() == nil; busy++ {
			task, _ := s.Next()
			go func() {
				r := result{task, errors.New("its goroutine exited")}
				defer func() { results <- r }()
				r.err = work(ctx, task)
			}()
		}
		if busy == 0 {
			return s.outcome(ctx, errs)
		}
		r, status := <-results, Done
		if r.err != nil {
			status, errs = Failed, append(errs, fmt.Errorf("%s: %w", nameOf(s.Base(), r.task), r.err))
		}
		if err := s.finish(r.task, status); err != nil {
			errs = append(errs, err)
		}
	}
}

// outcome returns the result of a Run that has met the given errors.
func (s *Schedule) outcome(ctx context.Context, errs []error) error {
	left := s.Base().Base().NumVertices() - s.NumTasks(Done)
	switch {
	case left > 0 && ctx.Err() != nil:
		errs = append(errs, context.Cause(ctx))
	case left > 0 && errs == nil:
		return fmt.Errorf("dag: tasks are left: %d failed, %d running, %d waiting", s.NumTasks(Failed), s.NumTasks(Running), s.NumTasks(Waiting))
	}
	return errors.Join(errs...)
}
