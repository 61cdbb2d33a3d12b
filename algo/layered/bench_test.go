package layered_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/layered"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/redraw"
)

func BenchmarkDraw(b *testing.B) {
	for _, n := range []int{100, 1000} {
		rng := gen.Rand(1)
		o := orient(acyclic(gen.RandomSimple(n, 3*n, rng)))
		run := func(opts *layered.Options) func(*testing.B) {
			return func(b *testing.B) {
				for b.Loop() {
					_, err := layered.Draw(b.Context(), o, opts)
					require.NoError(b, err)
				}
			}
		}
		b.Run(fmt.Sprintf("fresh/%d", n), run(nil))
		previous, err := layered.Draw(b.Context(), o, nil)
		require.NoError(b, err)
		redraw.AddArc(o, rng)
		b.Run(fmt.Sprintf("redraw/%d", n), run(&layered.Options{Previous: previous}))
	}
}
