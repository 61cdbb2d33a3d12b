package network

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/gen"
)

func TestSum(t *testing.T) {
	terms := []int64{0, 1, -1, 2, math.MaxInt64, math.MinInt64}
	rng := gen.Rand(1)
	for range 300 {
		var sum Sum
		want := new(big.Int)
		for range 6 {
			if x := terms[rng.IntN(len(terms))]; rng.IntN(2) == 0 {
				sum.Add(x)
				want.Add(want, big.NewInt(x))
			} else {
				sum.Sub(x)
				want.Sub(want, big.NewInt(x))
			}
			require.Equal(t, want.Sign() < 0, sum.Negative())
			x, ok := sum.Int64()
			require.Equal(t, want.IsInt64(), ok)
			require.True(t, !ok || x == want.Int64())
			abs := new(big.Int).Abs(want)
			u, ok := sum.Abs()
			require.Equal(t, abs.IsUint64(), ok)
			require.True(t, !ok || u == abs.Uint64())
		}
	}
}

func TestExtremes(t *testing.T) {
	require.Equal(t, uint64(math.MaxUint64), Span(math.MinInt64, math.MaxInt64))
	require.Equal(t, uint64(1<<63), Abs(math.MinInt64))
	require.Equal(t, uint64(7), Abs(7))
}
