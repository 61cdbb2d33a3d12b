// Package flow finds maximum flows and minimum-cost flows in a graph that changes.
//
// A [Network] extends a [graph.Orientation] with a capacity, a lower bound and a
// cost for each edge and a supply for each vertex, and keeps them through edits,
// reversals, failed batches and undo. [Network.MaxFlow] and [Network.MinCostFlow] solve
// it as it stands. Each solution carries the proof that it is optimal, a cut or
// potentials, and refuses to answer once the network has changed. A [Tracker] is a
// maximum flow that stays attached instead, and is repaired after each change.
//
// Numbers are signed integers of any width, and results are exact. A problem
// without an answer in that type fails with [ErrInfeasible], [ErrUnbounded] or
// [ErrOverflow].
package flow
