package blocks_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// A morph is one tracked graph that is edited into others, edge by edge.
type morph struct {
	*graph.Graph
	vertices []graph.Vertex
}

// become adds the edges of l and then removes the old ones that l lacks.
func (m *morph) become(t *testing.T, l gen.List) {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	for len(m.vertices) < l.N {
		v, err := m.AddVertex()
		must(err)
		m.vertices = append(m.vertices, v)
	}
	keep := map[graph.Edge]bool{}
	for _, ends := range l.Edges {
		u, v := m.vertices[ends[0]], m.vertices[ends[1]]
		e, ok := m.FindEdge(u, v)
		if !ok || keep[e] {
			var err error
			e, err = m.AddEdge(u, v)
			must(err)
		}
		keep[e] = true
	}
	for _, v := range m.vertices[l.N:] {
		must(m.RemoveVertex(v))
	}
	m.vertices = m.vertices[:l.N]
	for e := range m.Edges() {
		if !keep[e] {
			must(m.RemoveEdge(e))
		}
	}
}

// The published figures are of the underlying simple graphs. Loops and parallel edges
// change neither the number of blocks nor the cut vertices.
func TestPublicGraphs(t *testing.T) {
	for _, set := range corpus.Sets {
		t.Run(set, func(t *testing.T) {
			graphs := corpus.Graphs(t, set)
			require.NotEmpty(t, graphs)
			live := morph{Graph: graph.New()}
			edited := blocks.Track(live.Graph)
			for _, c := range graphs {
				g, _ := c.Build()
				live.become(t, c.List)
				want := [2]int{c.Want["blocks"], c.Want["cut_vertices"]}
				for _, tree := range []*blocks.Tree{blocks.Track(g), edited} {
					require.Equal(t, want, [2]int{tree.NumBlocks(), tree.NumCutVertices()}, c.Name)
				}
			}
			t.Log(len(graphs), "graphs")
		})
	}
}

func TestAllSmallGraphs(t *testing.T) {
	live := morph{Graph: graph.New()}
	blocks.Track(live.Graph)
	for i, want := range []int{10, 56, 468, 7123} {
		n, got := 5+i, 0
		for _, l := range corpus.AllGraphs(t, n) {
			if live.become(t, l); eco.Is[*blocks.Biconnected](live.Graph) {
				got++
			}
		}
		assert.Equal(t, want, got, "biconnected graphs on %d vertices", n)
	}
}
