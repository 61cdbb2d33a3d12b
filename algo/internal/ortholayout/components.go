package ortholayout

import (
	"context"
	"image"

	"github.com/eco/eco/algo/internal/figure"
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/floorplan"
)

// A component is a graph of its own, with the numbers that its parts have in the whole.
type component struct {
	sizes    []image.Point
	ends     []flat.Ends
	labels   []image.Point
	vertices []flat.Vertex
	edges    []flat.Edge
}

func endsOf(in *figure.Input, e int) flat.Ends {
	return flat.Ends{flat.Vertex(in.Ends[e][0]), flat.Vertex(in.Ends[e][1])}
}

// components splits a graph, in the order of the first vertices.
func components(in *figure.Input) []*component {
	var sets flat.UnionFind[flat.Vertex]
	sets.Reset(len(in.Sizes))
	for e := range in.Ends {
		ends := endsOf(in, e)
		sets.Union(ends[0], ends[1])
	}
	var all []*component
	byRoot, local := make([]*component, len(sets)), make([]flat.Vertex, len(sets))
	for v := range flat.Vertex(len(sets)) {
		root := sets.Find(v)
		if byRoot[root] == nil {
			byRoot[root] = new(component)
			all = append(all, byRoot[root])
		}
		c := byRoot[root]
		local[v] = flat.Vertex(len(c.vertices))
		c.vertices, c.sizes = append(c.vertices, v), append(c.sizes, in.Sizes[v])
	}
	for e := range in.Ends {
		ends := endsOf(in, e)
		c := byRoot[sets.Find(ends[0])]
		c.edges, c.labels = append(c.edges, flat.Edge(e)), append(c.labels, in.LabelSizes[e])
		c.ends = append(c.ends, flat.Ends{local[ends[0]], local[ends[1]]})
	}
	return all
}

// drawEach makes a plan of each component that has an edge, and returns the plans of all, packed into one
// that starts at the origin.
func drawEach(in *figure.Input, draw func(*component) (*floorplan.Plan, error)) (*floorplan.Plan, error) {
	parts := components(in)
	plans, bounds, sizes := make([]*floorplan.Plan, len(parts)), make([]image.Rectangle, len(parts)), make([]image.Point, len(parts))
	for i, c := range parts {
		var err error
		if len(c.edges) == 0 {
			size := floorplan.PointOf(c.sizes[0])
			plans[i] = &floorplan.Plan{Boxes: []floorplan.Box{{Rect: floorplan.Rect{Max: size}, Size: size}}}
		} else if plans[i], err = draw(c); err != nil {
			return nil, err
		}
		bounds[i] = plans[i].Bounds().Image()
		sizes[i] = bounds[i].Size()
	}
	corners, _ := pack(sizes)
	whole := &floorplan.Plan{Boxes: make([]floorplan.Box, len(in.Sizes)), Edges: make([]floorplan.Edge, len(in.Ends))}
	for i, p := range plans {
		p.Transform(floorplan.Point{1, 1}, floorplan.PointOf(corners[i].Sub(bounds[i].Min)))
		for v, box := range p.Boxes {
			whole.Boxes[parts[i].vertices[v]] = box
		}
		for e, edge := range p.Edges {
			id := parts[i].edges[e]
			edge.Ends = endsOf(in, int(id))
			whole.Edges[id] = edge
		}
	}
	return whole, nil
}

// finish returns the layout of a plan.
func finish(ctx context.Context, p *floorplan.Plan, crossings int) (*figure.Layout, error) {
	l := p.Layout()
	l.Crossings = crossings
	l.Measure()
	return l, ctx.Err()
}
