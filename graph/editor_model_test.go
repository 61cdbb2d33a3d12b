package graph_test

// This file checks hiding, reshaping and History on random edits. A sketch says what each edit should
// do; what undo, redo and rollback should bring back is whatever was there.

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// A sketch is the obvious model of a graph with hidden elements and data.
type sketch struct {
	vertices map[graph.Vertex]sketchVertex
	edges    map[graph.Edge]sketchEdge
}

type sketchVertex struct {
	hidden     bool
	key, label int
}

type sketchEdge struct {
	u, v                graph.Vertex
	hidden, reversed    bool
	value, weight, note int
}

func (s sketch) clone() sketch { return sketch{maps.Clone(s.vertices), maps.Clone(s.edges)} }

func (s sketch) present(e sketchEdge) bool {
	return !e.hidden && !s.vertices[e.u].hidden && !s.vertices[e.v].hidden
}

// notes is an extender that keeps a number for each edge by itself, with a Recorder.
type notes struct {
	eco.Extender[*graph.Graph]
	rec *graph.Recorder
	of  map[graph.Edge]int
}

func (n *notes) OnAttach() { n.rec, n.of = graph.NewRecorder(n.Base(), n), map[graph.Edge]int{} }

func (n *notes) set(e graph.Edge, x int) {
	old := n.of[e]
	n.of[e] = x
	n.rec.Record(func() { n.of[e] = old }, func() { n.of[e] = x })
}

func (n *notes) PostRemoveEdge(e graph.Edge, _, _ graph.Vertex) {
	if x := n.of[e]; n.rec.MayReturn() {
		n.rec.OnReturn(func() { n.of[e] = x })
	}
	delete(n.of, e)
}

// tally counts, in a map, how often an edge has come or gone at each vertex. So it writes at every
// replay too, and only the rule about echoes keeps its counts right.
type tally struct {
	eco.Extender[*graph.Graph]
	count *graph.VertexMap[int]
}

func (c *tally) PostAddEdge(e graph.Edge) {
	u, _ := c.Base().Ends(e)
	c.count.Set(u, c.count.Get(u)+1)
}

func (c *tally) PostRemoveEdge(_ graph.Edge, _, v graph.Vertex) { c.count.Set(v, c.count.Get(v)+100) }

type studio struct {
	t   *testing.T
	rng *rand.Rand
	sketch
	g       *graph.Graph
	keys    *graph.Keys[int]
	labels  *graph.VertexMap[int]
	values  *graph.EdgeMap[int]
	weights *graph.Weights[int]
	dir     *graph.Orientation
	emb     *graph.Embedding
	late    *graph.Embedding // made anew now and then, so it meets steps from before its time
	degrees *degrees         // likewise
	notes   *notes           // nil in a studio without hooks
	tally   *tally
	serial  int
	size    int
}

func newStudio(t *testing.T, seed uint64, size int, hooks bool) *studio {
	g := graph.New()
	s := &studio{
		t: t, rng: gen.Rand(seed), g: g, size: size,
		sketch: sketch{map[graph.Vertex]sketchVertex{}, map[graph.Edge]sketchEdge{}},
		keys:   graph.NewKeys[int](g), labels: graph.NewVertexMap[int](g), values: graph.NewEdgeMap[int](g),
		weights: graph.NewWeights(g, -1), dir: graph.NewOrientation(g), emb: graph.NewEmbedding(g), late: graph.NewEmbedding(g),
	}
	if hooks {
		s.notes, s.tally = new(notes), &tally{count: graph.NewVertexMap[int](g)}
		require.NoError(t, errors.Join(g.Attach(s.notes), g.Attach(s.tally)))
	}
	return s
}

func byIndex[H interface {
	comparable
	Index() int
}, T any](m map[H]T) []H {
	return slices.SortedFunc(maps.Keys(m), func(a, b H) int { return a.Index() - b.Index() })
}

