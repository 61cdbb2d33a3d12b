package network

import "github.com/eco/eco/algo/internal/flat"

// A Canceller takes flow off the cycles that it goes round. The zero value is ready,
// and keeps its memory from one use to the next.
//
// Call Reset, then Add for each arc that may lose flow, and then Cancel. It is a
// depth-first search along the flow, as in the second phase of Cherkassky and
// Goldberg's push-relabel code. Each cycle found costs its length, and empties an arc.
type Canceller struct {
	first   []streamID // by node, the first stream out of it that may still lie on a cycle
	state   []state    // by node
	streams []stream
	path    []Node
	order   []Node
}

type streamID int32

// A stream is the flow on one arc that could be taken off.
type stream struct {
	amount uint64
	head   Node
	dart   flat.Dart // that the flow runs along
	tail   Node
	next   streamID // out of the same node
}

type state uint8

const (
	unseen state = iota
	onPath
	finished // no cycle is left beyond the node
)

// Reset starts again, with n nodes and no flow.
func (c *Canceller) Reset(n int) {
	c.first = flat.GrowWith(c.first[:0], n, flat.None)
	c.state = flat.Grow(c.state[:0], n)
	c.streams = c.streams[:0]
}

// Add offers the flow on a, the arc of index e, which may move as far as floor.
func (c *Canceller) Add(e flat.Edge, a *Arc, flow, floor int64) {
	s := stream{amount: Span(floor, flow), tail: a.Tail, head: a.Head, dart: e.Dart()}
	if flow < floor {
		s = stream{amount: Span(flow, floor), tail: a.Head, head: a.Tail, dart: e.Dart().Twin()}
	}
	s.next, c.first[s.tail] = c.first[s.tail], streamID(len(c.streams))
	c.streams = append(c.streams, s)
}

// Cancel changes flow until what is left of the offers forms no cycle. It returns
// the nodes that they touch, each after all that it feeds, in memory that belongs to c.
func (c *Canceller) Cancel(flow []int64) []Node {
	c.order = c.order[:0]
	for i := range c.streams {
		if v := c.streams[i].tail; c.state[v] == unseen {
			c.search(v, flow)
		}
	}
	return c.order
}

// search finishes root. Each node of the path is left by its first stream.
func (c *Canceller) search(root Node, flow []int64) {
	c.path, c.state[root] = append(c.path[:0], root), onPath
	for len(c.path) > 0 {
		v := c.path[len(c.path)-1]
		if c.first[v] == flat.None {
			c.path, c.state[v], c.order = c.path[:len(c.path)-1], finished, append(c.order, v)
			continue
		}
		switch s := &c.streams[c.first[v]]; {
		case s.amount == 0 || c.state[s.head] == finished:
			c.first[v] = s.next
		case c.state[s.head] == unseen:
			c.path, c.state[s.head] = append(c.path, s.head), onPath
		default:
			c.cancelCycle(s.head, flow)
		}
	}
}

// cancelCycle takes all it can off the cycle that runs along the path from w and back
// to w, and retreats to the first stream emptied.
func (c *Canceller) cancelCycle(w Node, flow []int64) {
	start, keep, amount := len(c.path), 0, ^uint64(0)
	for start == len(c.path) || c.path[start] != w {
		start--
		if s := &c.streams[c.first[c.path[start]]]; s.amount <= amount {
			amount, keep = s.amount, start+1
		}
	}
	r := Residual{Flow: flow}
	for _, v := range c.path[start:] {
		s := &c.streams[c.first[v]]
		s.amount -= amount
		r.Push(s.dart.Twin(), amount)
	}
	for _, v := range c.path[keep:] {
		c.state[v] = unseen
	}
	c.path = c.path[:keep]
}

// Straighten leaves a flow among n nodes on no cycle that the bounds do not force.
func (c *Canceller) Straighten(n int, arcs []Arc, flow []int64) {
	c.Reset(n)
	for e, f := range flow {
		if f != 0 && f != arcs[e].Idle() {
			c.Add(flat.Edge(e), &arcs[e], f, arcs[e].Idle())
		}
	}
	c.Cancel(flow)
}
