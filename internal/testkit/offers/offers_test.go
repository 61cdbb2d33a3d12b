package offers

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestShapes(t *testing.T) {
	for _, shape := range Shapes {
		run := shape.Make(400)
		g := NewGuarded(run.Start)
		g.OfferAll(run.Offers)
		assert.True(t, planarity.IsPlanar(g.Graph), shape.Name)
		if len(run.Offers) == 10*run.Start.N {
			assert.Less(t, g.NumEdges(), len(run.Offers), shape.Name)
		} else {
			assert.Equal(t, len(run.Offers), g.NumEdges(), shape.Name)
		}
	}
}

func TestAllPairsLeaveATriangulation(t *testing.T) {
	run := AllPairs(60)
	g := NewGuarded(run.Start)
	g.OfferAll(run.Offers)
	assert.Equal(t, 3*60-6, g.NumEdges())
}

func TestSwaps(t *testing.T) {
	l := Triangulation(200)
	g := NewGuarded(l)
	for _, s := range Flips(l, 2000) {
		require.True(t, g.Swap(s))
	}
	kept := 0
	for _, s := range RandomSwaps(l, 500) {
		if g.Swap(s) {
			kept++
		}
	}
	assert.Less(t, kept, 100)
	assert.Equal(t, len(l.Edges), g.NumEdges())
	assert.True(t, planarity.IsPlanar(g.Graph))
}

func TestLoad(t *testing.T) {
	for _, trackFirst := range []bool{false, true} {
		assert.True(t, Load(Triangulation(100), trackFirst))
		assert.False(t, Load(gen.Complete(20), trackFirst))
	}
}
