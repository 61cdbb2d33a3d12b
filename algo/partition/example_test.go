package partition_test

import (
	"fmt"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/partition"
	"github.com/eco/eco/graph"
)

// Moved is all that a program needs to keep a table of its own up to date.
func ExampleChange() {
	g := graph.New()
	names := graph.NewKeys[string](g)
	_, _ = names.AddEdge("a", "b")
	bridge, _ := names.AddEdge("b", "c")
	connectivity.Track(g).Watch(func(c partition.Change) {
		for _, part := range c.Moved {
			fmt.Println(part.Size, "from", part.From, "to", part.To)
		}
	})
	_ = g.RemoveEdge(bridge)
	_, _ = names.AddVertex("d")
	// Output:
	// 1 from c1 to c2
	// 1 from c? to c3
}
