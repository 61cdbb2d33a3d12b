package main

import (
	"slices"
	"strings"

	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/graph"
)

// direction says what there is to say about a directed graph, and shows one of its cycles.
func (t *tour) direction(o *graph.Orientation) {
	components := strong.Track(o)
	defer components.Detach()
	t.say("directed, with sources: %d, sinks: %d, strong components: %d, levels: %d", len(slices.Collect(o.Sources())),
		len(slices.Collect(o.Sinks())), components.Count(), len(components.Levels(graph.TailsFirst)))
	if components.IsConnected() {
		t.say("  strongly connected")
	} else {
		t.say("  not strongly connected")
	}
	if groups := components.CyclicGroups(); len(groups) == 0 {
		t.say("  acyclic")
	} else {
		largest := slices.MaxFunc(groups, func(a, b []graph.Vertex) int { return len(a) - len(b) })
		t.say("  cyclic; components with a cycle: %d, vertices in the largest: %d", len(groups), len(largest))
		t.say("  a cycle: %s", t.cycle(o, components.ShortestCycle(largest[0])))
	}
	t.say("ignoring direction:")
}

func (t *tour) cycle(o *graph.Orientation, edges []graph.Edge) string {
	const shown = 20
	var names []string
	for _, e := range edges[:min(len(edges), shown)] {
		names = append(names, t.name(o.Tail(e)))
	}
	if len(edges) > shown {
		names = append(names, "...")
	}
	return strings.Join(append(names, names[0]), " -> ")
}
