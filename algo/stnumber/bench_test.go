package stnumber_test

import (
	"fmt"
	"testing"

	"github.com/eco/eco/internal/testkit/gen"
)

func BenchmarkNew(b *testing.B) {
	for _, side := range []int{100, 316, 1000} {
		b.Run(fmt.Sprintf("shape=grid/n=%d", side*side), func(b *testing.B) {
			g, v := gen.Grid(side, side).Build()
			biconnected(g)
			for b.Loop() {
				number(b, g, v[0], v[len(v)-1]).Detach()
			}
		})
	}
}
