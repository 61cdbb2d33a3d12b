package graphio_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

// fuzzReader checks that any input gives a located error, or graphs that every
// writer refuses or preserves.
func fuzzReader(f *testing.F, format graphio.Format, seeds ...[]reading) {
	for _, readings := range seeds {
		for _, r := range readings {
			f.Add(r.text)
		}
	}
	options := graphio.Options{Format: format, MaxBytes: 1 << 16, MaxVertices: 300, MaxEdges: 1000}
	f.Fuzz(func(t *testing.T, text string) {
		for file, err := range options.ReadAll(strings.NewReader(text)) {
			if err != nil {
				_, located := errors.AsType[*graphio.ReadError](err)
				require.True(t, located, err)
				return
			}
			for _, format := range fuzzWritable {
				requireRoundTrip(t, file, format)
			}
		}
	})
}

var fuzzWritable = append(slices.Clip(writable), graphio.JSON)

var listSeeds = []reading{
	{text: "a b 1.5\n# note\nb \"c\nd\" {'x': 1}"}, {text: "Title\n\nSource;Target;w\na;\"b\";1,5\r\n"},
	{text: "# from to\n1\t2\n2\t3"}, {text: "source,target,Type\n\"a\"\"\",#b,Directed"}, {text: "\xff\xfea\x00 \x00b\x00"},
}

func FuzzDetect(f *testing.F) {
	fuzzReader(f, 0, listSeeds, graphMLReadings[:2], gmlReadings[:2], dotReadings[:2], nautyReadings, matrixReadings[:1], jsonReadings[:2], metisReadings,
		[]reading{{text: ",a,b\na,0,1\nb,1,0"}, {text: "id,from_a,to_a,x\n1,a,b,=1\n2,b,c,2019"}, {text: "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3"}})
}

func FuzzEdgeList(f *testing.F)     { fuzzReader(f, graphio.EdgeList, listSeeds) }
func FuzzCSV(f *testing.F)          { fuzzReader(f, graphio.CSV, listSeeds) }
func FuzzGraphML(f *testing.F)      { fuzzReader(f, graphio.GraphML, graphMLReadings) }
func FuzzGML(f *testing.F)          { fuzzReader(f, graphio.GML, gmlReadings) }
func FuzzDOT(f *testing.F)          { fuzzReader(f, graphio.DOT, dotReadings) }
func FuzzNauty(f *testing.F)        { fuzzReader(f, graphio.Sparse6, nautyReadings) }
func FuzzMatrixMarket(f *testing.F) { fuzzReader(f, graphio.MatrixMarket, matrixReadings) }

func FuzzJSON(f *testing.F)  { fuzzReader(f, graphio.JSON, jsonReadings) }
func FuzzMETIS(f *testing.F) { fuzzReader(f, graphio.METIS, metisReadings) }
func FuzzMatrix(f *testing.F) {
	fuzzReader(f, graphio.AdjacencyMatrix, []reading{{text: ",a,b\na,0,1\nb,2,"}, {text: "0 1\n1 0"}})
}

// FuzzWrite starts from names and values, which no reader has vetted.
func FuzzWrite(f *testing.F) {
	for i := 0; i+3 < len(awkward); i += 4 {
		f.Add(awkward[i], awkward[i+1], awkward[i+2], awkward[i+3], i%8 == 0)
	}
	f.Fuzz(func(t *testing.T, from, to, name, value string, directed bool) {
		if name == "" {
			t.Skip()
		}
		file := newFile()
		if directed {
			file.Orientation = graph.NewOrientation(file.Graph)
		}
		addEdge(t, file, from, to, map[string]graphio.Value{name: graphio.ValueOf(value)})
		addEdge(t, file, "1", "2", nil)
		for _, format := range fuzzWritable {
			requireRoundTrip(t, file, format)
		}
		file.Attrs[name] = graphio.ValueOf(value)
		setVertexAttr(file, to, name, graphio.ValueOf(from))
		for _, format := range fuzzWritable {
			requireRoundTrip(t, file, format)
		}
	})
}
