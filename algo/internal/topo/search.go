package topo

import (
	"math"
	"slices"
	"sync"
)

// A search looks for a path between two nodes from both ends, an arc from each
// in turn, always at the node nearest to its own end in the order. It stops
// when the sides meet or pass each other. This is the ordered search of
// Haeupler, Kavitha, Mathew, Sen and Tarjan, "Incremental cycle detection,
// topological ordering, and strong component maintenance" (2012), which scans
// O(√m) arcs an insertion, amortised.
type search struct {
	sides   [2]side
	visits  []visit
	epoch   uint32 // a node is seen by side d if its stamp is epoch+d
	meeting Arc    // joins the two sides; None if the ends are the same node
}

type visit struct {
	stamp uint32
	via   Arc
}

type side struct {
	queue  []entry // a heap of the nodes seen and not done
	done   []Node  // in the order in which they left the heap
	cursor Arc     // the next arc of queue[0]
}

// An entry's key is its node's rank, complemented on the backwards side.
type entry struct {
	key  uint64
	node Node
}

// searches lends working memory to readers.
var searches = sync.Pool{New: func() any { return new(search) }}

// Reaches reports whether ordered arcs lead from one node to another. It only
// reads.
func (g *Graph) Reaches(from, to Node) bool {
	if g.Rank(from) >= g.Rank(to) {
		return from == to
	}
	s := searches.Get().(*search)
	defer searches.Put(s)
	return s.run(g, from, to, None)
}

// run reports whether ordered arcs other than skip lead from one node to
// another that is not earlier.
func (s *search) run(g *Graph, from, to Node, skip Arc) bool {
	s.meeting = None
	if from == to {
		return true
	}
	if missing := len(g.first) - len(s.visits); missing > 0 {
		s.visits = append(s.visits, make([]visit, missing)...)
	}
	if s.epoch >= math.MaxUint32-2 {
		clear(s.visits)
		s.epoch = 0
	}
	s.epoch += 2

	keys := [2]uint64{g.Rank(from), ^g.Rank(to)}
	for d, v := range [2]Node{from, to} {
		side := &s.sides[d]
		side.queue, side.done = append(side.queue[:0], entry{keys[d], v}), side.done[:0]
		side.cursor = g.first[v][d]
		s.visits[v] = visit{stamp: s.epoch + uint32(d)}
	}
	for d := forwards; ; d ^= 1 {
		near, far := &s.sides[d&1], &s.sides[d&1^1]
		if a := near.cursor; a != None {
			near.cursor = g.arcs[a].next[d&1]
			v := g.arcs[a].from[d&1^1]
			// A node beyond the other end is on no path, and need not move.
			if key := g.Rank(v) ^ -uint64(d); key <= ^keys[d&1^1] && a != skip {
				switch seen := &s.visits[v]; seen.stamp - s.epoch {
				case uint32(d):
				case uint32(d ^ 1):
					s.meeting = a
					return true
				default:
					*seen = visit{s.epoch + uint32(d), a}
					near.push(entry{key, v})
				}
			}
			if near.cursor != None {
				continue
			}
		}
		near.done = append(near.done, near.pop())
		if len(near.queue) == 0 || near.queue[0].key > ^far.queue[0].key {
			return false
		}
		near.cursor = g.first[near.queue[0].node][d&1]
	}
}

// path returns the path that run found, in a new slice.
func (s *search) path(g *Graph) []Arc {
	if s.meeting == None {
		return nil
	}
	var path []Arc
	for a := s.meeting; a != None; a = s.visits[g.arcs[a].from[forwards]].via {
		path = append(path, a)
	}
	slices.Reverse(path)
	path = path[:len(path)-1]
	for a := s.meeting; a != None; a = s.visits[g.arcs[a].from[backwards]].via {
		path = append(path, a)
	}
	return path
}

func (s *side) push(e entry) {
	s.queue = append(s.queue, e)
	q, i := s.queue, len(s.queue)-1
	for i > 0 && q[(i-1)/2].key > e.key {
		q[i] = q[(i-1)/2]
		i = (i - 1) / 2
	}
	q[i] = e
}

func (s *side) pop() Node {
	q, n := s.queue, len(s.queue)-1
	top, e := q[0].node, q[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && q[child+1].key < q[child].key {
			child++
		}
		if e.key < q[child].key {
			break
		}
		q[i], i = q[child], child
	}
	q[i], s.queue = e, q[:n]
	return top
}
