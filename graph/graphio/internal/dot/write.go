package dot

import (
	"unicode/utf8"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// A writer keeps its first error.
type writer struct {
	*model.Snapshot
	b   []byte
	err error
}

func Encode(s *model.Snapshot) ([]byte, error) {
	if err := s.CheckText(model.IsPlainText); err != nil {
		return nil, err
	}
	if err := checkDOTMeanings(s); err != nil {
		return nil, err
	}
	w := writer{Snapshot: s, b: model.Put(nil, "graph ")}
	op := " -- "
	if s.Directed {
		w.b, op = model.Put(nil, "digraph "), " -> "
	}
	if name := model.TakeColumn(&s.Attrs, "name", func(model.Column) bool { return true }); name != nil {
		w.value(name[0])
		w.b = model.Put(w.b, " ")
	}
	w.b = model.Put(w.b, "{\n")
	if len(s.Attrs) > 0 {
		w.b = model.Put(w.b, "  graph")
		w.endStatement(s.Attrs, 0)
	}
	ids := make([]string, len(s.Names))
	for v, name := range s.Names {
		w.b = model.Put(w.b, "  ")
		start := len(w.b)
		w.name(name)
		ids[v] = string(w.b[start:])
		w.endStatement(s.VertexAttrs, v)
	}
	for e, ends := range s.Edges {
		w.b = model.Put(w.b, "  ", ids[ends[0]], op, ids[ends[1]])
		w.endStatement(s.EdgeAttrs, e)
	}
	if w.err != nil {
		return nil, w.err
	}
	return model.Put(w.b, "}\n"), nil
}

// checkDOTMeanings refuses the attributes that would change how DOT is read.
func checkDOTMeanings(s *model.Snapshot) error {
	for _, c := range s.Attrs {
		if c.Name == "charset" {
			return s.CannotHold(`a graph attribute "charset", which would name the file's encoding`)
		}
	}
	for _, c := range s.EdgeAttrs {
		if c.Name != "key" {
			continue
		}
		seen := map[dotEdgeID]bool{}
		for e, v := range c.Values {
			if v.Kind == model.Absent {
				continue
			}
			id := dotEdgeID{model.Unordered(s.Edges[e], s.Directed), v.Text}
			if seen[id] {
				return s.CannotHold("two edges %s with the key %s, which would read as one", s.Describe(e), model.Show(v.Text))
			}
			seen[id] = true
		}
	}
	return nil
}

// endStatement writes the attributes of element i.
func (w *writer) endStatement(columns []model.NamedColumn, i int) {
	before, after := " [", ";\n"
	for _, c := range columns {
		if v := c.Values[i]; v.Kind != model.Absent {
			w.b = model.Put(w.b, before)
			w.name(c.Name)
			w.b = model.Put(w.b, "=")
			w.value(v)
			before, after = ", ", "];\n"
		}
	}
	w.b = model.Put(w.b, after)
}

// name writes an ID of which only the text counts, in whichever form holds it.
func (w *writer) name(text string) {
	switch {
	case !quotable(text) && bracketable(text):
		w.value(model.HTML.Of(text))
	case lex.IsDigits(text):
		w.value(model.Int.Of(text))
	default:
		w.value(model.String.Of(text))
	}
}

// dotPiece is the length at which a string is split, as Graphviz refuses a
// token of more than 16 KiB.
const dotPiece = 4096

func (w *writer) value(v model.Value) {
	text := v.Text
	switch {
	case v.Kind == model.HTML && bracketable(text):
		w.b = model.Put(w.b, "<", text, ">")
	case v.Kind == model.HTML:
		w.fail("the HTML string %s, whose angle brackets do not match", text)
	case len(text) < dotPiece && isBareDOT(v):
		w.b = model.Put(w.b, text)
	case !quotable(text):
		w.fail("%s, which has a backslash before a quote, a line end or its own end", text)
	default:
		w.b = model.Put(w.b, `"`)
		for i, piece := 0, 0; i < len(text); i, piece = i+1, piece+1 {
			if piece >= dotPiece && text[i-1] != '\\' && utf8.RuneStart(text[i]) {
				w.b, piece = model.Put(w.b, `" + "`), 0
			}
			if text[i] == '"' {
				w.b = append(w.b, '\\')
			}
			w.b = append(w.b, text[i])
		}
		w.b = model.Put(w.b, `"`)
	}
}

func (w *writer) fail(format, text string) {
	if w.err == nil {
		w.err = w.CannotHold(format, model.Show(text))
	}
}

// isBareDOT reports whether v is read back from its text without quotes.
func isBareDOT(v model.Value) bool {
	if v.Kind != model.String {
		return v.Kind == model.Bool || numeralLength(v.Text) == len(v.Text)
	}
	return lex.IsIdentifier(v.Text) && dotKeywordOf(v.Text) == "" && v.Text != "true" && v.Text != "false"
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
