package dag_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/graph"
)

// A build tool refuses a cyclic dependency. An edge means "comes before".
func Example() {
	g := graph.New()
	tasks := graph.NewKeys[string](g)
	before := graph.NewOrientation(g)
	guard, err := dag.Require(before)
	if err != nil {
		log.Fatal(err)
	}
	guard.Name = tasks.Key

	for _, rule := range [][2]string{{"test", "ship"}, {"compile", "test"}, {"fetch", "compile"}, {"ship", "compile"}} {
		_, err := tasks.AddEdge(rule[0], rule[1])
		if cycle, ok := errors.AsType[*dag.CycleError](err); ok {
			fmt.Println("refused:", cycle)
		}
	}

	plan, _ := eco.Classer[*dag.Acyclic](before)
	for v := range plan.Order() {
		fmt.Println(tasks.Key(v))
	}
	// Output:
	// refused: dag: cycle: ship -> compile -> test -> ship
	// fetch
	// compile
	// test
	// ship
}

// A database lets transactions wait for each other, and watches for a deadlock.
func ExampleTrack() {
	g := graph.New()
	clients := graph.NewKeys[string](g)
	waits := graph.NewOrientation(g)
	dag.Track(waits)
	eco.Watch(waits, func(deadlock *dag.Cyclic, present bool) {
		if !present {
			fmt.Println("all clear")
			return
		}
		for _, e := range deadlock.Cycle() {
			fmt.Println(clients.Key(waits.Tail(e)), "waits for", clients.Key(waits.Head(e)))
		}
	})

	_, _ = clients.AddEdge("billing", "backup")
	_, _ = clients.AddEdge("backup", "report")
	_, _ = clients.AddEdge("report", "billing")
	_ = g.RemoveVertex(clients.Vertex("report"))
	// Output:
	// report waits for billing
	// billing waits for backup
	// backup waits for report
	// all clear
}

// Which cells of a spreadsheet does a change affect?
func ExampleAcyclic_Reaches() {
	g := graph.New()
	cells := graph.NewKeys[string](g)
	_, _ = cells.AddEdge("price", "tax")
	_, _ = cells.AddEdge("tax", "total")
	_, _ = cells.AddEdge("postage", "total")
	feeds, _ := eco.Classer[*dag.Acyclic](dag.Track(graph.NewOrientation(g)))

	fmt.Println(feeds.Reaches(cells.Vertex("price"), cells.Vertex("total")))
	fmt.Println(feeds.Reaches(cells.Vertex("price"), cells.Vertex("postage")))
	// Output:
	// true
	// false
}

// Inverting a dependency passes through a cycle, which a batch allows.
func ExampleGuard() {
	g := graph.New()
	packages := graph.NewKeys[string](g)
	guard, err := dag.Require(graph.NewOrientation(g))
	if err != nil {
		log.Fatal(err)
	}
	old, _ := packages.AddEdge("shop", "database")

	_, err = packages.AddEdge("database", "shop")
	fmt.Println("alone, cyclic:", errors.Is(err, dag.ErrCyclic))

	err = g.Batch(func() error {
		if _, err := packages.AddEdge("database", "shop"); err != nil {
			return err
		}
		fmt.Println("halfway, acyclic:", guard.Base().IsAcyclic())
		return g.RemoveEdge(old)
	})
	fmt.Println("in a batch:", err)
	// Output:
	// alone, cyclic: true
	// halfway, acyclic: false
	// in a batch: <nil>
}
