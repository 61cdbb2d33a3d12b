package network

import "github.com/eco/eco/algo/internal/flat"

// A Residual is a flow on some arcs, seen as the room that each dart has left.
type Residual struct {
	Arcs  []Arc
	Flow  []int64 // by arc
	Limit int64   // stands in for the upper bound of an unlimited arc
}

// Room returns how much more can go along d.
func (r *Residual) Room(d flat.Dart) uint64 {
	a, flow := &r.Arcs[d>>1], r.Flow[d>>1]
	switch {
	case d&1 != 0:
		return Span(a.Lower, flow)
	case a.Unlimited:
		return Span(flow, r.Limit)
	}
	return Span(flow, a.Upper)
}

// Endless reports whether d runs along an unlimited arc.
func (r *Residual) Endless(d flat.Dart) bool { return d.Side() == 0 && r.Arcs[d.Edge()].Unlimited }

// Open reports whether the bounds let more go along d, whatever the Limit.
func (r *Residual) Open(d flat.Dart) bool { return r.Endless(d) || r.Room(d) != 0 }

// Push sends amount along d.
func (r *Residual) Push(d flat.Dart, amount uint64) {
	if d.Side() != 0 {
		amount = -amount
	}
	r.Flow[d.Edge()] += int64(amount)
}

// Ends returns the nodes that d leaves and enters.
func (r *Residual) Ends(d flat.Dart) (from, to Node) {
	a := &r.Arcs[d.Edge()]
	if d.Side() != 0 {
		return a.Head, a.Tail
	}
	return a.Tail, a.Head
}

// Stranded marks those of n nodes from which no path of open darts leads to the sink.
// Under a maximum flow they are the source's side of the minimum cut nearest the sink.
func Stranded(n int, sink Node, darts func(Node) []flat.Arc, open func(flat.Dart) bool) []bool {
	stranded := flat.GrowWith([]bool(nil), n, true)
	stranded[sink] = false
	for queue := append(make([]Node, 0, n), sink); len(queue) > 0; queue = queue[1:] {
		for _, a := range darts(queue[0]) {
			if stranded[a.Head] && open(a.Dart.Twin()) {
				stranded[a.Head] = false
				queue = append(queue, a.Head)
			}
		}
	}
	return stranded
}
