package edgeadd

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWorkspacesAreLentOnce(t *testing.T) {
	for _, size := range []int{1, largeSize} {
		Borrow(size).Release()
		a, b := Borrow(size), Borrow(size)
		assert.NotSame(t, a, b)
		a.Release()
		b.Release()
	}
	large := Borrow(largeSize)
	large.Release()
	assert.NotSame(t, large, Borrow(1), "a small graph would keep it alive")
	assert.Same(t, large, Borrow(largeSize))
}
