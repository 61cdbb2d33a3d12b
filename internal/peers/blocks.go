package main

import (
	"errors"
	"time"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("blocks", blocksSuite) }

func blocksSuite(t *compare.Table) {
	grid := gen.Grid(316, 316)
	for _, row := range []struct {
		name   string
		list   gen.List
		rounds int
		target float64
	}{
		{"316 × 316 grid", grid, 200000, 100},
		{"random graph, n = 10^5, m = 2n", gen.Random(1e5, 2e5, gen.Rand(1)), 5000, 0},
		{"path, n = 10^5", gen.Path(1e5), 100000, 0},
		{"cycle, n = 10^5 (the worst case)", gen.Cycle(1e5), 20, 0},
	} {
		d := compare.Medians(3, blocksChurn(row.list, row.rounds), blocksRecount(row.list))
		t.Speedup("remove an edge, ask, put it back: "+row.name, "one bare search that counts the blocks", d[0], d[1], row.target)
	}

	blocksRingRows(t, "ring", gen.Cycle(1e5))
	blocksRingRows(t, "ring numbered at random", gen.Cycle(1e5).Shuffled(gen.Rand(1)))

	d := compare.Medians(3, blocksFailedBatch(gen.Cycle(1e5)), blocksFailedBatch(gen.Cycle(1e4)))
	t.Cost("failed batch that adds an ear to a cycle and asks, n = 10^5", "n = 10^4", d[0], d[1], 0)

	big := gen.Random(5e5, 1e6, gen.Rand(2))
	d = compare.Medians(3, blocksLoad(big, true), blocksLoad(big, false))
	t.Cost("load 10^6 edges in one batch, tracked", "load, then Track", d[0], d[1], 0)

	d = compare.Medians(3, blocksNumber(gen.Grid(1000, 1000)), blocksNumber(grid))
	t.Cost("st-numbering of a grid, for each vertex, n = 10^6", "n = 10^5", d[0], d[1], 0)

	g, _ := big.Build()
	before := compare.Heap()
	tree := blocks.Track(g)
	t.Value("memory of a Tree, random graph, m = 2n", float64(compare.Heap()-before)/float64(big.N), "bytes a vertex", 0)
	tree.Detach()
}

// blocksRingRows compares opening a ring and closing it again, each with a query, with a
// fresh Track of the ring.
func blocksRingRows(t *compare.Table, name string, l gen.List) {
	g, _ := l.Build()
	twin, _ := l.Build()
	tree, rng := blocks.Track(g), gen.Rand(3)
	var u, v graph.Vertex
	timed := func(edit func(), want int) time.Duration {
		return compare.Time(func() {
			if edit(); tree.NumBlocks() != want {
				panic("blocks: a ring has the wrong number of blocks")
			}
		})
	}
	d := compare.Medians(21,
		func() time.Duration {
			e := g.EdgeAt(rng.IntN(l.N))
			u, v = g.Ends(e)
			return timed(func() { _ = g.RemoveEdge(e) }, l.N-1) // nothing is attached that refuses
		},
		func() time.Duration { return timed(func() { _, _ = g.AddEdge(u, v) }, 1) },
		func() time.Duration { return compare.Time(func() { blocks.Track(twin).Detach() }) })
	t.Cost("open a "+name+" and ask, n = 10^5", "a fresh Track", d[0], d[2], 1)
	t.Cost("close it and ask", "a fresh Track", d[1], d[2], 1)
}

// blocksChurn times one round of removing a random edge, asking, and adding it again.
func blocksChurn(l gen.List, rounds int) func() time.Duration {
	g, _ := l.Build()
	tree, rng, counter := blocks.Track(g), gen.Rand(3), newBlockCounter(l)
	round := func() (edge, numBlocks int) {
		e := g.EdgeAt(rng.IntN(len(l.Edges)))
		u, v := g.Ends(e)
		_ = g.RemoveEdge(e) // nothing is attached that refuses
		numBlocks = tree.NumBlocks()
		_, _ = g.AddEdge(u, v) // takes the index of e
		return e.Index(), numBlocks
	}
	return func() time.Duration {
		for range 10 {
			if e, got := round(); got != counter.count(int32(e)) {
				panic("blocks: the tree and the search disagree")
			}
		}
		return compare.Time(func() {
			for range rounds {
				round()
			}
		}) / time.Duration(rounds)
	}
}

