package dot

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type writer struct {
	*model.Output
	name, quoted func(string) string
}

// Encode returns the writer of s.
func Encode(s *model.Snapshot) (model.Writer, error) {
	if err := cmp.Or(s.CheckText(model.IsPlainText), checkMeanings(s), checkSpellings(s)); err != nil {
		return nil, err
	}
	return func(out *model.Output) {
		w := writer{out, model.Memoize(spellName), model.Memoize(quote)}
		keyword, op := "graph ", " -- "
		if s.Directed {
			keyword, op = "digraph ", " -> "
		}
		w.Put(keyword)
		if name := model.TakeColumn(&s.Attrs, "name", func(model.Values) bool { return true }); name != nil {
			w.value(name[0])
			w.Put(" ")
		}
		w.Put("{\n")
		if len(s.Attrs) > 0 {
			w.Put("  graph")
			w.endStatement(s.Attrs, 0)
		}
		ids := make([]string, len(s.Names))
		for v, name := range s.Names {
			ids[v] = w.name(name)
			w.Put("  ", ids[v])
			w.endStatement(s.VertexAttrs, v)
		}
		for e, ends := range s.Edges {
			w.Put("  ", ids[ends[0]], op, ids[ends[1]])
			w.endStatement(s.EdgeAttrs, e)
		}
		w.Put("}\n")
	}, nil
}

// checkMeanings refuses the attributes that would change how DOT is read.
func checkMeanings(s *model.Snapshot) error {
	for _, c := range s.Attrs {
		if c.Name == "charset" {
			return s.CannotHold(`a graph attribute "charset", which would name the file's encoding`)
		}
	}
	for _, c := range s.EdgeAttrs {
		if c.Name != "key" {
			continue
		}
		seen := map[edgeID]bool{}
		for e, v := range c.Values {
			if v.Kind == model.Absent {
				continue
			}
			id := edgeID{model.Unordered(s.Edges[e], s.Directed), v.Text}
			if seen[id] {
				return s.CannotHold("two edges %s with the key %s, which would read as one", s.Describe(e), model.Show(v.Text))
			}
			seen[id] = true
		}
	}
	return nil
}

// checkSpellings refuses the texts that no ID can spell.
func checkSpellings(s *model.Snapshot) error {
	const backslash = "%s, which has a backslash before a quote, a line end or its own end"
	quotable, bracketable := model.Memoize(quotable), model.Memoize(bracketable)
	for _, name := range s.Names {
		if !quotable(name) && !bracketable(name) {
			return s.CannotHold(backslash, model.Show(name))
		}
	}
	for _, c := range slices.Concat(s.Attrs, s.VertexAttrs, s.EdgeAttrs) {
		if !quotable(c.Name) && !bracketable(c.Name) {
			return s.CannotHold(backslash, model.Show(c.Name))
		}
		for _, v := range c.Values {
			if v.Kind == model.HTML && !bracketable(v.Text) {
				return s.CannotHold("the HTML string %s, whose angle brackets do not match", model.Show(v.Text))
			}
			if v.Kind == model.String && !quotable(v.Text) {
				return s.CannotHold(backslash, model.Show(v.Text))
			}
		}
	}
	return nil
}

// endStatement writes the attributes of element i.
func (w *writer) endStatement(columns []model.NamedColumn, i int) {
	before, after := " [", ";\n"
	for _, c := range columns {
		if v := c.Values[i]; v.Kind != model.Absent {
			w.Put(before, w.name(c.Name), "=")
			w.value(v)
			before, after = ", ", "];\n"
		}
	}
	w.Put(after)
}

func (w *writer) value(v model.Value) {
	switch {
	case v.Kind == model.HTML:
		w.Put("<", v.Text, ">")
	case isBare(v):
		w.Put(v.Text)
	case len(v.Text) < piece && !strings.Contains(v.Text, `"`):
		w.Put(`"`, v.Text, `"`)
	default:
		w.Put(w.quoted(v.Text))
	}
}

// spellName returns an ID of which only the text counts, in whichever form holds it.
func spellName(text string) string {
	switch {
	case !quotable(text):
		return "<" + text + ">"
	case lex.IsDigits(text) && len(text) < piece, isBare(model.String.Of(text)):
		return text
	}
	return quote(text)
}

// piece is the length at which a string is split, as Graphviz refuses a token
// of more than 16 KiB.
const piece = 4096

func quote(text string) string {
	var b strings.Builder
	b.Grow(len(text) + 2)
	b.WriteByte('"')
	for i, length := 0, 0; i < len(text); i, length = i+1, length+1 {
		if length >= piece && text[i-1] != '\\' && utf8.RuneStart(text[i]) {
			b.WriteString(`" + "`)
			length = 0
		}
		if text[i] == '"' {
			b.WriteByte('\\')
		}
		b.WriteByte(text[i])
	}
	b.WriteByte('"')
	return b.String()
}

// isBare reports whether v is read back from its text without quotes.
func isBare(v model.Value) bool {
	if len(v.Text) >= piece {
		return false
	}
	if v.Kind != model.String {
		return v.Kind == model.Bool || numeralLength(v.Text) == len(v.Text)
	}
	return lex.IsIdentifier(v.Text) && keywordOf(v.Text) == "" && v.Text != "true" && v.Text != "false"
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
