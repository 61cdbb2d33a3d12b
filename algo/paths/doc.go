// Package paths finds shortest paths in a graph with [graph.Weights], and keeps
// them while the graph changes.
//
// [Shortest] and [AStar] find one path, and only read. A [Tree] holds the paths
// from one source to every vertex, follows all edits, and reports what they change.
// A path is given by its edges, so it tells parallel edges apart.
//
// Each call takes an orientation. With nil, an edge can be used in both
// directions; otherwise only from its tail to its head.
//
// # Weights
//
// The length of a path is the sum of its weights, added in type W from the start
// of the path on. So floating-point lengths round as they would in a plain loop.
//
//   - A negative weight anywhere in the graph is an error, [ErrNegative].
//   - Weights of zero are fine, in cycles too.
//   - A weight of +Inf closes its edge: no path uses it.
//   - A sum that is too great for W never wraps round. If every path to a vertex
//     has such a length, asking for one fails with [ErrOverflow].
//
// Costs are for a graph with n vertices and m edges.
package paths
