package graphio_test

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/gen"
)

var jsonReadings = []reading{
	{"networkx", `{"directed": true, "multigraph": true, "graph": {"name": "g"}, "nodes": [{"w": 1.5, "id": 1}, {"id": "b", "ok": true, "no": null}],
		"links": [{"source": 1, "target": "b", "key": 0}, {"source": 1, "target": "b", "key": 1, "x": NaN}]}`, "[name=g] 1[w=f:1.5] b[ok=b:true] | 1>b[key=i:0] 1>b[key=i:1 x=f:NaN]"},
	{"edges first", `{"edges": [{"source": "b", "target": "a"}], "nodes": ["a", "b"], "title": "t"}`, "[title=t] a b | b-a"},
	{"positions and names", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}, {"source": "a", "target": "a"}]}`, "a[name=a] b[name=b] | b-a a-a"},
	{"positions alone", `{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]}`, "0[name=a] 1[name=a] | 1-0"},
	{"ids that are not positions", `{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}`, "1 0 | 1-0"},
	{"after a simulation", `{"nodes": [{"id": "a"}], "links": [{"source": {"index": 0, "id": "a"}, "target": {"index": 0}}]}`, "a | a-a"},
	{"links alone", `{"links": [{"source": "\u00e9\"", "target": "b"}]}`, "é\" b | é\"-b"},
	{"nested", `{"nodes": [{"id": [0, 1], "at": {"x": [1, 2], "s": "a \" b"}}], "links": [{"source": [0,1], "target": [0, 1]}]}`, `[0,1][at={"x":[1,2],"s":"a \" b"}] | [0,1]-[0,1]`},
}

func TestJSON(t *testing.T) {
	testReadings(t, brief.describe, jsonReadings)
	testFailures(t, graphio.Options{}, []failure{
		{`[{"source": 1, "target": 2}]`, 0, "node-link"},
		{`{"nodes": [], "links": [], "edges": []}`, 1, "remove one"},
		{"{\"nodes\": [{\"id\": 1},\n{\"id\": \"1\"}], \"links\": []}", 2, "second node"},
		{`{"nodes": [{"id": 1}, {}], "links": []}`, 1, "others have none"},
		{"{\"nodes\": [{\"id\": 1}], \"links\": [\n{\"source\": 1, \"target\": 0}]}", 2, "no node has"},
		{`{"links": [{"from": 1, "to": 2}]}`, 1, `needs a "source"`},
		{`{"links": [{"source": 1, "source": 2}]}`, 1, "two sources"},
		{`{"links": [], "directed": "yes"}`, 1, "true or false"},
		{`{"links": [],}`, 1, "expected a string"},
		{`{"links": [], "a": "\q"}`, 1, "malformed"},
		{"{\"links\": [\n", 2, "end of the file"},
		{`{"a":` + strings.Repeat("[", 2000), 1, "MaxDepth"},
	})
	assert.Len(t, readAll(t, strings.Repeat(write(t, read(t, "a b"), graphio.JSON), 3)), 3)
}

func TestJSONIsValid(t *testing.T) {
	f := awkwardSample(t, awkward)
	for i, text := range []string{"+1", "007", "-.5", "5.", "5.e3", "2", "-Inf"} {
		f.Attrs[strconv.Itoa(i)] = graphio.Value{Kind: graphio.Float, Text: text}
	}
	setVertexAttr(f, "alone", "id", graphio.ValueOf("\x01"))
	require.True(t, requireRoundTrip(t, f, graphio.JSON))
	assert.True(t, json.Valid([]byte(write(t, f, graphio.JSON))))
	assert.Contains(t, write(t, read(t, jsonReadings[len(jsonReadings)-1].text), graphio.JSON), `"at": {"x":[1,2],`)
}

func TestAdjacencyMatrices(t *testing.T) {
	testReadings(t, brief.describe, []reading{
		{"symmetric", ",P,Q,R\nP,0,1,0\nQ,1,0,0\nR,0,0,0", "P Q R | P-Q"},
		{"directed, with weights and a loop", "x\tP\tQ\nP\t2\t1.5\nQ\t0\t0.0", "P Q | P>P[weight=i:2] P>Q[weight=f:1.5]"},
		{"rows in another order", ";P;Q\nQ;2,5;\nP;;2,5", "P Q | P-Q[weight=f:2.5]"},
		{"R", "\"P\" \"Q\" \"R\"\n\"P\" 0 1 1\n\"Q\" 1 0 0\n\"R\" 1 0 0", "P Q R | P-Q P-R"},
		{"numbers as labels", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0", "0 1 2 | 0-1 1-2"},
		{"a triangle", "Distances\n,P,Q,R\nP,-\nQ,5,-\nR,6,7,-", "P Q R | Q-P[weight=i:5] R-P[weight=i:6] R-Q[weight=i:7]"},
		{"truth", ",P,Q\nP,FALSE,TRUE\nQ,TRUE,FALSE", "P Q | P-Q"},
	})
	testFailures(t, graphio.Options{}, []failure{
		{",P,Q,R\nP,0,1,0\nQ,1,0,0", 3, "only 2 rows"},
		{",P,Q\nP,0,x\nQ,1,0", 2, "not a number"},
		{",P,Q\nP,0,1\nQ,1,0,1", 3, "not square"},
	})
	o := graphio.Options{Format: graphio.AdjacencyMatrix}
	for text, want := range map[string]string{"0 1\n0 0": "0 1 | 0>1", "P,Q\n0,1\n1,0": "P Q | P-Q"} {
		f, err := o.Read(strings.NewReader(text))
		require.NoError(t, err)
		assert.Equal(t, want, brief.describe(f))
		assert.Equal(t, graphio.AdjacencyMatrix, f.Format)
	}
	testFailures(t, o, []failure{{"0 1 1\n1 0", 2, "not square"}, {",P,Q\nx,0,1", 1, "no column"}, {"P,0,1\nQ,1,0", 1, "none above"}})

	const n = 300 // wider than the rows that are sampled
	var b strings.Builder
	b.WriteString(numbered(n, ",v", "") + "\n")
	for i := range n {
		fmt.Fprintf(&b, "v%d%s,1%s\n", i, strings.Repeat(",0", (i+1)%n), strings.Repeat(",0", n-1-(i+1)%n))
	}
	assert.Equal(t, n, read(t, b.String()).Graph.NumEdges())
}

var metisReadings = []reading{
	{"a path", "% note\n3 2\n2\n1 3\n2\n", "1 2 3 | 1-2 2-3"},
	{"a ring, two numbers a line", "4 4\n2 4\n1 3\n2 4\n1 3", "1 2 3 4 | 1-2 1-4 2-3 3-4"},
	{"vertices without edges", "4 1\n3\n\n% note\n1\n", "1 2 3 4 | 1-3"},
	{"weights of edges", "2 1 001\n2 7\n1 7", "1 2 | 1-2[weight=i:7]"},
	{"all weights", "2 1 111 2\n9 4 5 2 7\n8 6 0 1 7", "1[size=i:9 weight=i:4 weight2=i:5] 2[size=i:8 weight=i:6 weight2=i:0] | 1-2[weight=i:7]"},
}

func TestMETIS(t *testing.T) {
	testReadings(t, brief.describe, metisReadings)
	testFailures(t, graphio.Options{Format: graphio.METIS}, []failure{
		{"3", 1, "n m"},
		{"2 1\n3\n1", 2, "from 1 to 2"},
		{"2 2\n2\n1", 0, "need 4"},
		{"3 1\n2\n\n1", 0, "do not list each other"},
		{"2 1 1\n2\n1 5", 2, "lacks a weight"},
		{"2 1\n2\n1\n1", 4, "more lines"},
	})
	// A damaged file is no edge list either.
	testFailures(t, graphio.Options{}, []failure{{"4 5\n2 3 4\n1 3 4\n1 2 4\n1 2 3", 1, "METIS"}})
}

func TestLenientReadings(t *testing.T) {
	testReadings(t, brief.describe, []reading{
		{"XML attributes", graphML(`<key id="l" attr.name="kind"/>`, `title="t" parse.nodes="1"`,
			`<node id="a" labels=":P" kind="x"><data key="l">y</data></node><edge source="a" target="a" label="r"/>`), "[title=t] a[kind=y labels=:P] | a-a[label=r]"},
		{"a key after its data", `<graphml><graph><node id="a"><data key="k">1</data></node><node id="b"/></graph>
			<key id="k" for="node" attr.name="n" attr.type="int"><default>2</default></key></graphml>`, "a[n=i:1] b[n=i:2] |"},
		{"bare words in GML", "graph [ node [ id n-1 kind big ] node [ id B ] edge [ source n-1 target B ] ]", "n-1[kind=big] B | n-1-B"},
		{"unsigned entries", banner + "unsigned-integer symmetric\n2 2 1\n2 1 7", "1 2 | 2-1[weight=i:7]"},
		{"DOT's charset", "graph { graph [charset=\"ISO-8859-1\"]; \xe9\xe8\xea\xeb }", "éèêë |"},
		{"DOT's other charset", "graph { charset=big5; \"\xa4\xa4\xa4\xe5\" }", "中文 |"},
	})
}

// rotations spells each vertex's rotation, with its edges numbered as they are written.
func rotations(f *graphio.File) (all [][]int) {
	position := map[graph.Edge]int{}
	for e := range f.Graph.Edges() {
		position[e] = len(position)
	}
	for v := range f.Graph.Vertices() {
		var rotation []int
		for d := range f.Embedding.Rotation(v) {
			rotation = append(rotation, position[d.Edge()])
		}
		all = append(all, rotation)
	}
	return all
}

func TestEmbeddingsAreKept(t *testing.T) {
	rng := gen.Rand(1)
	for round := range 30 {
		f := fileOf(gen.Random(1+round/2, round, rng))
		var darts []graph.Dart
		for e := range f.Graph.Edges() {
			darts = append(darts, e.Dart(), e.Dart().Twin())
		}
		rng.Shuffle(len(darts), func(i, j int) { darts[i], darts[j] = darts[j], darts[i] })
		var err error
		f.Embedding, err = graph.NewEmbeddingFrom(f.Graph, slices.Values(darts))
		require.NoError(t, err)
		if round%2 == 1 {
			f.Orientation = graph.NewOrientation(f.Graph)
			require.NoError(t, f.Orientation.Reverse(darts[0].Edge()))
			require.NoError(t, f.Graph.RemoveEdge(darts[len(darts)-1].Edge()))
			graphio.SetEdgeAttr(f, "embedding", graph.NewEdgeMap[int](f.Graph))
		}
		for _, format := range []graphio.Format{graphio.GraphML, graphio.GML, graphio.JSON} {
			back := read(t, write(t, f, format))
			require.NotNil(t, back.Embedding, format)
			assert.Equal(t, rotations(f), rotations(back), format)
			assert.Equal(t, f.Embedding.Genus(), back.Embedding.Genus(), format)
			assert.LessOrEqual(t, len(back.EdgeAttrs), round%2, format)
		}
		assert.ErrorIs(t, graphio.Write(io.Discard, f, graphio.DOT), graphio.ErrLossy)
	}
	const start = `{"eco": {"embedding": "p"}, "links": [{"source": 1, "target": 2, "p": "0 0"}, {"source": 1, "target": 2`
	testFailures(t, graphio.Options{}, []failure{{start + `}]}`, 0, "not two numbers"}, {start + `, "p": "1 0"}]}`, 0, `place 0 around "2"`}})
}
