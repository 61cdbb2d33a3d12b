package graphio_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/corpus"
)

// counts returns the columns of expected.tsv that a plain search can check.
func counts(g *graph.Graph) map[string]int {
	got := map[string]int{"nodes": g.NumVertices(), "edges": g.NumEdges(), "loops": 0, "extra_parallel": 0, "components": 0}
	pairs := map[[2]int]bool{}
	for e := range g.Edges() {
		u, v := g.Ends(e)
		pair := [2]int{min(u.Index(), v.Index()), max(u.Index(), v.Index())}
		if u == v {
			got["loops"]++
		} else if pairs[pair] {
			got["extra_parallel"]++
		}
		pairs[pair] = true
	}
	seen := make([]bool, g.VertexLimit())
	for root := range g.Vertices() {
		if seen[root.Index()] {
			continue
		}
		got["components"]++
		seen[root.Index()] = true
		for queue := []graph.Vertex{root}; len(queue) > 0; queue = queue[1:] {
			for _, w := range g.Incident(queue[0]) {
				if !seen[w.Index()] {
					seen[w.Index()], queue = true, append(queue, w)
				}
			}
		}
	}
	return got
}

func requireCounts(t *testing.T, name string, want map[string]int, f *graphio.File) {
	require.NotEmpty(t, want, name)
	for column, n := range counts(f.Graph) {
		if expected, ok := want[column]; ok {
			require.Equal(t, expected, n, "%s of %s", column, name)
		}
	}
}

func requireRichRoundTrips(t *testing.T, f *graphio.File) {
	for _, format := range []graphio.Format{graphio.GraphML, graphio.GML, graphio.DOT} {
		require.True(t, requireRoundTrip(t, f, format), format)
	}
}

func TestCollections(t *testing.T) {
	for set, files := range map[string]int{"rome": 11534, "north": 1277, "topology-zoo": 2 * 141} {
		t.Run(set, func(t *testing.T) {
			dir := filepath.Join(corpus.Dir(t), set)
			want, err := corpus.Expected(dir)
			require.NoError(t, err)
			n := 0
			require.NoError(t, corpus.Files(dir, func(name string, data []byte) {
				f, err := graphio.Read(bytes.NewReader(data))
				require.NoError(t, err, name)
				requireCounts(t, name, want[strings.TrimSuffix(name, filepath.Ext(name))+".graphml"], f)
				if n++; set == "topology-zoo" && n%3 == 0 || n%200 == 0 {
					requireRichRoundTrips(t, f)
				}
			}))
			assert.Equal(t, files, n)
		})
	}
}

func TestGraphvizSamples(t *testing.T) {
	dir := filepath.Join(corpus.Dir(t), "graphviz")
	want, err := corpus.Expected(dir)
	require.NoError(t, err)
	require.Len(t, want, 31)
	for name, row := range want {
		f, err := graphio.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		requireCounts(t, name, row, f)
		requireRichRoundTrips(t, f)
	}
}

func TestYEdFiles(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(corpus.Dir(t), "yed", "*"))
	require.NoError(t, err)
	require.Len(t, names, 6)
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		f := read(t, string(data))
		node, edge := "<node ", "<edge "
		if f.Format == graphio.GML {
			node, edge = "\n\tnode", "\n\tedge"
		}
		requireCounts(t, name, map[string]int{"nodes": bytes.Count(data, []byte(node)), "edges": bytes.Count(data, []byte(edge))}, f)
		assert.Contains(t, f.VertexAttrs, "label", name)
		requireRichRoundTrips(t, f)
	}
}

func TestNetworks(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"usroads-48.mtx.gz":      {"nodes": 126146, "edges": 161950, "loops": 0, "components": 1},
		"CollegeMsg.txt.gz":      {"nodes": 1899, "edges": 59835, "components": 4},
		"hartford_drug.edgelist": {"nodes": 212, "edges": 337},
		"lanl_routes.edgelist":   {"nodes": 1358, "edges": 1363},
	} {
		f, err := graphio.ReadFile(filepath.Join(corpus.Dir(t), "networks", name))
		require.NoError(t, err)
		requireCounts(t, name, want, f)
		if column := map[string]string{"CollegeMsg.txt.gz": "time", "lanl_routes.edgelist": "weight"}[name]; column != "" {
			_, err := f.Weights(column)
			assert.NoError(t, err)
		}
	}
}
