package flow_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/graph"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// How much water reaches the town, and which pipes hold it back?
func Example() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	pipes := graph.NewOrientation(g)
	net := flow.NewNetwork[int](pipes)
	for _, p := range []struct {
		from, to string
		capacity int
	}{{"lake", "north", 10}, {"lake", "south", 3}, {"north", "south", 2}, {"north", "town", 4}, {"south", "town", 9}} {
		e, err := places.AddEdge(p.from, p.to)
		check(err)
		check(net.SetCapacity(e, p.capacity))
	}

	water, err := net.MaxFlow(context.Background(), places.Vertex("lake"), places.Vertex("town"))
	check(err)
	fmt.Println("the town gets", water.Value())
	for e := range water.Cut() {
		fmt.Println("full:", places.Key(pipes.Tail(e)), "to", places.Key(pipes.Head(e)))
	}
	// Output:
	// the town gets 9
	// full: lake to south
	// full: north to south
	// full: north to town
}

// A mill sends ten loads to a bakery. The barge is cheap but small.
func ExampleNetwork_MinCostFlow() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	barge, _ := places.AddEdge("mill", "bakery")
	lorry, _ := places.AddEdge("mill", "bakery")
	mill, bakery := places.Vertex("mill"), places.Vertex("bakery")
	check(errors.Join(
		net.SetCost(barge, 2), net.SetCapacity(barge, 6),
		net.SetCost(lorry, 5),
		net.SetSupply(mill, 10), net.SetSupply(bakery, -10),
	))

	plan, err := net.MinCostFlow(context.Background())
	check(err)
	fmt.Println(plan.Flow(barge), "by barge and", plan.Flow(lorry), "by lorry cost", plan.Cost())
	fmt.Println("one more load would cost", plan.Potential(bakery)-plan.Potential(mill))

	check(g.RemoveEdge(lorry))
	_, err = net.MinCostFlow(context.Background())
	fmt.Println("without the lorry, infeasible:", errors.Is(err, flow.ErrInfeasible))
	// Output:
	// 6 by barge and 4 by lorry cost 32
	// one more load would cost 5
	// without the lorry, infeasible: true
}

// A solution outlives a failed batch, but not a change.
func ExampleMaxFlow_Current() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	streets := graph.NewOrientation(g)
	net := flow.NewNetwork[int](streets)
	street, _ := places.AddEdge("harbour", "market")
	check(net.SetCapacity(street, 40))
	traffic, err := net.MaxFlow(context.Background(), places.Vertex("harbour"), places.Vertex("market"))
	check(err)

	err = g.Batch(func() error {
		check(g.RemoveEdge(street))
		fmt.Println("street closed:", traffic.Current())
		return errors.New("only a drill")
	})
	fmt.Printf("%v: %v, still %d cars\n", err, traffic.Current(), traffic.Value())

	check(streets.Reverse(street))
	fmt.Println("street reversed:", traffic.Current())
	// Output:
	// street closed: false
	// only a drill: true, still 40 cars
	// street reversed: false
}

// A negative lower bound makes a cable that carries power either way.
func ExampleNetwork_SetLowerBound() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	cable, _ := places.AddEdge("island", "mainland")
	check(errors.Join(net.SetCapacity(cable, 70), net.SetLowerBound(cable, -70)))

	power, err := net.MaxFlow(context.Background(), places.Vertex("mainland"), places.Vertex("island"))
	check(err)
	fmt.Println("the island gets", power.Value(), "and the cable carries", power.Flow(cable))
	// Output: the island gets 70 and the cable carries -70
}

// A monitor keeps the throughput between two sites while links change.
func ExampleTracker() {
	g := graph.New()
	sites := graph.NewKeys[string](g)
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	direct, _ := sites.AddEdge("Oslo", "Rome")
	north, _ := sites.AddEdge("Oslo", "Bern")
	south, _ := sites.AddEdge("Bern", "Rome")
	check(errors.Join(net.SetCapacity(direct, 10), net.SetCapacity(north, 40), net.SetCapacity(south, 25)))

	throughput, err := flow.NewTracker(context.Background(), net, sites.Vertex("Oslo"), sites.Vertex("Rome"))
	check(err)
	report := func(event string) {
		value, err := throughput.Value()
		check(err)
		fmt.Printf("%s: %d, of which %d through Bern\n", event, value, throughput.Flow(south))
	}
	report("at first")
	check(net.SetCapacity(south, 100))
	report("upgraded")
	check(g.HideEdge(north))
	report("link down")
	check(g.RestoreEdge(north))
	report("link up")
	// Output:
	// at first: 35, of which 25 through Bern
	// upgraded: 50, of which 40 through Bern
	// link down: 10, of which 0 through Bern
	// link up: 50, of which 40 through Bern
}

// A road that costs 9 for each load in either direction is two edges. As one edge with
// a negative lower bound, loads that travel against it would earn 9.
func ExampleNetwork_SetCost() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	there, _ := places.AddEdge("town", "farm")
	back, _ := places.AddEdge("farm", "town")
	check(errors.Join(
		net.SetCost(there, 9), net.SetCost(back, 9),
		net.SetSupply(places.Vertex("farm"), 3), net.SetSupply(places.Vertex("town"), -3),
	))

	plan, err := net.MinCostFlow(context.Background())
	check(err)
	fmt.Println("cost:", plan.Cost())
	// Output: cost: 27
}

// Setting a number is a step of a history, and numbers come back with their edges.
func ExampleNetwork_undo() {
	g := graph.New()
	net := flow.NewNetwork[int](graph.NewOrientation(g))
	pipe, _ := graph.NewKeys[string](g).AddEdge("well", "house")
	check(net.SetCapacity(pipe, 5))

	history := graph.NewHistory(g)
	check(net.SetCapacity(pipe, 8))
	check(g.RemoveEdge(pipe))
	for history.CanUndo() {
		check(history.Undo())
		fmt.Println(net.Capacity(pipe))
	}
	// Output:
	// 8 true
	// 5 true
}
