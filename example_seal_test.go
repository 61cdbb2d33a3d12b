package eco_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A Census keeps a graph in the class Empty or Peopled.
type (
	Census struct {
		eco.Class[*graph.Graph]
		eco.Support[eco.Extends[*Census]]
	}
	Empty   struct{ eco.Class[*Census] }
	Peopled struct{ eco.Class[*Census] }
)

var (
	census  = eco.NewSeal[Census, *graph.Graph]()
	empty   = eco.NewSeal[Empty, *Census]()
	peopled = eco.NewSeal[Peopled, *Census]()
)

// censusHooks keeps the hooks out of the methods of Census.
type censusHooks Census

func (h *censusHooks) OnAttach() { h.PostEdit() }

func (h *censusHooks) PostEdit() {
	if c := (*Census)(h); c.Base().NumVertices() == 0 {
		empty.Assign(c)
	} else {
		peopled.Assign(c)
	}
}

// A tracker and two classes that only their own package can make.
func ExampleSeal() {
	g, c := graph.New(), new(Census)
	_ = census.Attach(g, c, (*censusHooks)(c))
	fmt.Println("empty:", eco.Is[*Empty](g))

	_, _ = g.AddVertex()
	fmt.Println("empty:", eco.Is[*Empty](g))
	fmt.Println("a forgery fails:", errors.Is(c.Attach(new(Empty)), eco.ErrSealed))
	// Output:
	// empty: true
	// empty: false
	// a forgery fails: true
}
