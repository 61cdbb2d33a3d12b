package graphio

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// encodeEdgeList always writes a header, so that no reader has to guess: as a
// comment between spaces, where other programs expect none, and otherwise as a
// row. Direction is a comment there, and Gephi's column Type here.
func encodeEdgeList(s *snapshot) ([]byte, error) {
	err := cmp.Or(s.checkNoAttrs("graph", s.attrs), s.checkNoAttrs("vertex", s.vertexAttrs), s.checkText(isPlainText), s.checkListable())
	if err != nil {
		return nil, err
	}
	var b []byte
	sep := map[Format]string{EdgeList: " ", CSV: ",", TSV: "\t"}[s.format]
	typed := s.directed && s.format != EdgeList
	if s.format == EdgeList {
		if s.directed {
			b = put(b, "# directed\n")
		}
		b = put(b, "# ")
	}
	b = put(b, "source", sep, "target")
	if typed {
		b = put(b, sep, "Type")
	}
	for _, c := range s.edgeAttrs {
		switch {
		case !typed && saysDirected(c.name, c.values, len(s.edges)):
			return nil, s.cannotHold("the attribute %s, whose values would read as the direction", show(c.name))
		case s.format == EdgeList && (!isBare(c.name) || isDecimal(c.name)):
			return nil, s.cannotHold("an attribute named %s; CSV can", show(c.name))
		}
		b = appendField(put(b, sep), c.name, isDecimal(c.name))
	}
	b = put(b, "\n")

	respelled := make([]bool, len(s.names))
	for v, name := range s.names {
		_, respelled[v] = respelledInteger(name)
	}
	var r row
	for e, ends := range s.edges {
		r.fields = append(r.fields[:0], field{text: s.names[ends[0]]}, field{text: s.names[ends[1]]})
		if typed {
			r.fields = append(r.fields, field{text: "Directed"})
		}
		for _, c := range s.edgeAttrs {
			v := c.values[e]
			r.fields = append(r.fields, field{v.Text, v.Kind != Absent && v.Text == ""})
		}
		if s.format == EdgeList {
			for r.fields[len(r.fields)-1] == (field{}) {
				r.fields = r.fields[:len(r.fields)-1]
			}
			if gap := slices.Index(r.fields, field{}); gap >= 0 {
				return nil, s.cannotHold("the edge %s, which lacks the attribute %s before others; CSV can", s.describe(e), show(s.edgeAttrs[gap-2].name))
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
				b = put(b, sep)
			}
			b = appendField(b, f.text, f.quoted)
		}
		b = put(b, "\n")
	}
	return b, nil
}

// checkListable refuses the vertices and the direction that no row would show.
func (s *snapshot) checkListable() error {
	joined := make([]bool, len(s.names))
	for _, e := range s.edges {
		joined[e[0]], joined[e[1]] = true, true
	}
	if v := slices.Index(joined, false); v >= 0 {
		return s.cannotHold("the vertex %s, which has no edge", show(s.names[v]))
	}
	if slices.Contains(s.names, "") {
		return s.cannotHold("a vertex whose name is empty")
	}
	if s.directed && len(s.edges) == 0 && s.format != EdgeList {
		return s.cannotHold("the direction of a graph without edges")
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
		case isWordByte(byte(r)), strings.ContainsRune("+-./@", r):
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
		return put(b, text)
	}
	return put(b, `"`, strings.ReplaceAll(text, `"`, `""`), `"`)
}
