package svg

import (
	"encoding/xml"
	"errors"
	"image"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/figure"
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

func TestCurves(t *testing.T) {
	lines := []Line{
		{Points: []image.Point{{0, 0}, {5, 5}, {5, 7}}, Arrow: true},
		{Points: []image.Point{{8, 7}, {9, 2}}, Arrow: true}, // it starts beside the first arrowhead
		{Points: []image.Point{{2, 0}, {4, 0}, {4, 2}, {2, 2}}},
	}
	var out strings.Builder
	require.NoError(t, Write(&out, Picture{Kind: figure.Downward, Lines: lines}))
	assert.Contains(t, out.String(), `"M24,24C24,48 84,60 84,84L84,99"`)
	assert.Contains(t, out.String(), `"M120,108L120,99C120,83 132,73 132,57"`)
	assert.Contains(t, out.String(), `"M48,24L66,24Q72,24 72,30L72,42Q72,48 66,48L48,48"`)
	require.NoError(t, Write(&out, Picture{Kind: figure.Rightward, Lines: []Line{{Points: []image.Point{{0, 0}, {5, 5}}, Arrow: true}}}))
	assert.Contains(t, out.String(), `"M24,24C44,24 55,84 75,84"`)
}

func TestStylesStayText(t *testing.T) {
	const word = `"><b a='&'>]]></title>`
	label, style := Label{word, image.Rect(0, 0, 4, 2)}, Style{word, word, word}
	points := []image.Point{{0, 0}, {0, 3}}
	var out strings.Builder
	require.NoError(t, Write(&out, Picture{
		Boxes: []Box{{label, style}},
		Lines: []Line{{Points: points, Label: label, Style: style}, {Points: points, Label: label, Style: Style{Class: "plain"}}},
	}))
	var found []string
	element := ""
	for d := xml.NewDecoder(strings.NewReader(out.String())); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			element = token.Name.Local
			for _, a := range token.Attr {
				if a.Value == word {
					found = append(found, element+"."+a.Name.Local)
				}
			}
		case xml.CharData:
			if string(token) == word {
				found = append(found, element)
			}
		}
	}
	assert.Equal(t, []string{"g.class", "g.color", "title", "rect.class", "rect.color", "title", "text", "text.color", "text", "text"}, found)
}
