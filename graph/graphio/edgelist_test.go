package graphio_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph/graphio"
)

func TestEdgeLists(t *testing.T) {
	const weighted = "a-b[weight=f:1.5] b-c[weight=i:2]"
	testReadings(t, edgesOf, []reading{
		{"spaces", "a b\n  b   c  \n", "a-b b-c"},
		{"one edge", "u v", "u-v"},
		{"loops and parallels", "1 1\n1 2\n2 1\n1 2", "1-1 1-2 2-1 1-2"},
		{"numbers are names", "1 01\n01 2.0\n999999999 1\n1 999999999", "1-01 01-2.0 999999999-1 1-999999999"},
		{"weights", "a b 1.5\nb c 2", weighted},
		{"optional weight", "a b\nb c 2", "a-b b-c[weight=i:2]"},
		{"commas", "a, b, 1.5\nb,c,2,\n,,\n", weighted},
		{"tabs", "New York\tSan Jose, CA\nSan Jose, CA\tReno", "New York-San Jose, CA San Jose, CA-Reno"},
		{"aligned with tabs", "a\t\tb\nlong\tc", "a-b long-c"},
		{"tabs and spaces", "1\t2\n2 3\n3\t4", "1-2 2-3 3-4"},
		{"spaces then a tab", "1 2\t5\n2 3\t6", "1-2[weight=i:5] 2-3[weight=i:6]"},
		{"spaces in CSV", "New York,Boston\nBoston,Salt Lake City", "New York-Boston Boston-Salt Lake City"},
		{"empty rows", "\n\na b\n \t\n\nb c\n\n", "a-b b-c"},
		{"comments", "# one\n% two\n// three\na b # four\n  # \"five\nb c #six\n#seven and eight", "a-b b-c"},
		{"comment of two words", "#two words\na b", "a-b"},
		{"edge commented out", "1 2\n#2 3\n3 4", "1-2 3-4"},
		{"hash in a name", "C# F#\nF# #go\n\"#go\" a#b", "C#-F# F#-#go #go-a#b"},
		{"hash in CSV", "Apt #5,Apt # 6", "Apt #5-Apt # 6"},
		{"colours", "a b #f00\nb c #0f0", "a-b[column3=#f00] b-c[column3=#0f0]"},
		{"paths", "//a:x //b:y\n//b:y //c", "//a:x-//b:y //b:y-//c"},
		{"quoted", "\"a,1\",\"b \"\"x\"\"\"\n\"c\nd\", e\n", "a,1-b \"x\" c\nd-e"},
		{"quoted between spaces", "\"Doe, J\" \"a\"\"\nb\"\nx \"y,z\"", "Doe, J-a\"\nb x-y,z"},
		{"commas only in quotes", "a \"b,c\"\nd \"e,f\"", "a-b,c d-e,f"},
		{"inches", "5\" disk,3\" disk", "5\" disk-3\" disk"},
		{"two ways to type an accent", "Zo\u00eb a\nZoe\u0308 b", "Zo\u00eb-a Zo\u00eb-b"},
		{"header", "source,target,weight\na,b,1.5\nb,c,2", weighted},
		{"header in capitals", "SOURCE ; Target \na;b", "a-b"},
		{"header reversed", "weight,To,From\n1.5,b,a\n2,c,b", weighted},
		{"header quoted", "\"from\",\"to\",\"\"\n\"a\",\"b\",\"\"", "a-b"},
		{"header of numbered nodes", "Node 1,Node 2\na,b", "a-b"},
		{"vertices numbered alike", "node1 node2\nnode2 node3", "node1-node2 node2-node3"},
		{"header above numbers", "gene protein\n1 2\n2 3", "1-2 2-3"},
		{"header above weights", "gene,protein,weight\na,b,1.5\nb,c,2", weighted},
		{"header of a data frame", ",x,y\n0,a,b\n1,b,c", "a-b[column1=i:0] b-c[column1=i:1]"},
		{"header in a comment", "# FromNodeId\tToNodeId\tyear\n1\t2\t1999", "1-2[year=i:1999]"},
		{"prose in a comment", "# from to and back again\n1 2", "1-2"},
		{"header alone", "source,target\n", ""},
		{"vertices named as the header", "source,target\nsource,a\na,target", "source-a a-target"},
		{"edge named as a header", "source target 5\ntarget a 3", "source-target[weight=i:5] target-a[weight=i:3]"},
		{"vertex with a heading's name", "user bob\nbob cy", "user-bob bob-cy"},
		{"title", "Roads of 1999, by length\n\nsource,target,weight\na,b,1.5\nb,c,2", weighted},
		{"title like an edge, set off", "Friends, 2020\n\nsource,target\na,b", "a-b"},
		{"words among numbers", "s 1\ns 2\n1 2\n2 3", "s-1 s-2 1-2 2-3"},
		{"title of one word", "Edges\nfrom to\na b", "a-b"},
		{"title as wide as the header", "My graph\nsrc dst\n1 2", "1-2"},
		{"title without header", "The roads we know\n1 2\n2 3", "1-2 2-3"},
		{"title set off", "The roads\n\na,b\nb,c", "a-b b-c"},
		{"Excel's hint", "sep=;\na,1;b", "a,1-b"},
		{"decimal commas", "a;b;1,5\nb;c;2", weighted},
		{"decimal commas between spaces", "a b 1,5\nb c 2,5", "a-b[weight=f:1.5] b-c[weight=f:2.5]"},
		{"thousands", "a;b;1.234,5\nb;c;1,250", "a-b[weight=f:1234.5] b-c[weight=f:1.250]"},
		{"thousands or decimals", "a\tb\t1,250", "a-b[column3=1,250]"},
		{"lists", "a;b;1,2\nb;c;1,2,3", "a-b[column3=1,2] b-c[column3=1,2,3]"},
		{"extra columns", "a,b,x,007\nb,c,,1e3", "a-b[column3=x column4=007] b-c[column4=f:1e3]"},
		{"networkx", "a b {'weight': 1.5, 'c': 'x, y', 'ok': True}\nb c {}", "a-b[c=x, y ok=b:true weight=f:1.5] b-c"},
		{"networkx nested", "a b {'p': (1, 2)}", "a-b[column3={'p': (1, 2)}]"},
		{"SNAP", "# Directed graph (each pair once)\n1 2", "1>2"},
		{"KONECT", "% asym unweighted\n1 2", "1>2"},
		{"a film", "# directed by Lang\n1 2", "1-2"},
		{"Gephi", "Source,Target,Type\na,b,Directed", "a>b"},
		{"Gephi undirected", "Source,Target,Type\na,b,Undirected", "a-b[Type=Undirected]"},
		{"keywords of other formats", "graph tree\ndigraph graph", "graph-tree digraph-graph"},
	})
}

