package simplex

import "github.com/eco/eco/algo/internal/network"

// The tree is threaded: Solver.next lists the nodes in preorder, in a ring, so
// that the subtree of v is the stretch from v to threads[v].last.

type node struct {
	parent nodeID
	size   int32 // of the subtree
}

// A branch is the arc between a node and its parent.
type branch struct {
	up, down uint64 // room for more flow to and from the parent
	arc      arcID  // none if artificial
	rising   bool   // the arc's tail is the node and its head the parent
}

// turned returns b for when the node and its parent change places.
func (b branch) turned() branch {
	return branch{up: b.down, down: b.up, arc: b.arc, rising: !b.rising}
}

type thread struct {
	prev nodeID // in preorder
	last nodeID // of the subtree
}

// flow returns the flow on the arc, less its lower bound.
func (b branch) flow() uint64 {
	if b.rising {
		return b.down
	}
	return b.up
}

// plantTree builds the first basis, a star of artificial arcs that carry each
// surplus to the root for nothing and each shortfall from it at a penalty.
func (s *Solver) plantTree(arcs []network.Arc, supply []int64) error {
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
	s.branches = resize(s.branches, n+1)
	s.path = resize(s.path, 2*(n+1))
	s.next = resize(s.next, n+1)
	s.threads = resize(s.threads, n+1)
	s.potential = resize(s.potential, n+1)
	root := nodeID(n)
	s.nodes[root] = node{parent: none, size: int32(n) + 1}
	s.branches[root] = branch{arc: none}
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
			s.branches[v] = branch{arc: none, up: amount, down: endless - amount}
			s.potential[v] = penalty
		} else {
			s.branches[v] = branch{arc: none, up: endless - amount, down: amount, rising: true}
			s.potential[v] = 0
		}
		s.nodes[v] = node{parent: root, size: 1}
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

// rehang cuts off the subtree of the last node of stem, which is a path upwards,
// and hangs it by the first under parent. The nodes in losing no longer have it
// below them, and those in gaining now do.
func (s *Solver) rehang(stem, losing, gaining []nodeID, parent nodeID, hook branch) {
	nodes, top := s.nodes, stem[len(stem)-1]
	size := nodes[top].size
	for _, v := range losing {
		nodes[v].size -= size
	}
	for _, v := range gaining {
		nodes[v].size += size
	}

	before, end := s.threads[top].prev, s.threads[top].last
	s.link(before, s.next[end])
	s.replaceLast(nodes[top].parent, end, before)
	end = s.rethread(stem)
	s.link(end, s.next[parent])
	s.link(parent, stem[0])
	s.replaceLast(parent, parent, end)

	above := int32(0) // how much of the subtree is now above v
	for _, v := range stem {
		nodes[v], above = node{parent, size - above}, nodes[v].size
		s.branches[v], hook = hook, s.branches[v].turned()
		s.threads[v].last = end
		parent = v
	}
}

// replaceLast makes the subtrees from v upwards that ended at old end at last.
func (s *Solver) replaceLast(v, old, last nodeID) {
	for ; v != none && s.threads[v].last == old; v = s.nodes[v].parent {
		s.threads[v].last = last
	}
}

// rethread puts the subtree of the last node of stem in preorder from the first,
// and returns its new end: the old subtree of stem[0], then for each node
// further up what stood before and what stood after the stretch already taken.
func (s *Solver) rethread(stem []nodeID) (end nodeID) {
	taken := s.threads[stem[0]] // the old bounds of that stretch
	after := s.next[taken.last]
	end = taken.last
	for _, v := range stem[1:] {
		whole, beyond := s.threads[v], after
		s.link(end, v)
		end = taken.prev
		if whole.last != taken.last {
			beyond = s.next[whole.last]
			s.link(end, after)
			end = whole.last
		}
		taken, after = whole, beyond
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
