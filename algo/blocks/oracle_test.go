package blocks_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

var errUndo = errors.New("undo")

// components labels, by index, the vertices of g without one vertex and one edge.
// Either may be zero. It also returns the number of labels.
func components(g *graph.Graph, vertex graph.Vertex, edge graph.Edge) (label []int, n int) {
	label = make([]int, g.VertexLimit())
	for root := range g.Vertices() {
		if root == vertex || label[root.Index()] != 0 {
			continue
		}
		n++
		label[root.Index()] = n
		for queue := []graph.Vertex{root}; len(queue) > 0; queue = queue[1:] {
			for e, w := range g.Incident(queue[0]) {
				if e != edge && w != vertex && label[w.Index()] == 0 {
					label[w.Index()] = n
					queue = append(queue, w)
				}
			}
		}
	}
	return label, n
}

// A truth is what the definitions say of a graph.
type truth struct {
	biconnected bool
	cuts        []graph.Vertex
	bridges     []graph.Edge
	blocks      [][]graph.Edge
}

func oracle(g *graph.Graph) (want truth) {
	_, n := components(g, graph.Vertex{}, graph.Edge{})
	// Two edges share a block if no vertex, by its removal, parts what is left of them.
	sides := make([][]byte, g.EdgeLimit())
	for v := range g.Vertices() {
		label, without := components(g, v, graph.Edge{})
		if without > n {
			want.cuts = append(want.cuts, v)
		}
		for e := range g.Edges() {
			a, b := g.Ends(e)
			sides[e.Index()] = append(sides[e.Index()], byte(max(label[a.Index()], label[b.Index()])))
		}
	}
	index := map[string]int{}
	for e := range g.Edges() {
		if a, b := g.Ends(e); a == b {
			continue
		}
		if _, without := components(g, graph.Vertex{}, e); without > n {
			want.bridges = append(want.bridges, e)
		}
		key := string(sides[e.Index()])
		if _, ok := index[key]; !ok {
			index[key] = len(want.blocks)
			want.blocks = append(want.blocks, nil)
		}
		want.blocks[index[key]] = append(want.blocks[index[key]], e)
	}
	want.biconnected = n == 1 && g.NumVertices() >= 3 && len(want.cuts) == 0
	return want
}

// check compares every query of tree with the oracle.
func check(g *graph.Graph, tree *blocks.Tree) (err error) {
	expect := func(ok bool, what string) {
		if !ok && err == nil {
			err = fmt.Errorf("wrong %s", what)
		}
	}
	want, all := oracle(g), slices.Collect(tree.Blocks())
	if len(all) != len(want.blocks) || tree.NumBlocks() != len(all) {
		return fmt.Errorf("%d blocks listed and %d counted, want %d", len(all), tree.NumBlocks(), len(want.blocks))
	}
	expect(tree.IsBiconnected() == want.biconnected, "IsBiconnected")
	expect(slices.Equal(slices.Collect(tree.Bridges()), want.bridges), "Bridges")
	expect(slices.Equal(slices.Collect(tree.CutVertices()), want.cuts), "CutVertices")
	expect(tree.NumBridges() == len(want.bridges) && tree.NumCutVertices() == len(want.cuts), "counts")

	at := make([][]blocks.Block, g.VertexLimit())
	of := make([]blocks.Block, g.EdgeLimit())
	for i, b := range all {
		members := map[graph.Vertex]bool{}
		for _, e := range want.blocks[i] {
			u, v := g.Ends(e)
			members[u], members[v], of[e.Index()] = true, true, b
		}
		var cuts []graph.Vertex
		vertices := slices.SortedFunc(maps.Keys(members), func(u, v graph.Vertex) int { return u.Index() - v.Index() })
		for _, v := range vertices {
			at[v.Index()] = append(at[v.Index()], b)
			if slices.Contains(want.cuts, v) {
				cuts = append(cuts, v)
			}
		}
		expect(slices.Equal(slices.Collect(b.Edges()), want.blocks[i]), "Block.Edges")
		expect(slices.Equal(slices.Collect(b.Vertices()), vertices), "Block.Vertices")
		expect(slices.Equal(slices.Collect(b.CutVertices()), cuts), "Block.CutVertices")
		expect(b.NumEdges() == len(want.blocks[i]) && b.NumVertices() == len(vertices), "size of a block")
	}
	for e := range g.Edges() {
		b, ok := tree.BlockOf(e)
		expect(b == of[e.Index()] && ok == (b != blocks.Block{}), "BlockOf")
		expect(tree.IsBridge(e) == slices.Contains(want.bridges, e), "IsBridge")
	}
	for u := range g.Vertices() {
		expect(tree.IsCutVertex(u) == slices.Contains(want.cuts, u), "IsCutVertex")
		expect(slices.Equal(slices.Collect(tree.BlocksAt(u)), at[u.Index()]), "BlocksAt")
		for v := range g.Vertices() {
			same := slices.ContainsFunc(at[u.Index()], func(b blocks.Block) bool { return slices.Contains(at[v.Index()], b) })
			expect(tree.SameBlock(u, v) == same, "SameBlock")
		}
	}
	return err
}

