package graphio

// This file moves attributes between a File and maps of a program's own types.

import (
	"fmt"
	"iter"
	"maps"
	"strings"
	"sync"

	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// A view gives the values of one attribute for vertices or for edges.
type view[E any] struct {
	owner  attachment
	nested bool // the values are the text of JSON
	get    func(E) (Value, error)
}

func viewOf[E, T any](owner attachment, get func(E) T) view[E] {
	return view[E]{owner, isNested[T](), func(element E) (Value, error) { return encodeValue(get(element)) }}
}

// allViews returns the attributes that are lent, and the maps of Values, which
// take the place of those with the same name.
func allViews[E any, M interface {
	attachment
	Get(E) Value
}](f *File, lent map[string]view[E], own map[string]M) map[string]view[E] {
	all := make(map[string]view[E], len(lent)+len(own))
	maps.Copy(all, lent)
	for name, m := range own {
		all[name] = view[E]{m, f.nested[m], func(element E) (Value, error) { return m.Get(element), nil }}
	}
	return all
}

func (f *File) allVertexAttrs() map[string]view[graph.Vertex] {
	return allViews(f, f.vertexViews, f.VertexAttrs)
}

func (f *File) allEdgeAttrs() map[string]view[graph.Edge] {
	return allViews(f, f.edgeViews, f.EdgeAttrs)
}

// SetVertexAttr makes m the vertex attribute of that name, in place of any in
// f.VertexAttrs. It takes O(1) time, and attaches and copies nothing: the values are
// taken from m when f is written, which fails if one cannot be encoded.
//
// A string, an integer, a float or a bool, also of a defined type, is a [Value] of
// that kind. A nil pointer is absent, and another stands for what it points to. An
// [encoding.TextMarshaler] is its text. Anything else, such as a struct or a slice,
// is the text that [json.Marshal] makes of it.
func SetVertexAttr[T any](f *File, name string, m *graph.VertexMap[T]) {
	if f.vertexViews == nil {
		f.vertexViews = map[string]view[graph.Vertex]{}
	}
	f.vertexViews[name] = viewOf(m, m.Get)
	delete(f.VertexAttrs, name)
}

// SetEdgeAttr is [SetVertexAttr] for edges. It takes a [graph.EdgeMap] or [graph.Weights].
func SetEdgeAttr[T any](f *File, name string, m interface {
	Attached() bool
	Base() *graph.Graph
	Get(graph.Edge) T
}) {
	if f.edgeViews == nil {
		f.edgeViews = map[string]view[graph.Edge]{}
	}
	f.edgeViews[name] = viewOf(m, func(e graph.Edge) T { return m.Get(e) })
	delete(f.EdgeAttrs, name)
}

// VertexAttr returns a copy of a vertex attribute as values of type T, which it reads
// as [SetVertexAttr] writes them. It attaches the new map to f.Graph, and takes O(n)
// time. If no attribute has exactly that name, it takes the only one that differs in
// letter case.
//
// It fails, and lists the names, if there is no such attribute. It fails, and names
// the vertex, if a value is no T or is absent. A string or a pointer may be absent,
// and is then empty or nil. In a graph without vertices, any name gives an empty map.
func VertexAttr[T any](f *File, name string) (*graph.VertexMap[T], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	m := graph.NewVertexMap[T](f.Graph)
	if f.Graph.NumVertices() == 0 {
		return m, nil
	}
	describe := func(v graph.Vertex) string { return "vertex " + f.describe(v) }
	attr, err := findView(f.allVertexAttrs(), "vertex", name)
	if err == nil {
		err = copyView(attr, name, f.Graph.Vertices(), describe, func(v graph.Vertex, x T) error { m.Set(v, x); return nil })
	}
	if err != nil {
		m.Detach()
		return nil, err
	}
	return m, nil
}

// EdgeAttr is [VertexAttr] for edges, in O(m) time. For numbers it also fails if the
// reader could not tell a decimal point from a mark between thousands; see
// [Options.DecimalMark].
func EdgeAttr[T any](f *File, name string) (*graph.EdgeMap[T], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	m := graph.NewEdgeMap[T](f.Graph)
	if err := copyEdgeAttr(f, name, func(e graph.Edge, x T) error { m.Set(e, x); return nil }); err != nil {
		m.Detach()
		return nil, err
	}
	return m, nil
}

// Weights returns a copy of an edge attribute as numbers, in a new map that is
// attached to f.Graph and follows it until it is detached. It is [EdgeAttr] for
// float64, but fails for an unknown name also in a graph without edges. For
// [graph.Weights], see [EdgeWeights].
func (f *File) Weights(name string) (*graph.EdgeMap[float64], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if _, err := findView(f.allEdgeAttrs(), "edge", name); err != nil {
		return nil, err
	}
	return EdgeAttr[float64](f, name)
}

// EdgeWeights is [EdgeAttr] for [graph.Weights], which shortest paths, spanning forests
// and flows can follow. It attaches them to f.Graph, and sets them in one batch. An edge
// that is added later without a weight has 0. It also fails for a NaN.
func EdgeWeights[W graph.Number](f *File, name string) (*graph.Weights[W], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	w := graph.NewWeights[W](f.Graph, 0)
	err := f.Graph.Batch(func() error {
		return copyEdgeAttr(f, name, func(e graph.Edge, x W) error {
			if err := w.Set(e, x); err != nil {
				return fmt.Errorf("which is no weight: %w", err)
			}
			return nil
		})
	})
	if err != nil {
		w.Detach()
		return nil, err
	}
	return w, nil
}

func copyEdgeAttr[T any](f *File, name string, set func(graph.Edge, T) error) error {
	if f.Graph.NumEdges() == 0 {
		return nil
	}
	attr, err := findView(f.allEdgeAttrs(), "edge", name)
	if err != nil {
		return err
	}
	if doubt := f.doubts[attr.owner]; doubt != nil && isNumeric[T]() {
		return fmt.Errorf("graphio: in the attribute %s, %w", model.Show(name), doubt)
	}
	return copyView(attr, name, f.Graph.Edges(), func(e graph.Edge) string {
		if f.Names == nil && f.keys == nil {
			return "edge " + e.String()
		}
		tail, head := f.Graph.Ends(e)
		return "edge from " + f.describe(tail) + " to " + f.describe(head)
	}, set)
}

// describe names v in a message.
func (f *File) describe(v graph.Vertex) string {
	if name, err := f.name(v); err == nil && name.Kind != Absent {
		return model.Show(name.Text)
	}
	return v.String()
}

func findView[E any](views map[string]view[E], element, name string) (view[E], error) {
	found, ok := views[name]
	if ok {
		return found, nil
	}
	matches := 0
	for other, v := range views {
		if strings.EqualFold(other, name) {
			found, matches = v, matches+1
		}
	}
	if matches != 1 {
		return found, fmt.Errorf("graphio: no %s attribute is named %q; there are %q", element, name, model.SortedKeys(views))
	}
	return found, nil
}

func copyView[E, T any](attr view[E], name string, elements iter.Seq[E], describe func(E) string, set func(E, T) error) error {
	commas := sync.OnceValue(func() bool { return isNumeric[T]() && hasDecimalCommas(attr, elements) })
	for element := range elements {
		v, err := attr.get(element)
		if err != nil {
			return fmt.Errorf("graphio: the %s of the %s: %w", name, describe(element), err)
		}
		x, err := decodeValue[T](v)
		if text, ok := lex.DecimalComma(v.Text); err != nil && ok && commas() {
			x, err = decodeValue[T](Value{Float, text})
		}
		if err == nil {
			err = set(element, x)
		}
		switch {
		case err == nil:
		case v.Kind == Absent:
			return fmt.Errorf("graphio: the %s has no %s", describe(element), name)
		default:
			return fmt.Errorf("graphio: the %s of the %s is %s, %w", name, describe(element), model.Show(v.Text), err)
		}
	}
	return nil
}

// hasDecimalCommas reports whether the commas of an attribute that was kept as text
// can only be decimal: one is not as in 1,500, and no value has a point for it.
func hasDecimalCommas[E any](attr view[E], elements iter.Seq[E]) (shown bool) {
	for element := range elements {
		v, _ := attr.get(element)
		if _, ok := lex.DecimalComma(v.Text); ok {
			shown = shown || !lex.MayBeThousands(v.Text)
		} else if lex.MayBeThousands(v.Text) {
			return false
		}
	}
	return shown
}
