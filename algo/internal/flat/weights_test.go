package flat

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestWeightedSnapshot(t *testing.T) {
	g, _ := gen.Path(4).Build()
	w, o := graph.NewWeights(g, 7), graph.NewOrientation(g)
	require.NoError(t, errors.Join(g.RemoveEdge(g.EdgeAt(0)), o.Reverse(g.EdgeAt(1)), w.Set(g.EdgeAt(2), 9)))
	for _, o := range []*graph.Orientation{nil, o} {
		ends, weights := WeightedSnapshot(w, o)
		assert.Equal(t, Snapshot(nil, g, o), ends)
		assert.Equal(t, []int{0, 7, 9}, weights)
	}
}
