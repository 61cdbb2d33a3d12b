package ortho_test

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

func render(t *testing.T, d *ortho.Drawing, opts *ortho.SVGOptions) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, d.WriteSVG(&out, opts))
	return out.String()
}

type svgGroup struct {
	Class  string `xml:"class,attr"`
	Arrows []struct {
		Points string `xml:"points,attr"`
	} `xml:"polygon"`
	Texts []string `xml:"text"`
}

func groups(t *testing.T, text string) map[string]svgGroup {
	t.Helper()
	var doc struct {
		Groups []svgGroup `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal([]byte(text), &doc))
	byClass := map[string]svgGroup{}
	for _, g := range doc.Groups {
		byClass[g.Class] = g
	}
	return byClass
}

func TestSVGLabelsStayText(t *testing.T) {
	labels := []string{`</text><script>alert("&")</script>`, "]]> &amp; '", "東京", "two\nlines", "\x00\xff", ""}
	g, _ := gen.Cycle(len(labels)).Build()
	d := draw(t, g, &ortho.Options{Label: func(v graph.Vertex) string { return labels[v.Index()] }})
	want := []string{labels[0], labels[1], "東京", "two", "lines", "\uFFFD\uFFFD"}
	assert.Equal(t, want, groups(t, render(t, d, nil))["labels"].Texts)
	assert.Greater(t, 12*d.Box(g.VertexAt(0)).Dx(), 8*len(labels[0]))
}

func TestSVGArrowsAndHighlights(t *testing.T) {
	g, _ := gen.Cycle(3).Build()
	o, d := graph.NewOrientation(g), draw(t, g, nil)
	plain := render(t, d, nil)
	e := g.EdgeAt(1)
	line := d.Polyline(e)
	for _, tip := range []int{len(line) - 1, 0} {
		got := groups(t, render(t, d, &ortho.SVGOptions{Orientation: o, Highlight: []graph.Edge{e, e}}))
		assert.Len(t, got["edges"].Arrows, 2)
		require.Len(t, got["highlight"].Arrows, 1)
		assert.Equal(t, fmt.Sprintf("%d,%d", 24+12*line[tip].X, 24+12*line[tip].Y), strings.Fields(got["highlight"].Arrows[0].Points)[0])
		require.NoError(t, o.Reverse(e))
	}
	assert.Equal(t, plain, render(t, d, nil))
	assert.Empty(t, groups(t, plain)["edges"].Arrows)
}

func TestSVGRefusesBadOptions(t *testing.T) {
	g, _ := gen.Cycle(3).Build()
	other, _ := gen.Cycle(3).Build()
	d, gone := draw(t, g, nil), graph.NewOrientation(g)
	gone.Detach()
	var out strings.Builder
	assert.ErrorIs(t, d.WriteSVG(&out, &ortho.SVGOptions{Highlight: []graph.Edge{other.EdgeAt(0)}}), graph.ErrNotFound)
	assert.ErrorIs(t, d.WriteSVG(&out, &ortho.SVGOptions{Orientation: graph.NewOrientation(other)}), graph.ErrNotFound)
	assert.ErrorIs(t, d.WriteSVG(&out, &ortho.SVGOptions{Orientation: gone}), eco.ErrDetached)
	assert.Empty(t, out.String())
}
