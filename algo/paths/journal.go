package paths

import (
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/dijkstra"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A record holds what a tree was before some edits, as far as they may have changed it.
type record[W graph.Number] struct {
	notes    []note[W] // at most one for each vertex
	removals []removal // of all edges, oldest first
}

type note[W graph.Number] struct {
	vertex graph.Vertex
	label  dijkstra.Label[W]
}

type removal struct {
	edge graph.Edge
	u, v graph.Vertex
}

func earliest[W graph.Number](notes []note[W]) []note[W] {
	return eco.Earliest(notes, func(n note[W]) graph.Vertex { return n.vertex })
}

// concat returns the record of the edits of several. It changes none, since watchers share them.
func concat[W graph.Number](records []record[W]) (all record[W]) {
	if len(records) == 1 {
		return records[0]
	}
	for _, r := range records {
		all.notes, all.removals = append(all.notes, r.notes...), append(all.removals, r.removals...)
	}
	all.notes = earliest(all.notes)
	return all
}

// replaced tells which edge indices now stand for another edge, or for one with other ends.
func (r record[W]) replaced(g *graph.Graph) (replaced map[flat.Edge]bool) {
	for _, x := range slices.Backward(r.removals) { // so the oldest has the last word
		e := g.EdgeAt(x.edge.Index())
		if e == (graph.Edge{}) {
			continue
		}
		if replaced == nil {
			replaced = map[flat.Edge]bool{}
		}
		u, v := g.Ends(e)
		replaced[flat.EdgeOf(e)] = e != x.edge || (u != x.u || v != x.v) && (u != x.v || v != x.u)
	}
	return replaced
}

// A journal is the record that is being written. It is kept apart from the feed until
// the edit is over, because a repair by one of many readers writes to it too.
type journal[W graph.Number] struct {
	record[W]
	position []int32 // by vertex index, of its latest note if it has one
	reused   bool    // an index has stood for two vertices, so one may have two notes
}

// has reports whether the vertex index v has a note.
func (j *journal[W]) has(v int) bool {
	return v < len(j.position) && int(j.position[v]) < len(j.notes) && j.notes[j.position[v]].vertex.Index() == v
}

// add notes that v had the given label, unless v has a note already.
func (j *journal[W]) add(v graph.Vertex, l dijkstra.Label[W]) {
	if j.has(v.Index()) {
		if j.notes[j.position[v.Index()]].vertex == v {
			return
		}
		j.reused = true
	}
	j.position = flat.Grow(j.position, v.Index()+1)
	j.position[v.Index()] = int32(len(j.notes))
	j.notes = append(j.notes, note[W]{v, l})
}

// take returns a copy of the record, and starts a new one.
func (j *journal[W]) take() record[W] {
	if j.reused {
		j.notes = earliest(j.notes)
	}
	r := record[W]{slices.Clone(j.notes), slices.Clone(j.removals)}
	j.notes, j.removals, j.reused = j.notes[:0], j.removals[:0], false
	return r
}
