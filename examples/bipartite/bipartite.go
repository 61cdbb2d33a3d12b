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
	Tracker struct { // keeps its graph in one of the two classes
		eco.Class[*graph.Graph]
		eco.Support[eco.Extends[*Tracker]]
	}
	Bipartite    struct{ eco.Class[*Tracker] }    // no cycle is odd
	NotBipartite struct{ eco.Class[*Tracker] }    // some cycle is odd, if only a loop
	Guard        struct{ eco.Extender[*Tracker] } // refuses odd cycles until it is detached

	trackerHooks Tracker // hooks go on these, and so stay out of the API
	guardHooks   Guard
)

var ( // only the holder of a type's seal can attach it
	trackerSeal  = eco.NewSeal[Tracker, *graph.Graph]()
	bipartite    = eco.NewSeal[Bipartite, *Tracker]()
	notBipartite = eco.NewSeal[NotBipartite, *Tracker]()
	guardSeal    = eco.NewSeal[Guard, *Tracker]()
)

// Track returns the tracker of g. Attaching one panics inside a Check or Pre hook.
func Track(g *graph.Graph) *Tracker {
	t, ok := eco.Classer[*Tracker](g)
	if !ok {
		t = new(Tracker)
		if err := trackerSeal.Attach(g, t, (*trackerHooks)(t)); err != nil {
			panic(err)
		}
	}
	return t
}

func (h *trackerHooks) OnAttach() { h.PostEdit() }
func (h *trackerHooks) PostEdit() {
	if t := (*Tracker)(h); check(t.Base()) == nil {
		bipartite.Assign(t)
	} else {
		notBipartite.Assign(t)
	}
}

// Require tracks g and attaches a new guard, unless g is not bipartite.
func Require(g *graph.Graph) (*Guard, error) {
	if err := check(g); err != nil {
		return nil, err
	}
	guard := new(Guard)
	return guard, guardSeal.Attach(Track(g), guard, (*guardHooks)(guard))
}

func (h *guardHooks) CheckCommit() error { return check(h.Base().Base()) }
func (h *guardHooks) CheckAddEdge(u, v graph.Vertex) error {
	if h.InBatch() { // a batch is judged at its end
		return nil
	}
	trial := h.Base().Base().Clone()
	_, _ = trial.AddEdge(u, v)
	return check(trial)
}

// PostEdit matters if the guard was attached in a batch whose failure restored an odd cycle.
func (h *guardHooks) PostEdit() {
	if eco.Is[*NotBipartite](h.Base()) {
		h.Detach()
	}
}

// check puts neighbours on opposite sides, 1 and -1, and fails if it cannot.
func check(g *graph.Graph) error {
	side := map[graph.Vertex]int{}
	for root := range g.Vertices() {
		side[root] = cmp.Or(side[root], 1)
		for queue := []graph.Vertex{root}; len(queue) > 0; queue = queue[1:] {
			for _, w := range g.Incident(queue[0]) {
				if s := side[queue[0]]; side[w] == s {
					return ErrNotBipartite
				} else if side[w] == 0 {
					side[w], queue = -s, append(queue, w)
				}
			}
		}
	}
	return nil
}
