package edgeadd

import (
	"math/rand/v2"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/verify"
)

// decide returns the solver's verdict, after checking the proof of it.
func decide(t testing.TB, s *Solver, n int, edges [][2]int32) bool {
	input := flat.EndsFrom(edges)
	planar := s.IsPlanar(n, input)
	if s.Embed(n, input) != planar {
		t.Fatalf("IsPlanar and Embed disagree on %v", edges)
	}
	var err error
	if planar {
		err = verify.Plane(n, edges, func(v int32) []int32 { return s.Rotation(flat.Vertex(v)) })
	} else {
		w := s.Witness()
		ends := make([][2]flat.Vertex, len(w.Edges))
		for i, e := range w.Edges {
			ends[i] = input[e]
		}
		err = verify.Kuratowski(ends, w.Branch)
	}
	if err != nil {
		t.Fatalf("%v in %v", err, edges[:min(len(edges), 200)])
	}
	return planar
}

// rounds returns how many random graphs a test tries.
func rounds(short int) int {
	if os.Getenv("ECO_LONG") != "" {
		return 30 * short
	}
	return short
}

func complete(n int) []flat.Ends { return flat.EndsFrom(gen.Complete(n).Edges) }

// Of the labelled graphs on six vertices, 32,071 are planar (OEIS A066537).
func TestAllLabelledGraphsOnSixVertices(t *testing.T) {
	var s Solver
	all, planar := gen.Complete(6).Edges, 0
	for set := range 1 << len(all) {
		var edges [][2]int32
		for i, e := range all {
			if set>>i&1 != 0 {
				edges = append(edges, e)
			}
		}
		if decide(t, &s, 6, edges) {
			planar++
		}
	}
	assert.Equal(t, 32071, planar)
}

func TestRandomMultigraphs(t *testing.T) {
	var s Solver
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for range rounds(10000) {
		n := 1 + rng.Int32N(24)
		edges := make([][2]int32, rng.Int32N(3*n+4))
		for i := range edges {
			edges[i] = [2]int32{rng.Int32N(n), rng.Int32N(n)}
		}
		verdicts[decide(t, &s, int(n), edges)]++
	}
	assert.Greater(t, verdicts[true], 1000)
	assert.Greater(t, verdicts[false], 1000)
}

// Graphs that are one edge beyond planar fail late, with large blocks in the
// way, and so reach the rare minors.
func TestBarelyNonPlanarGraphs(t *testing.T) {
	var s Solver
	rng := rand.New(rand.NewPCG(3, 4))
	kinds := map[int]int{}
	for range rounds(150) {
		n := 5 + rng.Int32N(30)
		var edges [][2]int32
		for range 5 * n {
			edges = append(edges, [2]int32{rng.Int32N(n), rng.Int32N(n)})
			trial, names := make([][2]int32, len(edges)), rng.Perm(int(n))
			for i, j := range rng.Perm(len(edges)) {
				trial[i] = [2]int32{int32(names[edges[j][0]]), int32(names[edges[j][1]])}
			}
			if !decide(t, &s, int(n), trial) {
				kinds[len(s.Witness().Branch)]++
				edges = edges[:len(edges)-1]
			}
		}
	}
	assert.Positive(t, kinds[5])
	assert.Positive(t, kinds[6])
}

// Thinned triangulations have deep trees, long faces and nested blocks.
func TestThinnedTriangulations(t *testing.T) {
	var s Solver
	rng := gen.Rand(5)
	for range rounds(100) {
		l := gen.Triangulation(10+rng.IntN(400), rng).Shuffled(rng)
		l.Edges = l.Edges[rng.IntN(2*l.N):]
		for range rng.IntN(l.N) {
			l.Edges = append(l.Edges, l.Edges[rng.IntN(len(l.Edges))])
		}
		require.True(t, decide(t, &s, l.N, l.Edges))
		for planar := true; planar; {
			l.Edges = append(l.Edges, gen.Random(l.N, 1, rng).Edges...)
			planar = decide(t, &s, l.N, l.Shuffled(rng).Edges)
		}
	}
}

func TestWorkspaceIsReused(t *testing.T) {
	var s Solver
	k4, k7 := complete(4), complete(7)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		s.IsPlanar(7, k7)
		s.Embed(4, k4)
		s.Embed(7, k7)
		s.Witness()
	}))
}

func TestAbsentEdgesAreSkipped(t *testing.T) {
	var s Solver
	edges := append(complete(5), flat.Ends{2, 2})
	edges[3] = flat.Ends{flat.None, flat.None}
	require.True(t, s.Embed(5, edges))
	assert.ElementsMatch(t, []int32{0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21}, s.Rotations())
}

func TestMisusePanics(t *testing.T) {
	var s Solver
	require.True(t, s.IsPlanar(4, complete(4)))
	assert.PanicsWithValue(t, "edgeadd: Rotation without a successful Embed", func() { s.Rotation(0) })
	require.True(t, s.Embed(4, complete(4)))
	assert.PanicsWithValue(t, "edgeadd: Witness without a failed Embed", func() { s.Witness() })
	assert.PanicsWithValue(t, "edgeadd: graph too large", func() { s.IsPlanar(MaxSize+1, nil) })
	assert.Panics(t, func() { s.IsPlanar(3, complete(4)) })
	assert.True(t, decide(t, &s, 0, nil))
}

func FuzzSolver(f *testing.F) {
	f.Add([]byte{0x01, 0x12, 0x20, 0x23, 0x34, 0x42, 0x54, 0x53, 0x51, 0x04, 0x03})
	f.Fuzz(func(t *testing.T, data []byte) {
		edges := make([][2]int32, len(data))
		for i, b := range data {
			edges[i] = [2]int32{int32(b >> 4), int32(b & 15)}
		}
		decide(t, new(Solver), 16, edges)
	})
}
