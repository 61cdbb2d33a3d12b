package graphtest

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A run plays one script on a new graph.
type run[X eco.Extension] struct {
	*subject[X]
	stage
	next        func() (step, bool)
	x           X
	attachments int
	overtaken   bool // a rollback went back to before x was attached
	trace       []string
	failure     error // the first
	saboteur    *saboteur
	outset      string // the graph when the open outermost batch began
}

var errOnPurpose = errors.New("graphtest: on purpose")

func newRun[X eco.Extension](s *subject[X]) *run[X] {
	return &run[X]{subject: s, stage: stage{g: graph.New()}}
}

func (r *run[X]) play(next func() (step, bool)) error {
	r.next = next
	r.catching(func() { r.playUntilEnd() })
	if r.broken() {
		r.inspectWreck()
	}
	return r.failure
}

func (r *run[X]) fail(err error) {
	if r.failure == nil && !r.broken() {
		r.failure = err
	}
}

// catching calls f and takes any panic but the kit's own for a failure.
func (r *run[X]) catching(f func()) {
	defer func() {
		if cause := recover(); cause != nil && cause != any(errOnPurpose) {
			r.fail(fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	f()
}

func (r *run[X]) log(format string, args ...any) {
	r.trace = append(r.trace, strings.Repeat("\t", r.depth)+fmt.Sprintf(format, args...))
}

func (r *run[X]) note(remark string) { r.trace[len(r.trace)-1] += " // " + remark }

// playUntilEnd plays steps until the open batch or the script ends, and returns how the
// batch is to end.
func (r *run[X]) playUntilEnd() action {
	for r.failure == nil && !r.broken() {
		s, ok := r.next()
		if !ok {
			break
		}
		if s.action >= commitBatch && r.depth > 0 {
			return s.action
		}
		if r.perform(s); r.broken() {
			break
		}
		if r.Holds != nil && r.depth == 0 && r.failure == nil {
			r.judgeGuard()
		}
		if r.attached = r.attached && r.x.Attached(); r.observable() && r.failure == nil {
			r.fail(r.check(r.g, r.x))
		}
	}
	if r.broken() {
		return failBatch
	}
	return commitBatch
}

func (r *run[X]) judgeGuard() {
	switch holds := r.Holds(r.g); {
	case r.attached && r.x.Attached() && !holds:
		r.fail(errors.New("the guard is attached to a graph that lacks its property"))
	case r.attached && !r.x.Attached() && (holds || !r.overtaken):
		r.fail(errors.New("the guard detached itself"))
	}
	r.overtaken = false
}

// judgeVeto fails the run if the guard refused what keeps its property.
func (r *run[X]) judgeVeto(holds bool) {
	if holds {
		r.fail(errors.New("the guard refused what keeps its property"))
	}
}

func (r *run[X]) observable() bool {
	return r.attached && !r.broken() && r.x.Attached() && (r.depth == 0 || r.InBatches)
}

func (r *run[X]) perform(s step) {
	g := r.g
	u, v, e := r.vertices.handle[s.a], r.vertices.handle[s.b], r.edges.handle[s.a]
	switch {
	case s.action == addVertex:
		r.log("v%d, _ := g.AddVertex()", len(r.vertices.number))
		r.edit(s, func(g *graph.Graph) (err error) {
			if v, err = g.AddVertex(); err == nil && g == r.g {
				r.vertices.add(s.id, v)
			}
			return err
		})
	case s.action == addEdge && g.HasVertex(u) && g.HasVertex(v):
		r.log("e%d, _ := g.AddEdge(v%d, v%d)", len(r.edges.number), r.vertices.number[u], r.vertices.number[v])
		r.edit(s, func(g *graph.Graph) (err error) {
			if e, err = g.AddEdge(u, v); err == nil && g == r.g {
				r.edges.add(s.id, e)
			}
			return err
		})
	case s.action == removeEdge && (g.HasEdge(e) || g.IsHiddenEdge(e)):
		r.log("g.RemoveEdge(e%d)", r.edges.number[e])
		r.edit(s, func(g *graph.Graph) error { return g.RemoveEdge(e) })
	case s.action == removeVertex && (g.HasVertex(u) || g.IsHiddenVertex(u)):
		r.log("g.RemoveVertex(v%d)", r.vertices.number[u])
		r.edit(s, func(g *graph.Graph) error { return g.RemoveVertex(u) })
	case s.action == ownEdit && r.attached:
		r.log("Edit(g, x, rand.New(rand.NewPCG(%d, 0)))", s.seed)
		r.edit(s, func(g *graph.Graph) error { return r.Edit(g, r.x, gen.Rand(s.seed)) })
		r.nameNewcomers(s.id)
	case s.action == attach && !r.attached:
		r.attachSubject()
		r.nameNewcomers(s.id)
	case s.action == detach && r.attached:
		r.log("x.Detach()")
		r.x.Detach()
		r.attached = false
	case s.action == detachAll:
		r.log("g.DetachAll()")
		g.DetachAll()
		r.attached = false
	case s.action == beginBatch:
		r.batch()
	case s.action == startHistory && !r.hasHistory():
		r.log("h := graph.NewHistory(g); h.SetLimit(%d)", s.seed)
		r.history = graph.NewHistory(g)
		r.history.SetLimit(int(s.seed))
	case (s.action == undo || s.action == redo) && r.hasHistory() && r.depth == 0:
		r.travel(s)
	case s.action == sabotage && r.saboteur == nil:
		r.sabotage(int(s.seed))
	default:
		r.reshape(s)
	}
}

// reshape performs a step that hides, restores or gives edges other ends, if its operands allow it.
func (r *run[X]) reshape(s step) {
	g, e, number := r.g, r.edges.handle[s.a], r.vertices.number
	u, v, w := r.vertices.handle[s.a], r.vertices.handle[s.b], r.vertices.handle[s.c]
	var edit func(*graph.Graph) error
	switch {
	case s.action == hideEdge && g.HasEdge(e):
		r.log("g.HideEdge(e%d)", r.edges.number[e])
		edit = func(g *graph.Graph) error { return g.HideEdge(e) }
	case s.action == restoreEdge && g.IsHiddenEdge(e):
		r.log("g.RestoreEdge(e%d)", r.edges.number[e])
		edit = func(g *graph.Graph) error { return g.RestoreEdge(e) }
	case s.action == hideVertex && g.HasVertex(u):
		r.log("g.HideVertex(v%d)", number[u])
		edit = func(g *graph.Graph) error { return g.HideVertex(u) }
	case s.action == restoreVertex && g.IsHiddenVertex(u):
		r.log("g.RestoreVertex(v%d)", number[u])
		edit = func(g *graph.Graph) error { return g.RestoreVertex(u) }
	case s.action == moveEdge && g.HasEdge(e) && g.HasVertex(v) && g.HasVertex(w):
		r.log("g.MoveEdge(e%d, v%d, v%d)", r.edges.number[e], number[v], number[w])
		edit = func(g *graph.Graph) error { return g.MoveEdge(e, v, w) }
	case s.action == splitEdge && g.HasEdge(e):
		r.log("v%d, e%d, _ := g.SplitEdge(e%d)", len(number), len(r.edges.number), r.edges.number[e])
		edit = func(g *graph.Graph) error { _, _, err := g.SplitEdge(e); return err }
		defer r.nameNewcomers(s.id)
	case s.action == contractEdge && g.HasEdge(e) && !isLoop(g, e):
		r.log("g.ContractEdge(e%d)", r.edges.number[e])
		edit = func(g *graph.Graph) error { _, err := g.ContractEdge(e); return err }
	case s.action == mergeVertices && g.HasVertex(u) && g.HasVertex(v) && u != v:
		r.log("g.MergeVertices(v%d, v%d)", number[u], number[v])
		edit = func(g *graph.Graph) error { return g.MergeVertices(u, v) }
	default:
		return
	}
	r.edit(s, edit)
}

func isLoop(g *graph.Graph, e graph.Edge) bool {
	u, v := g.Ends(e)
	return u == v
}

// nameNewcomers lets later steps refer to what the subject's own functions added. Their ids
// are negative, as no step made them.
func (r *run[X]) nameNewcomers(id stepID) {
	id = -1 - id<<16
	for v := range r.g.Vertices() {
		if _, ok := r.vertices.step[v]; !ok {
			r.vertices.add(id, v)
			id--
		}
	}
	for e := range r.g.Edges() {
		if _, ok := r.edges.step[e]; !ok {
			r.edges.add(id, e)
			id--
		}
	}
}

func (r *run[X]) attachSubject() {
	r.log("x, _ = attach(g)")
	defer r.keepFromUndo()()
	x, err := r.attach(r.g)
	if err != nil {
		r.note("failed")
		r.attachErr = err
		return
	}
	if !x.Attached() {
		r.fail(fmt.Errorf("attach returned a %T that is not attached", x))
	}
	r.x, r.attached, r.everAttached = x, true, true
	r.attachments++
	r.g.OnRollback(func() { r.overtaken = true })
	r.fail(checkSignatures(r.g))
}

func (r *run[X]) edit(s step, edit func(*graph.Graph) error) {
	if s.vetoed {
		defer r.attachVetoer().Detach()
	}
	unchanged, retrace := r.remember(), r.rememberForUndo(s)
	switch err := edit(r.g); {
	case r.broken():
	case err == nil:
		retrace()
	case errors.Is(err, errOnPurpose):
		r.note("refused by another extender")
		unchanged()
	case errors.Is(err, eco.ErrVetoed):
		r.note("refused")
		unchanged()
		if r.Holds != nil && s.action < startHistory && r.depth == 0 {
			trial := r.g.Clone()
			r.judgeVeto(edit(trial) == nil && r.Holds(trial))
		}
	default:
		r.fail(err)
	}
}

// remember returns a function that fails the run if the snapshot is no longer what it is now.
func (r *run[X]) remember() (unchanged func()) {
	if r.Snapshot == nil || !r.observable() {
		return func() {}
	}
	before, attachments := r.Snapshot(r.g, r.x), r.attachments
	return func() {
		if r.failure != nil || !r.observable() || r.attachments != attachments {
			return
		}
		if after := r.Snapshot(r.g, r.x); after != before {
			r.fail(fmt.Errorf("a failure left a trace: the snapshot was %q and is %q", before, after))
		}
	}
}

func (r *run[X]) batch() {
	r.log("g.Batch(func() error {")
	unchanged, retrace := r.remember(), r.rememberForUndo(step{})
	if r.depth == 0 {
		r.outset = outline(r.g)
	}
	var refuser *vetoer
	holds := false      // at the end of the function
	err := errOnPurpose // if it panics
	r.catching(func() {
		err = r.g.Batch(func() error {
			r.depth++
			defer func() { r.depth-- }()
			switch end := r.playUntilEnd(); {
			case end == failBatch:
				r.log("return errFailed")
				return errOnPurpose
			case end == panicBatch:
				r.log("panic(errFailed)")
				panic(errOnPurpose)
			case end == refuseBatch && r.depth == 1 && !r.broken():
				refuser = r.attachVetoer()
			}
			r.log("return nil")
			holds = r.Holds != nil && r.Holds(r.g)
			return nil
		})
	})
	r.log("})")
	switch {
	case r.broken():
		if r.depth == 0 && !r.saboteur.afterCommit {
			r.saboteur.mustRestore = r.outset
		}
		return
	case err == nil:
		retrace()
	case refuser != nil:
		refuser.Detach()
		r.note("refused by another extender")
	case errors.Is(err, eco.ErrVetoed):
		r.note("refused")
		r.judgeVeto(holds)
	case !errors.Is(err, errOnPurpose):
		r.fail(err)
	}
	if err != nil {
		unchanged()
	}
}

// A vetoer refuses everything. It is attached last, so the subject has agreed by then.
type vetoer struct{ eco.Extender[*graph.Graph] }

func (r *run[X]) attachVetoer() *vetoer {
	v := new(vetoer)
	r.fail(r.g.Attach(v))
	return v
}

func (*vetoer) CheckAddVertex() error                { return errOnPurpose }
func (*vetoer) CheckAddEdge(_, _ graph.Vertex) error { return errOnPurpose }
func (*vetoer) CheckRemoveEdge(graph.Edge) error     { return errOnPurpose }
func (*vetoer) CheckRemoveVertex(graph.Vertex) error { return errOnPurpose }
func (*vetoer) CheckCommit() error                   { return errOnPurpose }
