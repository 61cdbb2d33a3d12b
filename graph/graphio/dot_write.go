package graphio

import (
	"unicode/utf8"
)

// A dotWriter keeps its first error.
type dotWriter struct {
	*snapshot
	b   []byte
	err error
}

func encodeDOT(s *snapshot) ([]byte, error) {
	if err := s.checkText(isPlainText); err != nil {
		return nil, err
	}
	if err := s.checkDOTMeanings(); err != nil {
		return nil, err
	}
	w := dotWriter{snapshot: s, b: put(nil, "graph ")}
	op := " -- "
	if s.directed {
		w.b, op = put(nil, "digraph "), " -> "
	}
	if name := takeColumn(&s.attrs, "name", func(column) bool { return true }); name != nil {
		w.value(name[0])
		w.b = put(w.b, " ")
	}
	w.b = put(w.b, "{\n")
	if len(s.attrs) > 0 {
		w.b = put(w.b, "  graph")
		w.endStatement(s.attrs, 0)
	}
	ids := make([]string, len(s.names))
	for v, name := range s.names {
		w.b = put(w.b, "  ")
		start := len(w.b)
		w.name(name)
		ids[v] = string(w.b[start:])
		w.endStatement(s.vertexAttrs, v)
	}
	for e, ends := range s.edges {
		w.b = put(w.b, "  ", ids[ends[0]], op, ids[ends[1]])
		w.endStatement(s.edgeAttrs, e)
	}
	if w.err != nil {
		return nil, w.err
	}
	return put(w.b, "}\n"), nil
}

// checkDOTMeanings refuses the attributes that would change how DOT is read.
func (s *snapshot) checkDOTMeanings() error {
	for _, c := range s.attrs {
		if c.name == "charset" {
			return s.cannotHold(`a graph attribute "charset", which would name the file's encoding`)
		}
	}
	for _, c := range s.edgeAttrs {
		if c.name != "key" {
			continue
		}
		seen := map[dotEdgeID]bool{}
		for e, v := range c.values {
			if v.Kind == Absent {
				continue
			}
			id := dotEdgeID{unordered(s.edges[e], s.directed), v.Text}
			if seen[id] {
				return s.cannotHold("two edges %s with the key %s, which would read as one", s.describe(e), show(v.Text))
			}
			seen[id] = true
		}
	}
	return nil
}

// endStatement writes the attributes of element i.
func (w *dotWriter) endStatement(columns []namedColumn, i int) {
	before, after := " [", ";\n"
	for _, c := range columns {
		if v := c.values[i]; v.Kind != Absent {
			w.b = put(w.b, before)
			w.name(c.name)
			w.b = put(w.b, "=")
			w.value(v)
			before, after = ", ", "];\n"
		}
	}
	w.b = put(w.b, after)
}

// name writes an ID of which only the text counts, in whichever form holds it.
func (w *dotWriter) name(text string) {
	switch {
	case !quotable(text) && bracketable(text):
		w.value(Value{HTML, text})
	case isDigits(text):
		w.value(Value{Int, text})
	default:
		w.value(Value{String, text})
	}
}

// dotPiece is the length at which a string is split, as Graphviz refuses a
// token of more than 16 KiB.
const dotPiece = 4096

func (w *dotWriter) value(v Value) {
	text := v.Text
	switch {
	case v.Kind == HTML && bracketable(text):
		w.b = put(w.b, "<", text, ">")
	case v.Kind == HTML:
		w.fail("the HTML string %s, whose angle brackets do not match", text)
	case len(text) < dotPiece && isBareDOT(v):
		w.b = put(w.b, text)
	case !quotable(text):
		w.fail("%s, which has a backslash before a quote, a line end or its own end", text)
	default:
		w.b = put(w.b, `"`)
		for i, piece := 0, 0; i < len(text); i, piece = i+1, piece+1 {
			if piece >= dotPiece && text[i-1] != '\\' && utf8.RuneStart(text[i]) {
				w.b, piece = put(w.b, `" + "`), 0
			}
			if text[i] == '"' {
				w.b = append(w.b, '\\')
			}
			w.b = append(w.b, text[i])
		}
		w.b = put(w.b, `"`)
	}
}

func (w *dotWriter) fail(format, text string) {
	if w.err == nil {
		w.err = w.cannotHold(format, show(text))
	}
}

// isBareDOT reports whether v is read back from its text without quotes.
func isBareDOT(v Value) bool {
	if v.Kind != String {
		return v.Kind == Bool || numeralLength(v.Text) == len(v.Text)
	}
	return isGMLKey(v.Text) && dotKeywordOf(v.Text) == "" && v.Text != "true" && v.Text != "false"
}

// quotable reports whether a quoted string can hold text. DOT has no escape
// for a backslash, so an odd one cannot precede what it would escape.
func quotable(text string) bool {
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' {
			if i++; i == len(text) || text[i] == '"' || text[i] == '\n' {
				return false
			}
		}
	}
	return true
}

func bracketable(text string) bool { return htmlLength("<"+text+">") == len(text)+2 }
