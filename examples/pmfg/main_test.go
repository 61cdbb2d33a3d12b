package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

func pmfg(input string, args ...string) (string, error) {
	var out strings.Builder
	err := run(args, strings.NewReader(input), &out, io.Discard, time.Hour)
	return out.String(), err
}

func TestFilterKeepsWhatRetestingKeeps(t *testing.T) {
	for _, n := range []int{1, 2, 3, 5, 60} {
		m, err := simulate(n, 1, func(int) {})
		require.NoError(t, err)
		got, err := filter(n, m.pairs, func(int, int) {})
		require.NoError(t, err)

		g := graph.New()
		rows := graph.NewKeys[int32](g)
		var want []pair
		for i, p := range m.pairs {
			require.LessOrEqual(t, p.correlation, m.pairs[max(i-1, 0)].correlation)
			e, err := rows.AddEdge(p.a, p.b)
			require.NoError(t, err)
			if planarity.IsPlanar(g) {
				want = append(want, p)
			} else {
				require.NoError(t, g.RemoveEdge(e))
			}
		}
		assert.Equal(t, want, got)
	}
}

func TestLayouts(t *testing.T) {
	const named = "source,target,correlation\nb,c,0.9\na,b,0.5\na,c,-0.25\n"
	for input, want := range map[string]string{
		"1,.5,-.25\n.5,1,.9\n-.25,.9,1\n":                         strings.NewReplacer("a,", "1,", "b,", "2,", "c,", "3,").Replace(named),
		"a,b,c\n1,.5,-.25\n.5,1,.9\n-.25,.9,1\n":                  named,
		"a,b,c\na,1,.5,-.25\nb,.5,1,.9\nc,-.25,.9,1\n":            named,
		"\ufeff\"\",a,b,c\r\na,,.5,-.25\nb,.5,,.9\nc,-.25, .9 ,1": named,
		",7,8\n7,1,.5\n8,.5,1\n":                                  "source,target,correlation\n7,8,0.5\n",
	} {
		got, err := pmfg(input, "-")
		require.NoError(t, err, input)
		assert.Equal(t, want, got, input)
	}
}

func TestBadInput(t *testing.T) {
	for input, want := range map[string]string{
		"":                       "no matrix",
		"1,2,3,4\n1,2,3,4\n":     "not square",
		"1,.5\n.5\n":             "row 2 has 1 entries, not 2",
		"1,.5\n.4,1\n":           "not symmetric: 1 and 2 have 0.5 and 0.4",
		"1,NaN\n.5,1\n":          `row 1, column 2: "NaN" is not a finite number`,
		"a,b\n1,.5\nx,1\n":       `row b, column a: "x" is not a finite number`,
		"a,a\n1,.5\n.5,1\n":      `two columns are named "a"`,
		",a,b\nb,1,.5\na,.5,1\n": `row 1 is named "b", but column 1 "a"`,
		"1,\"\n":                 "parse error",
	} {
		name := filepath.Join(t.TempDir(), "bad.csv")
		require.NoError(t, os.WriteFile(name, []byte(input), 0o600))
		out, err := pmfg("", name)
		require.ErrorContains(t, err, "bad.csv: "+want)
		assert.Empty(t, out)
	}
}

func TestArguments(t *testing.T) {
	for _, args := range [][]string{{"-n", "0"}, {"-n", "x"}, {"a", "b"}, {filepath.Join(t.TempDir(), "missing")}} {
		_, err := pmfg("", args...)
		require.Error(t, err, args)
	}
	_, err := pmfg("", "-h")
	require.ErrorIs(t, err, flag.ErrHelp)
}

func TestProgress(t *testing.T) {
	var out, log strings.Builder
	require.NoError(t, run([]string{"-n", "20"}, nil, &out, &log, 0))
	assert.Equal(t, 1+54, strings.Count(out.String(), "\n"))
	assert.Contains(t, log.String(), "of 190 pairs, kept 1 of 54\n")
	assert.Contains(t, log.String(), "kept 54 of 190 pairs of 20 vertices")
}
