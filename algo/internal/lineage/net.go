package lineage

import (
	"slices"

	"github.com/eco/eco/algo/internal/dynconn"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/partition"
	"github.com/eco/eco/graph"
)

// A netChange has the parts of every component that some steps have regrouped.
type netChange struct {
	parts []part
	added []flat.Edge // the edges that are not in the common graph, sorted
}

// A part is the pieces that were in one component and are in one component.
type part struct {
	route
	size  int
	first graph.Vertex   // a vertex of one piece,
	more  []graph.Vertex // and of each other
}

type route struct {
	from partition.Component // zero for added vertices
	to   dynconn.Label       // flat.None for removed vertices
}

// net returns the net change of steps that have led to the present graph. It may
// append to parts, which is empty.
func (t *Tracker) net(steps []Step, parts []part) netChange {
	regroups, removes := false, false
	for i := range steps {
		regroups, removes = regroups || steps[i].regroups, removes || !steps[i].added
	}
	switch {
	case !regroups:
		return netChange{parts: parts}
	case len(steps) == 1 && steps[0].edge != flat.None:
		return t.netOfEdge(&steps[0], parts)
	case !removes:
		return t.netOfGrowth(steps)
	}
	return t.netOfAny(steps)
}

func (t *Tracker) labelOf(v graph.Vertex) dynconn.Label { return t.Labels.Of(flat.VertexOf(v)) }

// netOfEdge is net for one split or merge, whose two sides are the pieces.
func (t *Tracker) netOfEdge(s *Step, parts []part) netChange {
	n := netChange{parts: parts}
	for side, v := range s.ends {
		n.parts = append(n.parts, part{route: route{s.was[side], t.labelOf(v)}, size: int(s.sizes[side]), first: v})
	}
	if s.added {
		n.added = []flat.Edge{s.edge}
	}
	return n
}

// netOfGrowth is net for additions alone. The pieces are then the old components, and
// the first step that merges one has its size.
func (t *Tracker) netOfGrowth(steps []Step) netChange {
	var n netChange
	seen, index := map[partition.Component]bool{}, map[route]int{}
	for i := range steps {
		s := &steps[i]
		if s.edge != flat.None {
			n.added = append(n.added, s.edge)
		}
		for side, from := range s.was {
			if !s.regroups || seen[from] {
				continue
			}
			if seen[from] = true; s.edge == flat.None {
				from = 0
			}
			n.addPiece(index, route{from, t.labelOf(s.ends[side])}, s.ends[side], int(s.sizes[side]))
		}
	}
	slices.Sort(n.added)
	return n
}

// addPiece adds the piece of v to its part. index has the position of each part.
func (n *netChange) addPiece(index map[route]int, r route, v graph.Vertex, size int) {
	if i, ok := index[r]; ok {
		p := &n.parts[i]
		p.size, p.more = p.size+size, append(p.more, v)
		return
	}
	index[r] = len(n.parts)
	n.parts = append(n.parts, part{route: r, size: size, first: v})
}

// An end is a vertex that some step names. Ends are numbered as they first appear.
type end struct {
	vertex  graph.Vertex
	was     partition.Component // when it first appeared
	old     bool                // the graph had it before the steps
	present bool
	size    int32 // of its piece; zero if an earlier end has that piece
}

type endID int32

// netOfAny is net for any steps.
func (t *Tracker) netOfAny(steps []Step) (n netChange) {
	ends, endsOf := t.numberEnds(steps)
	var oldComponents flat.UnionFind[endID]
	oldComponents.Reset(len(ends))
	n.added = netEdges(steps, func(removal int) { oldComponents.Union(endsOf[removal][0], endsOf[removal][1]) })
	t.findPieces(ends, n.added, oldComponents)

	// No step had touched an old component when its first end appeared, so that end has its identity.
	from, index := make([]partition.Component, len(ends)), map[route]int{}
	for i, x := range ends {
		root := oldComponents.Find(endID(i))
		if x.old && from[root] == 0 {
			from[root] = x.was
		}
		if x.size > 0 {
			r := route{from[root], flat.None}
			if x.present {
				r.to = t.labelOf(x.vertex)
			}
			n.addPiece(index, r, x.vertex, int(x.size))
		}
	}
	return n
}

// numberEnds returns the ends, and the two of each step.
func (t *Tracker) numberEnds(steps []Step) (ends []end, endsOf [][2]endID) {
	ends, endsOf = make([]end, 0, len(steps)+1), make([][2]endID, len(steps))
	numbers := map[graph.Vertex]endID{}
	for i := range steps {
		s := &steps[i]
		for side, v := range s.ends {
			id, seen := numbers[v]
			if !seen {
				id, numbers[v] = endID(len(ends)), endID(len(ends))
				isNew := s.edge == flat.None && s.added
				ends = append(ends, end{vertex: v, was: s.was[side], old: !isNew, present: t.g.HasVertex(v)})
			}
			endsOf[i][side] = id
		}
	}
	return ends, endsOf
}

// netEdges returns the added edges, sorted, and calls removed with the step that removed each
// old edge that is gone. An edge counts as kept if its index joins the same vertices as before.
func netEdges(steps []Step, removed func(step int)) (added []flat.Edge) {
	// Sort the steps by edge, and those of one edge by time.
	const shift = 35 // an edge needs 28 bits
	order := make([]int64, 0, len(steps))
	for i := range steps {
		if e := steps[i].edge; e != flat.None {
			order = append(order, int64(e)<<shift|int64(i))
		}
	}
	slices.Sort(order)
	position := func(key int64) int { return int(key & (1<<shift - 1)) }
	for len(order) > 0 {
		count := 1
		for count < len(order) && order[count]>>shift == order[0]>>shift {
			count++
		}
		first, last := &steps[position(order[0])], &steps[position(order[count-1])]
		sameEnds := first.ends == last.ends || first.ends == [2]graph.Vertex{last.ends[1], last.ends[0]}
		if kept := !first.added && last.added && sameEnds; !kept {
			if !first.added {
				removed(position(order[0]))
			}
			if last.added {
				added = append(added, last.edge)
			}
		}
		order = order[count:]
	}
	return added
}

// findPieces sets the sizes of the ends, and unites those that are in one piece. A
// vertex that was added or removed is a piece by itself.
func (t *Tracker) findPieces(ends []end, added []flat.Edge, sets flat.UnionFind[endID]) {
	present := make([]flat.Vertex, 0, len(ends))
	for _, x := range ends {
		if x.present {
			present = append(present, flat.VertexOf(x.vertex))
		}
	}
	pieces, firstEnd := t.Labels.Without(added, present), map[int32]endID{}
	for i := range ends {
		x := &ends[i]
		if !x.present {
			if x.old {
				x.size = 1
			}
			continue
		}
		if first, seen := firstEnd[pieces[0].Key]; seen {
			sets.Union(first, endID(i))
		} else {
			firstEnd[pieces[0].Key], x.size = endID(i), pieces[0].Size
		}
		pieces = pieces[1:]
	}
}
