package churn

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco/internal/corpus"
	"github.com/eco/eco/internal/gen"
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

func TestMemory(t *testing.T) {
	m := Memory(5000)
	require.Less(t, m.Loaded, m.Typical)
	require.Less(t, m.Typical, m.Hard)
}
