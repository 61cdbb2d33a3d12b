package scc

import (
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

// rebuild finds the components and their condensation from the lists alone. A component that
// has not changed keeps its label.
func (g *Graph) rebuild() {
	vertices := slices.Grow(g.gathered[:0], len(g.label))
	for v, l := range g.label {
		if l != flat.None {
			vertices = append(vertices, flat.Vertex(v))
		}
	}
	// Against the edges, the components come in topological order.
	g.tarjan.run(&g.lists, vertices, backwards)
	g.gathered = g.chooseLabels(vertices[:0])
	g.relabel(g.gathered)

	g.condensation.Reset(len(g.components), len(g.lists.ends), g.gathered)
	for e, x := range g.lists.ends {
		if x.Proper() && g.label[x[0]] != g.label[x[1]] {
			g.condensation.AddForwardEdge(flat.Edge(e), g.label[x[0]].node(), g.label[x[1]].node())
		}
	}
}

// chooseLabels appends to nodes, for each component found, the old label of its first member,
// or None if an earlier one has claimed that. It frees all other labels.
func (g *Graph) chooseLabels(nodes []flat.Vertex) []flat.Vertex {
	clear(g.components)
	for members := range g.tarjan.groups() {
		l := g.label[members[0]]
		if g.components[l].size > 0 {
			l = flat.None
		} else {
			g.components[l].size = int32(len(members))
		}
		if nodes = append(nodes, l.node()); g.Observer != nil {
			for _, v := range members {
				if g.label[v] != l {
					g.Observer.Leave(v, g.label[v])
				}
			}
		}
		for _, v := range members {
			if g.label[v] != l {
				g.label[v] = flat.None
			}
		}
	}
	g.free = g.free[:0]
	for l, c := range slices.Backward(g.components) {
		if c.size == 0 {
			g.free = append(g.free, Label(l))
		}
	}
	return nodes
}

// relabel opens labels for the components that have none in nodes, and links every ring.
func (g *Graph) relabel(nodes []flat.Vertex) {
	i := 0
	for members := range g.tarjan.groups() {
		if nodes[i] == flat.None {
			nodes[i] = g.open().node()
		}
		l, prev := Label(nodes[i]), members[len(members)-1]
		g.components[l] = component{int32(len(members)), members[0]}
		for _, v := range members {
			g.ring[prev].next, g.ring[v].prev, prev = v, prev, v
			if g.label[v] == l {
				continue
			}
			if g.label[v] = l; g.Observer != nil {
				g.Observer.Join(v, l)
			}
		}
		i++
	}
}
