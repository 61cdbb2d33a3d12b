package figure

import "github.com/eco/eco/graph"

// A Figure is a layout together with the handles and the texts of what it shows.
type Figure struct {
	Kind      Kind
	Vertices  Table[graph.Vertex]
	Edges     Table[graph.Edge]
	Ends      [][2]int32 // as in Input
	Reversed  []bool
	Texts     []string // by vertex
	EdgeTexts []string
	*Layout
}

// Sealed hides a figure, so that the public drawing type can be defined by it and show no field.
type Sealed struct{ figure Figure }

// A Drawing is a type that is defined by Sealed.
type Drawing interface{ ~struct{ figure Figure } }

// Seal returns f as a drawing.
func Seal[D Drawing](f Figure) *D { return &D{f} }

// Open returns the figure in s.
func (s *Sealed) Open() *Figure { return &s.figure }

// A Handle is a vertex or an edge.
type Handle interface {
	comparable
	Index() int
}

// A Table translates between handles and positions.
type Table[H Handle] struct {
	All []H
	at  []int32 // positions, by index
}

// NewTable returns a table of handles whose indices are below limit.
func NewTable[H Handle](all []H, limit int) Table[H] {
	t := Table[H]{all, make([]int32, limit)}
	for i, h := range all {
		t.at[h.Index()] = int32(i)
	}
	return t
}

// Find returns the position of h, or None.
func (t Table[H]) Find(h H) int32 {
	i := h.Index()
	if i < 0 || i >= len(t.at) || len(t.All) == 0 || t.All[t.at[i]] != h {
		return None
	}
	return t.at[i]
}
