package graphio

import (
	"cmp"
	"fmt"
)

func encodeNauty(s *snapshot) ([]byte, error) {
	err := cmp.Or(s.checkNoAttrs("graph", s.attrs), s.checkNoAttrs("vertex", s.vertexAttrs), s.checkNoAttrs("edge", s.edgeAttrs))
	switch {
	case err != nil:
		return nil, err
	case s.directed && s.format != Digraph6:
		return nil, s.cannotHold("the direction of edges; digraph6 can")
	case !s.directed && s.format == Digraph6:
		return nil, s.cannotHold("an undirected graph; sparse6 can")
	}
	if err := s.numberByName(); err != nil {
		return nil, err
	}
	var w sixBitWriter
	switch s.format {
	case Sparse6:
		w.b = put(w.b, ":")
	case Digraph6:
		w.b = put(w.b, "&")
	}
	switch n := int64(len(s.names)); {
	case n <= 62:
		w.write(n, 6)
	case n <= 258047:
		w.write(1<<6-1, 6)
		w.write(n, 18)
	default:
		w.write(1<<12-1, 12)
		w.write(n, 36)
	}
	if s.format == Sparse6 {
		w.sparse(s)
	} else if err := w.matrix(s); err != nil {
		return nil, err
	}
	return put(w.b, "\n"), nil
}

// numberByName moves each vertex to the position that its name spells, which
// is the only name that nauty's formats hold.
func (s *snapshot) numberByName() error {
	numbers, names := make([]vertexID, len(s.names)), make([]string, len(s.names))
	for v, name := range s.names {
		n, ok := natural(name)
		if !ok || n >= len(names) {
			return s.cannotHold("the name %s: its vertices are the numbers from 0 to %d", show(name), len(names)-1)
		}
		numbers[v], names[n] = vertexID(n), name
	}
	for i, e := range s.edges {
		s.edges[i] = [2]vertexID{numbers[e[0]], numbers[e[1]]}
	}
	s.names = names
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

func (w *sixBitWriter) matrix(s *snapshot) error {
	n := int64(len(s.names))
	size := (matrixBits(s.format, n) + 5) / 6
	if size >= defaultMaxBytes {
		return &refusal{ErrLimit, fmt.Sprintf("graphio: %v of %d vertices takes %d bytes; use a sparse format", s.format, n, size)}
	}
	start := len(w.b)
	w.b = append(w.b, make([]byte, size)...)
	body := w.b[start:]
	for e, ends := range s.edges {
		ends = unordered(ends, s.directed)
		u, v := int64(ends[0]), int64(ends[1])
		at := u*n + v
		if !s.directed {
			if u == v {
				return s.cannotHold("the loop at %s; sparse6 can", show(s.names[u]))
			}
			at = v*(v-1)/2 + u
		}
		bit := byte(1) << (5 - at%6)
		if body[at/6]&bit != 0 {
			return s.cannotHold("a second edge %s", s.describe(e))
		}
		body[at/6] |= bit
	}
	for i := range body {
		body[i] += sixBitsBias
	}
	return nil
}

func (w *sixBitWriter) sparse(s *snapshot) {
	n := int64(len(s.names))
	width := sparseWidth(n)
	var current int64
	for _, e := range s.sortedEdges() {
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
