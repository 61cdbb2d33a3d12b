package eco_test

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/flow"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/verify"
)

// An oracle answers from a list of a graph's edges, by the definitions.
type oracle struct {
	g        *graph.Graph
	vertices []graph.Vertex
	edges    []graph.Edge
	ends     [][2]int32
}

func newOracle(g *graph.Graph) oracle {
	o := oracle{g: g, vertices: slices.Collect(g.Vertices()), edges: slices.Collect(g.Edges())}
	for _, e := range o.edges {
		u, v := g.Ends(e)
		o.ends = append(o.ends, [2]int32{int32(u.Index()), int32(v.Index())})
	}
	return o
}

// components labels the vertices by index, as if the given vertex and edge were not there.
func (o oracle) components(noVertex graph.Vertex, noEdge graph.Edge) (label []int, count int) {
	label = make([]int, o.g.VertexLimit())
	for i := range label {
		label[i] = i
	}
	for changed := true; changed; {
		changed = false
		for _, e := range o.edges {
			u, v := o.g.Ends(e)
			if a, b := &label[u.Index()], &label[v.Index()]; *a != *b && e != noEdge && u != noVertex && v != noVertex {
				*a, *b, changed = min(*a, *b), min(*a, *b), true
			}
		}
	}
	for _, v := range o.vertices {
		if v != noVertex && label[v.Index()] == v.Index() {
			count++
		}
	}
	return label, count
}

// inClass checks that exactly the right one of two classes is present, unless a batch is open.
func inClass[Yes, No eco.AnyClass](g *graph.Graph, s eco.Extensible, want bool) error {
	if !g.InBatch() && (eco.Is[Yes](s) != want || eco.Is[No](s) == want) {
		return fmt.Errorf("%T should be %v", *new(Yes), want)
	}
	return nil
}

func (w *everything) checkComponents(o oracle) error {
	label, count := o.components(graph.Vertex{}, graph.Edge{})
	for _, u := range o.vertices {
		size := 0
		for _, v := range o.vertices {
			same := label[u.Index()] == label[v.Index()]
			if same != w.comps.Same(u, v) {
				return fmt.Errorf("Same(%v, %v) should be %v", u, v, same)
			}
			if same {
				size++
			}
		}
		if size != w.comps.Size(u) || count != w.comps.Count() {
			return fmt.Errorf("%v should be in one of %d components, of size %d", u, count, size)
		}
	}
	return inClass[*connectivity.Connected, *connectivity.NotConnected](w.g, w.g, count <= 1)
}

func (w *everything) checkBlocks(o oracle) error {
	label, count := o.components(graph.Vertex{}, graph.Edge{})
	cuts, numBlocks := 0, count
	var without [][]int
	for _, v := range o.vertices {
		rest, n := o.components(v, graph.Edge{})
		without, numBlocks = append(without, rest), numBlocks+n-count
		if (n > count) != w.tree.IsCutVertex(v) {
			return fmt.Errorf("IsCutVertex(%v) should be %v", v, n > count)
		}
		if n > count {
			cuts++
		}
	}
	if numBlocks != w.tree.NumBlocks() || cuts != w.tree.NumCutVertices() {
		return fmt.Errorf("there should be %d blocks and %d cut vertices", numBlocks, cuts)
	}
	for _, e := range o.edges {
		if _, n := o.components(graph.Vertex{}, e); (n > count) != w.tree.IsBridge(e) {
			return fmt.Errorf("IsBridge(%v) should be %v", e, n > count)
		}
	}
	for i, u := range o.vertices {
		for _, v := range o.vertices[:i] {
			same := label[u.Index()] == label[v.Index()]
			for k, x := range o.vertices {
				same = same && (x == u || x == v || without[k][u.Index()] == without[k][v.Index()])
			}
			if same != w.tree.SameBlock(u, v) {
				return fmt.Errorf("SameBlock(%v, %v) should be %v", u, v, same)
			}
		}
	}
	return inClass[*blocks.Biconnected, *blocks.NotBiconnected](w.g, w.g, count == 1 && cuts == 0 && len(o.vertices) >= 3)
}

func (o oracle) genus(emb *graph.Embedding) (int, error) {
	return verify.Genus(o.g.VertexLimit(), o.ends, func(i int32) (darts []int32) {
		if v := o.g.VertexAt(int(i)); o.g.HasVertex(v) {
			for d := range emb.Rotation(v) {
				darts = append(darts, int32(2*slices.Index(o.edges, d.Edge())+d.Index()%2))
			}
		}
		return darts
	})
}

func (o oracle) kuratowski(w planarity.Witness, extra ...[2]graph.Vertex) error {
	for _, e := range w.Edges {
		u, v := o.g.Ends(e)
		extra = append(extra, [2]graph.Vertex{u, v})
	}
	return verify.Kuratowski(extra, w.Branch)
}

