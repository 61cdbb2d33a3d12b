package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRun(t *testing.T) {
	const listing = "fmt io\nio errors\nerrors\n"
	const order = "errors\nio\nfmt\n\n3 packages, 2 imports\n"
	for pair, want := range map[[2]string]string{
		{"errors", "fmt"}: "errors may not import fmt:\n\tfmt imports io\n\tio imports errors\n",
		{"fmt", "errors"}: "fmt may import errors\n",
		{"io", "io"}:      "io may not import io:\n\tthat is itself\n",
	} {
		var out strings.Builder
		require.NoError(t, run(&out, listing, pair[0], pair[1]))
		assert.Equal(t, order+want, out.String())
	}
	assert.EqualError(t, run(nil, listing, "fmt", "left/pad"), "left/pad is not in the standard library")
	assert.ErrorContains(t, run(nil, "a b\nb a\n", "a", "b"), "a -> b -> a")
}

func TestStandardLibrary(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not on the path")
	}
	listing, err := listStandardLibrary()
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, command(&out, nil))
	assert.Contains(t, out.String(), "errors may not import net/http:\n\tnet/http imports ")

	order := strings.Split(out.String(), "\n")
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			require.Less(t, slices.Index(order, imported), slices.Index(order, paths[0]), line)
		}
	}
}

func TestCommandFails(t *testing.T) {
	assert.ErrorContains(t, command(nil, []string{"fmt"}), "usage")
	t.Setenv("PATH", "")
	assert.ErrorIs(t, command(nil, nil), exec.ErrNotFound)
}
