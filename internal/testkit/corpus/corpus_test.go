package corpus

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSetsAreWhole(t *testing.T) {
	for set, size := range map[string]int{"rome": 11534, "north": 1277, "topology-zoo": 141} {
		require.Equal(t, size, len(Graphs(t, set)), set)
	}
}

func TestAllGraphs(t *testing.T) {
	edges := 0
	for _, g := range AllGraphs(t, 5) {
		edges += len(g.Edges)
	}
	require.Equal(t, 34*10/2, edges, "complements pair up")
}
