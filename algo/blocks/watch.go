package blocks

import (
	"slices"

	"github.com/eco/eco/algo/internal/blockforest"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A Change is the net effect of one edit, batch or undo on the bridges and cut vertices.
// A bridge or cut vertex that is removed or hidden is lost, so the lost handles may no
// longer be in the graph. Each slice is by rising index, and is the caller's to keep.
type Change struct {
	BridgesGained, BridgesLost         []graph.Edge
	CutVerticesGained, CutVerticesLost []graph.Vertex
}

func (c *Change) empty() bool {
	return len(c.BridgesGained)+len(c.BridgesLost)+len(c.CutVerticesGained)+len(c.CutVerticesLost) == 0
}

// Watch calls f after each edit, batch or undo that changes the bridges or cut vertices,
// with its net change, until stop is called or t is detached. A change that was rolled back
// is not reported. f runs when the callbacks of [eco.Watch] do, and may edit as they may.
//
// Watch and stop are writes. The first watcher takes O(n + m) time and memory, and a
// report of k elements then adds O(k log k) time to its edit.
func (t *Tree) Watch(f func(Change)) (stop func()) {
	forest := t.current()
	if t.noted == nil {
		t.noted = new(noted)
		forest.Collect(&t.noted.touched)
	}
	t.compare() // what has happened so far is for the earlier watchers only
	return t.feed.Watch(t, func(notes []Change) {
		if change := net(notes); !change.empty() {
			f(change)
		}
	})
}

// noted holds the bridges and cut vertices as of the latest note in the feed. An index
// that has another handle by now, or none, is in touched.
type noted struct {
	bridges     []graph.Edge   // by index; zero for other edges
	cutVertices []graph.Vertex // likewise
	touched     blockforest.Touched
	scratch     Change
}

// noteChange follows an edit, for as long as somebody watches.
func (t *Tree) noteChange() {
	if t.feed.Watched() {
		t.compare()
	} else {
		t.noted = nil
		t.forest.Collect(nil)
	}
}

// compare brings t.noted up to date, and makes a note of the difference.
func (t *Tree) compare() {
	g, n, c := t.Base(), t.noted, &t.noted.scratch
	c.BridgesGained, c.BridgesLost = update(&n.bridges, &n.touched.Edges, c.BridgesGained, c.BridgesLost,
		func(e flat.Edge) (bridge graph.Edge) {
			if t.forest.IsBridge(e) {
				bridge = g.EdgeAt(int(e))
			}
			return bridge
		})
	c.CutVerticesGained, c.CutVerticesLost = update(&n.cutVertices, &n.touched.Vertices, c.CutVerticesGained, c.CutVerticesLost,
		func(v flat.Vertex) (cut graph.Vertex) {
			if t.forest.NumBlocksAt(v) > 1 {
				cut = g.VertexAt(int(v))
			}
			return cut
		})
	if !c.empty() && t.feed.Watched() {
		t.feed.Note(c.clone())
	}
}

type handle interface {
	graph.Edge | graph.Vertex
	Index() int
}

// update sets the touched entries of handles to what they are now, and empties touched. It
// returns the handles that came and went, in the memory of gained and lost.
func update[I flat.Index, H handle](handles *[]H, touched *flat.Set[I], gained, lost []H, now func(I) H) (_, _ []H) {
	var zero H
	gained, lost = gained[:0], lost[:0]
	indices := touched.Members()
	touched.Clear()
	slices.Sort(indices)
	for _, i := range indices {
		*handles = flat.Grow(*handles, int(i)+1)
		was, is := (*handles)[i], now(i)
		if was == is {
			continue
		}
		if (*handles)[i] = is; is != zero {
			gained = append(gained, is)
		}
		if was != zero {
			lost = append(lost, was)
		}
	}
	return gained, lost
}

func (c *Change) clone() Change {
	return Change{
		append([]graph.Edge(nil), c.BridgesGained...), append([]graph.Edge(nil), c.BridgesLost...),
		append([]graph.Vertex(nil), c.CutVerticesGained...), append([]graph.Vertex(nil), c.CutVerticesLost...),
	}
}

// net returns the effect of changes that followed each other, in new slices.
func net(changes []Change) (c Change) {
	if len(changes) == 1 {
		return changes[0].clone()
	}
	c.BridgesGained, c.BridgesLost = balance(changes, func(c Change) (_, _ []graph.Edge) { return c.BridgesGained, c.BridgesLost })
	c.CutVerticesGained, c.CutVerticesLost = balance(changes, func(c Change) (_, _ []graph.Vertex) {
		return c.CutVerticesGained, c.CutVerticesLost
	})
	return c
}

// balance returns the handles that were gained more often than lost, and the reverse.
func balance[H handle](changes []Change, lists func(Change) (gained, lost []H)) (gained, lost []H) {
	gains := map[H]int{}
	for _, c := range changes {
		came, went := lists(c)
		for _, h := range came {
			gains[h]++
		}
		for _, h := range went {
			gains[h]--
		}
	}
	for h, n := range gains {
		if n > 0 {
			gained = append(gained, h)
		} else if n < 0 {
			lost = append(lost, h)
		}
	}
	byIndex := func(a, b H) int { return a.Index() - b.Index() }
	slices.SortFunc(gained, byIndex)
	slices.SortFunc(lost, byIndex)
	return gained, lost
}
