package subgraph

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestEmbedIsGreedy(t *testing.T) {
	rng := gen.Rand(1)
	for range 20 {
		l := gen.Random(9, 30, rng)
		m, err := Embed(t.Context(), l.N, gen.Ends[flat.Ends](l))
		require.NoError(t, err)
		kept := gen.List{N: l.N}
		for i, e := range l.Edges {
			with := gen.List{N: l.N, Edges: append(kept.Edges, e)}
			want := flat.Ends{flat.None, flat.None}
			if g, _ := with.Build(); planarity.IsPlanar(g) {
				kept, want = with, flat.Ends{flat.Vertex(e[0]), flat.Vertex(e[1])}
			}
			require.Equal(t, want, flat.Ends{m.Tail(flat.Dart(2 * i)), m.Head(flat.Dart(2 * i))})
		}
		g, _ := kept.Build()
		embedding, err := planarity.Embed(g)
		require.NoError(t, err)
		faces := 0
		for face := range embedding.Faces() {
			faces += min(len(face), 1)
		}
		require.Len(t, m.Faces().Size, faces)
	}
}

func TestEmbedStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Embed(ctx, 2, []flat.Ends{{0, 1}})
	assert.ErrorIs(t, err, context.Canceled)
}
