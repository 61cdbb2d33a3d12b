package eco_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/algo/spanning"
	"github.com/eco/eco/algo/strong"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// FuzzEverything reads its input as edits of one graph that has everything attached.
func FuzzEverything(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(randomScript(gen.Rand(seed), 300))
	}
	f.Fuzz(func(t *testing.T, script []byte) {
		p := newPlayer(t, script[:min(len(script), 400)])
		defer p.survivePanic()
		require.NoError(t, p.play(0))
	})
}

func newPlayer(t *testing.T, script []byte) *player {
	p := &player{t: t, script: script}
	n := 3 + p.number(8)
	p.g, _ = []gen.List{{}, gen.Cycle(n), gen.Grid(2, n/2), gen.Triangulation(n, gen.Rand(1))}[p.number(4)].Build()
	p.equip()
	eco.Watch(p.g, func(*connectivity.Connected, bool) { p.changes++ })
	eco.Watch(p.g, func(*planarity.Planar, bool) { p.changes++ })
	p.tree.Watch(func(blocks.Change) { p.changes++ })
	p.backbone.Watch(func(spanning.Change) { p.changes++ })
	p.faces.Watch(func(plane.Change) { p.changes++ })
	p.comps.Watch(func(connectivity.Change) { p.changes++ })
	p.groups.Watch(func(strong.Change) { p.changes++ })
	if p.number(2) == 0 {
		p.history = graph.NewHistory(p.g)
	}
	return p
}

type player struct {
	everything
	t         *testing.T
	script    []byte
	guards    [6]eco.Extension
	history   *graph.History // or nil
	mine      *mine          // or nil
	outset    string         // the residents' data before the step in progress
	steady    bool           // it neither attaches, detaches nor undoes
	changes   int            // of classes
	refitting int            // how often something was attached or detached
}

func (p *player) number(limit int) int {
	if len(p.script) == 0 {
		return 0
	}
	n := int(p.script[0]) % limit
	p.script = p.script[1:]
	return n
}

// choose returns an element of all, or the zero value if there is none.
func choose[T any](p *player, all []T) (x T) {
	if len(all) > 0 {
		return all[p.number(len(all))]
	}
	return x
}

func (p *player) vertex() graph.Vertex { return choose(p, slices.Collect(p.g.Vertices())) }
func (p *player) edge() graph.Edge     { return choose(p, slices.Collect(p.g.Edges())) }

// play edits until the script ends or says to end the open batch, and returns the batch's result.
func (p *player) play(depth int) error {
	for len(p.script) > 0 {
		op := p.number(numOps)
		if op >= numOps-7 && depth > 0 {
			return []error{nil, errNo}[op%2]
		}
		var before string
		changes, refitting := p.changes, p.refitting
		if depth == 0 {
			before, p.outset = p.describe(), p.residentData()
		}
		err := p.edit(op, depth)
		switch {
		case err == nil:
		case !isRefusal(err):
			p.t.Fatal(err)
		case depth == 0 && refitting == p.refitting:
			require.Equal(p.t, before, p.describe(), "after %v", err)
			require.Equal(p.t, changes, p.changes)
		}
		if depth == 0 {
			p.equip()
			p.checkGuards()
		}
		// Lazy structures must also be right when nobody has asked for a while.
		if depth == 0 || p.number(3) == 0 {
			require.NoError(p.t, p.check())
		}
	}
	return nil
}

const numOps = 50

func isRefusal(err error) bool {
	return slices.ContainsFunc([]error{eco.ErrVetoed, errNo, graph.ErrNotFound, graph.ErrKeyTaken, graph.ErrLoop, graph.ErrNoStep},
		func(target error) bool { return errors.Is(err, target) })
}