func (s *studio) ok(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

// edit makes one change, or none, and reports which.
func (s *studio) edit() bool {
	g := s.g
	s.serial++
	if g.NumVertices() == 0 || len(s.vertices) < s.size && s.rng.IntN(8) == 0 {
		v, err := s.keys.AddVertex(s.serial)
		s.ok(err)
		s.vertices[v] = sketchVertex{key: s.serial}
		return true
	}
	present := slices.Collect(g.Vertices())
	u, v := pick(s.rng, present), pick(s.rng, present)
	switch op := s.rng.IntN(30); {
	case op < 8 && len(s.edges) < 3*s.size, len(s.edges) == 0:
		e, err := s.weights.AddEdge(u, v, op-2)
		s.ok(err)
		s.edges[e] = sketchEdge{u: u, v: v, weight: op - 2}
		return true
	case op < 12:
		return s.editVertex(pick(s.rng, byIndex(s.vertices)), u)
	}
	return s.editEdge(pick(s.rng, byIndex(s.edges)), u, v)
}

func (s *studio) editVertex(v, other graph.Vertex) bool {
	g, x := s.g, s.vertices[v]
	switch op := s.rng.IntN(8); {
	case op == 0:
		s.ok(g.RemoveVertex(v))
		delete(s.vertices, v)
		maps.DeleteFunc(s.edges, func(_ graph.Edge, e sketchEdge) bool { return e.u == v || e.v == v })
		return true
	case x.hidden:
		s.ok(g.RestoreVertex(v))
		x.hidden = false
	case op < 3:
		s.ok(g.HideVertex(v))
		x.hidden = true
	case op < 4 && v != other:
		s.ok(g.MergeVertices(other, v))
		s.merged(other, v)
		return true
	case op < 6:
		s.labels.Set(v, s.serial)
		x.label = s.serial
	default:
		s.ok(s.keys.Set(v, s.serial))
		x.key = s.serial
	}
	s.vertices[v] = x
	return true
}

func (s *studio) merged(u, v graph.Vertex) {
	delete(s.vertices, v)
	for e, x := range s.edges {
		for _, end := range []*graph.Vertex{&x.u, &x.v} {
			if *end == v {
				*end = u
			}
		}
		s.edges[e] = x
	}
}

func (s *studio) editEdge(e graph.Edge, u, v graph.Vertex) bool {
	g, x := s.g, s.edges[e]
	genus := s.emb.Genus()
	switch op := s.rng.IntN(14); {
	case op < 2:
		s.ok(g.RemoveEdge(e))
		delete(s.edges, e)
		return true
	case x.hidden:
		s.ok(g.RestoreEdge(e))
		x.hidden = false
	case op < 5 || !s.present(x):
		s.ok(g.HideEdge(e))
		x.hidden = true
	case op < 6:
		if s.ok(g.MoveEdge(e, u, v)); x.u == u && x.v == v {
			return false
		}
		x.u, x.v = u, v
	case op < 7:
		a, b := s.corner(u), s.corner(v)
		s.ok(s.emb.MoveEdgeAt(e, a, b))
		if u != v && a.Before != (graph.Dart{}) && a.Before.Edge() != e {
			same(s.t, a.Before, s.emb.Next(e.Dart()))
		}
		x.u, x.v = u, v
	case op < 8 && len(s.vertices) < s.size:
		faces := s.emb.NumFaces()
		w, half, err := g.SplitEdge(e)
		s.ok(err)
		same(s.t, [2]int{genus, faces}, [2]int{s.emb.Genus(), s.emb.NumFaces()})
		s.vertices[w], s.edges[half] = sketchVertex{}, sketchEdge{u: w, v: x.v, reversed: x.reversed, weight: -1}
		x.v = w
	case op < 9 && x.u != x.v:
		kept, err := g.ContractEdge(e)
		s.ok(err)
		same(s.t, x.u, kept)
		same(s.t, genus, s.emb.Genus())
		delete(s.edges, e)
		s.merged(x.u, x.v)
		return true
	case op < 10:
		s.ok(s.dir.Reverse(e))
		x.reversed = !x.reversed
	case op < 11:
		d, before := e.Dart(), s.corner(x.u).Before
		moves := d != before && s.emb.Next(d) != before
		s.ok(s.emb.Move(d, before))
		return moves
	case op < 12:
		s.ok(s.weights.Set(e, s.serial+10))
		x.weight = s.serial + 10
	case op < 13 && s.notes != nil:
		s.notes.set(e, s.serial)
		x.note = s.serial
	default:
		s.values.Set(e, s.serial)
		x.value = s.serial
	}
	s.edges[e] = x
	return true
}

func (s *studio) corner(v graph.Vertex) graph.Corner {
	if darts := slices.Collect(s.emb.Rotation(v)); len(darts) > 0 {
		return s.emb.Corner(pick(s.rng, darts))
	}
	return graph.Corner{Vertex: v}
}

// step makes an edit or a batch, and reports whether anything stays of it.
func (s *studio) step(depth int) (changed bool) {
	if depth == 3 || s.rng.IntN(6) > 0 {
		return s.edit()
	}
	before, state, fails := s.clone(), s.state(), s.rng.IntN(2) == 0
	_ = s.g.Batch(func() error {
		for range s.rng.IntN(8) {
			changed = s.step(depth+1) || changed
		}
		if s.check(); fails {
			return errNo
		}
		return nil
	})
	if fails {
		s.sketch = before
		same(s.t, state, s.state())
	}
	return changed && !fails
}

// state describes what the sketch leaves open. It includes the places that hidden edges will get.
func (s *studio) state() string {
	var b strings.Builder
	for v := range s.g.Vertices() {
		fmt.Fprint(&b, v.Index(), ":")
		for e := range s.g.Incident(v) {
			b.WriteString(e.String())
		}
		for d := range s.emb.Rotation(v) {
			b.WriteString(d.String())
		}
		if s.tally != nil {
			fmt.Fprintln(&b, "", s.tally.count.Get(v))
		}
	}
	return b.String() + s.emb.FullRings()
}

func (s *studio) check() {
	t, g := s.t, s.g
	t.Helper()
	var vertices, named, edges, hiddenEdges, negative int
	degree := map[graph.Vertex]int{}
	for e, x := range s.edges {
		same(t, [2]bool{s.present(x), x.hidden}, [2]bool{g.HasEdge(e), g.IsHiddenEdge(e)})
		if x.hidden {
			hiddenEdges++
		}
		got := x
		if !s.present(x) {
			got.u, got.v, _ = g.LookupEnds(e)
			same(t, x, got)
			continue
		}
		edges++
		degree[x.u]++
		degree[x.v]++
		if got.u, got.v = g.Ends(e); x.u != x.v {
			got.reversed = s.dir.Tail(e) != x.u
		}
		if got.value, got.weight = s.values.Get(e), s.weights.Get(e); s.notes != nil {
			got.note = s.notes.of[e]
		}
		if same(t, x, got); x.weight < 0 {
			negative++
		}
	}
	for v, x := range s.vertices {
		same(t, [2]bool{!x.hidden, x.hidden}, [2]bool{g.HasVertex(v), g.IsHiddenVertex(v)})
		_, found := s.keys.Lookup(x.key)
		foundHidden := s.keys.HiddenVertex(x.key) == v
		same(t, [2]bool{x.key != 0 && !x.hidden, x.key != 0 && x.hidden}, [2]bool{found, foundHidden})
		if x.hidden {
			continue
		}
		if vertices++; found {
			named++
		}
		same(t, x, sketchVertex{false, s.keys.Key(v), s.labels.Get(v)})
		same(t, [2]int{degree[v], degree[v]}, [2]int{g.Degree(v), len(arcs(g.Incident(v)))})
		for _, emb := range []*graph.Embedding{s.emb, s.late} {
			darts := slices.Collect(emb.Rotation(v))
			same(t, degree[v], len(darts))
			same(t, false, slices.ContainsFunc(darts, func(d graph.Dart) bool { return emb.Tail(d) != v }))
		}
		if s.degrees != nil {
			same(t, degree[v], s.degrees.of.Get(v))
		}
	}
	same(t, [6]int{vertices, named, len(s.vertices) - vertices, edges, hiddenEdges, negative}, [6]int{
		g.NumVertices(), s.keys.Len(), len(slices.Collect(g.HiddenVertices())),
		g.NumEdges(), len(slices.Collect(g.HiddenEdges())), s.weights.NumNegative(),
	})
	for _, emb := range []*graph.Embedding{s.emb, s.late} {
		faces, genus := traceFaces(g, emb)
		same(t, [2]int{faces, genus}, [2]int{emb.NumFaces(), emb.Genus()})
	}
}

// renew replaces the attachments that are to be younger than the steps.
func (s *studio) renew() {
	s.late.Detach()
	if s.late = graph.NewEmbedding(s.g); s.notes == nil {
		return
	}
	if s.degrees != nil {
		s.degrees.of.Detach()
		s.degrees.Detach()
	}
	s.degrees = new(degrees)
	s.ok(s.g.Batch(func() error {
		s.degrees.of = graph.NewVertexMap[int](s.g)
		for v := range s.g.Vertices() {
			s.degrees.of.Set(v, s.g.Degree(v))
		}
		return s.g.Attach(s.degrees)
	}))
}

func TestNewEditsMatchTheSketch(t *testing.T) {
	for seed := range uint64(60) {
		s := newStudio(t, seed, 2+int(seed%9), seed%2 == 0)
		for i := range 300 {
			if s.step(0); i%50 == 0 {
				s.renew()
			}
			s.check()
		}
	}
}

// A refuser refuses a batch at its end, or the edit that is so many from now.
type refuser struct {
	eco.Extender[*graph.Graph]
	patience int
}

func (r *refuser) ask() error {
	if r.patience--; r.patience < 0 {
		return errNo
	}
	return nil
}

func (r *refuser) CheckAddVertex() error                { return r.ask() }
func (r *refuser) CheckAddEdge(_, _ graph.Vertex) error { return r.ask() }
func (r *refuser) CheckRemoveEdge(graph.Edge) error     { return r.ask() }
func (r *refuser) CheckCommit() error                   { return errNo }

type moment struct {
	sketch
	state string
}

func TestHistoryRevisitsEveryState(t *testing.T) {
	for seed := range uint64(60) {
		s := newStudio(t, seed, 1+int(seed%9), seed%2 == 0)
		h, limit := graph.NewHistory(s.g), int(seed%3)*20
		h.SetLimit(limit)
		past, now := []moment{{s.clone(), s.state()}}, 0
		for range 250 {
			if s.rng.IntN(40) == 0 {
				s.renew()
			}
			if s.rng.IntN(5) > 0 {
				if s.step(0) {
					past = append(past[:now+1], moment{s.clone(), s.state()})
					if now++; limit > 0 && now > limit {
						past, now = past[1:], now-1
					}
				}
				continue
			}
			travel, by := h.Undo, -1
			if s.rng.IntN(2) == 0 {
				travel, by = h.Redo, 1
			}
			for range s.rng.IntN(12) {
				same(t, [2]bool{now > 0, now < len(past)-1}, [2]bool{h.CanUndo(), h.CanRedo()})
				switch r := (&refuser{patience: s.rng.IntN(6)}); {
				case now+by < 0 || now+by == len(past):
					require.ErrorIs(t, travel(), graph.ErrNoStep)
				case s.rng.IntN(4) == 0:
					s.ok(s.g.Attach(r))
					require.ErrorIs(t, travel(), eco.ErrVetoed)
					r.Detach()
				default:
					s.ok(travel())
					now += by
				}
				s.sketch = past[now].clone()
				s.check()
				same(t, past[now].state, s.state())
			}
		}
	}
}

// A bomb panics in the hook that is so many from now.
type bomb struct {
	eco.Extender[*graph.Graph]
	fuse int
}

func (b *bomb) burn() {
	if b.fuse--; b.fuse == 0 {
		panic(errNo)
	}
}

func (b *bomb) PreAddVertex()                                  { b.burn() }
func (b *bomb) PostAddVertex(graph.Vertex)                     { b.burn() }
func (b *bomb) PreAddEdge(_, _ graph.Vertex)                   { b.burn() }
func (b *bomb) PostAddEdge(graph.Edge)                         { b.burn() }
func (b *bomb) PreRemoveEdge(graph.Edge)                       { b.burn() }
func (b *bomb) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { b.burn() }
func (b *bomb) PreRemoveVertex(graph.Vertex)                   { b.burn() }
func (b *bomb) PostRemoveVertex(graph.Vertex)                  { b.burn() }

func TestPanicAnywhereLeavesNoTrace(t *testing.T) {
	for seed := range uint64(600) {
		s := newStudio(t, seed, 6, seed%2 == 0)
		h := graph.NewHistory(s.g)
		for range 40 {
			s.edit()
		}
		edits := func() error {
			for range 8 {
				s.g.OnRollback(func() {
					if s.rng.IntN(30) == 0 {
						panic(errNo)
					}
				})
				s.edit()
			}
			return nil
		}
		attempt := func() error { return s.g.Batch(edits) }
		if seed%3 == 0 {
			s.ok(attempt())
			attempt = h.Undo
		}
		before, state := s.clone(), s.state()
		s.ok(errors.Join(s.g.Attach(&bomb{fuse: 1 + s.rng.IntN(30)}), s.g.Attach(&refuser{patience: 1000})))
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					require.Equal(t, errNo, cause)
					require.ErrorIs(t, s.g.RemoveEdge(graph.Edge{}), eco.ErrBroken)
					s.notes = nil
				}
			}()
			require.ErrorIs(t, attempt(), eco.ErrVetoed)
		}()
		s.sketch = before
		s.check()
		same(t, state, s.state())
	}
}

func TestHistoryAtAHub(t *testing.T) {
	for seed := range uint64(4) {
		s := newStudio(t, seed, 1, false)
		g, h := s.g, graph.NewHistory(s.g)
		states := []string{s.state()}
		hub, _ := g.AddVertex()
		var edges []graph.Edge
		for i := range 700 {
			states = append(states, s.state())
			s.ok(g.Batch(func() error {
				for range 1 + seed%2 {
					if i%350 < 100 || len(edges) == 0 {
						e, _ := g.AddEdge(hub, hub)
						edges = append(edges, e)
					} else if e := pick(s.rng, edges); i%3 == 0 {
						edges = slices.DeleteFunc(edges, func(f graph.Edge) bool { return e == f })
						s.ok(g.RemoveEdge(e))
					} else {
						s.ok(errors.Join(g.HideEdge(e), g.RestoreEdge(e)))
					}
				}
				return nil
			}))
		}
		states = append(states, s.state())
		for i := len(states) - 2; i >= 0; i-- {
			s.ok(h.Undo())
			same(t, states[i], s.state())
		}
		for _, state := range states[1:] {
			s.ok(h.Redo())
			same(t, state, s.state())
		}
	}
}
