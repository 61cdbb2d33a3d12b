package dynplanar

import "github.com/eco/eco/algo/internal/flat"

// pendingEdges is a set of edges, with their ends, that changes in O(1) amortised time.
type pendingEdges struct {
	list     []pendingEdge
	position []int32 // by edge: its index in list, or None
}

type pendingEdge struct {
	edge flat.Edge
	ends flat.Ends
}

func (p *pendingEdges) len() int          { return len(p.list) }
func (p *pendingEdges) last() pendingEdge { return p.list[len(p.list)-1] }

func (p *pendingEdges) add(e flat.Edge, ends flat.Ends) {
	p.position = flat.GrowWith(p.position, int(e)+1, flat.None)
	p.position[e] = int32(len(p.list))
	p.list = append(p.list, pendingEdge{e, ends})
}

// remove takes e out of the set, if it is there.
func (p *pendingEdges) remove(e flat.Edge) {
	if int(e) >= len(p.position) || p.position[e] == flat.None {
		return
	}
	i, last := p.position[e], p.last()
	p.list[i], p.position[last.edge] = last, i
	p.list, p.position[e] = p.list[:len(p.list)-1], flat.None
}
