package libplanarity

import (
	"testing"

	"github.com/eco/eco/internal/testkit/gen"
)

// Offering every pair in turn ends at a triangulation.
func TestOneRunForEachCandidate(t *testing.T) {
	const n = 40
	all := gen.Complete(n).Shuffled(gen.Rand(1)).Edges
	g := New(n, all)
	defer g.Free()
	if g.Embed() {
		t.Error("a complete graph is planar")
	}
	var kept [][2]int32
	for _, e := range all {
		g.Load(append(kept, e))
		if g.Embed() {
			kept = append(kept, e)
		}
	}
	if len(kept) != 3*n-6 {
		t.Errorf("kept %d edges, want %d", len(kept), 3*n-6)
	}
}
