package graphio_test

import (
	"testing"

	"github.com/eco/eco/graph/graphio"
)

var gmlReadings = []reading{
	{"ids", "graph[node[id 7]node[id -2]edge[source +07 target -2]]", "7 -2 | 7--2"},
	{"labels", `graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 1 target 0 ] ]`, "a[label=a] b[label=b] | b-a"},
	{"labels and ids", `graph [ node [ id 5 label "a" ] node [ label "b" ] ]`, "a[id=i:5 label=a] b[label=b] |"},
	{"repeated labels", `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 2 ] ]`,
		"1[label=a] 2[label=a] | 1-2 1-2 2-2"},
	{"no id", `graph [ node [ ] node [ id 0 ] ]`, "1 0 |"},
	{"edges first", `graph [ Edge [ source "a" target "b" id "e" ] Node [ id "b" ] node [ id "a" ] directed 1 multigraph 1 ]`, "b a | a>b[id=e]"},
	{"preamble", "# made by hand\nCreator \"x\" Version 2 other [ a 1 ]\ngraph\n[ # here\n]", "|"},
	{"values", `graph [ i -3 r 1.5E+3 s "02" e "" inf -INF nan NAN b true ]`, "[b=b:true e= i=i:-3 inf=f:-INF nan=f:NAN r=f:1.5E+3 s=02] |"},
	{"entities", "graph [ s \"&quot;&auml;&#233;&#x4e2d; a&copy=1 &amp;lt; &no; &#xd800; \\ # [\nx\" ]", "[s=\"äé中 a&copy=1 &lt; &no; &#xd800; \\ # [\nx] |"},
	{"lists", `graph [ node [ id 1 g [ x 1 p [ y 2 ] p [ y 3 ] ] t 4 t 5 ] ]`, "1[g.p.y=i:2 g.p[2].y=i:3 g.x=i:1 t=i:4 t[2]=i:5] |"},
}

func TestGML(t *testing.T) { testReadings(t, brief.describe, gmlReadings) }

func TestGMLFailures(t *testing.T) {
	testFailures(t, graphio.Options{}, []failure{
		{"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", 3, `"2", but no node`},
		{"graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "second node"},
		{"graph [\nnode [ id 1 id 2 ] ]", 2, "exactly one"},
		{"graph [\nedge [ source 1 ] ]", 2, "a source and a target"},
		{"graph [\nnode [ id 1\nnode [ id 2 ] ] ]", 3, "bracket missing"},
		{"graph [\ngraph [ ] ]", 2, "bracket missing"},
		{"graph [\nnode [ id 1 ]\n", 1, "no closing bracket"},
		{"graph [ ]\nnode [ id 1 ]", 2, "outside any graph"},
		{"graph [ ]\n]", 2, "expected a key"},
		{"graph [\nlabel \"a ]", 2, "no closing quote"},
		{"graph [\nlabel a b ]", 2, "expected a value"},
		{"graph [\nlabel", 2, "the end of the file"},
		{"graph [\nx 1,5 ]", 2, `"1,5" is not`},
		{"graph [\ndirected 2 ]", 2, "0 or 1"},
	})
}