func (p *player) edit(op, depth int) (err error) {
	g := p.g
	switch {
	case op >= 24 && op < 38:
		err = p.reshape(op - 24)
	case op >= 22 && op < 24 && p.steady, op >= 38 && op < 42 && p.steady, op == 21 && p.steady:
	case op >= 38 && op < 41 && depth == 0 && p.history != nil:
		err = p.travel(op == 40)
	case op == 41 && p.mine == nil && p.number(6) == 0:
		p.mine = &mine{fuse: p.number(40)}
		err = g.Attach(p.mine)
	case op < 2 && g.NumVertices() < 12:
		_, err = p.keys.AddVertex(p.number(16))
	case op < 3 && g.NumVertices() < 12:
		_, err = p.keys.AddEdge(p.number(16), p.number(16))
	case op < 4:
		err = g.RemoveVertex(p.vertex())
	case op < 12 && g.NumEdges() < 40:
		_, err = g.AddEdge(p.vertex(), p.vertex())
	case op < 17 || g.NumEdges() == 0 && op < 21:
		err = g.RemoveEdge(p.edge())
	case op < 18:
		err = p.dir.Reverse(p.edge())
	case op < 19:
		d := p.edge().Dart()
		err = p.emb.Move(d, choose(p, slices.Collect(p.emb.Rotation(p.emb.Tail(d)))))
	case op < 20:
		_, err = p.emb.AddEdgeAt(p.emb.Corner(p.edge().Dart()), p.emb.Corner(p.edge().Dart().Twin()))
	case op < 21:
		e, n := p.edge(), p.number(9)
		err = g.Batch(func() error {
			v := p.dir.Head(e)
			p.weights.Set(e, n)
			p.labels.Set(v, n)
			p.areas.Set(p.faces.Of(e.Dart()), n)
			return errors.Join(p.net.SetCapacity(e, n), p.net.SetCost(e, n-5), p.loads.Set(v, n), p.groupLoads.Set(v, n))
		})
	case op < 22:
		p.refitting++
		choose(p, append(p.classes(), p.dir, p.emb, p.net, p.lengths, p.faces)).Detach()
		p.equip()
	case op < 24:
		p.refitting++
		p.toggleGuard(p.number(len(p.guards)))
	case depth < 3:
		err = g.Batch(func() error { return p.play(depth + 1) })
	}
	return err
}

// reshape makes an edit that is more than an addition or a removal.
func (p *player) reshape(op int) (err error) {
	g, e := p.g, p.edge()
	hiddenEdge := func() graph.Edge { return choose(p, slices.Collect(g.HiddenEdges())) }
	hiddenVertex := func() graph.Vertex { return choose(p, slices.Collect(g.HiddenVertices())) }
	switch u, v := p.vertex(), p.vertex(); {
	case op < 2:
		err = g.HideEdge(e)
	case op < 4:
		err = g.RestoreEdge(hiddenEdge())
	case op < 5:
		err = g.HideVertex(u)
	case op < 6:
		err = g.RestoreVertex(hiddenVertex())
	case op < 7 && p.number(2) == 0:
		err = g.RemoveEdge(hiddenEdge())
	case op < 7:
		err = g.RemoveVertex(hiddenVertex())
	case op < 8:
		err = g.MoveEdge(e, u, v)
	case op < 9 && g.NumVertices() < 12:
		_, _, err = g.SplitEdge(e)
	case op < 10:
		_, err = g.ContractEdge(e)
	case op < 11 && u != v && p.number(2) == 0:
		err = g.MergeVertices(u, v)
	case !g.HasEdge(e):
	case op < 12:
		face := slices.Collect(p.emb.Face(e.Dart()))
		err = p.emb.MoveEdgeAt(e, p.emb.Corner(choose(p, face)), p.emb.Corner(p.emb.Next(e.Dart())))
	case op < 13:
		err = p.lengths.Set(e, p.number(4))
	default:
		err = p.net.SetCapacity(e, p.number(5))
	}
	return err
}

// travel redoes a step, or undoes one and may redo it at once.
func (p *player) travel(forward bool) error {
	if forward {
		return p.history.Redo()
	}
	before := p.data()
	if err := p.history.Undo(); err != nil || p.number(2) == 0 {
		return err
	}
	p.outset = p.residentData()
	if err := p.history.Redo(); err != nil {
		require.ErrorIs(p.t, err, eco.ErrVetoed)
	} else if p.refitting == 0 { // what is younger than the step follows it in its own way
		require.Equal(p.t, before, p.data())
	}
	return nil
}

// A mine panics in one of its hooks, or in a rollback.
type mine struct {
	eco.Extender[*graph.Graph]
	fuse    int
	inBatch bool // when it went off
}

var errMine = errors.New("mine")

func (m *mine) burn() {
	if m.fuse--; m.fuse < 0 {
		m.inBatch = m.inBatch || m.InBatch()
		panic(errMine)
	}
}

