// Bipartite is the worked example of docs/extending.md: a classer with both policies, in
// bipartite.go. It seats guests at two tables, so that no rivals share one.
package main

import (
	"fmt"
	"log"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

func main() {
	g := graph.New()
	guests := graph.NewKeys[string](g)
	guard, err := Require(g)
	if err != nil {
		log.Fatal(err)
	}
	rivals := func(a, b string) {
		_, err := guests.AddEdge(a, b)
		fmt.Printf("%s against %s: added=%v, two tables do=%v\n", a, b, err == nil, eco.Is[*Bipartite](g))
	}
	rivals("rock", "paper")
	rivals("paper", "scissors")
	rivals("scissors", "rock")
	guard.Detach()
	rivals("scissors", "rock")
}
