package eco_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A loneliness tells the program of each vertex that has lost its last edge.
type loneliness struct {
	eco.Extender[*graph.Graph]
	feed eco.Feed[wasAlone]
}

type wasAlone struct {
	v     graph.Vertex
	alone bool
}

func (l *loneliness) PreAddEdge(u, v graph.Vertex) {
	l.feed.Note(wasAlone{u, l.Base().Degree(u) == 0})
	l.feed.Note(wasAlone{v, l.Base().Degree(v) == 0})
}

func (l *loneliness) PreRemoveEdge(e graph.Edge) { l.PreAddEdge(l.Base().Ends(e)) }

func (l *loneliness) Watch(f func(graph.Vertex)) (stop func()) {
	return l.feed.Watch(l, func(notes []wasAlone) {
		for _, was := range eco.Earliest(notes, func(n wasAlone) graph.Vertex { return n.v }) {
			if g := l.Base(); !was.alone && g.HasVertex(was.v) && g.Degree(was.v) == 0 {
				f(was.v)
			}
		}
	})
}

func ExampleFeed() {
	g, l := graph.New(), new(loneliness)
	names := graph.NewKeys[string](g)
	if err := g.Attach(l); err != nil {
		log.Fatal(err)
	}
	l.Watch(func(v graph.Vertex) { fmt.Println(names.Key(v), "is alone") })
	ab, _ := names.AddEdge("a", "b")
	_, _ = names.AddEdge("b", "c")

	_ = g.Batch(func() error { return errors.Join(g.RemoveEdge(ab), errors.New("only a what-if")) })
	fmt.Println("no alarm so far")
	_ = g.RemoveVertex(names.Vertex("c"))
	_ = g.RemoveEdge(ab)
	// Output:
	// no alarm so far
	// a is alone
	// b is alone
}
