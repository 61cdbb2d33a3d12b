package gonumgraph_test

import (
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/eco/eco/graph/gonumgraph"
)

func describe(im *gonumgraph.Imported) string {
	var parts []string
	for _, id := range im.IDs.All() {
		parts = append(parts, fmt.Sprint(id))
	}
	for e := range im.Graph.Edges() {
		u, v := im.Graph.Ends(e)
		op, weight := "~", ""
		if im.Orientation != nil {
			op = ">"
		}
		if im.Weights != nil {
			weight = fmt.Sprint(":", im.Weights.Get(e))
		}
		parts = append(parts, fmt.Sprint(im.IDs.Key(u), op, im.IDs.Key(v), weight))
	}
	return strings.Join(parts, " ")
}

// plain hides whether a graph is directed.
type plain struct{ gonum.Graph }

func TestImport(t *testing.T) {
	su, sd := simple.NewUndirectedGraph(), simple.NewDirectedGraph()
	sw := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	mu, mw := multi.NewUndirectedGraph(), multi.NewWeightedDirectedGraph()
	su.AddNode(simple.Node(1 << 40))
	for i, ends := range [][2]simple.Node{{7, -3}, {-3, 7}, {7, 9}, {7, 9}, {9, 9}} {
		u, v := ends[0], ends[1]
		mu.SetLine(mu.NewLine(u, v))
		mw.SetWeightedLine(mw.NewWeightedLine(u, v, float64(i)))
		if u != v {
			su.SetEdge(su.NewEdge(u, v))
			sd.SetEdge(sd.NewEdge(u, v))
			sw.SetWeightedEdge(sw.NewWeightedEdge(u, v, float64(i)))
		}
	}
	matrix := simple.NewUndirectedMatrix(3, math.Inf(1), 0, math.Inf(1))
	matrix.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(2), T: simple.Node(0), W: 4})
	for _, c := range []struct {
		src  gonum.Graph
		want string
	}{
		{su, "-3 7 9 1099511627776 -3~7 7~9"},
		{plain{su}, "-3 7 9 1099511627776 -3~7 7~9"},
		{sd, "-3 7 9 -3>7 7>-3 7>9"},
		{plain{sd}, "-3 7 9 -3>7 7>-3 7>9"},
		{gonum.Undirect{G: sd}, "-3 7 9 -3~7 7~9"},
		{sw, "-3 7 9 -3>7:1 7>-3:0 7>9:3"},
		{mu, "-3 7 9 -3~7 -3~7 7~9 7~9 9~9"},
		{mw, "-3 7 9 -3>7:1 7>-3:0 7>9:2 7>9:3 9>9:4"},
		{matrix, "0 1 2 0~2:4"},
		{simple.NewDirectedGraph(), ""},
		{gonumgraph.NewUndirected(gonumgraph.Import(mu).Graph), "0 1 2 0~1 0~1 1~2 1~2 2~2"},
	} {
		assert.Equal(t, c.want, describe(gonumgraph.Import(c.src)), "%T", c.src)
	}
}

// A program compiles what the packages that it imports depend on, so it is
// enough to look at each of the library's.
func TestOnlyThisPackageCompilesGonum(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not on the PATH")
	}
	const module = "github.com/eco/eco"
	out, err := exec.Command("go", "list", "-f", `{{.Name}} {{.ImportPath}} {{join .Deps " "}}`, module+"/...").Output()
	require.NoError(t, err)
	var seen, users []string
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		name, pkg, deps := fields[0], fields[1], fields[2:]
		seen = append(seen, pkg)
		if name == "main" && slices.Contains(deps, module+"/graph/gonumgraph") {
			continue
		}
		if slices.ContainsFunc(deps, func(dep string) bool { return strings.HasPrefix(dep, "gonum.org/") }) {
			users = append(users, pkg)
		}
	}
	assert.Subset(t, seen, []string{module, module + "/graph", module + "/graph/graphio"})
	assert.Equal(t, []string{module + "/graph/gonumgraph"}, users)
}
