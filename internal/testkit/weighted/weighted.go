// Package weighted makes the graphs, weights and edits that test and measure
// shortest paths and spanning forests.
package weighted

import (
	"sync"
	"testing"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/corpus"
	"github.com/eco/eco/internal/testkit/gen"
)

// MaxWeight is the greatest weight of a workload. The least is 1.
const MaxWeight = 10000

// A Workload is a large graph with seeded weights.
type Workload struct {
	Name string
	// Directed tells whether the order of each edge's ends means something.
	Directed bool
	// List returns the edges, or for public data perhaps [corpus.ErrNoData].
	List func() (gen.List, error)
}

// Workloads lists them all.
var Workloads = []Workload{
	{"usroads", false, public("usroads-48.mtx.gz", 1)},
	{"sx-mathoverflow", true, public("sx-mathoverflow.txt.gz", 0)},
	{"grid", false, func() (gen.List, error) { return gen.Grid(316, 316), nil }},
	{"random", true, func() (gen.List, error) { return gen.Random(1e5, 4e5, gen.Rand(1)), nil }},
}

// public reads a network once, and numbers its vertices without gaps, in the order of their ids.
func public(file string, headerRows int) func() (gen.List, error) {
	return sync.OnceValues(func() (l gen.List, err error) {
		rows, err := corpus.Table(file, 2)
		if err != nil {
			return l, err
		}
		rows = rows[headerRows:]
		var greatest int32
		for _, r := range rows {
			greatest = max(greatest, r[0], r[1])
		}
		number := make([]int32, greatest+1)
		for _, r := range rows {
			number[r[0]], number[r[1]] = 1, 1
		}
		for id, used := range number {
			number[id] = int32(l.N)
			l.N += int(used)
		}
		for _, r := range rows {
			l.Edges = append(l.Edges, [2]int32{number[r[0]], number[r[1]]})
		}
		return l, nil
	})
}

// Load returns l as a graph with seeded weights, and those weights by edge.
func Load(l gen.List) (*graph.Weights[int64], []int64) {
	g, vertices := gen.List{N: l.N}.Build()
	w, values, rng := graph.NewWeights[int64](g, 1), make([]int64, len(l.Edges)), gen.Rand(2)
	for i, x := range l.Edges {
		values[i] = 1 + rng.Int64N(MaxWeight)
		_, err := w.AddEdge(vertices[x[0]], vertices[x[1]], values[i])
		must(err)
	}
	return w, values
}

// Edits returns a function that makes one random edit at each call. In turn it gives an
// edge a new weight, removes an edge, and adds that again with a new weight. With an
// orientation it then reverses an edge. So the graph stays one of its kind.
func Edits(w *graph.Weights[int64], o *graph.Orientation) func() {
	g, rng, kinds, step := w.Base(), gen.Rand(3), 3, 0
	if o != nil {
		kinds++
	}
	var u, v graph.Vertex
	return func() {
		e, x := g.EdgeAt(rng.IntN(g.EdgeLimit())), 1+rng.Int64N(MaxWeight)
		switch step % kinds {
		case 0:
			must(w.Set(e, x))
		case 1:
			u, v = g.Ends(e)
			must(g.RemoveEdge(e))
		case 2:
			_, err := w.AddEdge(u, v, x)
			must(err)
		default:
			must(o.Reverse(e))
		}
		step++
	}
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

// Each runs f as a sub-benchmark for each workload, with an orientation if that is directed.
func Each(b *testing.B, f func(*testing.B, *graph.Weights[int64], *graph.Orientation)) {
	for _, load := range Workloads {
		b.Run(load.Name, func(b *testing.B) {
			l, err := load.List()
			if err != nil {
				b.Skip(err)
			}
			w, _ := Load(l)
			var o *graph.Orientation
			if load.Directed {
				o = graph.NewOrientation(w.Base())
			}
			f(b, w, o)
		})
	}
}