// checkClass compares the classes of g, outside a batch, with the oracle.
func checkClass(g *graph.Graph) error {
	is, isNot := eco.Is[*blocks.Biconnected](g), eco.Is[*blocks.NotBiconnected](g)
	if want := oracle(g).biconnected; is != want || isNot == want {
		return fmt.Errorf("Biconnected is %v and NotBiconnected is %v, want %v and %v", is, isNot, want, !want)
	}
	return nil
}

// randomEdit returns an edit that suits g and its clones, and steers towards n vertices
// and m edges.
func randomEdit(g *graph.Graph, rng *rand.Rand, n, m int) func(*graph.Graph) error {
	vertices, edges := slices.Collect(g.Vertices()), slices.Collect(g.Edges())
	if len(vertices) == 0 || len(vertices) < n && rng.IntN(4) == 0 {
		return func(g *graph.Graph) error { _, err := g.AddVertex(); return err }
	}
	u, v := vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))]
	switch {
	case rng.IntN(16) == 0:
		return func(g *graph.Graph) error { return g.RemoveVertex(u) }
	case len(edges) > m/2+rng.IntN(m):
		e := edges[rng.IntN(len(edges))]
		return func(g *graph.Graph) error { return g.RemoveEdge(e) }
	}
	return func(g *graph.Graph) error { _, err := g.AddEdge(u, v); return err }
}

// A prober checks the tree in the middle of some edits and rollbacks.
type prober struct {
	eco.Extender[*blocks.Tree]
	t   *testing.T
	rng *rand.Rand
}

func (p *prober) probe() {
	if p.rng.IntN(24) == 0 {
		require.NoError(p.t, check(p.Base().Base(), p.Base()))
	}
}

func (p *prober) PostAddEdge(graph.Edge)                         { p.probe() }
func (p *prober) PreRemoveEdge(graph.Edge)                       { p.probe() }
func (p *prober) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { p.probe() }

func TestRandomEdits(t *testing.T) {
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		n := []int{4, 8, 14}[seed%3]
		m := n * (2 + rng.IntN(4)) / 2
		g, _ := gen.Random(n, m, rng).Build()
		tree := blocks.Track(g)
		require.NoError(t, tree.Attach(&prober{t: t, rng: rng}))

		var step func(depth int)
		step = func(depth int) {
			if depth == 2 || rng.IntN(6) > 0 {
				require.NoError(t, randomEdit(g, rng, n, m)(g))
				return
			}
			before, fail := slices.Collect(tree.Blocks()), rng.IntN(2) == 0
			class := slices.Collect(tree.Extenders())
			err := g.Batch(func() error {
				for range []int{1, 3, 6, 40 - 36*depth}[rng.IntN(4)] {
					step(depth + 1)
				}
				if fail {
					return errUndo
				}
				return nil
			})
			require.Equal(t, fail, err != nil)
			if fail {
				require.True(t, slices.Equal(before, slices.Collect(tree.Blocks())), "handles, seed %d", seed)
				require.True(t, slices.Equal(class, slices.Collect(tree.Extenders())), "class, seed %d", seed)
			}
		}
		for range 100 {
			step(0)
			require.NoError(t, check(g, tree), "seed %d", seed)
			require.NoError(t, checkClass(g), "seed %d", seed)
		}
	}
}

func TestGuardRefusesExactlyWhatBreaks(t *testing.T) {
	refused, passed := 0, 0
	for seed := range uint64(12) {
		rng := gen.Rand(seed)
		n := 4 + int(seed)
		g, _ := gen.Cycle(n).Build()
		_, err := blocks.Require(g)
		require.NoError(t, err)
		for range 100 {
			edit := randomEdit(g, rng, n, 2*n)
			if rng.IntN(4) == 0 {
				vertices := slices.Collect(g.Vertices())
				ends := [2]graph.Vertex{vertices[rng.IntN(len(vertices))], vertices[rng.IntN(len(vertices))]}
				first := edit
				edit = func(g *graph.Graph) error {
					return g.Batch(func() error {
						v, _ := g.AddVertex()
						_, _ = g.AddEdge(v, ends[0])
						_, _ = g.AddEdge(v, ends[1])
						return first(g)
					})
				}
			}
			free := g.Clone()
			require.NoError(t, edit(free))
			if err := edit(g); oracle(free).biconnected {
				require.NoError(t, err, "seed %d", seed)
				passed++
			} else {
				require.ErrorIs(t, err, blocks.ErrNotBiconnected, "seed %d", seed)
				require.ErrorIs(t, err, eco.ErrVetoed)
				refused++
			}
			require.NoError(t, check(g, blocks.Track(g)), "seed %d", seed)
			require.True(t, eco.Is[*blocks.Biconnected](g))
		}
	}
	require.Greater(t, min(refused, passed), 100)
}
