package churn

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

func TestWrite(t *testing.T) {
	trace := newTrace(gen.Path(3))
	trace.add(Delete, [2]int32{1, 2}, 1)
	trace.add(Query, [2]int32{2, 0}, 0)
	trace.add(Insert, [2]int32{0, 2}, 1)
	var text strings.Builder
	require.NoError(t, trace.Write(&text))
	require.Equal(t, "3 2 3\n0 1\n1 2\nd 1 2\nq 2 0\ni 0 2\n", text.String())
}

// A program that knows edges only by their ends sees the graph that Play does.
func TestTracesAreSimpleAndSlotsAgree(t *testing.T) {
	for _, w := range slices.Concat(Typical, Hard) {
		t.Run(w.Name, func(t *testing.T) {
			trace, err := w.Make(200)
			if errors.Is(err, corpus.ErrNoData) {
				t.Skip(err)
			}
			require.NoError(t, err)
			slots := map[[2]int32]int32{}
			for i, e := range trace.Start.Edges {
				slots[sorted(e)] = int32(i)
			}
			require.Len(t, slots, len(trace.Start.Edges))
			valid := true
			for _, op := range trace.Ops {
				e := sorted([2]int32{op.U, op.V})
				switch slot, present := slots[e]; op.Kind {
				case Insert:
					valid, slots[e] = valid && !present && op.U != op.V, op.Slot
				case Delete:
					valid = valid && present && slot == op.Slot
					delete(slots, e)
				}
			}
			require.True(t, valid)
			p := trace.Load()
			require.Positive(t, p.Play())
			require.Equal(t, len(slots), p.Graph.NumEdges())
		})
	}
}

// fakeNetwork makes text the only public network, under the given name.
func fakeNetwork(t *testing.T, name, text string) {
	var zipped bytes.Buffer
	z := gzip.NewWriter(&zipped)
	_, err := z.Write([]byte(text))
	require.NoError(t, errors.Join(err, z.Close()))
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "networks"), 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "networks", name), zipped.Bytes(), 0o644))
	t.Setenv("ECO_DATA", dir)
}

func TestAMessageRenewsItsEdge(t *testing.T) {
	// The window is 1,209,600 seconds.
	fakeNetwork(t, "CollegeMsg.txt.gz", "src dst time\n1 2 0\n2 3 1\n2 1 1000000\n3 4 1300000\n")
	trace, err := messages()
	require.NoError(t, err)
	edits := slices.DeleteFunc(trace.Ops, func(op Op) bool { return op.Kind == Query })
	require.Equal(t, []Op{{Insert, 0, 1, 0}, {Insert, 1, 2, 1}, {Delete, 1, 2, 1}, {Insert, 2, 3, 2}}, edits)

	_, err = roads()
	require.ErrorIs(t, err, os.ErrNotExist)
}

func TestRoads(t *testing.T) {
	fakeNetwork(t, "usroads-48.mtx.gz", "% three towns\n3 3 3\n2 1\n3 2\n3 1\n")
	trace, err := roads()
	require.NoError(t, err)
	require.Len(t, trace.Start.Edges, 2)
	require.Equal(t, 3, trace.Load().Play()) // any two roads of a triangle connect it
}

func TestMemory(t *testing.T) {
	m := Memory(5000)
	require.Less(t, m.Loaded, m.Typical)
	require.Less(t, m.Typical, m.Hard)
}
