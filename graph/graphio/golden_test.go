package graphio_test

import (
	"errors"
	"flag"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

// Users keep what we write, so the files under testdata/written are never
// changed or removed. When a writer's output changes, add a folder to
// generations and run the test with -golden to fill it.
var (
	generations = []string{"1"}
	addGolden   = flag.Bool("golden", false, "write the golden files that are missing")
)

// listSample has all that an edge list holds.
func listSample(t testing.TB) *graphio.File {
	f := newFile()
	f.Orientation = graph.NewOrientation(f.Graph)
	addEdge(t, f, "Zoë", `Bo "B" <Li>`, map[string]graphio.Value{"km": graphio.ValueOf(1.5), "note": graphio.ValueOf("a, b & c")})
	addEdge(t, f, "Zoë", `Bo "B" <Li>`, map[string]graphio.Value{"km": graphio.ValueOf(2.0)})
	addEdge(t, f, "#two\nlines", "#two\nlines", nil)
	addEdge(t, f, "source", "Zoë", nil)
	return f
}

// richSample adds what GraphML, GML and DOT hold.
func richSample(t testing.TB) *graphio.File {
	f := listSample(t)
	_, err := f.Names.AddVertex("alone")
	require.NoError(t, err)
	f.Attrs["name"], f.Attrs["last seen"] = graphio.ValueOf("sample"), graphio.ValueOf(int64(math.MaxInt32+1))
	setVertexAttr(f, "Zoë", "label", graphio.ValueOf("twin"))
	setVertexAttr(f, "alone", "label", graphio.ValueOf("twin"))
	setVertexAttr(f, "alone", "at.x", graphio.ValueOf(-3))
	setVertexAttr(f, "source", "open", graphio.ValueOf(true))
	return f
}

func TestGoldenFiles(t *testing.T) {
	const (
		edges = ` | Zoë>Bo "B" <Li>[km=f:1.5 note=a, b & c] Zoë>Bo "B" <Li>[km=f:2.0] ` + "#two\nlines>#two\nlines source>Zoë"
		list  = "Zoë Bo \"B\" <Li> #two\nlines source" + edges
		start = "[last seen=i:2147483648 name=sample] Zoë[label=twin] Bo \"B\" <Li> #two\nlines source[open="
		end   = "true] alone[at.x=i:-3 label=twin]" + edges
	)
	for _, c := range []struct {
		name   string
		format graphio.Format
		f      *graphio.File
		want   string
	}{
		{"sample.txt", graphio.EdgeList, listSample(t), list},
		{"sample.csv", graphio.CSV, listSample(t), list},
		{"sample.csv.gz", graphio.CSV, listSample(t), list},
		{"sample.tsv", graphio.TSV, listSample(t), list},
		{"sample.graphml", graphio.GraphML, richSample(t), start + "b:" + end},
		{"sample.gml", graphio.GML, richSample(t), start + end},
		{"sample.dot", graphio.DOT, richSample(t), start + "b:" + end},
		{"sample.g6", graphio.Graph6, read(t, "graph { 0 -- 1 -- 3; 2 }"), "0 1 2 3 | 0-1 1-3"},
		{"sample.s6", graphio.Sparse6, read(t, "graph { 0 -- 1 -- 0; 2 -- 2; 3 }"), "0 1 2 3 | 0-1 0-1 2-2"},
		{"sample.d6", graphio.Digraph6, read(t, "digraph { 0 -> 1 -> 0; 2 -> 2 }"), "0 1 2 | 0>1 1>0 2>2"},
	} {
		newest := filepath.Join("testdata", "written", generations[len(generations)-1], c.name)
		if _, err := os.Stat(newest); *addGolden && errors.Is(err, fs.ErrNotExist) {
			require.NoError(t, os.MkdirAll(filepath.Dir(newest), 0o777))
			require.NoError(t, graphio.WriteFile(newest, c.f, c.format))
		}
		for _, generation := range generations {
			f, err := graphio.ReadFile(filepath.Join("testdata", "written", generation, c.name))
			require.NoError(t, err)
			assert.Equal(t, c.format, f.Format, c.name)
			assert.Equal(t, c.want, brief.describe(f), c.name)
		}
		if filepath.Ext(c.name) != ".gz" { // whose bytes may change with Go
			data, err := os.ReadFile(newest)
			require.NoError(t, err)
			assert.Equal(t, string(data), write(t, c.f, c.format), "the writer has changed: add a generation")
		}
	}
}

// The second folder has only what the first could not: JSON, an embedding, and
// formulas. The writers of all else are unchanged.
func TestGoldenAdditions(t *testing.T) {
	plane := read(t, "graph { a [id=7]; a -- b [source=x]; a -- c; b -- c; a -- a; a -- b }")
	plane.Embedding = graph.NewEmbedding(plane.Graph)
	formulas := newFile()
	addEdge(t, formulas, "=1+1", "'@x", map[string]graphio.Value{"-n": graphio.ValueOf("+A(1,2)"), "w": graphio.ValueOf(-1)})
	const planeText, formulaText = "a[id=i:7] b c | a-b[source=x] a-c b-c a-a a-b", "=1+1 '@x | =1+1-'@x[-n=+A(1,2) w=i:-1]"
	for _, c := range []struct {
		name   string
		format graphio.Format
		f      *graphio.File
		want   string
	}{
		{"sample.json", graphio.JSON, richSample(t), brief.describe(richSample(t))},
		{"embedded.json", graphio.JSON, plane, planeText},
		{"embedded.graphml", graphio.GraphML, plane, planeText},
		{"embedded.gml", graphio.GML, plane, planeText},
		{"formulas.csv", graphio.CSV, formulas, formulaText},
		{"formulas.tsv", graphio.TSV, formulas, formulaText},
	} {
		name := filepath.Join("testdata", "written", "2", c.name)
		if _, err := os.Stat(name); *addGolden && errors.Is(err, fs.ErrNotExist) {
			require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
			require.NoError(t, graphio.WriteFile(name, c.f, c.format))
		}
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		f := read(t, string(data))
		assert.Equal(t, c.want, brief.describe(f), c.name)
		if c.f == plane {
			assert.Equal(t, [][]int{{0, 1, 3, 3, 4}, {0, 2, 4}, {1, 2}}, rotations(f), c.name)
		}
		assert.Equal(t, string(data), write(t, c.f, c.format), "the writer has changed: add a generation")
	}
}
