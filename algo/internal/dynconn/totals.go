package dynconn

import (
	"slices"

	"github.com/eco/eco/algo/internal/exact"
	"github.com/eco/eco/algo/internal/flat"
)

// Totals keep the sum of a value on each vertex over each labelled component.
//
// A merge adds two sums. A split needs the sum of its smaller side. The shallow forest has
// just scanned that side, so another scan is within its cost. In the cluster forest, each
// inner node caches the sum of its leaves; an update clears the flag summed of the nodes that
// it changes, and a split recomputes those alone.
type Totals[W exact.Number] struct {
	labels  *Labels
	values  []W            // by vertex; zero past the end
	byLabel []exact.Sum[W] // of the labels in use
	byNode  []exact.Sum[W] // by half the number of an inner node that is summed
}

// A summer is a Totals of any type.
type summer interface {
	added(label Label, v flat.Vertex)
	merged(kept, lost Label)
	split(kept, fresh Label)
	sumNode(h *hierarchy, x nodeID)
}

// NewTotals returns totals that follow l until they are closed, with all values zero.
func NewTotals[W exact.Number](l *Labels) *Totals[W] {
	t := &Totals[W]{labels: l, byLabel: make([]exact.Sum[W], len(l.member))}
	l.totals = append(l.totals, t)
	if c, ok := l.forest.now.(*clusters); ok {
		for x := range c.nodes {
			c.nodes[x].summed = false
		}
	}
	return t
}

// Close ends the upkeep of t.
func (t *Totals[W]) Close() {
	t.labels.totals = slices.DeleteFunc(t.labels.totals, func(s summer) bool { return s == summer(t) })
}

// Value returns the value of v.
func (t *Totals[W]) Value(v flat.Vertex) W {
	if int(v) < len(t.values) {
		return t.values[v]
	}
	return 0
}

// Total returns the sum over the component of v.
func (t *Totals[W]) Total(v flat.Vertex) W { return t.byLabel[t.labels.Of(v)].Value() }

// Set changes the value of the vertex v.
func (t *Totals[W]) Set(v flat.Vertex, x W) {
	sum := &t.byLabel[t.labels.Of(v)]
	sum.Add(-t.Value(v))
	sum.Add(x)
	t.Preset(v, x)
	if c, ok := t.labels.forest.now.(*clusters); ok {
		for p := c.parent[leaf(v)]; c.nodes[p].summed; p = c.parent[p] {
			c.nodes[p].summed = false
		}
	}
}

// Preset gives a number that is not a vertex the value that it has when it is next added.
func (t *Totals[W]) Preset(v flat.Vertex, x W) {
	t.values = flat.Grow(t.values, int(v)+1)
	t.values[v] = x
}

// reset returns the sum of a label that has come into use, set to zero.
func (t *Totals[W]) reset(label Label) *exact.Sum[W] {
	t.byLabel = flat.Grow(t.byLabel, int(label)+1)
	t.byLabel[label].Reset()
	return &t.byLabel[label]
}

func (t *Totals[W]) added(label Label, v flat.Vertex) { t.reset(label).Add(t.Value(v)) }
func (t *Totals[W]) merged(kept, lost Label)          { t.byLabel[kept].AddSum(&t.byLabel[lost]) }

func (t *Totals[W]) split(kept, fresh Label) {
	sum, member := t.reset(fresh), t.labels.member[fresh]
	if c, ok := t.labels.forest.now.(*clusters); ok {
		root := c.root(member)
		t.labels.sumBelow(&c.hierarchy, root)
		t.addNode(sum, root)
	} else {
		t.byNode = nil
		for _, v := range t.labels.forest.Members(member) {
			sum.Add(t.Value(v))
		}
	}
	t.byLabel[kept].SubSum(sum)
}

// sumBelow makes x and all below it summed. The recursion is O(log n) deep.
func (l *Labels) sumBelow(h *hierarchy, x nodeID) {
	if x.isLeaf() || h.nodes[x].summed {
		return
	}
	for _, child := range h.nodes[x].child {
		l.sumBelow(h, child)
	}
	for _, t := range l.totals {
		t.sumNode(h, x)
	}
	h.nodes[x].summed = true
}

// sumNode computes the sum of an inner node from those of its children.
func (t *Totals[W]) sumNode(h *hierarchy, x nodeID) {
	t.byNode = flat.Grow(t.byNode, len(h.nodes)/2+1)
	sum := &t.byNode[x/2]
	sum.Reset()
	for _, child := range h.nodes[x].child {
		t.addNode(sum, child)
	}
}

func (t *Totals[W]) addNode(sum *exact.Sum[W], x nodeID) {
	if x.isLeaf() {
		sum.Add(t.Value(x.vertex()))
	} else {
		sum.AddSum(&t.byNode[x/2])
	}
}
