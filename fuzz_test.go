package eco_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/blocks"
	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/algo/dag"
	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/testkit/gen"
)

// FuzzEverything reads its input as edits of one graph that has everything attached.
func FuzzEverything(f *testing.F) {
	for seed := range uint64(40) {
		rng, script := gen.Rand(seed), make([]byte, 300)
		for i := range script {
			script[i] = byte(rng.Uint32())
		}
		f.Add(script)
	}
	f.Fuzz(func(t *testing.T, script []byte) {
		p := &player{t: t, script: script[:min(len(script), 400)]}
		n := 3 + p.number(8)
		p.g, _ = []gen.List{{}, gen.Cycle(n), gen.Grid(2, n/2), gen.Triangulation(n, gen.Rand(1))}[p.number(4)].Build()
		p.equip()
		eco.Watch(p.g, func(*connectivity.Connected, bool) { p.changes++ })
		eco.Watch(p.g, func(*planarity.Planar, bool) { p.changes++ })
		require.NoError(t, p.play(0))
	})
}

type player struct {
	everything
	t         *testing.T
	script    []byte
	guards    [5]eco.Extension
	changes   int // of classes
	refitting int // how often something was attached or detached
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
		op := p.number(32)
		if op >= 27 && depth > 0 {
			return []error{nil, errNo}[op%2]
		}
		var before string
		changes, refitting := p.changes, p.refitting
		if depth == 0 {
			before = p.describe()
		}
		err := p.edit(op, depth)
		switch {
		case err == nil:
		case !errors.Is(err, eco.ErrVetoed) && !errors.Is(err, errNo) && !errors.Is(err, graph.ErrNotFound):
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

func (p *player) edit(op, depth int) (err error) {
	g := p.g
	switch {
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
		p.weights.Set(e, n)
		p.labels.Set(p.dir.Head(e), n)
		err = errors.Join(p.net.SetCapacity(e, n), p.net.SetCost(e, n-5))
	case op < 22:
		p.refitting++
		choose(p, append(p.classes(), p.dir, p.emb, p.net)).Detach()
		p.equip()
	case op < 24:
		p.refitting++
		p.toggleGuard(p.number(len(p.guards)))
	case depth < 3:
		err = g.Batch(func() error { return p.play(depth + 1) })
	}
	return err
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
	default:
		p.guards[i] = guardOf(plane.Require(p.emb))
	}
}

func (p *player) checkGuards() {
	for i, holds := range []bool{
		eco.Is[*connectivity.Connected](p.g), eco.Is[*blocks.Biconnected](p.g), eco.Is[*planarity.Planar](p.g),
		eco.Is[*dag.Acyclic](p.dir), eco.Is[*plane.Plane](p.emb),
	} {
		require.True(p.t, holds || gone(p.guards[i]), "%T is attached outside its class", p.guards[i])
	}
}
