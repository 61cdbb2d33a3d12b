package mincost

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/flow"
)

func TestSolve(t *testing.T) {
	sol, err := Solve(t.Context(), Problem{[]int64{5, -5}, []Arc{{0, 1, 2, 1}, {0, 1, Unlimited, 7}}})
	require.NoError(t, err)
	assert.Equal(t, []int64{2, 3}, sol.Flow)
	assert.EqualValues(t, 7, sol.Potential[1]-sol.Potential[0])
}

func TestSolveFails(t *testing.T) {
	_, err := Solve(t.Context(), Problem{Supply: []int64{1, -1}})
	assert.ErrorIs(t, err, flow.ErrInfeasible)
	for _, bad := range []Arc{{0, 1, -1, 0}, {0, 2, 1, 0}} {
		_, err = Solve(t.Context(), Problem{[]int64{0, 0}, []Arc{bad}})
		assert.Error(t, err)
	}
}
