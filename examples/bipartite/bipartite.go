package main

import (
	"cmp"
	"errors"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// ErrNotBipartite is why Require fails, and why a Guard refuses an edit.
var ErrNotBipartite = errors.New("graph is not bipartite")

type (
	// A Tracker keeps its graph in one of the two classes.
	Tracker struct {
		eco.Class[*graph.Graph]
		eco.Support[eco.Extends[*Tracker]]
	}
	Bipartite    struct{ eco.Class[*Tracker] }    // no cycle is odd
	NotBipartite struct{ eco.Class[*Tracker] }    // some cycle is odd, if only a loop
	Guard        struct{ eco.Extender[*Tracker] } // refuses odd cycles until it is detached
)

var bipartite = eco.NewProperty[Bipartite, NotBipartite](eco.Definition[*graph.Graph, Tracker, Guard]{
	Holds:     func(t *Tracker) bool { return colourable(t.Base()) },
	Violation: func(*Tracker) error { return ErrNotBipartite },
})

// Track returns the tracker of g, which it attaches if there is none.
func Track(g *graph.Graph) *Tracker { return bipartite.Track(g) }

// Require tracks g and attaches a new guard, unless g is not bipartite.
func Require(g *graph.Graph) (*Guard, error) { return bipartite.Require(g) }

// CheckAddEdge judges an edge outside a batch. The property judges a batch at its end.
func (guard *Guard) CheckAddEdge(u, v graph.Vertex) error {
	if guard.InBatch() {
		return nil
	}
	trial := guard.Base().Base().Clone()
	if _, err := trial.AddEdge(u, v); err != nil || colourable(trial) {
		return err
	}
	return ErrNotBipartite
}

// colourable reports whether neighbours can be put on opposite sides, 1 and -1.
func colourable(g *graph.Graph) bool {
	side := map[graph.Vertex]int{}
	for root := range g.Vertices() {
		side[root] = cmp.Or(side[root], 1)
		for queue := []graph.Vertex{root}; len(queue) > 0; queue = queue[1:] {
			for _, w := range g.Incident(queue[0]) {
				if s := side[queue[0]]; side[w] == s {
					return false
				} else if side[w] == 0 {
					side[w], queue = -s, append(queue, w)
				}
			}
		}
	}
	return true
}
