package flowcheck

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/internal/testkit/gen"
)

var path = []network.Arc{{Tail: 0, Head: 1, Unlimited: true, Cost: 2}, {Tail: 1, Head: 2, Lower: 1, Upper: 3, Cost: 5}}

func TestVerdicts(t *testing.T) {
	for amount, want := range []bool{false, true, true, true, false} {
		assert.Equal(t, want, Feasible(path, []int64{int64(amount), 0, -int64(amount)}, -1, -1))
	}
	assert.True(t, Feasible(path, make([]int64, 3), 0, 2))
	assert.True(t, EndlessPath(3, path, 0, 1))
	assert.False(t, EndlessPath(3, path, 0, 2))
	for cost, want := range map[int64]bool{-3: true, -2: false} {
		assert.Equal(t, want, EndlessCycle(2, []network.Arc{path[0], {Tail: 1, Head: 0, Unlimited: true, Cost: cost}}))
	}
}

func TestWrongCertificatesFail(t *testing.T) {
	supply := []int64{2, 0, -2}
	cost, err := Cheapest(path, supply, []int64{2, 2}, []int64{0, 2, 7})
	require.NoError(t, err)
	assert.Equal(t, int64(14), cost.Int64())
	for _, wrong := range [][2][]int64{{{2, 4}, {0, 2, 7}}, {{2, 3}, {0, 2, 7}}, {{2, 2}, {0, 2, 6}}, {{2, 2}, {0, 3, 8}}} {
		_, err := Cheapest(path, supply, wrong[0], wrong[1])
		assert.Error(t, err)
	}

	cut := []bool{true, true, false}
	value, err := Greatest(path, 0, 2, []int64{3, 3}, cut)
	require.NoError(t, err)
	assert.Equal(t, int64(3), value.Int64())
	for _, flow := range [][]int64{{4, 4}, {2, 3}, {2, 2}} {
		_, err := Greatest(path, 0, 2, flow, cut)
		assert.Error(t, err)
	}
	_, err = Greatest(path, 0, 2, []int64{3, 3}, []bool{true, true, true})
	assert.Error(t, err)
}

func TestRandomBoundsAreConsistent(t *testing.T) {
	for seed := range uint64(20) {
		for _, a := range Random(gen.Rand(seed), 5, 20, 9) {
			assert.True(t, a.Unlimited || a.Lower <= a.Upper)
		}
	}
}
