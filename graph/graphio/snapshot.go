package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/eco/eco/graph"
)

// A snapshot is a File as the writers take it: checked, with its elements
// numbered in the order of iteration and its attributes sorted by name.
type snapshot struct {
	format   Format
	directed bool
	names    []string
	edges    [][2]vertexID

	// Each column has a value for every element, the graph counting as one,
	// and not all of them are absent.
	attrs, vertexAttrs, edgeAttrs []namedColumn
}

type namedColumn struct {
	name   string
	values column
}

func sortedKeys[K cmp.Ordered, V any](m map[K]V) []K { return slices.Sorted(maps.Keys(m)) }

// unordered returns the ends in one order, unless their order matters.
func unordered(ends [2]vertexID, directed bool) [2]vertexID {
	if !directed && ends[0] > ends[1] {
		return [2]vertexID{ends[1], ends[0]}
	}
	return ends
}

func newSnapshot(f *File, format Format) (*snapshot, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	s := &snapshot{format: format, directed: f.Orientation != nil}
	vertices := slices.AppendSeq(make([]graph.Vertex, 0, f.Graph.NumVertices()), f.Graph.Vertices())
	edges := slices.AppendSeq(make([]graph.Edge, 0, f.Graph.NumEdges()), f.Graph.Edges())
	s.nameVertices(vertices, f.Names)

	position := make([]vertexID, f.Graph.VertexLimit())
	for i, v := range vertices {
		position[v.Index()] = vertexID(i)
	}
	s.edges = make([][2]vertexID, len(edges))
	for i, e := range edges {
		u, v := f.Graph.Ends(e)
		if s.directed {
			u, v = f.Orientation.Ends(e)
		}
		s.edges[i] = [2]vertexID{position[u.Index()], position[v.Index()]}
	}

	var errs [3]error
	s.attrs, errs[0] = collectColumns(f.Attrs, []*File{f}, func(v Value, _ *File) Value { return v })
	s.vertexAttrs, errs[1] = collectColumns(f.VertexAttrs, vertices, (*graph.VertexMap[Value]).Get)
	s.edgeAttrs, errs[2] = collectColumns(f.EdgeAttrs, edges, (*graph.EdgeMap[Value]).Get)
	return s, cmp.Or(errs[:]...)
}

// nameVertices gives a vertex without a name its position or, if another has
// that as its name, a number beyond all positions.
func (s *snapshot) nameVertices(vertices []graph.Vertex, names *graph.Keys[string]) {
	s.names = make([]string, len(vertices))
	spare := len(vertices)
	for i, v := range vertices {
		if names == nil {
			s.names[i] = strconv.Itoa(i)
			continue
		}
		name, ok := names.Key(v), names.HasKey(v)
		for number := i; !ok; number, spare = spare, spare+1 {
			name = strconv.Itoa(number)
			if _, taken := names.Lookup(name); !taken {
				break
			}
		}
		s.names[i] = name
	}
}

func collectColumns[M, E any](attrs map[string]M, elements []E, get func(M, E) Value) ([]namedColumn, error) {
	var columns []namedColumn
	for _, name := range sortedKeys(attrs) {
		m, values, used := attrs[name], make(column, len(elements)), false
		for i, element := range elements {
			v := get(m, element)
			if !v.valid() {
				return nil, fmt.Errorf("graphio: the value %s of attribute %s is not of its Kind", show(v.Text), show(name))
			}
			values[i], used = v, used || v.Kind != Absent
		}
		if used && name == "" {
			return nil, errors.New("graphio: an attribute has no name")
		}
		if used {
			columns = append(columns, namedColumn{name, values})
		}
	}
	return columns, nil
}

// cannotHold returns the refusal of something that the format cannot hold.
func (s *snapshot) cannotHold(format string, args ...any) error {
	return &refusal{ErrLossy, fmt.Sprintf("graphio: %v cannot hold ", s.format) + fmt.Sprintf(format, args...)}
}

// describe names edge e in a message.
func (s *snapshot) describe(e int) string {
	return "from " + show(s.names[s.edges[e][0]]) + " to " + show(s.names[s.edges[e][1]])
}

// checkText refuses every name and value that is not UTF-8, or has a character
// that the format does not hold.
func (s *snapshot) checkText(holds func(rune) bool) error {
	check := func(text string) error {
		for _, r := range text {
			if !holds(r) {
				return s.cannotHold("the character %U in %s", r, show(text))
			}
		}
		if !utf8.ValidString(text) {
			return s.cannotHold("%s, which is not UTF-8", show(text))
		}
		return nil
	}
	for _, name := range s.names {
		if err := check(name); err != nil {
			return err
		}
	}
	for _, c := range slices.Concat(s.attrs, s.vertexAttrs, s.edgeAttrs) {
		err := check(c.name)
		for i := 0; i < len(c.values) && err == nil; i++ {
			err = check(c.values[i].Text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isPlainText reports whether r survives in a format without escapes, where a
// carriage return reads as a line feed.
func isPlainText(r rune) bool { return r != 0 && r != '\r' }

// checkNoAttrs refuses the first of the columns.
func (s *snapshot) checkNoAttrs(owner string, columns []namedColumn) error {
	if len(columns) > 0 {
		return s.cannotHold("the %s attribute %s", owner, show(columns[0].name))
	}
	return nil
}

// takeColumn removes the column with the name and returns its values, if there
// is one and they suit.
func takeColumn(columns *[]namedColumn, name string, suits func(column) bool) column {
	for i, c := range *columns {
		if c.name == name && suits(c.values) {
			*columns = slices.Delete(*columns, i, i+1)
			return c.values
		}
	}
	return nil
}

// distinct reports whether the values that are present are of the kind, and
// all differ.
func (c column) distinct(kind Kind) bool {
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

// hasParallelEdges reports in linear time whether two edges have the same ends.
func (s *snapshot) hasParallelEdges() bool {
	edges := s.sortedEdges()
	return len(slices.Compact(edges)) < len(s.edges)
}

// sortedEdges returns the edges by their second end and then their first, which
// in an undirected graph is the lower. It is a radix sort.
func (s *snapshot) sortedEdges() [][2]vertexID {
	edges, sorted := make([][2]vertexID, len(s.edges)), make([][2]vertexID, len(s.edges))
	for i, e := range s.edges {
		edges[i] = unordered(e, s.directed)
	}
	for side := range 2 {
		start := make([]int, len(s.names)+1)
		for _, e := range edges {
			start[e[side]+1]++
		}
		for v := range s.names {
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

// put appends the parts to b.
func put(b []byte, parts ...string) []byte {
	for _, part := range parts {
		b = append(grow(b, len(part)), part...)
	}
	return b
}
