package edgeadd_test

import (
	"fmt"

	"github.com/eco/eco/algo/internal/edgeadd"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/internal/testkit/gen"
)

func Example() {
	var s edgeadd.Solver
	k5 := flat.EndsFrom(gen.Complete(5).Edges)
	if s.Embed(5, k5[1:]) {
		fmt.Println("without an edge, the darts at 0 are", s.Rotation(0))
	}
	if !s.Embed(5, k5) {
		fmt.Println("with it, the branch vertices are", s.Witness().Branch)
	}
	// Output:
	// without an edge, the darts at 0 are [2 4 0]
	// with it, the branch vertices are [0 1 2 3 4]
}

// In K5, the vertex 3 lacks its edge to 1, and both ways to it are stopped.
func ExampleSolver_String() {
	var s edgeadd.Solver
	s.IsPlanar(5, flat.EndsFrom(gen.Complete(5).Edges))
	fmt.Print(&s)
	// Output:
	// 0' 1^
	// 1' 4^ 3*^ 2^
}
