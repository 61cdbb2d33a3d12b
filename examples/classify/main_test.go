package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestStories(t *testing.T) {
	for name, tt := range map[string]struct {
		file  string
		tells []string // in this order
	}{
		"sample": {"", []string{"13 vertices, 25 edges", "  connected", "  biconnected", "  planar", "now not biconnected",
			"now not connected", "now connected", "edit refused", "separate paths", "now not planar"}},
		"K5": {"a b\na c\na d\na e\nb c\nb d\nb e\nc d\nc e\nd e\n", []string{"  not planar", "K5: ", "do not fit (1)",
			"now planar", "edit refused", "now not planar"}},
		"cyclic": {"digraph { a -> b -> c -> a; c -> d }", []string{"directed, with sources: 0, sinks: 1, strong components: 2, levels: 2",
			"  not strongly connected", "  cyclic", "a -> b -> c -> a", "  connected"}},
		"acyclic":  {"digraph { a -> b -> c; a -> c }", []string{"directed", "  acyclic", "  biconnected"}},
		"loop":     {"a a\n", []string{"1 vertices, 1 edges", "remove a - a", "fewer than five"}},
		"no edges": {"graph { a; b; c; d; e; f; g; h [label=Hub] }", []string{"  not connected", "...", "edit refused"}},
	} {
		t.Run(name, func(t *testing.T) {
			var args []string
			if tt.file != "" {
				args = []string{filepath.Join(t.TempDir(), "graph")}
				require.NoError(t, os.WriteFile(args[0], []byte(tt.file), 0o600))
			}
			var out strings.Builder
			require.NoError(t, run(args, &out))
			rest := out.String()
			for _, phrase := range tt.tells {
				var found bool
				_, rest, found = strings.Cut(rest, phrase)
				require.True(t, found, "%q in\n%s", phrase, &out)
			}
		})
	}
}

func TestBadArguments(t *testing.T) {
	require.ErrorContains(t, run([]string{"-h"}, nil), "usage")
	require.ErrorIs(t, run([]string{filepath.Join(t.TempDir(), "missing")}, nil), os.ErrNotExist)
}