func TestEdgeListFailures(t *testing.T) {
	testFailures(t, graphio.Options{}, []failure{
		{"a b\nc\n", 2, "two fields"},
		{"5\n1 2\n2 3", 1, "two fields"},
		{"a,b\nc d\nb,e", 2, "two fields"},
		{"a,b,1\n,c,2", 2, "no source"},
		{"source,target,w\na,b,1\nTotal,,1", 3, "no target"},
		{"source,target,w\na,b,1,5", 2, "has 4 fields"},
		{"source,target\na,b\nsource,target\nc,d", 3, "comes again"},
		{"Reno Boston\nNew York Boston", 2, "names with spaces"},
		{"1 2 3 4\n2 3", 2, "has 2 fields"},
		{"a -> b\nb -> c", 1, "between the ends"},
		{"a b;\nb c;", 1, "ends in ';'"},
		{"(0, 0) (0, 1)", 1, "cut off"},
		{"1,2 # note", 1, "number and a comment"},
		{"a,b\n#go,b", 2, "comment or an edge"},
		{"#go #rust\na b", 1, "comment or an edge"},
		{"#go bob\nbob #go", 1, "comment or an edge"},
		{"a,b\nsource,target\nc,d", 1, "title above a header"},
		{"start end\nend a", 1, "edge or a heading"},
		{"Person,Friend\nAda,Bo", 1, "edge or a heading"},
		{"gene1 gene2\nTP53 MDM2", 1, "edge or a heading"},
		{"a b\nc d\n1 2\n3 4", 1, "edges, or a title"},
		{"4 4\n1 2\n2 3\n3 4\n4 1", 1, "numbers of vertices and edges"},
		{"a;b;1,5\nb;c;1.234", 1, "marks thousands"},
		{"source,target,w,w\na,b,1,2", 1, "two columns"},
		{"a,b\n\"c,d\ne,f", 2, `missing "`},
		{"a b\n\"c d", 2, `missing "`},
		{"% bip unweighted\n1 1", 1, "bipartite"},
		{"a b" + strings.Repeat(" c", 1<<16), 1, "more than 65536 fields"},
		{"a,b\nb,c\n\"" + strings.Repeat(",", 1<<20), 3, "separators and lines"},
		{"a,b,about 1\nb,c,2\nc,a,3", 1, "edge or a heading"},
		{"100000 2\n2 1e+05", 2, "either the vertex 100000"},
		{"1,2.0\n2,3.0", 1, "either the vertex 2"},
		{"1\t2\n#REF!\t3", 2, "spreadsheet's error"},
		{"a,#N/A", 1, "spreadsheet's error"},
		{"a b\n" + strings.Repeat("1 2\n", 200) + "a 1", 1, "edge or a heading"},
		{"a b 1\nb\u00a0c 2", 2, "unusual space"},
		{"#go\na", 2, "two fields"},
		{"# nothing\n", 0, "no graph"},
	})
}

func TestOptionsSettleEdgeLists(t *testing.T) {
	for _, c := range []struct {
		options    graphio.Options
		text, want string
	}{
		{graphio.Options{Header: graphio.WithHeader}, "Person,Friend\nAda,Bo", "Ada-Bo"},
		{graphio.Options{Header: graphio.WithHeader}, "4 4\n1 2", "1-2"},
		{graphio.Options{Header: graphio.NoHeader}, "source target\n1 2", "source-target 1-2"},
		{graphio.Options{Format: graphio.EdgeList}, "a,b c,d", "a,b-c,d"},
		{graphio.Options{Format: graphio.CSV}, "1 2,3 4", "1 2-3 4"},
		{graphio.Options{Format: graphio.TSV}, "graph {\tx", "graph {-x"},
	} {
		f, err := c.options.Read(strings.NewReader(c.text))
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, edgesOf(f))
	}
}

func TestEverydayHeaders(t *testing.T) {
	for _, header := range []string{"Task,Depends on", "caller,callee", "user,friend", "Town,Neighbour"} {
		f, err := graphio.Read(strings.NewReader(header + "\nbuild,fetch\ntest,build\n"))
		require.NoError(t, err, header)
		require.Equal(t, 2, f.Graph.NumEdges(), header)
	}
}
