package figure

import (
	"context"
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// withoutFirstEdge returns the input after the first of two crossing edges and its tail have gone.
func withoutFirstEdge() *Input {
	old := &Layout{
		Boxes:     []image.Rectangle{image.Rect(0, 0, 2, 2), image.Rect(4, 0, 6, 2), image.Rect(0, 6, 2, 8), image.Rect(4, 6, 6, 8)},
		Routes:    [][]image.Point{{{1, 2}, {5, 6}}, {{5, 2}, {1, 5}, {1, 6}}},
		Labels:    []image.Rectangle{{}, image.Rect(5, 2, 9, 4)},
		Crossings: 1,
	}
	return &Input{
		Sizes:      []image.Point{{2, 2}, {2, 2}, {2, 2}},
		Ends:       [][2]int32{{0, 1}},
		LabelSizes: []image.Point{{3, 2}},
		Previous:   &Previous{old, []int32{1, 2, 3}, []int32{1}},
	}
}

func TestKept(t *testing.T) {
	in := withoutFirstEdge()
	l, err := in.Kept(t.Context())
	require.NoError(t, err)
	old := in.Previous
	assert.Equal(t, &Layout{Boxes: old.Boxes[1:], Routes: old.Routes[1:], Labels: old.Labels[1:], Size: image.Pt(9, 8), Bends: 1}, l)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = in.Kept(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestNotKept(t *testing.T) {
	for why, change := range map[string]func(*Input){
		"no previous":  func(in *Input) { in.Previous = nil },
		"new vertex":   func(in *Input) { in.Previous.Vertex[2] = None },
		"new edge":     func(in *Input) { in.Previous.Edge[0] = None },
		"larger box":   func(in *Input) { in.Sizes[0].Y = 4 },
		"larger label": func(in *Input) { in.LabelSizes[0].X = 5 },
		"first label":  func(in *Input) { in.Previous.Labels = nil },
	} {
		in := withoutFirstEdge()
		change(in)
		l, err := in.Kept(t.Context())
		require.NoError(t, err)
		assert.Nil(t, l, why)
	}
}

func TestTable(t *testing.T) {
	g, all := gen.Path(3).Build()
	_, others := gen.Path(5).Build()
	f := Seal[Sealed](Figure{Vertices: NewTable(slices.Clone(all[1:]), g.VertexLimit())}).Open()
	assert.EqualValues(t, 1, f.Vertices.Find(all[2]))
	for _, v := range []graph.Vertex{all[0], others[2], others[4], {}} {
		assert.EqualValues(t, None, f.Vertices.Find(v))
	}
	assert.Equal(t, []string{"ortho", "layered"}, []string{f.Kind.Package(), Rightward.Package()})
}
