package dag

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// scheduleHooks keep the counts of unmet prerequisites. Those follow from the graph and
// the statuses, so they need no undo.
type scheduleHooks Schedule

var _ interface {
	graph.PostAddVertexHook
	graph.PostRemoveVertexHook
	graph.PostAddEdgeHook
	graph.PreRemoveEdgeHook
	graph.PostRemoveEdgeHook
	graph.PostReverseHook
	eco.OnAttachHook
	eco.OnDetachHook
} = (*scheduleHooks)(nil)

func (h *scheduleHooks) OnAttach() {
	g := h.Base().Base()
	h.recorder = graph.NewRecorder(g, (*Schedule)(h))
	for v := range g.Vertices() {
		h.PostAddVertex(v)
	}
	for e := range g.Edges() {
		h.PostAddEdge(e)
	}
}

func (h *scheduleHooks) OnDetach() {
	h.guard.Detach()
	h.status, h.unmet, h.absent, h.ready = nil, nil, nil, flat.Heap[flat.Vertex, flat.Vertex]{}
}

func (h *scheduleHooks) PostAddVertex(task graph.Vertex) {
	v, n := flat.VertexOf(task), task.Index()+1
	h.status, h.unmet = flat.Grow(h.status, n), flat.Grow(h.unmet, n)
	h.ready.Grow(n)
	h.count[h.status[v]]++
	(*Schedule)(h).addUnmet(v, 0)
}

func (h *scheduleHooks) PostRemoveVertex(task graph.Vertex) {
	v := flat.VertexOf(task)
	status := h.status[v]
	(*Schedule)(h).set(v, Waiting)
	if h.count[Waiting]--; status <= Ready {
		return
	}
	kept := new(status)
	if status == Running {
		h.absent[task] = kept
	}
	h.recorder.OnReturn(func() {
		h.status[v] = *kept
		delete(h.absent, task)
	})
}

func (h *scheduleHooks) PostAddEdge(e graph.Edge)                       { h.depend(h.ends(e), +1) }
func (h *scheduleHooks) PreRemoveEdge(e graph.Edge)                     { h.leaving = h.ends(e) }
func (h *scheduleHooks) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { h.depend(h.leaving, -1) }

func (h *scheduleHooks) PostReverse(e graph.Edge) {
	ends := h.ends(e)
	h.depend(flat.Ends{ends[1], ends[0]}, -1)
	h.depend(ends, +1)
}

// ends returns the prerequisite and the task that e joins.
func (h *scheduleHooks) ends(e graph.Edge) flat.Ends {
	tail, head := h.Base().Ends(e)
	if h.first == graph.HeadsFirst {
		return flat.EndsOf(head, tail)
	}
	return flat.EndsOf(tail, head)
}

func (h *scheduleHooks) depend(ends flat.Ends, edges int32) {
	if h.status[ends[0]] != Done {
		(*Schedule)(h).addUnmet(ends[1], edges)
	}
}
