package graphio

// A file holds an embedding as an attribute of the edges, which it marks as such. Each
// value is two numbers: the edge's place in the rotation of its source, counted from
// 0, and in that of its target. So edges may be sorted or removed with a text editor.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// placesOf returns that attribute for the edges of f.
func placesOf(f *File, edges []graph.Edge) model.Values {
	place := make([]int32, 2*f.Graph.EdgeLimit())
	for v := range f.Graph.Vertices() {
		next := int32(0)
		for d := range f.Embedding.Rotation(v) {
			place[d.Index()] = next
			next++
		}
	}
	values := make(model.Values, len(edges))
	for i, e := range edges {
		d := e.Dart()
		if f.Orientation != nil && f.Orientation.Tail(e) != f.Embedding.Tail(d) {
			d = d.Twin()
		}
		values[i] = model.String.Of(strconv.Itoa(int(place[d.Index()])) + " " + strconv.Itoa(int(place[d.Twin().Index()])))
	}
	return values
}

// embed attaches to g, which was built from d, the embedding with the given places.
func embed(g *graph.Graph, d *model.Draft, places *model.Column) (*graph.Embedding, error) {
	type placed struct {
		vertex model.VertexID
		place  int
		dart   graph.Dart
	}
	darts := make([]placed, 0, 2*len(d.Edges))
	for e, ends := range d.Edges {
		first, second, _ := strings.Cut(places.At(e).Text, " ")
		atSource, okSource := lex.Natural(first)
		atTarget, okTarget := lex.Natural(second)
		if !okSource || !okTarget {
			return nil, fmt.Errorf("the file has an embedding, but the %s of the edge from %s to %s is not two numbers",
				model.Show(d.Embedding), model.Show(d.Names[ends[0]]), model.Show(d.Names[ends[1]]))
		}
		dart := g.EdgeAt(e).Dart()
		darts = append(darts, placed{ends[0], atSource, dart}, placed{ends[1], atTarget, dart.Twin()})
	}
	order := func(a, b placed) int { return cmp.Or(cmp.Compare(a.vertex, b.vertex), cmp.Compare(a.place, b.place)) }
	slices.SortFunc(darts, order)
	indices := make([]int32, len(darts))
	for i, p := range darts {
		if i > 0 && order(p, darts[i-1]) == 0 {
			return nil, fmt.Errorf("in the embedding, two edges have place %d around %s", p.place, model.Show(d.Names[p.vertex]))
		}
		indices[i] = int32(p.dart.Index())
	}
	return graph.NewEmbeddingFromIndices(g, indices)
}
