package graphml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// isXMLChar reports whether XML 1.0 has r, as itself or as a reference.
func isXMLChar(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff || r == '\t' || r == '\n' || r == '\r'
}

// A column is an attribute with its key.
type column struct {
	model.NamedColumn
	id, kind string
}

// embeddingKey is the id of the key that holds an embedding. The ids of
// attributes are d0, d1 and so on.
const embeddingKey = "eco.embedding"

type writer struct {
	*model.Output
	escape func(string) string
	keys   int // declared so far
}

// Encode returns the writer of s.
func Encode(s *model.Snapshot) (model.Writer, error) {
	if err := s.CheckText(isXMLChar); err != nil {
		return nil, err
	}
	return func(out *model.Output) {
		w := writer{Output: out, escape: model.Memoize(xmlEscaper.Replace)}
		w.document(s)
	}, nil
}

func (w *writer) document(s *model.Snapshot) {
	// What the reader makes of XML attributes goes back there.
	distinct := func(c model.Values) bool { return c.Distinct(model.String) }
	graphID, edgeIDs := model.TakeColumn(&s.Attrs, "id", distinct), model.TakeColumn(&s.EdgeAttrs, "id", distinct)
	undirected := model.TakeColumn(&s.EdgeAttrs, "directed", func(c model.Values) bool {
		return s.Directed && slices.Contains(c, model.Value{}) &&
			!slices.ContainsFunc(c, func(v model.Value) bool { return v != model.Value{} && v != model.BoolValue(false) })
	})

	w.Put(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<graphml xmlns="`, namespace, "\">\n")
	graphKeys, nodeKeys := w.declare("graph", s.Attrs, ""), w.declare("node", s.VertexAttrs, "")
	edgeKeys := w.declare("edge", s.EdgeAttrs, s.Embedding)

	w.Put("  <graph")
	w.attr("id", graphID.At(0))
	if s.Directed {
		w.Put(" edgedefault=\"directed\">\n")
	} else {
		w.Put(" edgedefault=\"undirected\">\n")
	}
	w.data("    ", graphKeys, 0)
	ids := make([]string, len(s.Names))
	for v, name := range s.Names {
		ids[v] = xmlEscaper.Replace(name)
		w.Put(`    <node id="`, ids[v], `"`)
		w.closeElement("node", nodeKeys, v)
	}
	for e, ends := range s.Edges {
		w.Put("    <edge")
		w.attr("id", edgeIDs.At(e))
		w.Put(` source="`, ids[ends[0]], `" target="`, ids[ends[1]], `"`)
		w.attr("directed", undirected.At(e))
		w.closeElement("edge", edgeKeys, e)
	}
	w.Put("  </graph>\n</graphml>\n")
}

// declare writes a key for each column.
func (w *writer) declare(domain string, columns []model.NamedColumn, embedding string) (keys []column) {
	for _, c := range columns {
		k := column{c, "d" + strconv.Itoa(w.keys), narrowestType(c.Values)}
		if c.Name == embedding {
			k.id, k.kind = embeddingKey, "string"
		}
		w.Put(`  <key id="`, k.id, `" for="`, domain, `" attr.name="`, w.escape(c.Name), `" attr.type="`, k.kind, "\"/>\n")
		keys = append(keys, k)
		w.keys++
	}
	return keys
}

// narrowestType returns the narrowest type that holds all of c.
func narrowestType(c model.Values) string {
	var has [model.HTML + 1]bool
	long := false
	for _, v := range c {
		has[v.Kind] = true
		if v.Kind == model.Int && len(v.Text) > 9 {
			_, err := strconv.ParseInt(v.Text, 10, 32)
			long = long || err != nil
		}
	}
	switch {
	case has[model.String], has[model.HTML], has[model.Bool] && (has[model.Int] || has[model.Float]):
		return "string"
	case has[model.Bool]:
		return "boolean"
	case has[model.Float]:
		return "double"
	case long:
		return "long"
	}
	return "int"
}

func (w *writer) attr(name string, v model.Value) {
	if v.Kind != model.Absent {
		w.Put(" ", name, `="`, w.escape(v.Text), `"`)
	}
}

// closeElement ends the start tag of element i, and writes the rest of it.
func (w *writer) closeElement(tag string, keys []column, i int) {
	if !slices.ContainsFunc(keys, func(k column) bool { return k.Values[i].Kind != model.Absent }) {
		w.Put("/>\n")
		return
	}
	w.Put(">\n")
	w.data("      ", keys, i)
	w.Put("    </", tag, ">\n")
}

func (w *writer) data(indent string, keys []column, i int) {
	for _, k := range keys {
		v := k.Values[i]
		if v.Kind == model.Absent {
			continue
		}
		if k.kind == "double" && !lex.IsDecimal(v.Text) { // as XML Schema spells them
			v.Text = lex.NonFinite(v.Text, "INF", "NaN")
		}
		w.Put(indent, `<data key="`, k.id, `">`, w.escape(v.Text), "</data>\n")
	}
}
