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

// A graphMLColumn is an attribute with its key.
type graphMLColumn struct {
	model.NamedColumn
	id, kind string
}

func Encode(s *model.Snapshot) ([]byte, error) {
	if err := s.CheckText(isXMLChar); err != nil {
		return nil, err
	}
	// What the reader makes of XML attributes goes back there.
	distinct := func(c model.Column) bool { return c.Distinct(model.String) }
	graphID, edgeIDs := model.TakeColumn(&s.Attrs, "id", distinct), model.TakeColumn(&s.EdgeAttrs, "id", distinct)
	undirected := model.TakeColumn(&s.EdgeAttrs, "directed", func(c model.Column) bool {
		return s.Directed && slices.Contains(c, model.Value{}) &&
			!slices.ContainsFunc(c, func(v model.Value) bool { return v != model.Value{} && v != model.BoolValue(false) })
	})

	b := model.Put(nil, `<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<graphml xmlns="`, graphMLNamespace, "\">\n")
	keys := 0
	declare := func(domain string, columns []model.NamedColumn) (declared []graphMLColumn) {
		for _, c := range columns {
			k := graphMLColumn{c, "d" + strconv.Itoa(keys), graphMLType(c.Values)}
			b = model.Put(b, `  <key id="`, k.id, `" for="`, domain, `" attr.name="`, xmlEscaper.Replace(c.Name), `" attr.type="`, k.kind, "\"/>\n")
			declared, keys = append(declared, k), keys+1
		}
		return declared
	}
	graphKeys, nodeKeys, edgeKeys := declare("graph", s.Attrs), declare("node", s.VertexAttrs), declare("edge", s.EdgeAttrs)

	b = appendXMLAttr(model.Put(b, "  <graph"), "id", graphID.At(0))
	if s.Directed {
		b = model.Put(b, " edgedefault=\"directed\">\n")
	} else {
		b = model.Put(b, " edgedefault=\"undirected\">\n")
	}
	b = appendData(b, "    ", graphKeys, 0)
	ids := make([]string, len(s.Names))
	for v, name := range s.Names {
		ids[v] = xmlEscaper.Replace(name)
		b = closeElement(model.Put(b, `    <node id="`, ids[v], `"`), "node", nodeKeys, v)
	}
	for e, ends := range s.Edges {
		b = appendXMLAttr(model.Put(b, "    <edge"), "id", edgeIDs.At(e))
		b = model.Put(b, ` source="`, ids[ends[0]], `" target="`, ids[ends[1]], `"`)
		b = closeElement(appendXMLAttr(b, "directed", undirected.At(e)), "edge", edgeKeys, e)
	}
	return model.Put(b, "  </graph>\n</graphml>\n"), nil
}

// graphMLType returns the narrowest type that holds all of c.
func graphMLType(c model.Column) string {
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

func appendXMLAttr(b []byte, name string, v model.Value) []byte {
	if v.Kind == model.Absent {
		return b
	}
	return model.Put(b, " ", name, `="`, xmlEscaper.Replace(v.Text), `"`)
}

// closeElement ends the start tag of element i, and writes the rest of it.
func closeElement(b []byte, tag string, keys []graphMLColumn, i int) []byte {
	open := len(b)
	if b = appendData(model.Put(b, ">\n"), "      ", keys, i); len(b) == open+2 {
		return model.Put(b[:open], "/>\n")
	}
	return model.Put(b, "    </", tag, ">\n")
}

func appendData(b []byte, indent string, keys []graphMLColumn, i int) []byte {
	for _, k := range keys {
		v := k.Values[i]
		if v.Kind == model.Absent {
			continue
		}
		if k.kind == "double" && !lex.IsDecimal(v.Text) { // as XML Schema spells them
			v.Text = lex.NonFinite(v.Text, "INF", "NaN")
		}
		b = model.Put(b, indent, `<data key="`, k.id, `">`, xmlEscaper.Replace(v.Text), "</data>\n")
	}
	return b
}
