package stnumber

// This file finds the row that answers a query.
//
// The Post hook of an older extender may ask before the numbering has heard of the edit. The
// row is then one addition or removal behind, which shows in its totals, and it must stay
// as it is for a rollback. So a row made then waits in early, and the hooks adopt it.

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/internal/bipolar"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/graph"
)

// A row is one order of the vertices. Edits change its counts, never the order.
type row struct {
	*bipolar.Order
	vertices []graph.Vertex
	numEdges int // of the graph, as far as the counts have followed it
}

func (n *Numbering) newRow(g *graph.Graph) *row {
	order := bipolar.New(g.VertexLimit(), flat.Snapshot(nil, g, nil), flat.VertexOf(n.source), flat.VertexOf(n.sink))
	return &row{order, flat.Vertices(g, order.Vertices), g.NumEdges()}
}

func (r *row) count(ends flat.Ends, delta int32) {
	r.Count(ends, delta)
	r.numEdges += int(delta)
}

// serves reports whether r, which may be nil, is valid for g, and stays so with an edge added.
func (r *row) serves(g *graph.Graph) bool {
	return r != nil && r.Valid() && len(r.vertices) == g.NumVertices() && r.numEdges <= g.NumEdges()
}

// current returns a row that is valid for the graph as it is.
func (n *Numbering) current() *row {
	tree := n.Base().Base()
	g, r := tree.Base(), n.row.Load()
	if !r.serves(g) {
		return n.renew()
	}
	if r.numEdges == g.NumEdges() {
		must(n.check(g, tree.IsBiconnected()))
	}
	return r
}

func must(err error) {
	if err != nil {
		panic(err.Error())
	}
}

// renew is current for when the row does not serve.
func (n *Numbering) renew() *row {
	n.mu.Lock()
	defer n.mu.Unlock()
	g := n.graph()
	if eco.Behind(n) {
		if n.early == nil {
			n.early = n.earlyRow(g)
		}
		return n.early
	}
	must(n.check(g, n.Base().Base().IsBiconnected()))
	if !n.row.Load().serves(g) {
		n.row.Store(n.newRow(g))
	}
	return n.row.Load()
}

// earlyRow makes a row from the graph alone, as the tree may be behind too. It keeps the order if it can.
func (n *Numbering) earlyRow(g *graph.Graph) *row {
	edges := flat.Snapshot(nil, g, nil)
	if r := n.row.Load(); r != nil && len(r.vertices) == g.NumVertices() {
		if order := r.Recounted(edges); order.Valid() {
			return &row{order, r.vertices, g.NumEdges()}
		}
	}
	must(n.check(g, isBiconnected(g, edges)))
	return n.newRow(g)
}

// isBiconnected reports whether the first block of g that is no loop has all its vertices, and three or more.
func isBiconnected(g *graph.Graph, edges []flat.Ends) bool {
	var covered flat.Set[flat.Vertex]
	for block := range new(flat.BlockSearch).Blocks(g.VertexLimit(), edges, nil) {
		if first := edges[block[0]]; first[0] == first[1] {
			continue
		}
		for _, e := range block {
			for _, v := range edges[e] {
				if !covered.Has(v) {
					covered.Add(v)
				}
			}
		}
		break
	}
	return g.NumVertices() >= 3 && len(covered.Members()) == g.NumVertices()
}
