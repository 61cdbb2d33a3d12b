package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/corpus"
)

func output(t *testing.T, args ...string) string {
	var out strings.Builder
	require.NoError(t, run(args, &out))
	return out.String()
}

func TestFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("needs.txt", []byte("git curl\ngit perl\ncurl libc\nperl libc\nlibc libgcc\nlibgcc libc\n"), 0o600))
	const want = `needs.txt: 5 packages, 6 dependencies

Cyclic groups, each to be installed as one: 1
  libc libgcc

Levels, each to be installed after those before it: 3
  1 (2): libc libgcc
  2 (2): curl perl
  3 (1): git
`
	assert.Equal(t, want, output(t, "needs.txt"))
	assert.Equal(t, want+"\nWhat curl needs: 2\n  libc libgcc\n\nWhat needs curl: 1\n  git\n", output(t, "needs.txt", "curl"))
	assert.EqualError(t, run([]string{"needs.txt", "vim"}, nil), "needs.txt has no package vim")
}

func TestDebian(t *testing.T) {
	corpus.Long(t)
	out := output(t, filepath.Join(corpus.Dir(t), "networks", corpus.Debian), "libssl3")
	for _, line := range []string{"58079 packages, 245257 dependencies", "as one: 54", "before it: 36", "What needs libssl3: 25373"} {
		assert.True(t, strings.Contains(out, line+"\n"), line)
	}
}

func TestStandardLibrary(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not on the path")
	}
	out := output(t)
	assert.Contains(t, out, "as one: 0\n")
	_, users, _ := strings.Cut(out, "What needs net/http")
	assert.Contains(t, strings.Fields(users), "net/rpc")
}

func TestFailures(t *testing.T) {
	assert.ErrorContains(t, run([]string{"-h"}, nil), "usage")
	assert.ErrorIs(t, run([]string{filepath.Join(t.TempDir(), "missing")}, nil), os.ErrNotExist)
	t.Setenv("PATH", "")
	assert.ErrorIs(t, run(nil, nil), exec.ErrNotFound)
}
