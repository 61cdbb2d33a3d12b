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
	"github.com/eco/eco/algo/paths"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/algo/stnumber"
	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/graph"
)

// everything is a graph with every structure of the library attached.
type everything struct {
	g          *graph.Graph
	keys       *graph.Keys[int]
	labels     *graph.VertexMap[int]
	weights    *graph.EdgeMap[int]
	dir        *graph.Orientation
	emb        *graph.Embedding
	comps      *connectivity.Components
	tree       *blocks.Tree
	planar     *planarity.Tracker
	order      *dag.Tracker
	flat       *plane.Tracker
	net        *flow.Network[int]
	lengths    *graph.Weights[int]
	groups     *strong.Components
	routes     [2]*paths.Tree[int] // undirected and directed, while they have had a source
	backbone   *spanning.Forest[int]
	maxFlow    *flow.Tracker[int]
	faces      *plane.Faces
	areas      *plane.FaceMap[int]
	loads      *connectivity.Sums[int]
	groupLoads *strong.Sums[int]
	numbering  *stnumber.Numbering // while the graph is biconnected
	shape      *ortho.Shape        // while the embedding is plane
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
	w.equipWeighted()
	if b, ok := eco.Classer[*blocks.Biconnected](g); ok && gone(w.numbering) && w.tree.IsBiconnected() {
		v := slices.Collect(g.Vertices())
		w.numbering, _ = stnumber.New(b, v[0], v[len(v)-1])
	}
	if p, ok := eco.Classer[*plane.Plane](w.emb); ok && gone(w.shape) {
		w.shape = ortho.NewShape(p)
	}
}

func (w *everything) equipWeighted() {
	g := w.g
	if gone(w.lengths) {
		w.lengths = graph.NewWeights(g, 1)
	}
	w.groups, w.backbone, w.faces = strong.Track(w.dir), spanning.Track(w.lengths), plane.TrackFaces(w.emb)
	if gone(w.areas) {
		w.areas = plane.NewFaceMap(w.faces,
			func(x int, _, _ plane.Face) (int, int) { return x - x/2, x / 2 },
			func(x, y int, _ plane.Face) int { return x + y })
	}
	if gone(w.loads) {
		w.loads = connectivity.NewSums[int](w.comps)
	}
	if gone(w.groupLoads) {
		w.groupLoads = strong.NewSums[int](w.groups)
	}
	v := slices.Collect(g.Vertices())
	for i, o := range []*graph.Orientation{nil, w.dir} {
		if gone(w.routes[i]) && len(v) > 0 {
			w.routes[i], _ = paths.NewTree(w.lengths, o, v[0])
		}
	}
	if gone(w.maxFlow) && len(v) > 1 {
		w.maxFlow, _ = flow.NewTracker(context.Background(), w.net, v[0], v[1])
	}
}

// data describes what an undo or a redo must bring back. It only reads.
func (w *everything) data() string {
	var s strings.Builder
	for v, label := range w.labels.All() {
		fmt.Fprintln(&s, v, label, w.keys.Key(v), w.net.Supply(v), w.loads.Get(v), w.groupLoads.Get(v))
		for e := range w.g.Incident(v) {
			capacity, limited := w.net.Capacity(e)
			fmt.Fprintln(&s, e, w.dir.Head(e), w.weights.Get(e), w.lengths.Get(e), w.net.Cost(e), capacity, limited)
		}
		for d := range w.emb.Rotation(v) {
			fmt.Fprintln(&s, d, w.faces.Of(d), w.areas.Get(w.faces.Of(d)))
		}
	}
	fmt.Fprintln(&s, slices.Collect(w.g.HiddenVertices()), slices.Collect(w.g.HiddenEdges()))
	return s.String()
}

// describe answers every query whose result the graph does not determine, and names the classes.
// It only reads.
func (w *everything) describe() string {
	var s strings.Builder
	g := w.g
	say := func(args ...any) { fmt.Fprintln(&s, args...) }
	say(w.data(), slices.Collect(w.backbone.Edges()), w.groups.Order(graph.TailsFirst))
	for v := range g.Vertices() {
		say(slices.Collect(w.comps.Members(v)), w.comps.Of(v), w.groups.Of(v))
		for _, tree := range w.routes {
			if !gone(tree) {
				say(tree.Parent(v))
			}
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
		classesOf(&w.order.Support), classesOf(&w.flat.Support), classesOf(&w.groups.Support))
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
		w.checkOrder(), w.checkNumbering(), w.checkFlow(o),
		w.checkGroups(o), w.checkRoutes(o), w.checkBackbone(o), w.checkLiveFlow(), w.checkFaces(), w.checkLoads(o))
}
