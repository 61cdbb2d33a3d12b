package blocks_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
)

func checkAll(g *graph.Graph, tree *blocks.Tree) error {
	if g.InBatch() {
		return check(g, tree)
	}
	return errors.Join(check(g, tree), checkClass(g))
}

func TestTreeConforms(t *testing.T) {
	for _, inBatches := range []bool{false, true} {
		require.NoError(t, graphtest.TestExtender(
			func(g *graph.Graph) (*blocks.Tree, error) { return blocks.Track(g), nil },
			checkAll,
			&graphtest.Options[*blocks.Tree]{
				Runs:      20,
				InBatches: inBatches,
				Snapshot:  func(_ *graph.Graph, tree *blocks.Tree) string { return fmt.Sprint(slices.Collect(tree.Blocks())) },
			}))
	}
}

func TestGuardConforms(t *testing.T) {
	checks := 0
	require.NoError(t, graphtest.TestExtender(blocks.Require, func(g *graph.Graph, guard *blocks.Guard) error {
		if checks++; !oracle(g).biconnected {
			return errors.New("the guard let the graph break")
		}
		return checkAll(g, guard.Base())
	}, &graphtest.Options[*blocks.Guard]{Runs: 60, MaxVertices: 7}))
	require.Greater(t, checks, 500)
}
