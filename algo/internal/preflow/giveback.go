package preflow

import "github.com/eco/eco/algo/internal/network"

// received returns how much has been pushed against h, net, if that is positive.
func (s *solver) received(h halfID) uint64 {
	from, to := int64(0), s.flow[h>>1]
	if s.base != nil {
		from = s.base[h>>1]
	}
	if h&1 == 0 {
		from, to = to, from
	}
	return network.Span(from, max(from, to))
}

// giveBack turns the preflow into a flow: the excess that could not reach the
// sink returns to the source the way it came. It overwrites the labels, and
// visits only the nodes that such excess may have passed.
func (s *solver) giveBack(source, sink nodeID) {
	order := s.untangle(source, sink)
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		for _, h := range s.out(v) {
			if s.excess[v] == 0 {
				break
			}
			amount := min(s.excess[v], s.received(h.id))
			s.push(h.id, amount)
			s.excess[v] -= amount
			s.excess[h.to] += amount
		}
	}
}

// The states of a node in untangle.
const (
	unseen = iota
	open   // on the path
	done
)

// untangle searches upstream from the nodes with excess, cancels the cycles of
// flow that it meets, and lists the nodes, each after all that feed it.
func (s *solver) untangle(source, sink nodeID) []nodeID {
	state := s.height
	clear(state)
	state[source], state[sink] = done, done
	order := s.queue[:0]
	var path []step
	for root, excess := range s.excess {
		if excess != 0 && state[root] == unseen {
			path = append(path, step{node: nodeID(root)})
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			state[top.node] = open
			out := s.out(top.node)
			for top.next < len(out) && (state[out[top.next].to] == done || s.received(out[top.next].id) == 0) {
				top.next++
			}
			if top.next == len(out) {
				state[top.node] = done
				order = append(order, top.node)
				path = path[:len(path)-1]
			} else if w := out[top.next].to; state[w] == unseen {
				path = append(path, step{node: w})
			} else {
				keep := s.cancel(path, w)
				for _, p := range path[keep:] {
					state[p.node] = unseen
				}
				path = path[:keep]
			}
		}
	}
	return order
}

// A step of a path leaves node by the half at the place next among its own.
type step struct {
	node nodeID
	next int
}

// cancel takes all the flow it can off the cycle that runs along path from w
// and back to w. It returns the length of the path up to the first step emptied.
func (s *solver) cancel(path []step, w nodeID) (keep int) {
	id := func(p step) halfID { return s.out(p.node)[p.next].id }
	start, amount := len(path), ^uint64(0)
	for start == len(path) || path[start].node != w {
		start--
		if r := s.received(id(path[start])); r <= amount {
			amount, keep = r, start+1
		}
	}
	for _, p := range path[start:] {
		s.push(id(p), amount)
	}
	return keep
}
