package nodelink

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type writer struct {
	*model.Output
	escape func(string) string
	isJSON func(string) bool // and would be read back as the same text
}

// Encode returns the writer of s. It gives each node and each link a line.
func Encode(s *model.Snapshot) (model.Writer, error) {
	if err := s.CheckText(func(rune) bool { return true }); err != nil {
		return nil, err
	}
	return func(out *model.Output) {
		w := writer{out, model.Memoize(escape), model.Memoize(func(text string) bool {
			return json.Valid([]byte(text)) && compact(text) == text
		})}
		w.graph(s)
	}, nil
}

func (w *writer) graph(s *model.Snapshot) {
	multigraph := s.HasParallelEdges()
	reserved := []string{"source", "target"}
	if multigraph && !keysTellApart(s) {
		reserved = append(reserved, "key")
	}
	nodeAliases, linkAliases := rename(s.VertexAttrs, "id"), rename(s.EdgeAttrs, reserved...)

	w.Put("{\n  \"directed\": ", strconv.FormatBool(s.Directed), ",\n  \"multigraph\": ", strconv.FormatBool(multigraph), ",\n")
	if s.Embedding != "" || len(nodeAliases)+len(linkAliases) > 0 {
		w.Put(`  "`, signature, `": {`)
		if s.Embedding != "" {
			w.Put(`"embedding": "`, w.escape(s.Embedding), `", `)
		}
		w.Put(`"nodes": {`)
		w.members("", nodeAliases, 0)
		w.Put(`}, "links": {`)
		w.members("", linkAliases, 0)
		w.Put("}},\n")
	}
	w.Put(`  "graph": {`)
	w.members("", s.Attrs, 0)
	w.Put("},\n  \"nodes\": [")
	ids, before := make([]string, len(s.Names)), "\n"
	for v, name := range s.Names {
		ids[v] = escape(name)
		w.Put(before, `    {"id": "`, ids[v], `"`)
		w.members(", ", s.VertexAttrs, v)
		w.Put("}")
		before = ",\n"
	}
	w.Put("\n  ],\n  \"links\": [")
	before = "\n"
	for e, ends := range s.Edges {
		w.Put(before, `    {"source": "`, ids[ends[0]], `", "target": "`, ids[ends[1]], `"`)
		w.members(", ", s.EdgeAttrs, e)
		w.Put("}")
		before = ",\n"
	}
	w.Put("\n  ]\n}\n")
}

// keysTellApart reports whether networkx would keep all parallel edges, which it
// merges if they have the same attribute "key".
func keysTellApart(s *model.Snapshot) bool {
	i := slices.IndexFunc(s.EdgeAttrs, func(c model.NamedColumn) bool { return c.Name == "key" })
	if i < 0 {
		return true
	}
	type keyedEdge struct {
		ends [2]model.VertexID
		key  string
	}
	seen := map[keyedEdge]bool{}
	for e, v := range s.EdgeAttrs[i].Values {
		k := keyedEdge{model.Unordered(s.Edges[e], s.Directed), v.Text}
		if seen[k] || v.Kind != model.Int && v.Kind != model.String {
			return false
		}
		seen[k] = true
	}
	return true
}

// rename gives each column with a reserved name a free one. It returns the new
// names, each with the true name as its one value.
func rename(columns []model.NamedColumn, reserved ...string) (aliases []model.NamedColumn) {
	for i, c := range columns {
		if !slices.Contains(reserved, c.Name) {
			continue
		}
		columns[i].Name = model.FreeName(columns, c.Name)
		aliases = append(aliases, model.NamedColumn{Name: columns[i].Name, Values: model.Values{model.String.Of(c.Name)}})
	}
	return aliases
}

// members writes the attributes of element i, the first after the given text.
func (w *writer) members(before string, columns []model.NamedColumn, i int) {
	for _, c := range columns {
		switch v := c.Values[i]; {
		case v.Kind == model.Absent:
			continue
		case v.Kind == model.Bool, c.Nested && v.Text != "" && isOpening(v.Text[0]) && w.isJSON(v.Text):
			w.Put(before, `"`, w.escape(c.Name), `": `, v.Text)
		case (v.Kind == model.Int || v.Kind == model.Float) && lex.IsDecimal(v.Text):
			w.Put(before, `"`, w.escape(c.Name), `": `, number(v))
		default: // JSON has no number for NaN and the infinities
			w.Put(before, `"`, w.escape(c.Name), `": "`, w.escape(v.Text), `"`)
		}
		before = ", "
	}
}

// number respells a decimal as JSON wants it: without a plus sign or leading
// zeros, and with a digit on each side of a point, which a float has.
func number(v model.Value) string {
	sign, rest := "", lex.Unsigned(v.Text)
	if v.Text[0] == '-' {
		sign = "-"
	}
	n := lex.Span(rest, lex.IsDigit)
	whole, rest := cmp.Or(strings.TrimLeft(rest[:n], "0"), "0"), rest[n:]
	if fraction, ok := strings.CutPrefix(rest, "."); ok && lex.Span(fraction, lex.IsDigit) == 0 || rest == "" && v.Kind == model.Float {
		rest = ".0" + fraction
	}
	return sign + whole + rest
}

func escape(s string) string {
	plain := lex.Span(s, func(c byte) bool { return c >= ' ' && c != '"' && c != '\\' })
	if plain == len(s) {
		return s
	}
	b := append(make([]byte, 0, len(s)+16), s[:plain]...)
	for _, c := range []byte(s[plain:]) {
		switch {
		case c == '"', c == '\\':
			b = append(b, '\\', c)
		case c == '\n':
			b = append(b, `\n`...)
		case c < ' ':
			b = fmt.Appendf(b, `\u%04x`, c)
		default:
			b = append(b, c)
		}
	}
	return string(b)
}
