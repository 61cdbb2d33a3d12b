package nauty

import (
	"cmp"
	"fmt"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// Encode returns the writer of s, in the one of the three formats that s names.
func Encode(s *model.Snapshot) (model.Writer, error) {
	err := cmp.Or(s.CheckNoAttrs("graph", s.Attrs), s.CheckNoAttrs("vertex", s.VertexAttrs), s.CheckNoAttrs("edge", s.EdgeAttrs))
	switch {
	case err != nil:
		return nil, err
	case s.Directed && s.Format != model.Digraph6:
		return nil, s.CannotHold("the direction of edges; digraph6 can")
	case !s.Directed && s.Format == model.Digraph6:
		return nil, s.CannotHold("an undirected graph; sparse6 can")
	}
	if err := numberByName(s); err != nil {
		return nil, err
	}
	var w sixBitWriter
	switch s.Format {
	case model.Sparse6:
		w.b = append(w.b, ':')
	case model.Digraph6:
		w.b = append(w.b, '&')
	}
	switch n := int64(len(s.Names)); {
	case n <= 62:
		w.write(n, 6)
	case n <= 258047:
		w.write(1<<6-1, 6)
		w.write(n, 18)
	default:
		w.write(1<<12-1, 12)
		w.write(n, 36)
	}
	if s.Format == model.Sparse6 {
		w.sparse(s)
	} else if err := w.matrix(s); err != nil {
		return nil, err
	}
	return func(out *model.Output) { out.PutBytes(append(w.b, '\n')) }, nil
}

// numberByName moves each vertex to the position that its name spells, which
// is the only name that nauty's formats hold.
func numberByName(s *model.Snapshot) error {
	numbers, names := make([]model.VertexID, len(s.Names)), make([]string, len(s.Names))
	for v, name := range s.Names {
		n, ok := lex.Natural(name)
		if !ok || n >= len(names) {
			return s.CannotHold("the name %s: its vertices are the numbers from 0 to %d", model.Show(name), len(names)-1)
		}
		numbers[v], names[n] = model.VertexID(n), name
	}
	for i, e := range s.Edges {
		s.Edges[i] = [2]model.VertexID{numbers[e[0]], numbers[e[1]]}
	}
	s.Names = names
	return nil
}

// A sixBitWriter packs bits into printable bytes.
type sixBitWriter struct {
	b    []byte
	bits byte // those not yet in b
	used int  // how many they are
}

// write appends the low bits of x, highest first.
func (w *sixBitWriter) write(x int64, width int) {
	for i := width - 1; i >= 0; i-- {
		w.bits = w.bits<<1 | byte(x>>i&1)
		if w.used++; w.used == 6 {
			w.b, w.bits, w.used = append(w.b, w.bits+sixBitsBias), 0, 0
		}
	}
}

func (w *sixBitWriter) matrix(s *model.Snapshot) error {
	n := int64(len(s.Names))
	size := (matrixBits(s.Format, n) + 5) / 6
	if size >= model.DefaultMaxBytes {
		return &model.Refusal{Sentinel: model.ErrLimit, Message: fmt.Sprintf("graphio: %v of %d vertices takes %d bytes; use a sparse format", s.Format, n, size)}
	}
	start := len(w.b)
	w.b = append(w.b, make([]byte, size)...)
	body := w.b[start:]
	for e, ends := range s.Edges {
		ends = model.Unordered(ends, s.Directed)
		u, v := int64(ends[0]), int64(ends[1])
		at := u*n + v
		if !s.Directed {
			if u == v {
				return s.CannotHold("the loop at %s; sparse6 can", model.Show(s.Names[u]))
			}
			at = v*(v-1)/2 + u
		}
		bit := byte(1) << (5 - at%6)
		if body[at/6]&bit != 0 {
			return s.CannotHold("a second edge %s", s.Describe(e))
		}
		body[at/6] |= bit
	}
	for i := range body {
		body[i] += sixBitsBias
	}
	return nil
}

func (w *sixBitWriter) sparse(s *model.Snapshot) {
	n := int64(len(s.Names))
	width := sparseWidth(n)
	var current int64
	for _, e := range s.SortedEdges() {
		u, v := int64(e[0]), int64(e[1])
		switch v {
		case current:
			w.write(0, 1)
		case current + 1:
			w.write(1, 1)
		default:
			w.write(1, 1)
			w.write(v, width)
			w.write(0, 1)
		}
		w.write(u, width)
		current = v
	}
	// Padding with ones would here step to the last vertex and join it to itself.
	if w.used > 0 && 6-w.used > width && n == 1<<width && current == n-2 {
		w.write(0, 1)
	}
	w.write(-1, (6-w.used)%6)
}
