package flowcheck

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/eco/eco/algo/internal/network"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/thin"
)

func TestStraight(t *testing.T) {
	arcs := []network.Arc{{Tail: 0, Head: 1, Lower: 1, Upper: 5, Cost: 2}, {Tail: 0, Head: 1, Lower: -5, Cost: 3}}
	assert.NoError(t, Straight(2, arcs, []int64{1, -1}, false), "a bound forces it")
	assert.NoError(t, Straight(2, arcs, []int64{2, -2}, true), "it saves cost")
	assert.Error(t, Straight(2, arcs, []int64{2, -2}, false))
}

func TestNearestCut(t *testing.T) {
	arcs := Arcs(thin.Problem{Arcs: []thin.Arc{{Tail: 0, Head: 1, Capacity: 1}, {Tail: 1, Head: 2, Capacity: 1}, {Tail: 2, Head: 3, Capacity: 2}}})
	assert.Equal(t, []bool{true, true, false, false}, NearestCut(4, arcs, []int64{1, 1, 1}, 3))
}

func TestRandomSupply(t *testing.T) {
	var sum, moved int64
	for _, s := range RandomSupply(gen.Rand(1), 100, 10) {
		sum, moved = sum+s, moved+max(s, 0)
	}
	assert.Zero(t, sum)
	assert.Positive(t, moved)
}
