package paths

import (
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dijkstra"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Change is the net effect of an edit, a batch or an undo on a [Tree]. Its slices
// are the caller's to keep. The same calls give the same order.
type Change[W graph.Number] struct {
	// Distances has an entry for each vertex whose [Tree.Distance] has changed.
	Distances []DistanceChange[W]
	// Rerouted lists the vertices that were and are reached, and have another
	// [Tree.Parent]. The path to a vertex that stays reached has changed exactly if
	// one of these is on it.
	Rerouted []graph.Vertex
}

// A DistanceChange holds the results of [Tree.Distance] for a vertex, before and after
// a change. A vertex that is not in the graph counts as not reached, so if IsReached is
// false, the vertex may be one that was removed or hidden.
type DistanceChange[W graph.Number] struct {
	Vertex                graph.Vertex
	Old, New              W
	WasReached, IsReached bool
}

// Watch calls f after each outermost edit, batch or undo that changes a distance or a
// path, until stop is called or the tree is detached. What was rolled back, or taken
// back in the same batch, is not reported. The calls come when those of [eco.Watch] do,
// and f may query and edit.
//
// Watch is a write. A tree that is watched is repaired after each edit, and a report
// takes time proportional to that repair.
func (t *Tree[W]) Watch(f func(Change[W])) (stop func()) {
	t.publish() // the new watcher starts from the present
	return t.feed.Watch(t, func(journals [][]note[W]) {
		notes := journals[0]
		if len(journals) > 1 {
			notes = earliest(slices.Concat(journals...))
		}
		if c := t.compare(notes); len(c.Distances)+len(c.Rerouted) > 0 {
			f(c)
		}
	})
}

// A note holds what the queries said about a vertex before a change.
type note[W graph.Number] struct {
	vertex   graph.Vertex
	parent   graph.Edge
	distance W
	previous graph.Vertex // the other end of parent if that edge was removed, as it may be back with other ends
	reached  bool
}

func earliest[W graph.Number](notes []note[W]) []note[W] {
	return eco.Earliest(notes, func(n note[W]) graph.Vertex { return n.vertex })
}

// A journal holds the first note on each vertex since the last publish. The notes wait
// here, and not in the feed, because a repair by one of many readers makes them too.
type journal[W graph.Number] struct {
	notes    []note[W]
	position []int32 // by vertex index, of its latest note if it has one
	reused   bool    // an index has stood for two vertices, so one may have two notes
}

// has reports whether the vertex index v has a note.
func (j *journal[W]) has(v int) bool {
	return v < len(j.position) && int(j.position[v]) < len(j.notes) && j.notes[j.position[v]].vertex.Index() == v
}

func (j *journal[W]) add(n note[W]) {
	v := n.vertex.Index()
	if j.has(v) {
		if j.notes[j.position[v]].vertex == n.vertex {
			return
		}
		j.reused = true
	}
	j.position = flat.Grow(j.position, v+1)
	j.position[v] = int32(len(j.notes))
	j.notes = append(j.notes, n)
}

// noteLabel notes the label of v, before a repair changes it. If v or its parent edge
// has been removed since the last repair, v has a note already.
func (t *Tree[W]) noteLabel(v flat.Vertex, l dijkstra.Label[W]) {
	if t.journal.has(int(v)) {
		return
	}
	g := t.Base().Base()
	n := note[W]{vertex: g.VertexAt(int(v))}
	if l.Fits() {
		n.reached, n.distance, n.parent = true, l.Distance, g.EdgeAt(int(l.Parent))
	}
	if n.vertex != (graph.Vertex{}) {
		t.journal.add(n)
	}
}

// noteRemoval notes the head of the removed edge e, if that was its parent.
func (t *Tree[W]) noteRemoval(e graph.Edge, tail, head graph.Vertex) {
	if l := t.engine.Label(flat.VertexOf(head)); l.Parent == flat.EdgeOf(e) && l.Fits() {
		t.journal.add(note[W]{vertex: head, parent: e, distance: l.Distance, previous: tail, reached: true})
	}
}

// publish repairs the tree, and hands a copy of the journal to the watchers.
func (t *Tree[W]) publish() {
	t.current()
	j := &t.journal
	if j.reused {
		j.notes = earliest(j.notes)
	}
	if len(j.notes) > 0 {
		t.feed.Note(slices.Clone(j.notes))
	}
	j.notes, j.reused = j.notes[:0], false
}

// compare returns how the present differs from the notes, of which each vertex has at most one.
func (t *Tree[W]) compare(notes []note[W]) (c Change[W]) {
	g := t.current()
	for i, n := range notes {
		d := DistanceChange[W]{Vertex: n.vertex, Old: n.distance, WasReached: n.reached}
		l := t.engine.Label(flat.VertexOf(n.vertex))
		if l.Fits() && g.HasVertex(n.vertex) {
			d.New, d.IsReached = l.Distance, true
		}
		if d.New != d.Old || d.IsReached != d.WasReached {
			c.Distances = append(slices.Grow(c.Distances, len(notes)-i), d)
		}
		if d.WasReached && d.IsReached && n.rerouted(g, g.EdgeAt(int(l.Parent))) {
			c.Rerouted = append(c.Rerouted, n.vertex)
		}
	}
	return c
}

func (n *note[W]) rerouted(g *graph.Graph, parent graph.Edge) bool {
	return parent != n.parent || n.previous != (graph.Vertex{}) && n.previous != otherEnd(g, parent, n.vertex)
}
