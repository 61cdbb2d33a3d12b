package ortholayout

// A redraw starts from what has stayed of the previous layout. New edges and the new vertices that they
// reach are added one by one, and components that are wholly new are drawn afresh and put beside the rest.

import (
	"context"
	"image"
	"slices"

	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/floorplan"
	"github.com/eco/eco/algo/internal/reroute"
)

// Each addition costs time in proportion to the whole drawing, and many make a poor one.
const (
	fewAdditions = 32        // are always made
	redrawBudget = 2_000_000 // for additions times vertices and edges
)

// worthKeeping reports whether in is close enough to its previous layout.
func worthKeeping(in *figure.Input) bool {
	if in.Previous == nil {
		return false
	}
	added := 0
	for _, was := range in.Previous.Edge {
		if was == figure.None {
			added++
		}
	}
	return added <= fewAdditions || 2*added <= len(in.Ends) && added <= redrawBudget/(len(in.Sizes)+len(in.Ends))
}

// A redrawing numbers the parts of its plan in the order of their arrival.
type redrawing struct {
	reroute.Editor
	in     *figure.Input
	vertex []flat.Vertex // by vertex of in: its number in the plan, or None
	edge   []flat.Edge
}

func redraw(ctx context.Context, in *figure.Input) (*figure.Layout, error) {
	r := &redrawing{
		in:     in,
		vertex: slices.Repeat([]flat.Vertex{flat.None}, len(in.Sizes)),
		edge:   slices.Repeat([]flat.Edge{flat.None}, len(in.Ends)),
	}
	for _, stage := range [...]func(context.Context) error{r.keep, r.extend, r.addComponents} {
		if err := stage(ctx); err != nil {
			return nil, err
		}
	}
	p := &floorplan.Plan{Boxes: make([]floorplan.Box, len(r.vertex)), Edges: make([]floorplan.Edge, len(r.edge))}
	for v, at := range r.vertex {
		p.Boxes[v] = r.Plan.Boxes[at]
	}
	for e, at := range r.edge {
		p.Edges[e] = r.Plan.Edges[at]
		p.Edges[e].Ends = endsOf(in, e)
	}
	low := p.Bounds().Min
	p.Transform(floorplan.Point{1, 1}, floorplan.Point{max(0, -low[0]), max(0, -low[1])})
	return finish(ctx, p, r.Crossings)
}

// ends returns the ends of an edge of the input, as vertices of the plan.
func (r *redrawing) ends(e flat.Edge) flat.Ends {
	return flat.Ends{r.vertex[r.in.Ends[e][0]], r.vertex[r.in.Ends[e][1]]}
}

// keep makes a plan of what has stayed, with the sizes and labels that it needs now.
func (r *redrawing) keep(ctx context.Context) error {
	old, p := r.in.Previous, new(floorplan.Plan)
	r.Plan = p
	stayed := &figure.Previous{Layout: old.Layout}
	for v, was := range old.Vertex {
		if was != figure.None {
			r.vertex[v] = flat.Vertex(len(p.Boxes))
			box := floorplan.Box{Rect: floorplan.RectOf(old.Boxes[was]), Size: floorplan.PointOf(r.in.Sizes[v]), Grows: true}
			p.Boxes = append(p.Boxes, box)
		}
	}
	var newLabels []floorplan.Point
	for e, was := range old.Edge {
		if was == figure.None {
			continue
		}
		r.edge[e], stayed.Edge = flat.Edge(len(p.Edges)), append(stayed.Edge, was)
		edge := floorplan.Edge{Ends: r.ends(flat.Edge(e)), Route: make([]floorplan.Point, len(old.Routes[was]))}
		for i, q := range old.Routes[was] {
			edge.Route[i] = floorplan.PointOf(q)
		}
		size := floorplan.PointOf(r.in.LabelSizes[e])
		if place := old.Label(int(was)); !place.Empty() && size != (floorplan.Point{}) {
			edge.Attach(floorplan.RectOf(place), size)
			size = floorplan.Point{}
		}
		p.Edges, newLabels = append(p.Edges, edge), append(newLabels, size)
	}
	// The layout of the edges alone tells how many crossings have stayed.
	edges := figure.Input{Ends: make([][2]int32, len(p.Edges)), LabelSizes: make([]image.Point, len(p.Edges)), Previous: stayed}
	kept, err := edges.Kept(ctx)
	if err != nil {
		return err
	}
	r.Crossings = kept.Crossings
	return r.Label(ctx, newLabels)
}