func (m *mine) PreAddEdge(_, _ graph.Vertex)                   { m.burn() }
func (m *mine) PreRemoveEdge(graph.Edge)                       { m.burn() }
func (m *mine) PostAddEdge(graph.Edge)                         { m.OnRollback(m.burn); m.burn() }
func (m *mine) PostRemoveEdge(_ graph.Edge, _, _ graph.Vertex) { m.burn() }
func (m *mine) PostRemoveVertex(graph.Vertex)                  { m.burn() }
func (m *mine) PostEdit()                                      { m.burn() }

// residentData describes the attachments that outlive a panic.
func (p *player) residentData() string {
	var s strings.Builder
	for v, label := range p.labels.All() {
		fmt.Fprintln(&s, v, label, p.keys.Key(v), slices.Collect(p.emb.Rotation(v)))
		for e := range p.g.Incident(v) {
			fmt.Fprintln(&s, e, p.dir.Head(e), p.weights.Get(e), p.lengths.Get(e))
		}
	}
	return s.String()
}

// survivePanic checks what the mine has left: every structure refuses, or is right.
func (p *player) survivePanic() {
	cause := recover()
	if cause == nil {
		return
	}
	if cause != any(errMine) {
		panic(cause)
	}
	require.ErrorIs(p.t, p.g.RemoveEdge(graph.Edge{}), eco.ErrBroken)
	for _, x := range []eco.Extension{p.comps, p.tree, p.planar, p.order, p.flat, p.net, p.groups, p.backbone, p.faces, p.areas, p.loads} {
		require.ErrorIs(p.t, eco.Ready(x), eco.ErrBroken, "%T", x)
	}
	if p.mine.inBatch && p.refitting == 0 {
		require.Equal(p.t, p.outset, p.residentData())
	}
	p.equip()
	require.NoError(p.t, p.check())
}

// TestTenThousandStepsBackAndForth undoes random steps to the start and redoes them to the end,
// with everything attached.
func TestTenThousandStepsBackAndForth(t *testing.T) {
	steps := 1000
	if os.Getenv("ECO_LONG") != "" {
		steps = 10_000
	}
	p := newPlayer(t, []byte{7, 3, 0})
	p.steady = true
	rng, states := gen.Rand(1), []string{p.data()}
	for len(states) <= steps {
		p.script = randomScript(rng, 24)
		if err := p.edit(p.number(numOps), 0); err != nil {
			require.True(t, isRefusal(err), err)
		}
		if state := p.data(); state != states[len(states)-1] {
			states = append(states, state)
		}
	}
	// A step may change nothing that shows, so each walk skips repeated states.
	for _, travel := range []func() error{p.history.Undo, p.history.Redo} {
		slices.Reverse(states)
		at := 0
		for err := travel(); !errors.Is(err, graph.ErrNoStep); err = travel() {
			require.NoError(t, err)
			if state := p.data(); state != states[at] {
				at++
				require.Equal(t, states[at], state)
			}
			if at%20 == 0 {
				require.NoError(t, p.check())
			}
		}
		require.Equal(t, steps, at)
	}
}

func randomScript(rng *rand.Rand, length int) []byte {
	script := make([]byte, length)
	for i := range script {
		script[i] = byte(rng.Uint32())
	}
	return script
}

func guardOf[G eco.Extension](guard G, err error) eco.Extension {
	if err != nil {
		return nil
	}
	return guard
}

func (p *player) toggleGuard(i int) {
	if !gone(p.guards[i]) {
		p.guards[i].Detach()
		return
	}
	switch i {
	case 0:
		p.guards[i] = guardOf(connectivity.Require(p.g))
	case 1:
		p.guards[i] = guardOf(blocks.Require(p.g))
	case 2:
		p.guards[i] = guardOf(planarity.Require(p.g))
	case 3:
		p.guards[i] = guardOf(dag.Require(p.dir))
	case 5:
		p.guards[i] = guardOf(strong.Require(p.dir))
	default:
		p.guards[i] = guardOf(plane.Require(p.emb))
	}
}

func (p *player) checkGuards() {
	for i, holds := range []bool{
		eco.Is[*connectivity.Connected](p.g), eco.Is[*blocks.Biconnected](p.g), eco.Is[*planarity.Planar](p.g),
		eco.Is[*dag.Acyclic](p.dir), eco.Is[*plane.Plane](p.emb), eco.Is[*strong.Connected](p.dir),
	} {
		require.True(p.t, holds || gone(p.guards[i]), "%T is attached outside its class", p.guards[i])
	}
}
