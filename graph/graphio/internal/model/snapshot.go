package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"
)

// A Snapshot is a File as the writers take it: checked, with its elements
// numbered in the order of iteration and its attributes sorted by name.
type Snapshot struct {
	Format   Format
	Directed bool
	Names    []string
	Edges    [][2]VertexID

	// Each column has a value for every element, the graph counting as one,
	// and not all of them are absent.
	Attrs, VertexAttrs, EdgeAttrs []NamedColumn

	// Embedding names the one of EdgeAttrs that holds an embedding, if any,
	// as in a [Draft].
	Embedding string

	RawText bool // see [Options]
}

// Values are an attribute's values by element.
type Values []Value

// At returns the value of element i, which is absent if c is nil.
func (c Values) At(i int) Value {
	if c == nil {
		return Value{}
	}
	return c[i]
}

// A NamedColumn is an attribute.
type NamedColumn struct {
	Name   string
	Values Values
	Nested bool // the texts of arrays and objects are to be written in JSON as such
}

func SortedKeys[K cmp.Ordered, V any](m map[K]V) []K { return slices.Sorted(maps.Keys(m)) }

// Unordered returns the ends in one order, unless their order matters.
func Unordered(ends [2]VertexID, directed bool) [2]VertexID {
	if !directed && ends[0] > ends[1] {
		return [2]VertexID{ends[1], ends[0]}
	}
	return ends
}

// CannotHold returns the refusal of something that the format cannot hold.
func (s *Snapshot) CannotHold(format string, args ...any) error {
	return &Refusal{ErrLossy, fmt.Sprintf("graphio: %v cannot hold ", s.Format) + fmt.Sprintf(format, args...)}
}

// Describe names edge e in a message.
func (s *Snapshot) Describe(e int) string {
	return "from " + Show(s.Names[s.Edges[e][0]]) + " to " + Show(s.Names[s.Edges[e][1]])
}

// CheckText refuses every name and value that is not UTF-8, or has a character
// that the format does not hold.
func (s *Snapshot) CheckText(holds func(rune) bool) error {
	check := Memoize(func(text string) error {
		for _, r := range text {
			if !holds(r) {
				return s.CannotHold("the character %U in %s", r, Show(text))
			}
		}
		if !utf8.ValidString(text) {
			return s.CannotHold("%s, which is not UTF-8", Show(text))
		}
		return nil
	})
	for _, name := range s.Names {
		if err := check(name); err != nil {
			return err
		}
	}
	for _, c := range slices.Concat(s.Attrs, s.VertexAttrs, s.EdgeAttrs) {
		err := check(c.Name)
		for i := 0; i < len(c.Values) && err == nil; i++ {
			err = check(c.Values[i].Text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// IsPlainText reports whether r survives in a format without escapes, where a
// carriage return reads as a line feed.
func IsPlainText(r rune) bool { return r != 0 && r != '\r' }

// CheckNoAttrs refuses the first of the columns.
func (s *Snapshot) CheckNoAttrs(owner string, columns []NamedColumn) error {
	if len(columns) > 0 {
		return s.CannotHold("the %s attribute %s", owner, Show(columns[0].Name))
	}
	return nil
}

// TakeColumn removes the column with the name and returns its values, if there
// is one and they suit.
func TakeColumn(columns *[]NamedColumn, name string, suits func(Values) bool) Values {
	for i, c := range *columns {
		if c.Name == name && suits(c.Values) {
			*columns = slices.Delete(*columns, i, i+1)
			return c.Values
		}
	}
	return nil
}

// Distinct reports whether the values that are present are of the kind, and
// all differ.
func (c Values) Distinct(kind Kind) bool {
	seen := make(map[string]bool, len(c))
	for _, v := range c {
		if v.Kind == Absent {
			continue
		}
		if v.Kind != kind || seen[v.Text] {
			return false
		}
		seen[v.Text] = true
	}
	return true
}

// HasParallelEdges reports in linear time whether two edges have the same ends.
func (s *Snapshot) HasParallelEdges() bool {
	edges := s.SortedEdges()
	return len(slices.Compact(edges)) < len(s.Edges)
}

// SortedEdges returns the edges by their second end and then their first, which
// in an undirected graph is the lower. It is a radix sort.
func (s *Snapshot) SortedEdges() [][2]VertexID {
	edges, sorted := make([][2]VertexID, len(s.Edges)), make([][2]VertexID, len(s.Edges))
	for i, e := range s.Edges {
		edges[i] = Unordered(e, s.Directed)
	}
	for side := range 2 {
		start := make([]int, len(s.Names)+1)
		for _, e := range edges {
			start[e[side]+1]++
		}
		for v := range s.Names {
			start[v+1] += start[v]
		}
		for _, e := range edges {
			sorted[start[e[side]]] = e
			start[e[side]]++
		}
		edges, sorted = sorted, edges
	}
	return edges
}

// FreeName returns name, with as many underscores after it as make it unlike
// the name of any column.
func FreeName(columns []NamedColumn, name string) string {
	for slices.ContainsFunc(columns, func(c NamedColumn) bool { return c.Name == name }) {
		name += "_"
	}
	return name
}