// extend adds the new edges that have an end in the plan, until there is none.
func (r *redrawing) extend(ctx context.Context) error {
	added := make([]flat.Ends, len(r.edge))
	var queue []flat.Vertex
	for e := range added {
		if added[e] = (flat.Ends{flat.None, flat.None}); r.edge[e] == flat.None {
			added[e] = endsOf(r.in, e)
			queue = append(queue, added[e][:]...)
		}
	}
	var adjacency flat.Adjacency
	adjacency.Build(len(r.vertex), added, flat.Both)
	slices.Sort(queue)
	queue = slices.DeleteFunc(slices.Compact(queue), func(v flat.Vertex) bool { return r.vertex[v] == flat.None })
	for ; len(queue) > 0; queue = queue[1:] {
		for _, arc := range adjacency.From(queue[0]) {
			var err error
			if r.vertex[arc.Head] == flat.None {
				queue = append(queue, arc.Head)
				err = r.addVertex(ctx, arc.Head, arc.Dart.Edge(), adjacency.From(arc.Head))
			} else {
				err = r.addEdge(ctx, arc.Dart.Edge())
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// addEdge adds an edge between two vertices of the plan, unless it is there.
func (r *redrawing) addEdge(ctx context.Context, e flat.Edge) error {
	if r.edge[e] != flat.None {
		return nil
	}
	r.edge[e] = flat.Edge(len(r.Plan.Edges))
	return r.AddEdge(ctx, r.ends(e), floorplan.PointOf(r.in.LabelSizes[e]))
}

// addVertex adds v by the edge first, and then its other arcs into the plan.
func (r *redrawing) addVertex(ctx context.Context, v flat.Vertex, first flat.Edge, arcs []flat.Arc) error {
	var (
		others []flat.Vertex
		edges  []flat.Edge
	)
	for _, arc := range arcs {
		if e, u := arc.Dart.Edge(), r.vertex[arc.Head]; e != first && u != flat.None {
			others, edges = append(others, u), append(edges, e)
		}
	}
	r.vertex[v], r.edge[first] = flat.Vertex(len(r.Plan.Boxes)), flat.Edge(len(r.Plan.Edges))
	err := r.AddVertex(ctx, floorplan.PointOf(r.in.Sizes[v]), r.ends(first), floorplan.PointOf(r.in.LabelSizes[first]), others)
	for i := 0; i < len(edges) && err == nil; i++ {
		err = r.addEdge(ctx, edges[i])
	}
	return err
}

// addComponents draws what is still missing, and puts it to the right of the plan or below it.
func (r *redrawing) addComponents(ctx context.Context) error {
	p, base := r.Plan, flat.Vertex(len(r.Plan.Boxes))
	var rest figure.Input
	for v, at := range r.vertex {
		if at == flat.None {
			r.vertex[v], rest.Sizes = base+flat.Vertex(len(rest.Sizes)), append(rest.Sizes, r.in.Sizes[v])
		}
	}
	if len(rest.Sizes) == 0 {
		return nil
	}
	for e, at := range r.edge {
		if at == flat.None {
			ends := r.ends(flat.Edge(e))
			r.edge[e] = flat.Edge(len(p.Edges) + len(rest.Ends))
			rest.Ends = append(rest.Ends, [2]int32{int32(ends[0] - base), int32(ends[1] - base)})
			rest.LabelSizes = append(rest.LabelSizes, r.in.LabelSizes[e])
		}
	}
	more, crossings, err := fresh(ctx, &rest)
	if err != nil {
		return err
	}
	r.Crossings += crossings
	more.Transform(floorplan.Point{1, 1}, p.Vacancy(more.Bounds().Max, componentGap))
	p.Boxes, p.Edges = append(p.Boxes, more.Boxes...), append(p.Edges, more.Edges...)
	return nil
}
