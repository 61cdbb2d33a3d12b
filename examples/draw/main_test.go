package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
	for _, c := range []struct {
		input, flag, part string
		count             int
	}{
		{dot, "-label=label", "<polygon", 2},
		{dot, "-label=label", ">two a<", 1},
		{dot, "-label=label", ">b<", 1},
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
		{[]string{"-timeout=-1s"}, 1, "draw: context deadline exceeded"},
	} {
		status, svg, stderr := command("", c.args...)
		assert.Equal(t, c.status, status, c.args)
		assert.Empty(t, svg)
		assert.Contains(t, stderr, c.message)
	}
}
