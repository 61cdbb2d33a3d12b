// Package blocks keeps the blocks, bridges and cut vertices of a graph that
// changes: the places where the loss of one vertex or edge would split it.
//
// A block is a maximal connected subgraph without a cut vertex of its own. Two
// edges are in the same block if a simple cycle passes through both. So a bridge
// is a block by itself, and parallel edges are always in one block and are never
// bridges. A loop is in no block, nor is a vertex that has no other edges. A cut
// vertex is one that is in several blocks. Joining each block to its cut vertices
// gives a tree for each component, the block-cut tree.
//
// [Track] attaches a [Tree], which keeps the graph in the class [Biconnected] or
// [NotBiconnected]. [Require] also refuses edits that would break biconnectivity.
// [Tree.Watch] reports the bridges and cut vertices that each edit makes or ends.
//
// # Costs
//
// Every bound is amortised.
//
//   - Adding an edge inside a block takes O(1) time, or O(log n) if both of its
//     ends are in many blocks. Adding a bridge takes O(log n). An edge that merges
//     blocks moves the edges of all but the largest, which comes to O(log n · log m) for
//     each edge that was ever added, or split off by a removal.
//   - Removing an edge costs at most the size of its block, with up to O(log m)
//     time for each edge that ends up in another block. It costs far less when a
//     short search from the edge's ends finds two separate ways round it, as in a
//     mesh, also if small blocks break off on the way. In a long ring there is no
//     such search, and opening or closing the ring costs up to a fresh [Track].
//   - Removing a vertex costs at most the size of its blocks in the same way: once,
//     not once for each edge, unless a hook queries the tree as the edges go.
//   - Inside a batch the work waits for the next query or for the batch's end, and
//     then costs at most a constant times a fresh [Track]. Undoing a failed batch
//     costs about what its edits did.
//
// Memory is O(n + m). The costs given for queries leave out the work that waits.
package blocks
