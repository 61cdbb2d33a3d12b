package eco_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/graph"
)

// everything is a graph with every structure of the library attached.
type everything struct {
	g         *graph.Graph
	keys      *graph.Keys[int]
	labels    *graph.VertexMap[int]
	weights   *graph.EdgeMap[int]
	dir       *graph.Orientation
	emb       *graph.Embedding
	comps     *connectivity.Components
	tree      *blocks.Tree
	planar    *planarity.Tracker
	order     *dag.Tracker
	flat      *plane.Tracker
	net       *flow.Network[int]
	numbering *stnumber.Numbering // while the graph is biconnected
	shape     *ortho.Shape        // while the embedding is plane
}

func gone[X interface {
	comparable
	eco.Extension
}](x X) bool {
	var none X
	return x == none || !x.Attached()
}

// equip attaches whatever is missing.
func (w *everything) equip() {
	g := w.g
	if gone(w.keys) {
		w.keys, w.labels, w.weights = graph.NewKeys[int](g), graph.NewVertexMap[int](g), graph.NewEdgeMap[int](g)
	}
	if gone(w.dir) {
		w.dir = graph.NewOrientation(g)
	}
	if gone(w.emb) {
		if w.emb, _ = planarity.Embed(g); w.emb == nil {
			w.emb = graph.NewEmbedding(g)
		}
	}
	if gone(w.net) {
		w.net = flow.NewNetwork[int](w.dir)
	}
	w.comps, w.tree, w.planar = connectivity.Track(g), blocks.Track(g), planarity.Track(g)
	w.order, w.flat = dag.Track(w.dir), plane.Track(w.emb)
	if b, ok := eco.Classer[*blocks.Biconnected](g); ok && gone(w.numbering) && w.tree.IsBiconnected() {
		v := slices.Collect(g.Vertices())
		w.numbering, _ = stnumber.New(b, v[0], v[len(v)-1])
	}
	if p, ok := eco.Classer[*plane.Plane](w.emb); ok && gone(w.shape) {
		w.shape = ortho.NewShape(p)
	}
}

// describe answers every query whose result the graph does not determine, and names the classes.
// It only reads.
func (w *everything) describe() string {
	var s strings.Builder
	g := w.g
	say := func(args ...any) { fmt.Fprintln(&s, args...) }
	for v, label := range w.labels.All() {
		say(v, label, w.keys.Key(v), w.net.Supply(v), slices.Collect(w.emb.Rotation(v)), slices.Collect(w.comps.Members(v)))
		for e := range g.Incident(v) {
			capacity, limited := w.net.Capacity(e)
			say(e, w.dir.Head(e), w.weights.Get(e), w.net.Cost(e), capacity, limited)
		}
	}
	for b := range w.tree.Blocks() {
		say(slices.Collect(b.Edges()), slices.Collect(b.CutVertices()))
	}
	if a, ok := eco.Classer[*dag.Acyclic](w.dir); ok {
		say(slices.Collect(a.Order()))
	}
	if c, ok := eco.Classer[*dag.Cyclic](w.dir); ok {
		say(c.Cycle())
	}
	if n, ok := eco.Classer[*planarity.NonPlanar](g); ok {
		say(n.Witness())
	}
	if !gone(w.numbering) {
		say(slices.Collect(w.numbering.Order()))
	}
	if !gone(w.shape) {
		for e := range g.Edges() {
			left, right := w.shape.Bends(e.Dart())
			say(left, right, w.shape.Angle(e.Dart()), w.shape.IsOuterFace(e.Dart()))
		}
	}
	if cheapest, err := w.net.MinCostFlow(context.Background()); err == nil {
		for e := range g.Edges() {
			say(cheapest.Flow(e))
		}
	}
	for _, class := range w.classes() {
		fmt.Fprintf(&s, "%T %[1]p\n", class)
	}
	return s.String()
}

func (w *everything) classes() (all []eco.Extension) {
	return slices.Concat(classesOf(&w.comps.Support), classesOf(&w.tree.Support), classesOf(&w.planar.Support),
		classesOf(&w.order.Support), classesOf(&w.flat.Support))
}

func classesOf[H any](s *eco.Support[H]) (all []eco.Extension) {
	for x := range s.Extenders() {
		if class, ok := any(x).(eco.AnyClass); ok {
			all = append(all, class)
		}
	}
	return all
}

// check compares every structure with its oracle. It only reads.
func (w *everything) check() error {
	o := newOracle(w.g)
	return errors.Join(w.checkComponents(o), w.checkBlocks(o), w.checkPlanarity(o), w.checkEmbedding(o),
		w.checkOrder(), w.checkNumbering(), w.checkFlow(o))
}