// blocksRecount times the cheapest recomputation: one search a round, over arrays that
// are already built, which stores no block.
func blocksRecount(l gen.List) func() time.Duration {
	const rounds = 20
	counter, rng := newBlockCounter(l), gen.Rand(3)
	return func() time.Duration {
		return compare.Time(func() {
			for range rounds {
				counter.count(rng.Int32N(int32(len(l.Edges))))
			}
		}) / rounds
	}
}

func blocksFailedBatch(l gen.List) func() time.Duration {
	const rounds = 50000
	g, vertices := l.Build()
	tree, rng, undo := blocks.Track(g), gen.Rand(4), errors.New("undo")
	return func() time.Duration {
		return compare.Time(func() {
			for range rounds {
				_ = g.Batch(func() error {
					v, _ := g.AddVertex()
					for range 2 {
						_, _ = g.AddEdge(v, vertices[rng.IntN(l.N)])
					}
					tree.NumBlocks()
					return undo
				})
			}
		}) / rounds
	}
}

func blocksLoad(l gen.List, tracked bool) func() time.Duration {
	return func() time.Duration {
		g, vertices := gen.List{N: l.N}.Build()
		load := func() error {
			for _, e := range l.Edges {
				_, _ = g.AddEdge(vertices[e[0]], vertices[e[1]])
			}
			return nil
		}
		return compare.Time(func() {
			if tracked {
				blocks.Track(g)
				_ = g.Batch(load)
			} else {
				_ = load()
				blocks.Track(g)
			}
		})
	}
}

func blocksNumber(l gen.List) func() time.Duration {
	g, vertices := l.Build()
	blocks.Track(g)
	class, _ := eco.Classer[*blocks.Biconnected](g)
	return func() time.Duration {
		defer class.DetachAll()
		return compare.Time(func() {
			if _, err := stnumber.New(class, vertices[0], vertices[l.N-1]); err != nil {
				panic(err)
			}
		}) / time.Duration(l.N)
	}
}

// A blockCounter counts the blocks of a fixed graph by depth-first search.
type blockCounter struct {
	start []int32    // the arcs of v are arcs[start[v]:start[v+1]]
	arcs  [][2]int32 // the far end and the edge
	depth []int32
	path  []blockFrame
}

type blockFrame struct{ vertex, next, low int32 }

func newBlockCounter(l gen.List) *blockCounter {
	c := &blockCounter{start: make([]int32, l.N+1), arcs: make([][2]int32, 2*len(l.Edges)), depth: make([]int32, l.N)}
	for _, e := range l.Edges {
		c.start[e[0]]++
		c.start[e[1]]++
	}
	for v := range l.N {
		c.start[v+1] += c.start[v]
	}
	for i, e := range l.Edges {
		for end, v := range e {
			c.start[v]--
			c.arcs[c.start[v]] = [2]int32{e[1-end], int32(i)}
		}
	}
	return c
}

// count returns the number of blocks of the graph without one edge.
func (c *blockCounter) count(without int32) (blocks int) {
	clear(c.depth)
	for root := range int32(len(c.depth)) {
		if c.depth[root] != 0 {
			continue
		}
		c.depth[root] = 1
		c.path = append(c.path[:0], blockFrame{root, c.start[root], 1})
		for len(c.path) > 0 {
			depth := int32(len(c.path))
			top := &c.path[depth-1]
			if top.next == c.start[top.vertex+1] {
				if c.path = c.path[:depth-1]; depth > 1 {
					if top.low >= depth-1 {
						blocks++
					}
					c.path[depth-2].low = min(c.path[depth-2].low, top.low)
				}
				continue
			}
			w, edge := c.arcs[top.next][0], c.arcs[top.next][1]
			top.next++
			switch {
			case edge == without:
			case c.depth[w] != 0:
				top.low = min(top.low, c.depth[w])
			default:
				c.depth[w] = depth + 1
				c.path = append(c.path, blockFrame{w, c.start[w], depth + 1})
			}
		}
	}
	return blocks
}
