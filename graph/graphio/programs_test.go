package graphio_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph/graphio"
)

// run returns a program's output, or skips the test if it is not installed.
func run(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	return string(out)
}

// awkwardSample adds a path of awkward names to richSample.
func awkwardSample(t *testing.T, names []string) *graphio.File {
	f := richSample(t)
	for i, name := range names[1:] {
		addEdge(t, f, names[i], name, map[string]graphio.Value{"note": graphio.ValueOf(name)})
	}
	return f
}

func TestGraphvizReadsOurDOT(t *testing.T) {
	names := []string{strings.Repeat(`é\\"`, 5000)}
	for _, name := range awkward {
		if name[0] != '%' { // Graphviz renames those
			names = append(names, name)
		}
	}
	f := awkwardSample(t, names)
	const list = `N { printf("%s|", name) } E { printf("%s>%s:%s|", tail.name, head.name, $.note) }`
	var want strings.Builder
	for v := range f.Graph.Vertices() {
		want.WriteString(f.Names.Key(v) + "|")
		for e, head := range f.Orientation.Out(v) {
			want.WriteString(f.Names.Key(v) + ">" + f.Names.Key(head) + ":" + f.EdgeAttrs["note"].Get(e).Text + "|")
		}
	}
	assert.ElementsMatch(t, strings.Split(want.String(), "|"), strings.Split(run(t, write(t, f, graphio.DOT), "gvpr", list), "|"))

	laidOut := read(t, run(t, write(t, richSample(t), graphio.DOT), "dot"))
	assert.Equal(t, counts(richSample(t).Graph), counts(laidOut.Graph))
	assert.Contains(t, laidOut.VertexAttrs, "pos")
}

// networkx reads each file with its default settings, and writes GraphML.
func TestNetworkxReadsOurFiles(t *testing.T) {
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import importlib.util as u; assert u.find_spec('networkx')").Run() != nil {
		t.Skip("networkx is not installed")
	}
	const script = `
import io, json, sys, networkx as nx
graphml, gml, links = sys.stdin.buffer.read().split(b"\0")
renamed = tuple(map(int, nx.__version__.split(".")[:2])) >= (3, 4)  # its default became "edges"
from_json = nx.node_link_graph(json.loads(links), **({"edges": "links"} if renamed else {}))
for g in nx.read_graphml(io.BytesIO(graphml)), nx.read_gml(io.BytesIO(gml)), from_json:
    assert g.is_directed() and g.is_multigraph()
    alone = g.nodes["alone"]
    assert alone.pop("at", {"x": alone.get("at.x")}) == {"x": -3} and g.graph["name"] == "sample"
    nx.write_graphml_xml(g, sys.stdout.buffer)
    sys.stdout.buffer.write(b"\0")
`
	f := awkwardSample(t, awkward)
	out := run(t, write(t, f, graphio.GraphML)+"\x00"+write(t, f, graphio.GML)+"\x00"+write(t, f, graphio.JSON), python, "-c", script)
	_, wantVertices, wantEdges := content.parts(&graphio.File{Graph: f.Graph, Names: f.Names, Orientation: f.Orientation, EdgeAttrs: f.EdgeAttrs})
	for _, text := range strings.Split(out, "\x00")[:3] {
		back := read(t, text)
		delete(back.EdgeAttrs, "id") // networkx numbers parallel edges
		back.VertexAttrs = nil
		_, vertices, edges := content.parts(back)
		assert.Equal(t, wantVertices, vertices)
		assert.ElementsMatch(t, wantEdges, edges)
	}
}
