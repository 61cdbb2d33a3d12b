package gml

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// Encode writes 7-bit ASCII, with each vertex's name as its label, which is
// where other programs look for it. gml_read.go describes the first list.
func Encode(s *model.Snapshot) ([]byte, error) {
	if err := s.CheckText(func(rune) bool { return true }); err != nil {
		return nil, err
	}
	ids := model.TakeColumn(&s.VertexAttrs, "id", suitsGMLIDs)
	labels := model.TakeColumn(&s.VertexAttrs, "label", func(c model.Column) bool {
		return slices.EqualFunc(c, s.Names, func(v model.Value, name string) bool { return v == model.String.Of(name) })
	})
	graph := newGMLTree(s.Attrs, "directed", "multigraph")
	nodes := newGMLTree(s.VertexAttrs, "id", "label")
	edges := newGMLTree(s.EdgeAttrs, "source", "target")
	if labels != nil {
		nodes.aliases["label"] = "label"
	}

	b := model.Put(nil, gmlSignature, " [\n  version 1\n")
	b = edges.appendAliases(nodes.appendAliases(graph.appendAliases(b, "graph"), "node"), "edge")
	b = model.Put(b, "]\ngraph [\n")
	if s.Directed {
		b = model.Put(b, "  directed 1\n")
	}
	if s.HasParallelEdges() {
		b = model.Put(b, "  multigraph 1\n")
	}
	b = graph.root.append(b, "  ", 0)
	id := make([]string, len(s.Names))
	for v, name := range s.Names {
		id[v] = cmp.Or(ids.At(v).Text, strconv.Itoa(v))
		b = appendGMLString(model.Put(b, "  node [\n    id ", id[v], "\n    label "), name)
		b = model.Put(nodes.root.append(model.Put(b, "\n"), "    ", v), "  ]\n")
	}
	for e, ends := range s.Edges {
		b = model.Put(b, "  edge [\n    source ", id[ends[0]], "\n    target ", id[ends[1]], "\n")
		b = model.Put(edges.root.append(b, "    ", e), "  ]\n")
	}
	return model.Put(b, "]\n"), nil
}

// suitsGMLIDs reports whether c would come back if it were written as the ids.
func suitsGMLIDs(c model.Column) bool {
	positions := true
	for i, v := range c {
		n, ok := lex.Natural(v.Text)
		if !ok {
			return false
		}
		positions = positions && n == i
	}
	return !positions && c.Distinct(model.Int)
}

// A gmlTree is the attributes of one kind of element as nested lists.
type gmlTree struct {
	root    gmlBranch
	aliases map[string]string // the attributes' names, by their substitute keys
}

// A gmlBranch is a list or, if it has values, an attribute.
type gmlBranch struct {
	gmlStep
	values   model.Column
	children []*gmlBranch
	byStep   map[gmlStep]*gmlBranch
}

// A gmlStep is a part of a flattened name, such as point[2].
type gmlStep struct {
	gmlTallyKey
	nth int
}

var gmlStepSyntax = regexp.MustCompile(`^([A-Za-z]\w*)(?:\[([2-9]|[1-9]\d{1,8})\])?$`)

// gmlPath splits a flattened name, or returns nil if it is none.
func gmlPath(name string) []gmlStep {
	const deepest = 32
	parts := strings.Split(name, ".")
	if len(parts) > deepest {
		return nil
	}
	path := make([]gmlStep, len(parts))
	for i, part := range parts {
		m := gmlStepSyntax.FindStringSubmatch(part)
		if m == nil {
			return nil
		}
		nth, _ := lex.Natural(m[2])
		path[i] = gmlStep{gmlTallyKey{m[1], i < len(parts)-1}, max(nth, 1)}
	}
	return path
}

