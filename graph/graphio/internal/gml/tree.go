package gml

// This file nests flattened names into lists again, for the writer.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// A tree is the attributes of one kind of element as nested lists.
type tree struct {
	root    branch
	aliases map[string]string // the attributes' names, by their substitute keys
}

// A branch is a list or, if it has values, an attribute.
type branch struct {
	pathStep
	values   model.Values
	children []*branch
	byStep   map[pathStep]*branch
}

// A pathStep is a part of a flattened name, such as point[2].
type pathStep struct {
	tallyKey
	nth int
}

var stepSyntax = regexp.MustCompile(`^([A-Za-z]\w*)(?:\[([2-9]|[1-9]\d{1,8})\])?$`)

// splitPath splits a flattened name, or returns nil if it is none.
func splitPath(name string) []pathStep {
	const deepest = 32
	parts := strings.Split(name, ".")
	if len(parts) > deepest {
		return nil
	}
	path := make([]pathStep, len(parts))
	for i, part := range parts {
		m := stepSyntax.FindStringSubmatch(part)
		if m == nil {
			return nil
		}
		nth, _ := lex.Natural(m[2])
		path[i] = pathStep{tallyKey{m[1], i < len(parts)-1}, max(nth, 1)}
	}
	return path
}

// newTree nests the columns by their names. A name that is no key of GML,
// or a reserved one, gets a substitute.
func newTree(columns []model.NamedColumn, reserved ...string) *tree {
	taken := map[string]bool{}
	for _, c := range columns {
		taken[c.Name[:lex.Span(c.Name, lex.IsWordByte)]] = true
	}
	build := func(repeats bool) *tree {
		t := &tree{aliases: map[string]string{}}
		for i, c := range columns {
			path := splitPath(c.Name)
			if path == nil || isStructure(path[0].key) || !repeats && strings.Contains(c.Name, "[") ||
				slices.Contains(reserved, path[0].key) || reserved[0] == "directed" && strings.EqualFold(path[0].key, "directed") {
				key := substituteKey(c.Name)
				for taken[key] || t.aliases[key] != "" {
					key += strconv.Itoa(i)
				}
				t.aliases[key], path = c.Name, []pathStep{{tallyKey{key: key}, 1}}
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

func (br *branch) insert(path []pathStep) *branch {
	for _, step := range path {
		child := br.byStep[step]
		if child == nil {
			if br.byStep == nil {
				br.byStep = map[pathStep]*branch{}
			}
			child = &branch{pathStep: step}
			br.byStep[step], br.children = child, append(br.children, child)
		}
		br = child
	}
	return br
}

// arrange puts repeated keys in order. It reports whether they would be read
// back under their names, which needs every element that has an nth to have the
// one before it.
func (br *branch) arrange() bool {
	slices.SortStableFunc(br.children, func(a, b *branch) int {
		return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.nth, b.nth))
	})
	for _, child := range br.children {
		if !child.arrange() {
			return false
		}
		if child.nth == 1 {
			continue
		}
		before := br.byStep[pathStep{child.tallyKey, child.nth - 1}]
		for i := range child.elements() {
			if before == nil || child.has(i) && !before.has(i) {
				return false
			}
		}
	}
	return true
}

func (br *branch) elements() int {
	for br.list {
		br = br.children[0]
	}
	return len(br.values)
}

// has reports whether element i has a value in br.
func (br *branch) has(i int) bool {
	return br.values.At(i).Kind != model.Absent || slices.ContainsFunc(br.children, func(c *branch) bool { return c.has(i) })
}
