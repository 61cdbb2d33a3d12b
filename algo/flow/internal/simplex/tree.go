package simplex

import "github.com/eco/eco/algo/flow/internal/problem"

// The tree is threaded: Solver.next lists the nodes in preorder, in a ring, so
// that the subtree of v is the stretch from v to threads[v].last.

// A node is what a walk around a cycle reads.
type node struct {
	parent   nodeID
	size     int32  // of the subtree
	up, down uint64 // room for more flow to and from the parent
	arc      arcID  // to the parent; none if artificial
	rising   bool   // the arc's tail is this node and its head the parent
}

type thread struct {
	prev nodeID // in preorder
	last nodeID // of the subtree
}

// flow returns the flow on the arc above v, less its lower bound.
func (v *node) flow() uint64 {
	if v.rising {
		return v.down
	}
	return v.up
}

// plantTree builds the first basis, a star of artificial arcs that carry each
// surplus to the root for nothing and each shortfall from it at a penalty.
func (s *Solver) plantTree(arcs []problem.Arc, supply []int64) error {
	n := len(supply)
	penalty, err := s.penalty(n)
	if err != nil {
		return err
	}
	s.balance = resize(s.balance, n)
	clear(s.balance)
	for i := range arcs {
		if a := &arcs[i]; a.Lower != 0 {
			s.balance[a.Tail].Sub(a.Lower)
			s.balance[a.Head].Add(a.Lower)
		}
	}

	s.nodes = resize(s.nodes, n+1)
	s.next = resize(s.next, n+1)
	s.threads = resize(s.threads, n+1)
	s.potential = resize(s.potential, n+1)
	root := nodeID(n)
	s.nodes[root] = node{parent: none, size: root + 1, arc: none}
	s.potential[root] = 0
	last := root
	for v := range root {
		balance := s.balance[v]
		balance.Add(supply[v])
		amount, ok := balance.Abs()
		if !ok || amount == endless {
			return errHugeFlow
		}
		if balance.Negative() {
			s.nodes[v] = node{parent: root, size: 1, arc: none, up: amount, down: endless - amount}
			s.potential[v] = penalty
		} else {
			s.nodes[v] = node{parent: root, size: 1, arc: none, up: endless - amount, down: amount, rising: true}
			s.potential[v] = 0
		}
		s.threads[v].last = v
		s.link(last, v)
		last = v
	}
	s.link(last, root)
	s.threads[root].last = last
	return nil
}

// link makes b follow a in preorder.
func (s *Solver) link(a, b nodeID) { s.next[a], s.threads[b].prev = b, a }

// rehang cuts off the subtree of top, makes its node pivot its root, and hangs
// it where hook says. Both its old and its new parent are at or below apex.
func (s *Solver) rehang(top, pivot, apex nodeID, hook node) {
	nodes, threads := s.nodes, s.threads
	size := nodes[top].size

	before, end := threads[top].prev, threads[top].last
	s.link(before, s.next[end])
	s.replaceLast(nodes[top].parent, end, before)
	for v := nodes[top].parent; v != apex; v = nodes[v].parent {
		nodes[v].size -= size
	}

	hook.size = size
	hook.rising = (s.arcs[hook.arc].from == pivot) != s.details[hook.arc].flipped
	end = s.reroot(top, pivot, hook)

	s.link(end, s.next[hook.parent])
	s.link(hook.parent, pivot)
	s.replaceLast(hook.parent, hook.parent, end)
	for v := hook.parent; v != apex; v = nodes[v].parent {
		nodes[v].size += size
	}
}

// replaceLast makes the subtrees from v upwards that ended at old end at last.
func (s *Solver) replaceLast(v, old, last nodeID) {
	for ; v != none && s.threads[v].last == old; v = s.nodes[v].parent {
		s.threads[v].last = last
	}
}

// reroot reverses the path from pivot up to top, gives pivot the record hook,
// and returns the last node of the subtree in its new preorder: first the old
// subtree of pivot, then for each node further up the path what stood before
// and what stood after the stretch already taken.
func (s *Solver) reroot(top, pivot nodeID, hook node) (end nodeID) {
	nodes, threads := s.nodes, s.threads
	taken := threads[pivot] // the old bounds of the stretch taken so far
	after := s.next[taken.last]
	end = taken.last
	old := nodes[pivot]
	nodes[pivot] = hook
	for child := pivot; child != top; {
		v := old.parent
		whole, beyond := threads[v], after
		s.link(end, v)
		end = taken.prev
		if whole.last != taken.last {
			beyond = s.next[whole.last]
			s.link(end, after)
			end = whole.last
		}
		turned := node{parent: child, size: hook.size - old.size, up: old.down, down: old.up, arc: old.arc, rising: !old.rising}
		old, nodes[v] = nodes[v], turned
		child, taken, after = v, whole, beyond
	}
	for v := top; v != hook.parent; v = nodes[v].parent {
		threads[v].last = end
	}
	return end
}

// shift raises the potentials in the subtree of top by delta against the rest,
// by changing whichever side is smaller. It walks from both ends at once, as
// the time goes into waiting for the next link.
func (s *Solver) shift(top nodeID, delta int64) {
	next, threads, potential := s.next, s.threads, s.potential
	first, last, count := top, threads[top].last, int(s.nodes[top].size)
	if rest := len(next) - count; rest < count {
		first, last, count, delta = next[last], threads[first].prev, rest, -delta
	}
	for ; count > 1; count -= 2 {
		potential[first] += delta
		potential[last] += delta
		first, last = next[first], threads[last].prev
	}
	if count == 1 {
		potential[first] += delta
	}
}
