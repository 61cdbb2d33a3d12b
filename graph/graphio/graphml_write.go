package graphio

import (
	"slices"
	"strconv"
	"strings"
)

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// isXMLChar reports whether XML 1.0 has r, as itself or as a reference.
func isXMLChar(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff || r == '\t' || r == '\n' || r == '\r'
}

// A graphMLColumn is an attribute with its key.
type graphMLColumn struct {
	namedColumn
	id, kind string
}

func encodeGraphML(s *snapshot) ([]byte, error) {
	if err := s.checkText(isXMLChar); err != nil {
		return nil, err
	}
	// What the reader makes of XML attributes goes back there.
	distinct := func(c column) bool { return c.distinct(String) }
	graphID, edgeIDs := takeColumn(&s.attrs, "id", distinct), takeColumn(&s.edgeAttrs, "id", distinct)
	undirected := takeColumn(&s.edgeAttrs, "directed", func(c column) bool {
		return s.directed && slices.Contains(c, Value{}) &&
			!slices.ContainsFunc(c, func(v Value) bool { return v != Value{} && v != ValueOf(false) })
	})

	b := put(nil, `<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<graphml xmlns="`, graphMLNamespace, "\">\n")
	keys := 0
	declare := func(domain string, columns []namedColumn) (declared []graphMLColumn) {
		for _, c := range columns {
			k := graphMLColumn{c, "d" + strconv.Itoa(keys), graphMLType(c.values)}
			b = put(b, `  <key id="`, k.id, `" for="`, domain, `" attr.name="`, xmlEscaper.Replace(c.name), `" attr.type="`, k.kind, "\"/>\n")
			declared, keys = append(declared, k), keys+1
		}
		return declared
	}
	graphKeys, nodeKeys, edgeKeys := declare("graph", s.attrs), declare("node", s.vertexAttrs), declare("edge", s.edgeAttrs)

	b = appendXMLAttr(put(b, "  <graph"), "id", graphID.at(0))
	if s.directed {
		b = put(b, " edgedefault=\"directed\">\n")
	} else {
		b = put(b, " edgedefault=\"undirected\">\n")
	}
	b = appendData(b, "    ", graphKeys, 0)
	ids := make([]string, len(s.names))
	for v, name := range s.names {
		ids[v] = xmlEscaper.Replace(name)
		b = closeElement(put(b, `    <node id="`, ids[v], `"`), "node", nodeKeys, v)
	}
	for e, ends := range s.edges {
		b = appendXMLAttr(put(b, "    <edge"), "id", edgeIDs.at(e))
		b = put(b, ` source="`, ids[ends[0]], `" target="`, ids[ends[1]], `"`)
		b = closeElement(appendXMLAttr(b, "directed", undirected.at(e)), "edge", edgeKeys, e)
	}
	return put(b, "  </graph>\n</graphml>\n"), nil
}

// graphMLType returns the narrowest type that holds all of c.
func graphMLType(c column) string {
	var has [HTML + 1]bool
	long := false
	for _, v := range c {
		has[v.Kind] = true
		if v.Kind == Int && len(v.Text) > 9 {
			_, err := strconv.ParseInt(v.Text, 10, 32)
			long = long || err != nil
		}
	}
	switch {
	case has[String], has[HTML], has[Bool] && (has[Int] || has[Float]):
		return "string"
	case has[Bool]:
		return "boolean"
	case has[Float]:
		return "double"
	case long:
		return "long"
	}
	return "int"
}

func appendXMLAttr(b []byte, name string, v Value) []byte {
	if v.Kind == Absent {
		return b
	}
	return put(b, " ", name, `="`, xmlEscaper.Replace(v.Text), `"`)
}

// closeElement ends the start tag of element i, and writes the rest of it.
func closeElement(b []byte, tag string, keys []graphMLColumn, i int) []byte {
	open := len(b)
	if b = appendData(put(b, ">\n"), "      ", keys, i); len(b) == open+2 {
		return put(b[:open], "/>\n")
	}
	return put(b, "    </", tag, ">\n")
}

func appendData(b []byte, indent string, keys []graphMLColumn, i int) []byte {
	for _, k := range keys {
		v := k.values[i]
		if v.Kind == Absent {
			continue
		}
		if k.kind == "double" && !isDecimal(v.Text) { // as XML Schema spells them
			v.Text = nonFinite(v.Text, "INF", "NaN")
		}
		b = put(b, indent, `<data key="`, k.id, `">`, xmlEscaper.Replace(v.Text), "</data>\n")
	}
	return b
}

// nonFinite respells an infinity or NaN.
func nonFinite(text, inf, nan string) string {
	switch {
	case !isInf(text):
		return nan
	case text[0] == '-':
		return "-" + unsigned(inf)
	}
	return inf
}
