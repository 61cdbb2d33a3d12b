package flat

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSet(t *testing.T) {
	var s Set[Edge]
	for _, e := range []Edge{5, 0, 9} {
		s.Add(e)
	}
	s.Remove(5)
	assert.ElementsMatch(t, []Edge{0, 9}, s.Members())
	for e := range Edge(12) {
		assert.Equal(t, e == 0 || e == 9, s.Has(e), e)
	}
	s.Clear()
	assert.False(t, s.Has(9))
}
