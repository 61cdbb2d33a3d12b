package gonumgraph

import (
	"cmp"
	"slices"

	gonum "gonum.org/v1/gonum/graph"

	"github.com/eco/eco/graph"
)

// An Imported is a copy of one of gonum's graphs. All its parts are attached
// to Graph, and follow its edits.
type Imported struct {
	Graph       *graph.Graph
	IDs         *graph.Keys[int64]      // each vertex's ID in the original
	Orientation *graph.Orientation      // nil if the original is undirected
	Weights     *graph.EdgeMap[float64] // nil if the original has none
}

// Import copies src. Each line of a multigraph becomes an edge, and so does each
// of two opposite edges of a directed graph. A graph that is neither a
// [gonum.Directed] nor a [gonum.Undirected] counts as directed if one of its edges
// has no opposite.
//
// Vertices and edges are added by rising IDs, so the copy does not depend on the
// order of gonum's maps. That takes O(s log s) time for s nodes and edges. Import
// panics if src is too large for a [graph.Graph].
func Import(src gonum.Graph) *Imported {
	g := graph.New()
	im := &Imported{Graph: g, IDs: graph.NewKeys[int64](g)}
	ids := sortedIDs(src.Nodes())
	for _, id := range ids {
		must(im.IDs.AddVertex(id))
	}
	if isDirected(src, ids) {
		im.Orientation = graph.NewOrientation(g)
	}
	linesOf, weighted := lineReader(src)
	if weighted {
		im.Weights = graph.NewEdgeMap[float64](g)
	}
	var found []line
	for _, uid := range ids {
		for _, vid := range sortedIDs(src.From(uid)) {
			if im.Orientation == nil && vid < uid {
				continue
			}
			found = linesOf(found[:0], uid, vid)
			slices.SortStableFunc(found, func(a, b line) int { return cmp.Compare(a.id, b.id) })
			for _, l := range found {
				if e := must(im.IDs.AddEdge(uid, vid)); weighted {
					im.Weights.Set(e, l.weight)
				}
			}
		}
	}
	return im
}

func must[T any](x T, err error) T {
	if err != nil {
		panic("gonumgraph: " + err.Error())
	}
	return x
}

func sortedIDs(it gonum.Nodes) []int64 {
	var ids []int64
	for it != nil && it.Next() {
		ids = append(ids, it.Node().ID())
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func isDirected(src gonum.Graph, ids []int64) bool {
	switch src.(type) {
	case gonum.Directed:
		return true
	case gonum.Undirected:
		return false
	}
	for _, uid := range ids {
		for _, vid := range sortedIDs(src.From(uid)) {
			if src.Edge(vid, uid) == nil {
				return true
			}
		}
	}
	return false
}

// lineReader returns a function that appends the IDs and weights of the lines
// from a node to one of its neighbours.
func lineReader(src gonum.Graph) (read func(found []line, uid, vid int64) []line, weighted bool) {
	switch src := src.(type) {
	case gonum.WeightedMultigraph:
		return func(found []line, uid, vid int64) []line {
			for it := src.WeightedLines(uid, vid); it.Next(); {
				l := it.WeightedLine()
				found = append(found, line{id: l.ID(), weight: l.Weight()})
			}
			return found
		}, true
	case gonum.Multigraph:
		return func(found []line, uid, vid int64) []line {
			for it := src.Lines(uid, vid); it.Next(); {
				found = append(found, line{id: it.Line().ID()})
			}
			return found
		}, false
	case gonum.Weighted:
		return func(found []line, uid, vid int64) []line {
			return append(found, line{weight: src.WeightedEdge(uid, vid).Weight()})
		}, true
	}
	return func(found []line, _, _ int64) []line { return append(found, line{}) }, false
}
