package offers

import (
	"github.com/eco/eco"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// Load builds l with connectivity and planarity tracked, and reports whether it is
// planar. If trackFirst is set, the trackers hear the loading as one batch. Otherwise
// l is loaded without a batch and tracked afterwards.
func Load(l gen.List, trackFirst bool) bool {
	g := graph.New()
	track := func() {
		connectivity.Track(g)
		planarity.Track(g)
	}
	if trackFirst {
		track()
		check(g.Batch(func() error { l.AddTo(g); return nil }))
	} else {
		l.AddTo(g)
		track()
	}
	return eco.Is[*planarity.Planar](g)
}

// A Bulk is a graph of about a million edges to give to [Load].
type Bulk struct {
	Name string
	Make func() gen.List
}

// Bulks lists the graphs on which loading is measured.
var Bulks = []Bulk{
	{"grid", func() gen.List { return gen.Grid(708, 708) }},
	{"shuffled-triangulation", func() gen.List { return Triangulation(333_336) }},
	{"random", func() gen.List { return gen.Random(100_000, 1_000_000, gen.Rand(1)) }},
}