// checkPlanarity trusts no verdict without its certificate.
func (w *everything) checkPlanarity(o oracle) error {
	clone := w.g.Clone()
	emb, err := planarity.Embed(clone)
	planar := err == nil
	if why, ok := errors.AsType[*planarity.NonPlanarError](err); ok {
		err = o.kuratowski(why.Witness)
	} else if genus, invalid := o.genus(emb); genus != 0 || invalid != nil {
		return fmt.Errorf("embedding of genus %d: %w", genus, invalid)
	}
	if planar != w.planar.IsPlanar() {
		return fmt.Errorf("IsPlanar should be %v", planar)
	}
	if n, ok := eco.Classer[*planarity.NonPlanar](w.g); ok && !planar {
		err = errors.Join(err, o.kuratowski(n.Witness()))
	}
	if p, ok := eco.Classer[*planarity.Planar](w.g); ok && planar {
		emb.Detach()
		for i, u := range o.vertices {
			v := o.vertices[(i*len(o.edges)+1)%len(o.vertices)]
			e, _ := clone.AddEdge(u, v)
			if fits := planarity.IsPlanar(clone); fits != p.CanAddEdge(u, v) {
				return fmt.Errorf("CanAddEdge(%v, %v) should be %v", u, v, fits)
			}
			if witness, refused := p.WitnessFor(u, v); refused {
				err = errors.Join(err, o.kuratowski(witness, [2]graph.Vertex{u, v}))
			}
			_ = clone.RemoveEdge(e)
		}
	}
	return errors.Join(err, inClass[*planarity.Planar, *planarity.NonPlanar](w.g, w.g, planar))
}

func (w *everything) checkEmbedding(o oracle) error {
	genus, err := o.genus(w.emb)
	if genus != w.emb.Genus() || (genus == 0) != w.flat.IsPlane() {
		return fmt.Errorf("the genus should be %d", genus)
	}
	if p, ok := eco.Classer[*plane.Plane](w.emb); ok && genus == 0 && p.Dual().Graph.NumVertices() != w.emb.NumFaces() {
		return errors.New("the dual lacks a face")
	}
	if !gone(w.shape) && genus == 0 {
		// Every face closes: it turns four times to one side.
		for face := range w.emb.Faces() {
			turns := 0
			for _, d := range face {
				left, right := w.shape.Bends(d)
				turns += 2 - w.shape.Angle(d) + left - right
			}
			if len(face) > 0 && (turns != 4 && turns != -4 || (turns < 0) != w.shape.IsOuterFace(face[0])) {
				return fmt.Errorf("the face %v turns %d times", face, turns)
			}
		}
	}
	return errors.Join(err, inClass[*plane.Plane, *plane.NotPlane](w.g, w.emb, genus == 0))
}

func (w *everything) reachable(from graph.Vertex) map[graph.Vertex]bool {
	seen := map[graph.Vertex]bool{}
	for open := []graph.Vertex{from}; len(open) > 0; open = open[1:] {
		for _, v := range w.dir.Out(open[0]) {
			if !seen[v] {
				seen[v], open = true, append(open, v)
			}
		}
	}
	return seen
}

func (w *everything) checkOrder() error {
	acyclic := true
	for v := range w.g.Vertices() {
		acyclic = acyclic && !w.reachable(v)[v]
	}
	if acyclic != w.order.IsAcyclic() {
		return fmt.Errorf("IsAcyclic should be %v", acyclic)
	}
	if a, ok := eco.Classer[*dag.Acyclic](w.dir); ok && acyclic {
		order := slices.Collect(a.Order())
		for u := range w.g.Vertices() {
			reached := w.reachable(u)
			for v := range w.g.Vertices() {
				before := slices.Index(order, u) < slices.Index(order, v)
				if a.Reaches(u, v) != (reached[v] || u == v) || reached[v] && !before || (a.Compare(u, v) < 0) != before {
					return fmt.Errorf("%v and %v are wrong in the order %v", u, v, order)
				}
			}
		}
	}
	if c, ok := eco.Classer[*dag.Cyclic](w.dir); ok && !acyclic {
		cycle := c.Cycle()
		for i := range max(len(cycle), 1) {
			if w.dir.Head(cycle[i]) != w.dir.Tail(cycle[(i+1)%len(cycle)]) {
				return fmt.Errorf("%v is no cycle", cycle)
			}
		}
	}
	return inClass[*dag.Acyclic, *dag.Cyclic](w.g, w.dir, acyclic)
}

func (w *everything) checkNumbering() error {
	n := w.numbering
	if gone(n) || w.g.InBatch() {
		return nil
	}
	for v := range w.g.Vertices() {
		var lower, higher bool
		for _, u := range w.g.Incident(v) {
			lower, higher = lower || n.Number(u) < n.Number(v), higher || n.Number(u) > n.Number(v)
		}
		if lower == (v == n.Source()) || higher == (v == n.Sink()) {
			return fmt.Errorf("%v is misplaced in %v", v, slices.Collect(n.Order()))
		}
	}
	return nil
}

// checkFlow checks a maximum flow against its cut.
func (w *everything) checkFlow(o oracle) error {
	if len(o.vertices) < 2 {
		return nil
	}
	source, sink := o.vertices[0], o.vertices[1]
	f, err := w.net.MaxFlow(context.Background(), source, sink)
	if errors.Is(err, flow.ErrUnbounded) && w.reachable(source)[sink] {
		return nil
	} else if err != nil {
		return err
	}
	excess := map[graph.Vertex]int{source: f.Value(), sink: -f.Value()}
	for _, e := range o.edges {
		tail, head := w.dir.Ends(e)
		capacity, limited := w.net.Capacity(e)
		x, leaves, enters := f.Flow(e), f.OnSourceSide(tail) && !f.OnSourceSide(head), f.OnSourceSide(head) && !f.OnSourceSide(tail)
		if x < 0 || limited && x > capacity || leaves && (!limited || x != capacity) || enters && x != 0 {
			return fmt.Errorf("%v should not carry %d", e, x)
		}
		excess[tail] -= x
		excess[head] += x
	}
	for v, x := range excess {
		if x != 0 || !f.OnSourceSide(source) || f.OnSourceSide(sink) {
			return fmt.Errorf("the flow or the cut is wrong at %v", v)
		}
	}
	return nil
}
