package svg

import (
	"errors"
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLabelSize(t *testing.T) {
	for label, want := range map[string]image.Point{
		"":             {},
		"42":           {2, 2},
		"Zürich":       {5, 2},
		"Zu\u0308rich": {5, 2},
		"東京都":          {5, 2},
		"\x00\x01\xff": {5, 2},
		"a\r\nbb\n":    {2, 4},
	} {
		assert.Equal(t, want, LabelSize(label), "%q", label)
	}
}

func TestWrite(t *testing.T) {
	var out strings.Builder
	require.NoError(t, Write(&out, Picture{
		Size:  image.Pt(6, 4),
		Boxes: []Box{{Label: Label{"<a", image.Rect(0, 0, 2, 2)}}, {Label: Label{"", image.Rect(4, 0, 6, 2)}}},
		Lines: []Line{
			{Points: []image.Point{{2, 1}, {4, 1}}},
			{Points: []image.Point{{1, 2}, {1, 4}, {5, 4}, {5, 2}}, Arrow: true, Highlight: true},
		},
	}))
	for _, part := range []string{
		`width="120" height="96" viewBox="0 0 120 96"`,
		`<rect x="72" y="24" width="24" height="24"`,
		`<polyline points="48,36 72,36"/>`,
		`<polyline points="36,48 36,72 84,72 84,57"/>`,
		`<polygon points="84,48 88,57 80,57"`,
		`<text x="36" y="40">&lt;a</text>`,
	} {
		assert.Contains(t, out.String(), part)
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteFails(t *testing.T) {
	assert.ErrorIs(t, Write(fullDisk{}, Picture{}), errFull)
	long := Picture{Boxes: []Box{{Label: Label{Text: strings.Repeat("x", 10_000)}}}}
	assert.ErrorIs(t, Write(fullDisk{}, long), errFull)
}
