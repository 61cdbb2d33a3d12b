package graphtest

import (
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A step is one line of a script. It names a vertex or edge by the id of the step that added
// it, so a script keeps its meaning when steps are dropped: a step whose operand is missing is
// skipped.
type step struct {
	id      stepID
	action  action
	a, b, c stepID
	vetoed  bool   // another extender refuses the edit
	seed    uint64 // of ownEdit; for startHistory the limit, and for sabotage the number of hooks to let pass
}

type stepID int

type action uint8

const (
	addVertex action = iota
	addEdge
	removeEdge
	removeVertex
	hideEdge
	restoreEdge
	hideVertex
	restoreVertex
	moveEdge
	splitEdge
	contractEdge
	mergeVertices
	startHistory
	undo
	redo
	sabotage
	ownEdit
	attach
	detach
	detachAll
	beginBatch
	// The ends of a batch.
	commitBatch
	failBatch
	panicBatch
	refuseBatch
)

const maxDepth = 3

// A stage is the part of a run that the choice of the next step depends on.
type stage struct {
	g        *graph.Graph
	vertices names[graph.Vertex]
	edges    names[graph.Edge]
	depth    int
	attached bool
	history  *graph.History // may be nil or detached
}

func (s *stage) hasHistory() bool { return s.history != nil && s.history.Attached() }

// names relates handles to the steps that made them.
type names[H comparable] struct {
	handle map[stepID]H
	step   map[H]stepID
	number map[H]int // in order of appearance, for the trace
}

func (n *names[H]) add(id stepID, h H) {
	if n.handle == nil {
		*n = names[H]{map[stepID]H{}, map[H]stepID{}, map[H]int{}}
	}
	n.handle[id], n.step[h], n.number[h] = h, id, len(n.number)
}

// An improviser makes up a script while it is played.
type improviser struct {
	*stage
	rng         *rand.Rand
	steps       []step // so far
	planned     []step
	length      int
	maxVertices int
	density     float64 // the number of edges a vertex that the graph tends to
	ownEdits    bool
	plain       bool // it only adds and removes
	undoes      bool
}

func newImproviser(seed uint64, length, maxVertices int, ownEdits bool, s *stage) *improviser {
	rng := gen.Rand(seed)
	p := &improviser{stage: s, rng: rng, length: length, ownEdits: ownEdits, plain: seed%3 == 0, undoes: seed%3 == 1}
	p.maxVertices = maxVertices - rng.IntN(maxVertices/2+1)
	p.density = 0.8 + 2.4*rng.Float64()

	// Guards of demanding classes need a graph to start from.
	var start gen.List
	switch n := p.maxVertices; rng.IntN(5) {
	case 0:
		start = gen.Cycle(n)
	case 1:
		start = gen.Random(n, int(p.density*float64(n)), rng)
	case 2:
		start = gen.Grid(2, n/2)
	case 3:
		if n >= 3 {
			start = gen.Triangulation(n, rng)
		}
	}
	for range start.N {
		p.plan(step{action: addVertex})
	}
	for _, e := range start.Edges {
		p.plan(step{action: addEdge, a: stepID(e[0]), b: stepID(e[1])})
	}
	p.plan(step{action: attach})
	p.length += len(p.planned)
	return p
}

func (p *improviser) plan(s step) stepID {
	s.id = stepID(len(p.steps) + len(p.planned))
	p.planned = append(p.planned, s)
	return s.id
}

func (p *improviser) next() (s step, ok bool) {
	if len(p.steps) == p.length {
		return s, false
	}
	if len(p.planned) == 0 {
		p.improvise()
	}
	s, p.planned = p.planned[0], p.planned[1:]
	p.steps = append(p.steps, s)
	return s, true
}

func (p *improviser) chance(percent int) bool { return p.rng.IntN(100) < percent }

func (p *improviser) improvise() {
	g, vetoed := p.g, p.chance(6)
	roomy := g.NumVertices()+len(slices.Collect(g.HiddenVertices())) < p.maxVertices
	if !p.plain && p.chance(35) && p.improviseMore(roomy, vetoed) {
		return
	}
	addsEdge := 30
	if float64(g.NumEdges()) < p.density*float64(g.NumVertices()) {
		addsEdge = 70
	}
	switch {
	case !p.attached && p.chance(30):
		p.plan(step{action: attach})
	case p.chance(1):
		p.plan(step{action: detach + action(p.rng.IntN(2))})
	case p.depth > 0 && p.chance(18):
		p.plan(step{action: []action{commitBatch, commitBatch, commitBatch, failBatch, panicBatch, refuseBatch}[p.rng.IntN(6)]})
	case p.depth < maxDepth && p.chance(8):
		p.plan(step{action: beginBatch})
	case p.ownEdits && p.chance(20):
		p.plan(step{action: ownEdit, seed: p.rng.Uint64()})
	case g.NumVertices() == 0 && !roomy:
		p.plan(step{action: restoreVertex, a: p.vertices.step[slices.Collect(g.HiddenVertices())[0]]})
	case g.NumVertices() == 0 || roomy && p.chance(15):
		p.plan(step{action: addVertex, vetoed: vetoed})
	case roomy && p.chance(15):
		// A vertex with its edges, as guards of connectivity need it.
		p.plan(step{action: beginBatch})
		v := p.plan(step{action: addVertex})
		for range 1 + p.rng.IntN(3) {
			p.plan(step{action: addEdge, a: v, b: p.vertex()})
		}
		p.plan(step{action: commitBatch})
	case p.chance(6):
		p.plan(step{action: removeVertex, a: p.vertex(), vetoed: vetoed})
	case g.NumEdges() == 0 || p.chance(addsEdge):
		p.plan(step{action: addEdge, a: p.vertex(), b: p.vertex(), vetoed: vetoed})
	default:
		p.plan(step{action: removeEdge, a: p.edge(), vetoed: vetoed})
	}
}

// improviseMore may plan a step that does more than add or remove, and reports whether it has.
func (p *improviser) improviseMore(roomy, vetoed bool) bool {
	g := p.g
	hiddenEdges, hiddenVertices := slices.Collect(g.HiddenEdges()), slices.Collect(g.HiddenVertices())
	s := step{vetoed: vetoed}
	switch {
	case p.length-len(p.steps) < 20 && p.chance(15):
		s = step{action: sabotage, seed: p.rng.Uint64N(20)}
	case p.undoes && !p.hasHistory():
		s = step{action: startHistory, seed: 8 * p.rng.Uint64N(3)}
	case p.undoes && p.depth == 0 && p.chance(30):
		back := 1 + p.rng.IntN(5)
		for range back {
			p.plan(step{action: undo, vetoed: p.chance(6)})
		}
		for range p.rng.IntN(back + 2) {
			p.plan(step{action: redo, vetoed: p.chance(6)})
		}
		return true
	case len(hiddenEdges) > 0 && p.chance(25):
		s.action, s.a = restoreEdge, p.edges.step[hiddenEdges[p.rng.IntN(len(hiddenEdges))]]
		if p.chance(15) {
			s.action = removeEdge
		}
	case len(hiddenVertices) > 0 && p.chance(35):
		s.action, s.a = restoreVertex, p.vertices.step[hiddenVertices[p.rng.IntN(len(hiddenVertices))]]
		if p.chance(15) {
			s.action = removeVertex
		}
	case g.NumEdges() == 0:
		return false
	case p.chance(30):
		s.action, s.a = hideEdge, p.edge()
	case p.chance(20):
		s.action, s.a = hideVertex, p.vertex()
	case roomy && p.chance(35):
		s.action, s.a = splitEdge, p.edge()
	case p.chance(20):
		s.action, s.a = contractEdge, p.edge()
	case p.chance(12):
		s.action, s.a, s.b = mergeVertices, p.vertex(), p.vertex()
	default:
		s.action, s.a, s.b, s.c = moveEdge, p.edge(), p.vertex(), p.vertex()
		if u, _ := g.Ends(p.edges.handle[s.a]); p.chance(50) {
			s.b = p.vertices.step[u]
		}
	}
	p.plan(s)
	return true
}

func (p *improviser) edge() stepID {
	for {
		if e := p.g.EdgeAt(p.rng.IntN(p.g.EdgeLimit())); p.g.HasEdge(e) {
			return p.edges.step[e]
		}
	}
}

func (p *improviser) vertex() stepID {
	for {
		if v := p.g.VertexAt(p.rng.IntN(p.g.VertexLimit())); p.g.HasVertex(v) {
			return p.vertices.step[v]
		}
	}
}
