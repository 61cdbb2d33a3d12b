package verify

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func rotations(darts ...[]int32) func(int32) []int32 {
	return func(v int32) []int32 { return darts[v] }
}

func TestGenus(t *testing.T) {
	loops := [][2]int32{{0, 0}, {0, 0}, {1, 2}}
	flat := rotations([]int32{0, 1, 2, 3}, []int32{4}, []int32{5}, nil)
	torus := rotations([]int32{0, 2, 1, 3}, []int32{4}, []int32{5}, nil)

	require.NoError(t, Plane(4, loops, flat))
	require.NoError(t, Plane(0, nil, nil))
	genus, err := Genus(4, loops, torus)
	require.NoError(t, err)
	assert.Equal(t, 1, genus)
	assert.ErrorContains(t, Plane(4, loops, torus), "genus 1")

	edge := [][2]int32{{0, 1}}
	assert.ErrorContains(t, Plane(2, edge, rotations([]int32{1}, []int32{0})), "does not leave")
	assert.ErrorContains(t, Plane(2, edge, rotations([]int32{0, 0}, []int32{1})), "twice")
	assert.ErrorContains(t, Plane(2, edge, rotations([]int32{0}, nil)), "no rotation")
}

func TestKuratowski(t *testing.T) {
	parse := func(pairs ...string) (edges [][2]rune) {
		for _, p := range pairs {
			edges = append(edges, [2]rune([]rune(p)))
		}
		return edges
	}
	k5 := parse("ab", "ac", "ad", "ae", "bc", "bd", "be", "cd", "ce", "dp", "ep")
	k33 := parse("ax", "ay", "az", "bx", "by", "bz", "cx", "cy", "cp", "pq", "qz")
	require.NoError(t, Kuratowski(k5, []rune("abcde")))
	require.NoError(t, Kuratowski(k33, []rune("abcxyz")))

	assert.ErrorContains(t, Kuratowski(k5, []rune("abcd")), "4 branch vertices")
	assert.ErrorContains(t, Kuratowski(k33, []rune("abcxya")), "degree 3")
	assert.ErrorContains(t, Kuratowski(k5, []rune("abcdea")), "twice")
	assert.ErrorContains(t, Kuratowski(k33, []rune("abxcyz")), "paths from")
	assert.ErrorContains(t, Kuratowski(k5[1:], []rune("abcde")), "0 paths")
	assert.ErrorContains(t, Kuratowski(slices.Concat(k5, k5[:1]), []rune("abcde")), "2 paths")
	assert.ErrorContains(t, Kuratowski(k5[:10], []rune("abcde")), "degree 1")
	assert.ErrorContains(t, Kuratowski(slices.Concat(k5, parse("rs")), []rune("abcde")), "no path")
}
