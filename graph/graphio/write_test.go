package graphio_test

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/gen"
)

// awkward are texts that mean something in one format or another.
var awkward = []string{
	`say "hi"`, "<b>&amp;</b>", "a\nb", "a\tb", " a ", "a,b", "a;b", "#go", "%x", "// x", "1,5", "007", "1.0", "#N/A", "1e5", "-", "->", "a:",
	"source", "target", "from", "to", "Type", "directed", "node", "graph", "{", "{'a': 1}", "(", "]]>", `\n`, `a\\`, "id", "label",
	"a.b", "a[2]", "a b", "Zoë", "Zoe\u0308", "中文", "😀", "\ufeff", "\ufffd", "\u00a0", "true", "NaN", "5", "key", "name",
}

func newFile() *graphio.File {
	g := graph.New()
	return &graphio.File{
		Graph: g, Names: graph.NewKeys[string](g), Attrs: map[string]graphio.Value{},
		VertexAttrs: map[string]*graph.VertexMap[graphio.Value]{}, EdgeAttrs: map[string]*graph.EdgeMap[graphio.Value]{},
	}
}

func addEdge(t testing.TB, f *graphio.File, from, to string, attrs map[string]graphio.Value) graph.Edge {
	e, err := f.Names.AddEdge(from, to)
	require.NoError(t, err)
	for name, v := range attrs {
		if f.EdgeAttrs[name] == nil {
			f.EdgeAttrs[name] = graph.NewEdgeMap[graphio.Value](f.Graph)
		}
		f.EdgeAttrs[name].Set(e, v)
	}
	return e
}

func setVertexAttr(f *graphio.File, vertex, name string, v graphio.Value) {
	if f.VertexAttrs[name] == nil {
		f.VertexAttrs[name] = graph.NewVertexMap[graphio.Value](f.Graph)
	}
	f.VertexAttrs[name].Set(f.Names.Vertex(vertex), v)
}

func TestAwkwardTextStaysText(t *testing.T) {
	for i, text := range awkward {
		other := awkward[(i+1)%len(awkward)]
		f := newFile()
		addEdge(t, f, text, other, map[string]graphio.Value{"note": graphio.ValueOf(text)})
		addEdge(t, f, "1", "2", nil)
		for _, format := range writable[:6] {
			require.True(t, requireRoundTrip(t, f, format), "%q in %v", text, format)
		}
		addEdge(t, f, other, text, map[string]graphio.Value{text: graphio.ValueOf(other)})
		requireRoundTrip(t, f, graphio.EdgeList)
		require.True(t, requireRoundTrip(t, f, graphio.CSV), text)
		f.Attrs[text] = graphio.ValueOf(other)
		setVertexAttr(f, other, text, graphio.ValueOf(text))
		requireRichRoundTrips(t, f)
		require.True(t, requireRoundTrip(t, f, graphio.JSON), text)
	}
}

func TestReadingsSurviveWriting(t *testing.T) {
	for _, readings := range [][]reading{graphMLReadings, gmlReadings, dotReadings, nautyReadings, matrixReadings, jsonReadings, metisReadings} {
		for _, r := range readings {
			f := read(t, r.text)
			for _, format := range append(slices.Clip(writable), graphio.JSON) {
				if written := requireRoundTrip(t, f, format); format == f.Format {
					require.True(t, written, r.name)
				}
			}
		}
	}
}

func TestKindsSurviveWriting(t *testing.T) {
	f := newFile()
	addEdge(t, f, "a", "b", map[string]graphio.Value{
		"b": graphio.ValueOf(true), "e": graphio.ValueOf(""), "f": graphio.ValueOf(2.0), "g": graphio.ValueOf(1e21), "h": {Kind: graphio.HTML, Text: "<i/>"},
		"i": graphio.ValueOf(3), "l": graphio.ValueOf(int64(math.MaxInt64)), "n": graphio.ValueOf(math.Inf(-1)), "s": graphio.ValueOf("4"),
	})
	for format, want := range map[graphio.Format]string{
		graphio.GraphML: "a-b[b=b:true e= f=f:2.0 g=f:1e+21 h=<i/> i=i:3 l=i:9223372036854775807 n=f:-INF s=4]",
		graphio.GML:     "a-b[b=true e= f=f:2.0 g=f:1.0e+21 h=<i/> i=i:3 l=i:9223372036854775807 n=f:-INF s=4]",
		graphio.DOT:     "a-b[b=b:true e= f=f:2.0 g=1e+21 h=h:<i/> i=i:3 l=i:9223372036854775807 n=-Inf s=4]",
		graphio.CSV:     "a-b[b=true e= f=f:2.0 g=f:1e+21 h=<i/> i=i:3 l=i:9223372036854775807 n=-Inf s=i:4]",
	} {
		assert.Equal(t, want, edgesOf(read(t, write(t, f, format))), format)
	}
}

