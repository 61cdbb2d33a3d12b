package eco_test

import (
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
)

// A Monitor reports what got worse in each edit or batch. Watch would tell only of the first
// split, as the second changes no class.
type Monitor struct {
	eco.Extender[*graph.Graph]
	hosts    *graph.Keys[string]
	comps    *connectivity.Components
	tree     *blocks.Tree
	parts    int
	critical map[graph.Vertex]bool
}

func (m *Monitor) OnAttach() { m.parts = m.comps.Count() }

func (m *Monitor) PostEdit() {
	if m.comps.Count() > m.parts {
		fmt.Println("split into", m.comps.Count())
	}
	critical := map[graph.Vertex]bool{}
	for v := range m.tree.CutVertices() {
		if critical[v] = true; !m.critical[v] {
			fmt.Println("single point of failure:", m.hosts.Key(v))
		}
	}
	m.parts, m.critical = m.comps.Count(), critical
}

// An extender that builds on the library's structures.
func ExamplePostEditHook() {
	g := graph.New()
	hosts := graph.NewKeys[string](g)
	for _, link := range [][2]string{{"web", "app"}, {"app", "db"}, {"db", "web"}} {
		_, _ = hosts.AddEdge(link[0], link[1])
	}
	_ = g.Attach(&Monitor{hosts: hosts, comps: connectivity.Track(g), tree: blocks.Track(g)})

	for e := range g.Edges() {
		_ = g.RemoveEdge(e)
	}
	// Output:
	// single point of failure: db
	// split into 2
	// split into 3
}
