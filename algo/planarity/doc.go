// Package planarity tells whether a graph can be drawn in the plane without
// crossings, proves the answer either way, and keeps it up to date while the graph
// changes. Loops and parallel edges are allowed everywhere.
//
// For a single answer, in linear time, call [IsPlanar], or [Embed] for an embedding
// or else a [Witness].
//
// For a graph that changes, [Track] keeps it in the class [Planar] or [NonPlanar],
// and [Require] also refuses each edge that would make it non-planar:
//
//	guard, err := planarity.Require(g)
//	...
//	_, err = g.AddEdge(u, v) // errors.Is(err, planarity.ErrNonPlanar): nothing changed
//
// [Planar.CanAddEdge] asks without adding, and [Planar.WitnessFor] tells why an edge
// does not fit. An edge fits if the graph with it has any drawing at all: no
// embedding is fixed, and the order of earlier edits makes no difference. The answer
// does not come from a new test of the whole graph, but from its triconnected
// components, which are kept under both insertions and removals; see [Tracker] for
// the costs.
package planarity