func TestWritersRefuseWhatTheyCannotHold(t *testing.T) {
	named := func(name string) *graphio.File {
		f := newFile()
		addEdge(t, f, name, "b", nil)
		return f
	}
	valued := func(name string, v graphio.Value) *graphio.File {
		f := newFile()
		for range 2 {
			addEdge(t, f, "a", "b", map[string]graphio.Value{name: v})
		}
		return f
	}
	charset := newFile()
	charset.Attrs["charset"] = graphio.ValueOf("latin1")
	for _, c := range []struct {
		f      *graphio.File
		format graphio.Format
		what   string
	}{
		{read(t, "0 0"), graphio.Graph6, `graphio: graph6 cannot hold the loop at "0"`},
		{read(t, "0 1\n1 0"), graphio.Graph6, `a second edge from "1" to "0"`},
		{read(t, "1 2"), graphio.Sparse6, `the name "2"`},
		{read(t, "0 1 5"), graphio.Sparse6, `edge attribute "weight"`},
		{read(t, "digraph { 0 -> 1 }"), graphio.Sparse6, "direction"},
		{read(t, "0 1"), graphio.Digraph6, "undirected"},
		{read(t, "graph { a }"), graphio.CSV, "has no edge"},
		{read(t, "digraph { }"), graphio.CSV, "direction"},
		{read(t, "graph { a [x=1]; a -- b }"), graphio.TSV, `vertex attribute "x"`},
		{read(t, "graph G { }"), graphio.EdgeList, `graph attribute "name"`},
		{read(t, "graph { a -- b [x=1]; a -- b [y=1] }"), graphio.EdgeList, `lacks the attribute "x"`},
		{valued("x y", graphio.ValueOf(1)), graphio.EdgeList, "attribute named"},
		{valued("type", graphio.ValueOf("directed")), graphio.CSV, "read as the direction"},
		{named(""), graphio.CSV, "empty"},
		{named("a\rb"), graphio.CSV, "U+000D"},
		{named("a\x01"), graphio.GraphML, "U+0001"},
		{named("a\xff"), graphio.GML, "not UTF-8"},
		{named(`<\`), graphio.DOT, "backslash"},
		{valued("x", graphio.ValueOf(`C:\`)), graphio.DOT, "backslash"},
		{valued("x", graphio.Value{Kind: graphio.HTML, Text: "><"}), graphio.DOT, "do not match"},
		{valued("key", graphio.ValueOf(1)), graphio.DOT, "read as one"},
		{charset, graphio.DOT, "encoding"},
	} {
		var b strings.Builder
		err := graphio.Write(&b, c.f, c.format)
		assert.ErrorIs(t, err, graphio.ErrLossy, c.what)
		assert.ErrorContains(t, err, c.what)
		assert.Zero(t, b.Len())
	}
	assert.True(t, requireRoundTrip(t, named(`C:\`), graphio.DOT))
	assert.ErrorIs(t, graphio.Write(io.Discard, fileOf(gen.List{N: 120_000}), graphio.Graph6), graphio.ErrLimit)
	assert.ErrorIs(t, graphio.Write(io.Discard, newFile(), graphio.MatrixMarket), errors.ErrUnsupported)
	assert.ErrorContains(t, graphio.Write(io.Discard, valued("x", graphio.Value{Kind: graphio.Int, Text: "1 ]"}), graphio.GML), "not of its Kind")
	assert.ErrorContains(t, graphio.Write(io.Discard, valued("", graphio.ValueOf(1)), graphio.GML), "no name")
}

func TestWriteChecksTheFile(t *testing.T) {
	other := read(t, "digraph { a [x=1]; a -> b [y=1] }")
	for _, f := range []*graphio.File{
		{Names: other.Names}, {Orientation: other.Orientation}, {VertexAttrs: other.VertexAttrs}, {EdgeAttrs: other.EdgeAttrs},
	} {
		assert.ErrorContains(t, graphio.Write(io.Discard, f, graphio.DOT), "no Graph")
		f.Graph = other.Graph.Clone()
		assert.ErrorContains(t, graphio.Write(io.Discard, f, graphio.DOT), "not attached")
	}
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	assert.ErrorIs(t, graphio.Write(w, other, graphio.DOT), io.ErrClosedPipe)
}

func TestWriteFollowsEdits(t *testing.T) {
	f := read(t, "digraph { gone -> a; a -> 0 [w=1] }")
	require.NoError(t, f.Orientation.Reverse(f.Names.Edge("a", "0")))
	require.NoError(t, f.Graph.RemoveVertex(f.Names.Vertex("gone")))
	assert.Equal(t, "a 0 | 0>a[w=i:1]", brief.describe(read(t, write(t, f, graphio.GML))))
	for range 2 { // without names, and the first at a position whose number is taken
		_, err := f.Graph.AddVertex()
		require.NoError(t, err)
	}
	assert.Equal(t, "4 a 0 3 | 0>a[w=i:1]", brief.describe(read(t, write(t, f, graphio.GML))))
}

func TestWriteFile(t *testing.T) {
	dir, f := t.TempDir(), read(t, "a b\nb b")
	name := filepath.Join(dir, "g.dot.gz")
	require.NoError(t, os.WriteFile(name, nil, 0o600))
	require.NoError(t, graphio.WriteFile(name, f, graphio.DOT))
	require.ErrorIs(t, graphio.WriteFile(name, f, graphio.Graph6), graphio.ErrLossy)

	data, err := os.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, "\x1f\x8b", string(data[:2]))
	assert.Equal(t, "a-b b-b", edgesOf(read(t, string(data))))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
	assert.ErrorIs(t, graphio.WriteFile(filepath.Join(dir, "absent", "g"), f, graphio.DOT), os.ErrNotExist)
	assert.Error(t, graphio.WriteFile(dir, f, graphio.DOT))

	if runtime.GOOS == "windows" {
		return
	}
	link := filepath.Join(dir, "link")
	require.NoError(t, os.Symlink(name, link))
	require.NoError(t, graphio.WriteFile(link, f, graphio.CSV))
	info, err := os.Lstat(name)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	back, err := graphio.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, graphio.CSV, back.Format)
}
