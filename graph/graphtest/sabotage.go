package graphtest

// This file is the end of a run in which a hook panics.

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/inspect"
)

// A saboteur lets some of its hooks and rollback functions pass, and panics in the next.
type saboteur struct {
	eco.Extender[*graph.Graph]
	patience    int
	struck      bool
	afterCommit bool   // it struck when a batch had ended
	others      int    // extenders of the subject's just before that
	mustRestore string // the outline that the graph must have in the end, if that is known
}

func (r *run[X]) sabotage(patience int) {
	r.log("// an extender is attached that panics in its hook number %d", patience+1)
	r.saboteur = &saboteur{patience: patience}
	r.fail(r.g.Attach(r.saboteur))
}

func (r *run[X]) broken() bool { return r.saboteur != nil && r.saboteur.struck }

func (s *saboteur) strike() {
	if s.patience--; s.patience < 0 {
		s.struck, s.afterCommit, s.others = true, !s.InBatch(), countForeign(s.Base())
		panic(errOnPurpose)
	}
}

func (s *saboteur) strikeNowOrInRollback() {
	s.OnRollback(s.strike)
	s.strike()
}

func (s *saboteur) CheckAddEdge(_, _ graph.Vertex) error           { s.strike(); return nil }
func (s *saboteur) PreAddVertex()                                  { s.strike() }
func (s *saboteur) PreAddEdge(_, _ graph.Vertex)                   { s.strike() }
func (s *saboteur) PreRemoveEdge(graph.Edge)                       { s.strike() }
func (s *saboteur) PreRemoveVertex(graph.Vertex)                   { s.strike() }
func (s *saboteur) PostAddVertex(graph.Vertex)                     { s.strikeNowOrInRollback() }
func (s *saboteur) PostAddEdge(graph.Edge)                         { s.strikeNowOrInRollback() }
func (s *saboteur) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { s.strikeNowOrInRollback() }
func (s *saboteur) PostRemoveVertex(graph.Vertex)                  { s.strikeNowOrInRollback() }
func (s *saboteur) PostEdit()                                      { s.strike() }

// countForeign returns the number of extenders of g that the kit has not attached.
func countForeign(g *graph.Graph) int {
	n := len(inspect.Hooks(g))
	for x := range g.Extenders() {
		switch x.(type) {
		case *saboteur, *vetoer, *graph.History:
			n--
		}
	}
	return n
}

// outline describes the elements of g.
func outline(g *graph.Graph) string {
	var b strings.Builder
	for v := range g.Vertices() {
		b.WriteString(v.String())
		for e := range g.Incident(v) {
			b.WriteString(e.String())
		}
	}
	return b.String() + "."
}

// inspectWreck looks at what the saboteur's panic has left.
func (r *run[X]) inspectWreck() {
	s := r.saboteur
	r.saboteur = nil
	if _, err := r.g.AddVertex(); !errors.Is(err, eco.ErrBroken) {
		r.fail(errors.Join(errors.New("an edit after a panic does not fail with ErrBroken"), err))
	}
	if s.mustRestore != "" && s.mustRestore != outline(r.g) {
		r.fail(errors.New("a batch in which a hook panicked was not rolled back"))
	}
	// The check may rely on anything that attach attached.
	if !r.attached || !r.x.Attached() || countForeign(r.g) < s.others {
		return
	}
	defer func() {
		if cause, ok := recover().(runtime.Error); ok {
			r.fail(fmt.Errorf("after another extender's panic: %w", cause))
		}
	}()
	if err := r.check(r.g, r.x); err != nil && !errors.Is(err, eco.ErrBroken) {
		r.fail(fmt.Errorf("after another extender's panic: %w", err))
	}
}
