package graphio_test

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/gen"
)

// The first three are the examples of the formats' description.
var nautyReadings = []reading{
	{"graph6", "DQc", "0 1 2 3 4 | 0-2 1-3 0-4 3-4"},
	{"sparse6", ":Fa@x^", "0 1 2 3 4 5 6 | 0-1 0-2 1-2 5-6"},
	{"digraph6", "&DI?AO?", "0 1 2 3 4 | 0>2 0>4 3>1 3>4"},
	{"header", ">>graph6<<A_\r\n\r\n", "0 1 | 0-1"},
	{"header on its own line", ">>sparse6<<\n:An\n", "0 1 | 0-1"},
	{"no vertices", "?\n", "|"},
	{"padding that is no loop", ":AF", "0 1 | 0-0"},
	{"padding that is a loop", ":AN", "0 1 | 0-0 1-1"},
	{"loop at the only vertex", ":@^", "0 | 0-0"},
}

func TestNauty(t *testing.T) {
	testReadings(t, brief.describe, nautyReadings)
	for _, r := range nautyReadings[:3] {
		f := read(t, r.text)
		assert.Equal(t, r.text+"\n", write(t, f, f.Format))
	}
}

func TestNautyFailures(t *testing.T) {
	testFailures(t, graphio.Options{}, []failure{
		{"DQcc\n", 1, "has 2 characters of edges"},
		{"A`", 1, "bits set"},
		{"A_\n\nA_", 3, "more than one graph"},
		{">>graph6<<A_\r\nA !", 2, "column 2"},
		{">>graph6<<~?", 1, "number of vertices"},
		{";n", 1, "needs an undirected graph before"},
		{":F~~~", 1, "only 7 vertices"},
	})
}

func readAll(t testing.TB, text string) (files []*graphio.File) {
	for f, err := range graphio.ReadAll(strings.NewReader(text)) {
		require.NoError(t, err)
		files = append(files, f)
	}
	return files
}

func fileOf(l gen.List) *graphio.File {
	g, _ := l.Build()
	return &graphio.File{Graph: g}
}

func TestIncrementalSparse6(t *testing.T) {
	change := write(t, fileOf(gen.List{N: 7, Edges: [][2]int32{{0, 2}, {3, 4}}}), graphio.Sparse6)
	files := readAll(t, ":Fa@x^\n;"+change[2:])
	require.Len(t, files, 2)
	assert.Equal(t, "0-1 1-2 5-6 3-4", edgesOf(files[1]))
}

func TestNautySizes(t *testing.T) {
	for n, size := range map[int]string{30: "]", 62: "}", 63: "~??~", 12345: "~B?x", 258048: "~~???~??"} {
		text := write(t, fileOf(gen.List{N: n, Edges: [][2]int32{{0, int32(n - 1)}}}), graphio.Sparse6)
		assert.True(t, strings.HasPrefix(text, ":"+size), text)
		assert.Equal(t, "0-"+strconv.Itoa(n-1), edgesOf(read(t, text)))
	}
	long := write(t, fileOf(gen.Cycle(400)), graphio.Graph6) // longer than any look ahead
	assert.Len(t, readAll(t, long+long), 2)
}

func TestReadAllStreams(t *testing.T) {
	broken := errors.New("the pipe broke")
	var errs []error
	for _, err := range graphio.ReadAll(io.MultiReader(iotest.OneByteReader(strings.NewReader("A_\nBw\nA?\n")), iotest.ErrReader(broken))) {
		errs = append(errs, err)
	}
	require.Len(t, errs, 4)
	assert.NoError(t, errors.Join(errs[:3]...))
	assert.ErrorIs(t, errs[3], broken)

	rest := strings.NewReader(strings.Repeat("A_\n", 100_000))
	for _, err := range graphio.ReadAll(rest) {
		require.NoError(t, err)
		break
	}
	assert.Greater(t, rest.Len(), 200_000, "the first graph must not wait for the last")
}

func TestGengStream(t *testing.T) {
	text := run(t, "", "nauty-geng", "-q", "7")
	var again strings.Builder
	connected := 0
	for _, f := range readAll(t, zip(t, text)) {
		if counts(f.Graph)["components"] == 1 {
			connected++
		}
		require.NoError(t, graphio.Write(&again, f, graphio.Graph6))
	}
	assert.Equal(t, 853, connected)
	assert.Equal(t, text, again.String())
}

// Nauty rewrites our sparse6 byte for byte, on the sizes where padding matters too.
func TestNautyReadsWhatWeWrite(t *testing.T) {
	rng := gen.Rand(3)
	var dense, sparse, loopy strings.Builder
	for i := range 600 {
		n := []int{1, 2, 3, 4, 5, 8, 16, 17, 32, 70}[i%10]
		l := gen.List{N: n}
		top := max(n-i/10%2, 1) // every other time the last vertex has no edge
		for v := range top {
			for u := range v {
				if rng.IntN(n) < 2 {
					l.Edges = append(l.Edges, [2]int32{int32(u), int32(v)})
				}
			}
		}
		dense.WriteString(write(t, fileOf(l), graphio.Graph6))
		sparse.WriteString(write(t, fileOf(l), graphio.Sparse6))
		v := int32(rng.IntN(top))
		l.Edges = append(l.Edges, [2]int32{v, v})
		text := write(t, fileOf(l), graphio.Sparse6)
		loopy.WriteString(text)
		require.Equal(t, len(l.Edges), read(t, text).Graph.NumEdges(), text)
	}
	assert.Equal(t, sparse.String(), run(t, dense.String(), "nauty-copyg", "-q", "-s"))
	assert.Equal(t, dense.String(), run(t, sparse.String(), "nauty-copyg", "-q", "-g"))
	assert.Equal(t, loopy.String(), run(t, run(t, loopy.String(), "nauty-copyg", "-q", "-i"), "nauty-copyg", "-q", "-s"))

	var again strings.Builder
	for _, f := range readAll(t, run(t, run(t, "", "nauty-geng", "-q", "6"), "nauty-copyg", "-q", "-i")) {
		again.WriteString(write(t, f, graphio.Graph6))
	}
	assert.Equal(t, run(t, "", "nauty-geng", "-q", "6"), again.String())

	arcs := write(t, read(t, "digraph { 0 -> 1 -> 2 -> 2; 2 -> 1 }"), graphio.Digraph6)
	assert.Equal(t, strings.Fields("3 4 0 1 1 2 2 1 2 2"), strings.Fields(run(t, arcs, "nauty-listg", "-q", "-e")))
}
