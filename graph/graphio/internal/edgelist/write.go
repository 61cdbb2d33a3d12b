package edgelist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// Encode always writes a header, so that no reader has to guess: as a
// comment between spaces, where other programs expect none, and otherwise as a
// row. Direction is a comment there, and Gephi's column Type here.
func Encode(s *model.Snapshot) ([]byte, error) {
	err := cmp.Or(s.CheckNoAttrs("graph", s.Attrs), s.CheckNoAttrs("vertex", s.VertexAttrs), s.CheckText(model.IsPlainText), checkListable(s))
	if err != nil {
		return nil, err
	}
	var b []byte
	sep := map[model.Format]string{model.EdgeList: " ", model.CSV: ",", model.TSV: "\t"}[s.Format]
	typed := s.Directed && s.Format != model.EdgeList
	if s.Format == model.EdgeList {
		if s.Directed {
			b = model.Put(b, "# directed\n")
		}
		b = model.Put(b, "# ")
	}
	b = model.Put(b, "source", sep, "target")
	if typed {
		b = model.Put(b, sep, "Type")
	}
	for _, c := range s.EdgeAttrs {
		switch {
		case !typed && saysDirected(c.Name, c.Values, len(s.Edges)):
			return nil, s.CannotHold("the attribute %s, whose values would read as the direction", model.Show(c.Name))
		case s.Format == model.EdgeList && (!isBare(c.Name) || lex.IsDecimal(c.Name)):
			return nil, s.CannotHold("an attribute named %s; CSV can", model.Show(c.Name))
		}
		b = appendField(model.Put(b, sep), c.Name, lex.IsDecimal(c.Name))
	}
	b = model.Put(b, "\n")

	respelled := make([]bool, len(s.Names))
	for v, name := range s.Names {
		_, respelled[v] = respelledInteger(name)
	}
	var r row
	for e, ends := range s.Edges {
		r.fields = append(r.fields[:0], field{text: s.Names[ends[0]]}, field{text: s.Names[ends[1]]})
		if typed {
			r.fields = append(r.fields, field{text: "Directed"})
		}
		for _, c := range s.EdgeAttrs {
			v := c.Values[e]
			r.fields = append(r.fields, field{v.Text, v.Kind != model.Absent && v.Text == ""})
		}
		if s.Format == model.EdgeList {
			for r.fields[len(r.fields)-1] == (field{}) {
				r.fields = r.fields[:len(r.fields)-1]
			}
			if gap := slices.Index(r.fields, field{}); gap >= 0 {
				return nil, s.CannotHold("the edge %s, which lacks the attribute %s before others; CSV can", s.Describe(e), model.Show(s.EdgeAttrs[gap-2].Name))
			}
		}
		// Quotes keep an edge such as "from to" from reading as a header.
		r.fields[0].quoted = r.text(0) == "source"
		if e < titleRows {
			_, _, named := namedEnds(r)
			r.fields[0].quoted = r.fields[0].quoted || named
		}
		r.fields[0].quoted = r.fields[0].quoted || respelled[ends[0]]
		r.fields[1].quoted = respelled[ends[1]]
		for i, f := range r.fields {
			if i > 0 {
				b = model.Put(b, sep)
			}
			b = appendField(b, f.text, f.quoted)
		}
		b = model.Put(b, "\n")
	}
	return b, nil
}

// checkListable refuses the vertices and the direction that no row would show.
func checkListable(s *model.Snapshot) error {
	joined := make([]bool, len(s.Names))
	for _, e := range s.Edges {
		joined[e[0]], joined[e[1]] = true, true
	}
	if v := slices.Index(joined, false); v >= 0 {
		return s.CannotHold("the vertex %s, which has no edge", model.Show(s.Names[v]))
	}
	if slices.Contains(s.Names, "") {
		return s.CannotHold("a vertex whose name is empty")
	}
	if s.Directed && len(s.Edges) == 0 && s.Format != model.EdgeList {
		return s.CannotHold("the direction of a graph without edges")
	}
	return nil
}

// isBare reports whether s can stand without quotes in any edge list.
func isBare(s string) bool {
	if s == "-" || s == "--" || strings.HasPrefix(s, "//") {
		return false
	}
	ascii := true
	for i, r := range s {
		switch {
		case r > unicode.MaxASCII:
			if ascii = false; !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) {
				return false
			}
		case lex.IsWordByte(byte(r)), strings.ContainsRune("+-./@", r):
		case i > 0 && i < len(s)-1 && strings.ContainsRune(":'=", r):
		default:
			return false
		}
	}
	return ascii || norm.NFC.IsNormalString(s)
}

// appendField quotes as RFC 4180 does, but in more cases than encoding/csv,
// which would leave a name like #go to be read as a comment.
func appendField(b []byte, text string, quote bool) []byte {
	if !quote && isBare(text) {
		return model.Put(b, text)
	}
	return model.Put(b, `"`, strings.ReplaceAll(text, `"`, `""`), `"`)
}
