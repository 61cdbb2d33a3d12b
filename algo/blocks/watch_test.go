package blocks_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphtest"
	"github.com/eco/eco/internal/testkit/gen"
)

// A mirror has the bridges and cut vertices from reports alone.
type mirror struct {
	bridges []graph.Edge
	cuts    []graph.Vertex
	err     error
}

func newMirror(tree *blocks.Tree, then func()) *mirror {
	m := &mirror{bridges: slices.Collect(tree.Bridges()), cuts: slices.Collect(tree.CutVertices())}
	tree.Watch(func(c blocks.Change) {
		m.err = cmp.Or(m.err, apply(&m.bridges, c.BridgesGained, c.BridgesLost), apply(&m.cuts, c.CutVerticesGained, c.CutVerticesLost))
		if tree.InBatch() || len(c.BridgesGained)+len(c.BridgesLost)+len(c.CutVerticesGained)+len(c.CutVerticesLost) == 0 {
			m.err = errors.New("a report is empty, or comes inside a batch")
		}
		clear(c.BridgesGained) // no other watcher may notice
		then()
	})
	return m
}

func apply[H interface {
	comparable
	Index() int
}](list *[]H, gained, lost []H) error {
	byIndex := func(a, b H) int { return a.Index() - b.Index() }
	old := *list
	kept := slices.DeleteFunc(slices.Clone(old), func(h H) bool { return slices.Contains(lost, h) })
	*list = slices.SortedFunc(slices.Values(slices.Concat(kept, gained)), byIndex)
	if len(kept)+len(lost) != len(old) || slices.ContainsFunc(gained, func(h H) bool { return slices.Contains(old, h) }) ||
		!slices.IsSortedFunc(gained, byIndex) || !slices.IsSortedFunc(lost, byIndex) {
		return fmt.Errorf("%v gains %v and loses %v", old, gained, lost)
	}
	return nil
}

func (m *mirror) check(g *graph.Graph) error {
	if want := oracle(g); m.err == nil && (!slices.Equal(m.bridges, want.bridges) || !slices.Equal(m.cuts, want.cuts)) {
		return fmt.Errorf("the copy has %v and %v, not %v and %v", m.bridges, m.cuts, want.bridges, want.cuts)
	}
	return m.err
}

func TestCopyFromReportsConforms(t *testing.T) {
	var m *mirror
	require.NoError(t, graphtest.TestExtender(
		func(g *graph.Graph) (*blocks.Tree, error) {
			m = newMirror(blocks.Track(g), func() {})
			return blocks.Track(g), nil
		},
		func(g *graph.Graph, _ *blocks.Tree) error { return m.check(g) },
		&graphtest.Options[*blocks.Tree]{Runs: 20}))
}

func TestWatchersThatEditOrStartInABatch(t *testing.T) {
	rng := gen.Rand(1)
	g, _ := gen.Random(12, 12, rng).Build()
	tree := blocks.Track(g)
	edit := func() { require.NoError(t, randomEdit(g, rng, 12, 12)(g)) }
	mirrors := []*mirror{nil, newMirror(tree, func() {
		for rng.IntN(3) == 0 {
			edit()
		}
	})}
	for round := range 200 {
		require.NoError(t, g.Batch(func() error {
			for i := range []int{1, 3, 50}[round%3] { // the longest ends in a rebuild
				if edit(); i == 0 && round%20 == 0 {
					mirrors[0] = newMirror(tree, func() {})
				}
			}
			return nil
		}))
		for _, m := range mirrors {
			require.NoError(t, m.check(g))
		}
	}
}

func TestWhatIfIsNotReported(t *testing.T) {
	g, keys := build(t, "ab bc cd da")
	tree, reports := blocks.Track(g), 0
	stop := tree.Watch(func(blocks.Change) { reports++ })
	require.ErrorIs(t, g.Batch(func() error {
		require.NoError(t, g.RemoveVertex(keys.Vertex('a')))
		assert.Equal(t, 2, tree.NumBridges())
		return errUndo
	}), errUndo)
	assert.Zero(t, reports)
	require.NoError(t, g.RemoveVertex(keys.Vertex('a')))
	stop()
	require.NoError(t, g.RemoveVertex(keys.Vertex('b')))
	assert.Equal(t, 1, reports)

	m := newMirror(tree, func() {})
	require.NoError(t, g.RemoveVertex(keys.Vertex('c')))
	require.NoError(t, m.check(g))
}
