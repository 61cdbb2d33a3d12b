package main

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/eco/eco/algo/ortho"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/graph/graphio"
)

func vertexAttr(f *graphio.File, name string, v graph.Vertex) (value graphio.Value) {
	if values := f.VertexAttrs[name]; values != nil {
		value = values.Get(v)
	}
	return value
}

func edgeAttr(f *graphio.File, name string, e graph.Edge) (value graphio.Value) {
	if values := f.EdgeAttrs[name]; values != nil {
		value = values.Get(e)
	}
	return value
}

// vertexLabels shows an attribute, or the name of a vertex that has no text for it.
func vertexLabels(f *graphio.File, attribute string) func(graph.Vertex) string {
	return func(v graph.Vertex) string {
		name, value := f.Names.Key(v), vertexAttr(f, attribute, v)
		shape := strings.ToLower(vertexAttr(f, "shape", v).Text)
		if f.Format == graphio.DOT && attribute == defaultLabel && value.Kind != graphio.HTML && (shape == "record" || shape == "mrecord") {
			value.Text = recordText(value.Text)
		}
		if value.Text == "" {
			value = graphio.ValueOf(name) // DOT reads the escapes in a name too
		}
		return cmp.Or(plain(f, value, `\N`, name), name)
	}
}

func edgeLabels(f *graphio.File, attribute string) func(graph.Edge) string {
	return func(e graph.Edge) string {
		u, v := f.Graph.Ends(e)
		tail, head := f.Names.Key(u), f.Names.Key(v)
		return plain(f, edgeAttr(f, attribute, e), `\T`, tail, `\H`, head, `\E`, tail+"->"+head)
	}
}

var (
	htmlBreak = regexp.MustCompile(`(?i)<br\b[^>]*>|</tr\s*>`)
	htmlCell  = regexp.MustCompile(`(?i)</td\s*>`)
	htmlTag   = regexp.MustCompile(`<[^>]*>`)
)

// plain returns a value without markup. For DOT, names lists pairs of an escape and what it stands for.
func plain(f *graphio.File, value graphio.Value, names ...string) string {
	switch {
	case value.Kind == graphio.HTML:
		var lines []string
		for _, line := range htmlBreak.Split(value.Text, -1) {
			line = htmlTag.ReplaceAllString(htmlCell.ReplaceAllString(line, " "), "")
			if words := strings.Fields(html.UnescapeString(line)); len(words) > 0 {
				lines = append(lines, strings.Join(words, " "))
			}
		}
		return strings.Join(lines, "\n")
	case f.Format == graphio.DOT && strings.Contains(value.Text, `\`):
		value.Text = strings.NewReplacer(append(names, `\\`, `\`, `\n`, "\n", `\l`, "\n", `\r`, "\n")...).Replace(value.Text)
	}
	return strings.TrimSpace(value.Text)
}

// recordText returns the fields of a DOT record, one on each line, without their ports, bars and braces. It
// leaves the escapes that any label may have.
func recordText(label string) string {
	var fields []string
	var field []byte
	inPort := false
	for i := 0; i <= len(label); i++ {
		switch {
		case i == len(label) || strings.IndexByte("|{}", label[i]) >= 0:
			fields = append(fields, strings.TrimSpace(string(field)))
			field, inPort = field[:0], false
		case label[i] == '<' || label[i] == '>':
			inPort = label[i] == '<'
		case inPort:
		case label[i] == '\\' && i+1 < len(label):
			if i++; strings.IndexByte("|{}<> ", label[i]) < 0 {
				field = append(field, '\\')
			}
			fallthrough
		default:
			field = append(field, label[i])
		}
	}
	for i, text := range fields {
		fields[i] = lastBreak.ReplaceAllString(text, "$1")
	}
	return strings.Join(slices.DeleteFunc(fields, func(s string) bool { return s == "" }), "\n")
}

// lastBreak finds the line break with which a field may end. It only aligns the line before it.
var lastBreak = regexp.MustCompile(`(^|[^\\])\\[lnr]$`)

func vertexStyles(f *graphio.File) func(graph.Vertex) ortho.Style {
	return func(v graph.Vertex) ortho.Style {
		return style(f, func(name string) graphio.Value { return vertexAttr(f, name, v) })
	}
}

func edgeStyles(f *graphio.File) func(graph.Edge) ortho.Style {
	return func(e graph.Edge) ortho.Style {
		return style(f, func(name string) graphio.Value { return edgeAttr(f, name, e) })
	}
}

// shade finds a colour of X11, such as lightblue2, which CSS knows only without its number.
var shade = regexp.MustCompile(`^([a-zA-Z]+)[0-9]+$`)

func style(f *graphio.File, attr func(name string) graphio.Value) ortho.Style {
	return ortho.Style{
		Color:   shade.ReplaceAllString(attr("color").Text, "$1"),
		Class:   attr("class").Text,
		Tooltip: plain(f, attr("tooltip")),
	}
}