// newGMLTree nests the columns by their names. A name that is no key of GML,
// or a reserved one, gets a substitute.
func newGMLTree(columns []model.NamedColumn, reserved ...string) *gmlTree {
	taken := map[string]bool{}
	for _, c := range columns {
		taken[c.Name[:lex.Span(c.Name, lex.IsWordByte)]] = true
	}
	build := func(repeats bool) *gmlTree {
		t := &gmlTree{aliases: map[string]string{}}
		for i, c := range columns {
			path := gmlPath(c.Name)
			if path == nil || isGMLStructure(path[0].key) || !repeats && strings.Contains(c.Name, "[") ||
				slices.Contains(reserved, path[0].key) || reserved[0] == "directed" && strings.EqualFold(path[0].key, "directed") {
				key := substituteKey(c.Name)
				for taken[key] || t.aliases[key] != "" {
					key += strconv.Itoa(i)
				}
				t.aliases[key], path = c.Name, []gmlStep{{gmlTallyKey{key: key}, 1}}
			}
			t.root.insert(path).values = c.Values
		}
		return t
	}
	if t := build(true); t.root.arrange() {
		return t
	}
	return build(false)
}

func substituteKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if r < 0x80 && lex.IsWordByte(byte(r)) {
			return r
		}
		return '_'
	}, name)
	if !lex.IsLetter(key[0]) {
		key = "a" + key
	}
	return key + "_"
}

func (br *gmlBranch) insert(path []gmlStep) *gmlBranch {
	for _, step := range path {
		child := br.byStep[step]
		if child == nil {
			if br.byStep == nil {
				br.byStep = map[gmlStep]*gmlBranch{}
			}
			child = &gmlBranch{gmlStep: step}
			br.byStep[step], br.children = child, append(br.children, child)
		}
		br = child
	}
	return br
}

// arrange puts repeated keys in order. It reports whether they would be read
// back under their names, which needs every element that has an nth to have the
// one before it.
func (br *gmlBranch) arrange() bool {
	slices.SortStableFunc(br.children, func(a, b *gmlBranch) int {
		return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.nth, b.nth))
	})
	for _, child := range br.children {
		if !child.arrange() {
			return false
		}
		if child.nth == 1 {
			continue
		}
		before := br.byStep[gmlStep{child.gmlTallyKey, child.nth - 1}]
		for i := range child.elements() {
			if before == nil || child.has(i) && !before.has(i) {
				return false
			}
		}
	}
	return true
}

func (br *gmlBranch) elements() int {
	for br.list {
		br = br.children[0]
	}
	return len(br.values)
}

// has reports whether element i has a value in br.
func (br *gmlBranch) has(i int) bool {
	return br.values.At(i).Kind != model.Absent || slices.ContainsFunc(br.children, func(c *gmlBranch) bool { return c.has(i) })
}

// append writes what element i has below br.
func (br *gmlBranch) append(b []byte, indent string, i int) []byte {
	for _, child := range br.children {
		switch {
		case !child.has(i):
		case child.list:
			b = model.Put(child.append(model.Put(b, indent, child.key, " [\n"), indent+"  ", i), indent, "]\n")
		default:
			b = model.Put(appendGMLValue(model.Put(b, indent, child.key, " "), child.values[i]), "\n")
		}
	}
	return b
}

func (t *gmlTree) appendAliases(b []byte, scope string) []byte {
	if len(t.aliases) == 0 {
		return b
	}
	b = model.Put(b, "  ", scope, " [\n")
	for _, key := range model.SortedKeys(t.aliases) {
		b = model.Put(appendGMLString(model.Put(b, "    ", key, " "), t.aliases[key]), "\n")
	}
	return model.Put(b, "  ]\n")
}

func appendGMLValue(b []byte, v model.Value) []byte {
	switch {
	case v.Kind == model.Int:
		return model.Put(b, v.Text)
	case v.Kind != model.Float:
		return appendGMLString(b, v.Text)
	case !lex.IsDecimal(v.Text): // as networkx spells them
		return model.Put(b, lex.NonFinite(v.Text, "+INF", "NAN"))
	case strings.Contains(v.Text, "."):
		return model.Put(b, v.Text)
	}
	mantissa := lex.Span(v.Text, func(c byte) bool { return !lex.IsLetter(c) }) // a real has a point
	return model.Put(b, v.Text[:mantissa], ".0", v.Text[mantissa:])
}

func appendGMLString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"':
			b = model.Put(b, "&quot;")
		case r == '&':
			b = model.Put(b, "&amp;")
		case r < ' ' || r > '~':
			b = model.Put(b, "&#", strconv.Itoa(int(r)), ";")
		default:
			b = append(b, byte(r))
		}
	}
	return append(b, '"')
}
