package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/gen"
)

var dotReadings = []reading{
	{"chain", "digraph G { a -> b -> c [w=1]; c -> c; a -> b }", "[name=G] a b c | a>b[w=i:1] b>c[w=i:1] c>c a>b"},
	{"no spaces", "graph{a}", "a |"},
	{"brace below", "digraph\n{\n}\n", "|"},
	{"keywords in any case", "sTrict gRaph { NODE [c=x] sUbgraph { a } }", "a[c=x] |"},
	{"subgraphs as ends", "graph { {a b a} -- subgraph { c -- d } }", "a b c d | c-d a-c a-d b-c b-d"},
	{"subgraph opened again", "graph { subgraph s { node [c=1] a { b } } x -- subgraph s { c } }", "a[c=i:1] b[c=i:1] x c[c=i:1] | x-a x-b x-c"},
	{"lists of nodes", "graph { a, b [c=1]; a, b -- c }", "a[c=i:1] b[c=i:1] c | a-c b-c"},
	{"ports", `digraph { a:p:n -> b:"q r"; a:s }`, "a b | a>b[headport=q r tailport=p:n]"},
	{"strict", "strict graph { a -- b; a -- a; a -- a; b:p -- a [c=blue] }", "a b | a-b[c=blue headport=p] a-a"},
	{"strict and directed", "strict digraph { a -> b; b -> a; a -> b }", "a b | a>b b>a"},
	{"keys", "graph { a -- b [key=k]; b -- a [key=k, c=1]; a -- b }", "a b | a-b[c=i:1 key=k] a-b"},
	{"defaults", "graph { a; node [c=1]; edge [w=2]; a -- b; { node [c=2] rank=same; c } d [c=3; e=true][f=.5] }",
		"a b[c=i:1] c[c=i:2] d[c=i:3 e=b:true f=f:.5] | a-b[w=i:2]"},
	{"graph attributes", `graph { graph [a=1] b="x" charset=latin1 }`, "[a=i:1 b=x] |"},
	{"one ID in three forms", `graph { a -- "a" -- <a>; 1 -- "1"; -1.5--ä }`, "a 1 -1.5 ä | a-a a-a 1-1 -1.5-ä"},
	{"strings", "graph { \"a\\\"b\\\\\" \"c\\\nd\\n\" \"e\" /**/ + \"f\" \"node\" \"/*#\" }", `a"b\\ cd\n ef node /*# |`},
	{"HTML", `graph { a [label=<<b>x "y</b>>] }`, `a[label=h:<b>x "y</b>] |`},
	{"comments", "# 1 \"x\"\n/* a **/ graph { // b\n c /* d */ }; // e", "c |"},
}

func TestDOT(t *testing.T) { testReadings(t, brief.describe, dotReadings) }

func TestDOTFailures(t *testing.T) {
	testFailures(t, graphio.Options{}, []failure{
		{"graph {\na -> b }", 2, "does not suit"},
		{"digraph {\na -- b }", 2, "does not suit"},
		{"graph {\na -- }", 2, "expected a node"},
		{"graph {\na -- b\n", 1, "never closed"},
		{"graph {\n2nd }", 2, "put it in quotes"},
		{"graph {\na-b }", 2, "outside quotes"},
		{"graph {\n\"a }", 2, "no closing quote"},
		{"graph {\n<a }", 2, "no closing >"},
		{"graph {\n/* }", 2, "no end"},
		{"graph {\n\"a\" + b }", 2, "after +"},
		{"graph {\na [b] }", 2, `"=" after "b"`},
		{"graph {\na [b=] }", 2, "a value"},
		{"graph {\na [", 2, "the end of the file"},
		{"graph {\na: }", 2, "a port"},
		{"graph {\nnode -- a }", 2, "keyword node"},
		{"graph {\nsubgraph s; }", 2, `expected "{"`},
		{"digraph my-graph {\n}", 1, "outside quotes"},
		{"graph { }\n}", 2, "graph or digraph"},
	})
}

func TestLongChainNeedsNoDepth(t *testing.T) {
	f := read(t, "graph { a"+strings.Repeat(" -- a", 50_000)+" }")
	require.Equal(t, 50_000, f.Graph.NumEdges())
}

// randomDOT returns statements with chains, subgraphs and defaults.
func randomDOT(rng *rand.Rand, depth int) string {
	operand := func() string {
		if depth > 0 && rng.IntN(4) == 0 {
			return []string{"", "subgraph s ", "subgraph t "}[rng.IntN(3)] + "{ " + randomDOT(rng, depth-1) + "}"
		}
		return fmt.Sprint("n", rng.IntN(7))
	}
	var b strings.Builder
	for range rng.IntN(5) {
		if rng.IntN(4) == 0 {
			fmt.Fprintf(&b, "%s [c=%d]; ", []string{"node", "edge"}[rng.IntN(2)], rng.IntN(9))
		}
		b.WriteString(operand())
		for range rng.IntN(3) {
			b.WriteString(" -> " + operand())
		}
		if rng.IntN(3) == 0 && !strings.HasSuffix(b.String(), "}") {
			fmt.Fprintf(&b, " [c=%d]", rng.IntN(9))
		}
		b.WriteString("; ")
	}
	return b.String()
}

func TestGonumReadsOurDOT(t *testing.T) {
	rng := gen.Rand(1)
	for range 50 {
		f := read(t, "digraph { "+randomDOT(rng, 2)+"}")
		theirs := multi.NewDirectedGraph()
		require.NoError(t, dot.UnmarshalMulti([]byte(write(t, f, graphio.DOT)), theirs))
		require.Equal(t, f.Graph.NumVertices(), theirs.Nodes().Len())
		for u := range f.Graph.Vertices() {
			for v := range f.Graph.Vertices() {
				want := 0
				for _, head := range f.Orientation.Out(u) {
					if head == v {
						want++
					}
				}
				require.Equal(t, want, theirs.Lines(int64(u.Index()), int64(v.Index())).Len())
			}
		}
	}
}

func TestDOTMeansWhatItDoesToGraphviz(t *testing.T) {
	rng := gen.Rand(2)
	var text strings.Builder
	for i := range 300 {
		kind, body := []string{"digraph", "strict digraph", "graph"}[i%3], randomDOT(rng, 2)
		if kind == "graph" {
			body = strings.ReplaceAll(body, "->", "--")
		}
		fmt.Fprintf(&text, "%s { node [c=x] edge [c=x] %s}\n", kind, body)
	}
	out := run(t, text.String(), "gvpr", `N { printf("%s[c=%s] ", name, $.c) } E { printf("%s-%s[c=%s] ", tail.name, head.name, $.c) } END_G { printf("\n") }`)
	sources, lines := strings.Split(text.String(), "\n"), strings.Split(out, "\n")
	i := 0
	for f, err := range graphio.ReadAll(strings.NewReader(text.String())) {
		require.NoError(t, err)
		got := strings.Fields(strings.NewReplacer("i:", "", ">", "-", "|", "").Replace(brief.describe(f)))
		require.Equal(t, slices.Sorted(strings.FieldsSeq(lines[i])), slices.Sorted(slices.Values(got)), sources[i])
		i++
	}
	require.Equal(t, 300, i)
}
