// Package dag keeps a topological order of a directed graph that changes, and
// can refuse the edits that would close a cycle.
//
// Direction is a [graph.Orientation]. [Track] follows one, and classifies it after
// every edit as [Acyclic], which orders the vertices and answers reachability, or as
// [Cyclic], which shows a cycle. [Require] also vetoes whatever would make it cyclic,
// with a [CycleError]. A loop is a cycle; parallel edges that point the same way are
// not. Each orientation of a graph is classified on its own, so ask the orientation:
//
//	a, ok := eco.Classer[*dag.Acyclic](o)
//
// With a [graph.Digraph], pass its Orientation. Errors then have names, and its methods
// turn the results into names.
//
// Acyclic also gives levels, an order with the caller's tie-break, and the transitive reduction.
// [LongestPath] finds a critical path, and a [Schedule] hands out tasks as they become ready. For a
// graph that may keep its cycles, see package strong.
//
// # Costs
//
// An edge that agrees with the order kept is added in O(1) time. Any other starts a
// search from both its ends, among the vertices that lie between them in the order,
// and some of those move. Over a run of m additions that close no cycle, that is
// O(√m log n) time for each at worst, amortised, and far less on most graphs. Finding
// a cycle may take O(m log n). Reversing an edge costs as much as adding one. Adding a
// vertex takes O(log n) time at worst, amortised, and removing an edge or vertex O(1),
// amortised.
//
// While there is a cycle, additions search nothing. Their work is done when that
// cycle loses an edge.
package dag
