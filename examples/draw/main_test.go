package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph/graphio"
)

func command(input string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(args, strings.NewReader(input), &out, &errs)
	return status, out.String(), errs.String()
}

func TestSampleIsThePictureInTheDocs(t *testing.T) {
	want, err := os.ReadFile("../../docs/sample.svg")
	require.NoError(t, err)
	status, svg, summary := command("")
	assert.Zero(t, status)
	assert.Contains(t, summary, "vertices 13, edges 25, crossings 0")
	assert.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), svg, "run: go run ./examples/draw > docs/sample.svg")
}

func TestDecoration(t *testing.T) {
	const k5 = "D~{\n"
	const dot = `digraph { a [label="one\ntwo \N", tier=top]; b [label=<<i>x</i>>]; a -> b -> c }`
	const marked = `digraph { a [color=lightblue2, class=hot]; a -> b [label="\T to \H", weight=7, tooltip=slow] }`
	for _, c := range []struct {
		input, flag, part string
		count             int
	}{
		{dot, "-label=label", "<polygon", 2},
		{dot, "-label=label", ">two a<", 1},
		{dot, "-label=label", ">x<", 1},
		{dot, "-label=label", "<path", 2},
		{dot, "-style=ortho", "<polyline", 2},
		{dot, "-from=b", "<polygon", 1},
		{marked, "-label=label", ">a to b<", 1},
		{marked, "-edge-label=weight", ">7<", 1},
		{marked, "-edge-label=", "edge-labels", 0},
		{marked, "-label=label", `class="hot" color="lightblue"`, 1},
		{marked, "-label=label", "<title>slow</title>", 1},
		{k5, "-style=layered", "<polygon", 10},
		{k5, "-limit=0", "<polyline", 10},
		{dot, "-label=tier", ">top<", 1},
		{dot, "-label=", ">a<", 1},
		{dot, "-witness", "highlight", 0},
		{`graph [ node [ id 1 label "C:\new" ] ]`, "-timeout=1h", `>C:\new<`, 1},
		{k5, "-witness", "highlight", 1},
		{k5, "-witness", "<polygon", 0},
		{k5, "-arrows", "<polygon", 10},
	} {
		status, svg, stderr := command(c.input, c.flag, "-")
		require.Zero(t, status, stderr)
		assert.Equal(t, c.count, strings.Count(svg, c.part), "%+v", c)
	}
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		args    []string
		status  int
		message string
	}{
		{[]string{"-h"}, 0, "usage: draw"},
		{[]string{"-colour"}, 2, "usage: draw"},
		{[]string{"a.gml", "b.gml"}, 2, "usage: draw"},
		{[]string{filepath.Join(t.TempDir(), "missing.gml")}, 1, "missing.gml"},
		{[]string{"-label=capital"}, 1, `draw: no vertex has the attribute "capital"`},
		{[]string{"-style=round"}, 2, "want layered or ortho"},
		{[]string{"-depth=2"}, 2, "usage: draw"},
		{[]string{"-edge-label=length"}, 1, `draw: no edge has the attribute "length"`},
		{[]string{"-from=Atlantis"}, 1, `draw: no vertex has the name "Atlantis"`},
		{[]string{"-limit=20"}, 1, "13 vertices and 25 edges is too large to read.\nDraw a part"},
		{[]string{"-timeout=-1s"}, 1, "Draw a part"},
		{[]string{"-timeout=-1s"}, 1, "draw: context deadline exceeded"},
	} {
		status, svg, stderr := command("", c.args...)
		assert.Equal(t, c.status, status, c.args)
		assert.Empty(t, svg)
		assert.Contains(t, stderr, c.message)
	}
}

func TestLayeredPictureInTheDocs(t *testing.T) {
	want, err := os.ReadFile("../../docs/layered.svg")
	require.NoError(t, err)
	status, svg, _ := command("", "testdata/order.gv")
	assert.Zero(t, status)
	assert.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), svg, "run: go run ./examples/draw examples/draw/testdata/order.gv > docs/layered.svg")
}

func TestSummaries(t *testing.T) {
	for _, c := range []struct {
		input, want string
		args        []string
	}{
		{"digraph { a -> b }", "size 2 x 7", []string{"-"}},
		{"digraph { a -> b }", "size 7 x 2", []string{"-direction=right", "-"}},
		{"digraph { rankdir=LR; a -> b }", "size 7 x 2", []string{"-"}},
		{"digraph { rankdir=LR; a -> b }", "size 2 x 7", []string{"-direction=down", "-"}},
		{"", "vertices 3, edges 3", []string{"-from=Ecuador", "-depth=1"}},
	} {
		_, _, summary := command(c.input, c.args...)
		assert.Contains(t, summary, c.want, "%+v", c)
	}
}

func TestLabelsLoseTheirMarkup(t *testing.T) {
	for attributes, want := range map[string]string{
		`shape=record, label="<f0> foo | { <p> x y | } |<f1> bar"`:                          "foo\nx y\nbar",
		`shape=Mrecord, label="a\|b \<c\> | \N\l | d\le\l"`:                                 "a|b <c>\nv\nd\ne",
		`shape=record, label="<f0> |<f1> "`:                                                 "v",
		`shape=box, label="a | {b}"`:                                                        "a | {b}",
		`label=<<table><tr><td>a</td><td>&lt;b</td></tr><tr><td>c<br/>d</td></tr></table>>`: "a <b\nc\nd",
	} {
		f, err := graphio.Read(strings.NewReader("digraph { v [" + attributes + "] }"))
		require.NoError(t, err)
		assert.Equal(t, want, vertexLabels(f, defaultLabel)(f.Names.Vertex("v")), attributes)
	}
}

func TestLongWorkIsAnnounced(t *testing.T) {
	r, w := io.Pipe()
	done := announce(w, time.Millisecond, "working")
	lines := bufio.NewScanner(r)
	for _, want := range []string{"draw: working (1ms so far)", "draw: working (2ms so far)", "draw: working (4ms so far)"} {
		require.True(t, lines.Scan())
		assert.Equal(t, want, lines.Text())
	}
	require.NoError(t, r.Close())
	done()
}
