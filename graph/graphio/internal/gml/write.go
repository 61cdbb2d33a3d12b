package gml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type writer struct {
	*model.Output
	escape func(string) string
}

// Encode returns the writer of s. It writes 7-bit ASCII, with each vertex's name
// as its label, which is where other programs look for it. read.go describes the
// first list.
func Encode(s *model.Snapshot) (model.Writer, error) {
	if err := s.CheckText(func(rune) bool { return true }); err != nil {
		return nil, err
	}
	return func(out *model.Output) {
		w := writer{out, model.Memoize(escape)}
		w.graph(s)
	}, nil
}

func (w *writer) graph(s *model.Snapshot) {
	ids := model.TakeColumn(&s.VertexAttrs, "id", suitsIDs)
	labels := model.TakeColumn(&s.VertexAttrs, "label", func(c model.Values) bool {
		return slices.EqualFunc(c, s.Names, func(v model.Value, name string) bool { return v == model.String.Of(name) })
	})
	own := newTree(s.Attrs, "directed", "multigraph")
	nodes := newTree(s.VertexAttrs, "id", "label")
	edges := newTree(s.EdgeAttrs, "source", "target")
	if labels != nil {
		nodes.aliases["label"] = "label"
	}

	w.Put(signature, " [\n  version 1\n")
	if s.Embedding != "" {
		w.pair("  ", "embedding", model.String.Of(s.Embedding))
	}
	w.aliases("graph", own)
	w.aliases("node", nodes)
	w.aliases("edge", edges)
	w.Put("]\ngraph [\n")
	if s.Directed {
		w.Put("  directed 1\n")
	}
	if s.HasParallelEdges() {
		w.Put("  multigraph 1\n")
	}
	w.branch(&own.root, "  ", 0)
	id := make([]string, len(s.Names))
	for v, name := range s.Names {
		id[v] = cmp.Or(ids.At(v).Text, strconv.Itoa(v))
		w.Put("  node [\n    id ", id[v], "\n    label \"", escape(name), "\"\n")
		w.branch(&nodes.root, "    ", v)
		w.Put("  ]\n")
	}
	for e, ends := range s.Edges {
		w.Put("  edge [\n    source ", id[ends[0]], "\n    target ", id[ends[1]], "\n")
		w.branch(&edges.root, "    ", e)
		w.Put("  ]\n")
	}
	w.Put("]\n")
}

// suitsIDs reports whether c would come back if it were written as the ids.
func suitsIDs(c model.Values) bool {
	positions := true
	for i, v := range c {
		n, ok := lex.Natural(v.Text)
		if !ok {
			return false
		}
		positions = positions && n == i
	}
	return !positions && c.Distinct(model.Int)
}

// branch writes what element i has below br.
func (w *writer) branch(br *branch, indent string, i int) {
	for _, child := range br.children {
		switch {
		case !child.has(i):
		case child.list:
			w.Put(indent, child.key, " [\n")
			w.branch(child, indent+"  ", i)
			w.Put(indent, "]\n")
		default:
			w.pair(indent, child.key, child.values[i])
		}
	}
}

func (w *writer) aliases(scope string, t *tree) {
	if len(t.aliases) == 0 {
		return
	}
	w.Put("  ", scope, " [\n")
	for _, key := range model.SortedKeys(t.aliases) {
		w.pair("    ", key, model.String.Of(t.aliases[key]))
	}
	w.Put("  ]\n")
}

func (w *writer) pair(indent, key string, v model.Value) {
	switch {
	case v.Kind != model.Int && v.Kind != model.Float:
		w.Put(indent, key, ` "`, w.escape(v.Text), "\"\n")
		return
	case !lex.IsDecimal(v.Text): // as networkx spells them
		v.Text = lex.NonFinite(v.Text, "+INF", "NAN")
	case v.Kind == model.Float && !strings.Contains(v.Text, "."): // a real has a point
		mantissa := lex.Span(v.Text, func(c byte) bool { return !lex.IsLetter(c) })
		v.Text = v.Text[:mantissa] + ".0" + v.Text[mantissa:]
	}
	w.Put(indent, key, " ", v.Text, "\n")
}

func escape(s string) string {
	plain := lex.Span(s, func(c byte) bool { return ' ' <= c && c <= '~' && c != '"' && c != '&' })
	if plain == len(s) {
		return s
	}
	b := append(make([]byte, 0, len(s)+16), s[:plain]...)
	for _, r := range s[plain:] {
		switch {
		case r == '"':
			b = append(b, "&quot;"...)
		case r == '&':
			b = append(b, "&amp;"...)
		case r < ' ' || r > '~':
			b = append(strconv.AppendInt(append(b, "&#"...), int64(r), 10), ';')
		default:
			b = append(b, byte(r))
		}
	}
	return string(b)
}
