package stnumber_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

func TestConforms(t *testing.T) {
	attach := func(g *graph.Graph) (*stnumber.Numbering, error) {
		v := slices.Collect(g.Vertices())
		if len(v) < 3 {
			return nil, blocks.ErrNotBiconnected
		}
		return stnumber.New(biconnected(g), v[len(v)-1], v[0])
	}
	// Only inside a batch may a numbering be attached and unable to answer.
	waits := func(g *graph.Graph, n *stnumber.Numbering) bool {
		return g.InBatch() && (!blocks.Track(g).IsBiconnected() || !g.HasVertex(n.Source()) || !g.HasVertex(n.Sink()))
	}
	for _, inBatches := range []bool{false, true} {
		checks := 0
		require.NoError(t, graphtest.TestExtender(attach, func(g *graph.Graph, n *stnumber.Numbering) error {
			if waits(g, n) {
				return nil
			}
			checks++
			return check(g, n)
		}, &graphtest.Options[*stnumber.Numbering]{
			MaxVertices: 8,
			InBatches:   inBatches,
			Snapshot: func(g *graph.Graph, n *stnumber.Numbering) string {
				if waits(g, n) {
					return ""
				}
				return fmt.Sprint(slices.Collect(n.Order()))
			},
		}))
		require.Greater(t, checks, 500)
	}
}
