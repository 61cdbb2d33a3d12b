package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

// twoColourable tries every colouring.
func twoColourable(g *graph.Graph) bool {
colourings:
	for colours := range 1 << g.VertexLimit() {
		for e := range g.Edges() {
			if u, v := g.Ends(e); colours>>u.Index()&1 == colours>>v.Index()&1 {
				continue colourings
			}
		}
		return true
	}
	return false
}

func rightClass[X any](g *graph.Graph, _ X) error {
	if want := twoColourable(g); eco.Is[*Bipartite](g) != want || eco.Is[*NotBipartite](g) == want {
		return errors.New("wrong class")
	}
	return nil
}

func TestTrack(t *testing.T) {
	track := func(g *graph.Graph) (*Tracker, error) { return Track(g), nil }
	require.NoError(t, graphtest.TestExtender(track, rightClass, &graphtest.Options[*Tracker]{MaxVertices: 8}))
}

func TestRequire(t *testing.T) {
	require.NoError(t, graphtest.TestExtender(Require, rightClass, &graphtest.Options[*Guard]{MaxVertices: 8, Holds: twoColourable}))
}

func TestGuideShowsThisCode(t *testing.T) {
	source, err := os.ReadFile("bipartite.go")
	require.NoError(t, err)
	guide, err := os.ReadFile("../../docs/extending.md")
	require.NoError(t, err)
	require.Contains(t, string(guide), string(source[strings.Index(string(source), "// ErrNotBipartite"):]))
}

func Example() {
	main()
	// Output:
	// rock against paper: added=true, two tables do=true
	// paper against scissors: added=true, two tables do=true
	// scissors against rock: added=false, two tables do=true
	// scissors against rock: added=true, two tables do=false
}

func TestCallbackCannotSlipALoopPastRequire(t *testing.T) {
	g := graph.New()
	v, _ := g.AddVertex()
	var refusal error
	eco.Watch(g, func(*Bipartite, bool) { _, refusal = g.AddEdge(v, v) })
	_, err := Require(g)
	require.NoError(t, err)
	require.ErrorIs(t, refusal, ErrNotBipartite)
	require.True(t, eco.Is[*Bipartite](g))
}
