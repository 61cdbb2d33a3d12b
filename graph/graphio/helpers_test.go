package graphio_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

var writable = []graphio.Format{
	graphio.EdgeList, graphio.CSV, graphio.TSV, graphio.GraphML, graphio.GML, graphio.DOT,
	graphio.Graph6, graphio.Sparse6, graphio.Digraph6,
}

func read(t testing.TB, text string) *graphio.File {
	t.Helper()
	f, err := graphio.Read(strings.NewReader(text))
	require.NoError(t, err)
	return f
}

func write(t testing.TB, f *graphio.File, format graphio.Format) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, graphio.Write(&b, f, format))
	return b.String()
}

func zip(t testing.TB, text string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, err := z.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, z.Close())
	return b.String()
}

// A style is how describe spells names and values.
type style struct {
	name  func(string) string
	value func(graphio.Value) string
}

var (
	// brief marks a value that is no string with the first letter of its kind.
	brief = style{func(s string) string { return s }, func(v graphio.Value) string {
		return [...]string{graphio.Int: "i:", graphio.Float: "f:", graphio.Bool: "b:", graphio.HTML: "h:"}[v.Kind] + v.Text
	}}
	// content leaves out kinds and the spelling of numbers, which formats differ in.
	content = style{func(s string) string { return fmt.Sprintf("%q", s) }, func(v graphio.Value) string {
		if x, ok := v.Float(); ok {
			return fmt.Sprint(x)
		}
		return fmt.Sprintf("%q", v.Text)
	}}
)

func attrs[M any](st style, all map[string]M, get func(M) graphio.Value) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if v := get(all[name]); v.Kind != graphio.Absent {
			parts = append(parts, st.name(name)+"="+st.value(v))
		}
	}
	if parts == nil {
		return ""
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func (st style) parts(f *graphio.File) (own string, vertices, edges []string) {
	for v := range f.Graph.Vertices() {
		vertices = append(vertices, st.name(f.Names.Key(v))+attrs(st, f.VertexAttrs, func(m *graph.VertexMap[graphio.Value]) graphio.Value { return m.Get(v) }))
	}
	for e := range f.Graph.Edges() {
		u, v := f.Graph.Ends(e)
		op := "-"
		if f.Orientation != nil {
			u, v = f.Orientation.Ends(e)
			op = ">"
		}
		edges = append(edges, st.name(f.Names.Key(u))+op+st.name(f.Names.Key(v))+attrs(st, f.EdgeAttrs, func(m *graph.EdgeMap[graphio.Value]) graphio.Value { return m.Get(e) }))
	}
	return attrs(st, f.Attrs, func(v graphio.Value) graphio.Value { return v }), vertices, edges
}

// describe spells all of f: "[graph's attributes] vertices | edges".
func (st style) describe(f *graphio.File) string {
	own, vertices, edges := st.parts(f)
	return strings.TrimSpace(strings.Join(slices.Concat([]string{own}, vertices, []string{"|"}, edges), " "))
}

func edgesOf(f *graphio.File) string {
	_, _, edges := brief.parts(f)
	return strings.Join(edges, " ")
}

// A reading is a text and what it must give.
type reading struct{ name, text, want string }

func testReadings(t *testing.T, spell func(*graphio.File) string, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) { assert.Equal(t, r.want, spell(read(t, r.text))) })
	}
}

// A failure is a text, the line at fault, and words of the cause.
type failure struct {
	text  string
	line  int
	cause string
}

func testFailures(t *testing.T, o graphio.Options, failures []failure) {
	t.Helper()
	for _, c := range failures {
		f, err := o.Read(strings.NewReader(c.text))
		var located *graphio.ReadError
		if assert.ErrorAs(t, err, &located, "%q", c.text) {
			assert.Nil(t, f)
			assert.Equal(t, c.line, located.Line, "%q: %v", c.text, err)
			assert.ErrorContains(t, err, c.cause, "%q", c.text)
		}
	}
}

// requireRoundTrip checks that f is refused as lossy or read back the same, and
// reports which.
func requireRoundTrip(t testing.TB, f *graphio.File, format graphio.Format) (written bool) {
	t.Helper()
	var b bytes.Buffer
	if err := graphio.Write(&b, f, format); err != nil {
		require.ErrorIs(t, err, graphio.ErrLossy)
		require.Zero(t, b.Len())
		return false
	}
	text := b.String()
	back, err := graphio.Read(&b)
	require.NoError(t, err, "%v:\n%s", format, text)
	require.Equal(t, format, back.Format, text)
	require.Equal(t, f.Orientation != nil, back.Orientation != nil, text)
	var own [2]string
	var vertices, edges [2][]string
	for i, f := range []*graphio.File{f, back} {
		own[i], vertices[i], edges[i] = content.parts(f)
		nauty := graphio.Graph6 <= format && format <= graphio.Digraph6
		if format <= graphio.TSV || nauty { // they hold no order of vertices
			slices.Sort(vertices[i])
		}
		if nauty { // nor of edges and their ends
			for j, e := range edges[i] {
				if u, v, undirected := strings.Cut(e, "-"); undirected {
					edges[i][j] = min(u, v) + "-" + max(u, v)
				}
			}
			slices.Sort(edges[i])
		}
	}
	if own[0] != own[1] || !slices.Equal(vertices[0], vertices[1]) || !slices.Equal(edges[0], edges[1]) {
		require.Equal(t, []any{own[0], vertices[0], edges[0]}, []any{own[1], vertices[1], edges[1]}, "%v:\n%s", format, text)
	}
	return true
}
