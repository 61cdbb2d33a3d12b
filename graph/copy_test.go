package graph_test

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// checkCopy compares a copy with its source, element by element.
func checkCopy(t *testing.T, s *studio, m *graph.Mapping, chosen []graph.Vertex) {
	t.Helper()
	keys, labels, values := graph.CopyOf(m, s.keys), graph.CopyOf(m, s.labels), graph.CopyOf(m, s.values)
	weights, dir, emb := graph.CopyOf(m, s.weights), graph.CopyOf(m, s.dir), graph.CopyOf(m, s.emb)
	copies, edges := maps.Collect(m.Vertices()), map[graph.Edge]graph.Edge{}
	for v := range s.g.Vertices() {
		w := m.Vertex(v)
		if same(t, copies[v], w); !slices.Contains(chosen, v) {
			same(t, graph.Vertex{}, w)
			continue
		}
		same(t, [2]int{s.keys.Key(v), s.labels.Get(v)}, [2]int{keys.Key(w), labels.Get(w)})
		var incident []arc
		for e, u := range s.g.Incident(v) {
			if f := m.Edge(e); slices.Contains(chosen, u) {
				incident, edges[e] = append(incident, arc{f, m.Vertex(u)}), f
				same(t, [2]int{s.values.Get(e), s.weights.Get(e)}, [2]int{values.Get(f), weights.Get(f)})
				same(t, m.Vertex(s.dir.Head(e)), dir.Head(f))
			}
		}
		require.Equal(t, incident, arcs(m.Graph.Incident(w)))
		var rotation []graph.Dart
		for d := range s.emb.Rotation(v) {
			if f, ok := edges[d.Edge()]; ok {
				rotation = append(rotation, [2]graph.Dart{f.Dart(), f.Dart().Twin()}[d.Index()%2])
			}
		}
		require.Equal(t, rotation, slices.Collect(emb.Rotation(w)))
	}
	require.Equal(t, edges, maps.Collect(m.Edges()))
	negative := 0
	for _, x := range weights.All() {
		if x < 0 {
			negative++
		}
	}
	same(t, negative, weights.NumNegative())
}

func TestCopyMatchesItsSource(t *testing.T) {
	for seed := range uint64(60) {
		s, d := newStudio(t, seed, 8, false), newStudio(t, seed+1, 4, true)
		for d.serial = 1000; d.serial < 1100; d.edit() {
			s.edit()
		}
		chosen, before := slices.Collect(s.g.Vertices()), s.state()
		vertices := slices.Values(append(chosen[:len(chosen)/2:len(chosen)/2], chosen[:len(chosen)/2]...))
		if seed%2 == 0 {
			vertices = nil
		} else {
			chosen = chosen[:len(chosen)/2]
		}
		anew := []graph.Copyable{s.keys, s.labels, s.values, s.weights, s.dir, s.emb}
		into := []graph.Copyable{
			graph.Into(d.keys, s.keys), graph.Into(d.labels, s.labels), graph.Into(d.values, s.values),
			graph.Into(d.weights, s.weights), graph.Into(d.dir, s.dir), graph.Into(d.emb, s.emb),
		}
		m, err := graph.Copy(nil, s.g, vertices, anew...)
		require.NoError(t, err)
		checkCopy(t, s, m, chosen)
		require.Equal(t, [2]int{len(chosen), m.Graph.NumEdges()}, [2]int{m.Graph.VertexLimit(), m.Graph.EdgeLimit()})

		for _, attachments := range [][]graph.Copyable{anew, into} {
			h, state, extenders := graph.NewHistory(d.g), d.state(), len(slices.Collect(d.g.Extenders()))
			r := &refuser{patience: s.rng.IntN(15)}
			require.NoError(t, d.g.Attach(r))
			_, err = graph.Copy(d.g, s.g, vertices, attachments...)
			require.ErrorIs(t, err, eco.ErrVetoed)
			r.Detach()
			require.Len(t, slices.Collect(d.g.Extenders()), extenders)

			m, err = graph.Copy(d.g, s.g, vertices, attachments...)
			require.NoError(t, err)
			checkCopy(t, s, m, chosen)
			if len(chosen) > 0 {
				require.NoError(t, errors.Join(h.Undo(), h.Redo()))
				checkCopy(t, s, m, chosen)
				require.NoError(t, h.Undo())
			}
			d.check()
			require.Equal(t, state, d.state())
		}
		require.Equal(t, before, s.state())
	}
}

func TestCopyWithinOneGraph(t *testing.T) {
	g, v, e := build(3, "01 12")
	values := graph.NewEdgeMap[int](g)
	values.Set(e[0], 7)
	m, err := graph.Copy(g, g, slices.Values(v[:2]), graph.Into(values, values))
	require.NoError(t, err)
	require.Equal(t, [3]int{5, 3, 7}, [3]int{g.NumVertices(), g.NumEdges(), values.Get(m.Edge(e[0]))})
	require.Panics(t, func() { graph.CopyOf(m, graph.NewOrientation(g)) })
}

func TestCopyRefuses(t *testing.T) {
	g, other := graph.New(), graph.New()
	names, numbers := graph.NewKeys[string](g), graph.NewKeys[int](g)
	otherNames, otherNumbers := graph.NewKeys[string](other), graph.NewKeys[int](other)
	a, _ := names.AddVertex("a")
	otherA, _ := otherNames.AddVertex("a")
	_, _ = otherNumbers.AddVertex(1)
	require.NoError(t, numbers.Set(a, 1))

	_, err := graph.Copy(nil, g, slices.Values([]graph.Vertex{otherA}))
	require.ErrorIs(t, err, graph.ErrNotFound)
	for _, wrong := range []graph.Copyable{otherNames, graph.Into(names, names), graph.Into(otherNames, otherNames)} {
		_, err = graph.Copy(other, g, nil, wrong)
		require.ErrorContains(t, err, "another graph")
	}
	_, err = graph.Copy(other, g, nil, graph.Into(otherNames, names), graph.Into(otherNumbers, numbers))
	require.ErrorIs(t, err, graph.ErrKeyTaken)
	require.NoError(t, other.HideVertex(otherA))
	_, err = graph.Copy(other, g, nil, graph.Into(otherNames, names))
	require.ErrorIs(t, err, graph.ErrKeyTaken)
	names.Detach()
	_, err = graph.Copy(nil, g, nil, names)
	require.ErrorIs(t, err, eco.ErrDetached)
}

func TestCopyOfADigraph(t *testing.T) {
	d, all := graph.NewDigraph[string](), graph.NewDigraph[string]()
	require.NoError(t, errors.Join(d.AddArc("a", "b"), d.Reverse(d.Arc("a", "b")), all.AddArc("a", "c")))
	m, err := graph.Copy(nil, d.Graph, nil, d)
	require.NoError(t, err)
	require.Equal(t, map[string]string{"b": "a"}, maps.Collect(graph.CopyOf(m, d).Arcs()))
	_, err = graph.Copy(all.Graph, d.Graph, nil, graph.Into(all, d))
	require.NoError(t, err)
	require.Equal(t, map[string]string{"b": "a", "a": "c"}, maps.Collect(all.Arcs()))
}
