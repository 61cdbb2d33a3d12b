// Package nauty reads and writes graph6, sparse6 and digraph6.
package nauty

// Graph6, sparse6 and digraph6 follow Brendan McKay's "Description of graph6,
// sparse6 and digraph6 encodings". A graph is a line, and each byte carries six
// bits, highest first, plus 63.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/eco/eco/graph/graphio/internal/model"
)

const sixBitsBias = 63

func isSixBits(c byte) bool { return sixBitsBias <= c && c < sixBitsBias+64 }

// bitAt returns bit i of a line's body.
func bitAt(body []byte, i int64) int64 { return int64(body[i/6]-sixBitsBias) >> (5 - i%6) & 1 }

// sparseWidth returns the number of bits that sparse6 spends on one of n vertices.
func sparseWidth(n int64) int { return bits.Len64(uint64(max(n, 1) - 1)) }

func cutNautyHeader(line []byte) ([]byte, bool) {
	for _, header := range [...]string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		if rest, ok := bytes.CutPrefix(line, []byte(header)); ok {
			return rest, true
		}
	}
	return line, false
}

// CutSize splits a line, which is not empty, into its format, its number
// of vertices and its body, whose length it checks. An incremental line has the
// previous number of vertices.
func CutSize(line []byte, previous int64) (format model.Format, n int64, body []byte, err error) {
	mark := line[0]
	switch format, body = model.Graph6, line; mark {
	case ':', ';':
		format, body = model.Sparse6, line[1:]
	case '&':
		format, body = model.Digraph6, line[1:]
	}
	for i, c := range body {
		if !isSixBits(c) {
			return 0, 0, nil, fmt.Errorf("%q in column %d is no character of %v", c, len(line)-len(body)+i+1, format)
		}
	}
	if mark == ';' {
		return format, previous, body, nil
	}
	size := 1
	switch {
	case bytes.HasPrefix(body, []byte("~~")):
		size, body = 6, body[2:]
	case bytes.HasPrefix(body, []byte("~")):
		size, body = 3, body[1:]
	}
	if len(body) < size {
		return 0, 0, nil, errors.New("the line ends inside its number of vertices")
	}
	for _, c := range body[:size] {
		n = n<<6 | int64(c-sixBitsBias)
	}
	body = body[size:]
	if format != model.Sparse6 && n < 1<<31 { // a greater n is past every limit
		if want := (matrixBits(format, n) + 5) / 6; want != int64(len(body)) {
			err = fmt.Errorf("%v of %d vertices has %d characters of edges, but the line has %d", format, n, want, len(body))
		}
	}
	return format, n, body, err
}

// matrixBits returns the size of the adjacency matrix in graph6 or digraph6.
func matrixBits(format model.Format, n int64) int64 {
	if format == model.Digraph6 {
		return n * n
	}
	return n * (n - 1) / 2
}

// smallGraph is how much of each graph is not counted once it has been passed
// on, so that a stream of small graphs may have any length.
const smallGraph = 256 << 10

// Read streams the graphs of src, one a line.
func Read(src *model.Source, emit model.Emitter) error {
	var buf []byte
	var previous *model.Draft
	afterCR := false
	for number := 1; ; number++ {
		var err error
		if buf, err = src.Line(buf, &afterCR); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return model.AtLine(number, err)
		}
		line, _ := cutNautyHeader(bytes.TrimSpace(buf))
		if len(line) == 0 {
			continue
		}
		before := src.Spent()
		if err := lookAhead(src, line, previous); err != nil {
			return model.AtLine(number, err)
		}
		if previous, err = parseNautyLine(src, line, previous); err == nil {
			err = emit(previous)
		}
		if err != nil {
			return model.AtLine(number, err)
		}
		src.Refund(min(src.Spent()-before, smallGraph))
	}
}

func parseNautyLine(src *model.Source, line []byte, previous *model.Draft) (*model.Draft, error) {
	incremental := line[0] == ';'
	var n int64
	if incremental {
		if previous == nil || previous.Directed {
			return nil, errors.New("incremental sparse6 needs an undirected graph before it")
		}
		n = int64(len(previous.Names))
	}
	format, n, body, err := CutSize(line, n)
	if err != nil {
		return nil, err
	}
	d := &model.Draft{Src: src, Format: format, Directed: format == model.Digraph6}
	if err := d.AddNumbered("", 0, n); err != nil {
		return nil, err
	}
	if format != model.Sparse6 {
		return d, addMatrix(d, n, body)
	}
	if err := addSparse(d, n, body); err != nil || !incremental {
		return d, err
	}
	return d, toggle(d, previous.Edges)
}

// addMatrix adds the edges of graph6's upper triangle, column by column, or of
// digraph6's whole matrix, row by row.
func addMatrix(d *model.Draft, n int64, body []byte) error {
	var at int64
	for major := range n {
		length := major
		if d.Directed {
			length = n
		}
		for minor := range length {
			if at++; bitAt(body, at-1) == 0 {
				continue
			}
			u, v := minor, major
			if d.Directed {
				u, v = v, u
			}
			if _, err := d.AddEdge(model.VertexID(u), model.VertexID(v)); err != nil {
				return err
			}
		}
	}
	for ; at%6 != 0; at++ {
		if bitAt(body, at) != 0 {
			return fmt.Errorf("the last character has bits set that %v leaves zero", d.Format)
		}
	}
	return nil
}

// addSparse adds sparse6's edges. Each record is a bit that steps the current
// vertex v, and a vertex x to jump to or to join to v. Padding is a record that
// is cut short, or that leaves the graph.
func addSparse(d *model.Draft, n int64, body []byte) error {
	width, end := int64(sparseWidth(n)), 6*int64(len(body))
	var v int64
	for at := int64(0); at+1+width <= end; at += 1 + width {
		v += bitAt(body, at)
		var x int64
		for i := range width {
			x = x<<1 | bitAt(body, at+1+i)
		}
		switch {
		case max(v, x) >= n && end-at < 6:
			return nil
		case max(v, x) >= n:
			return fmt.Errorf("an edge ends at vertex %d, but there are only %d vertices", max(v, x), n)
		case x > v:
			v = x
		default:
			if _, err := d.AddEdge(model.VertexID(x), model.VertexID(v)); err != nil {
				return err
			}
		}
	}
	return nil
}

// toggle replaces d's edges by their symmetric difference with old.
func toggle(d *model.Draft, old [][2]model.VertexID) error {
	all := append(old[:len(old):len(old)], d.Edges...)
	odd := make(map[[2]model.VertexID]bool, len(all))
	for _, e := range all {
		odd[e] = !odd[e]
	}
	d.Edges = nil
	for _, e := range all {
		if odd[e] {
			odd[e] = false
			if _, err := d.AddEdge(e[0], e[1]); err != nil {
				return err
			}
		}
	}
	return nil
}

// lookAhead refuses a line of few bytes and many vertices before they are made, if
// the next line has arrived and the two are past the limit together.
func lookAhead(src *model.Source, line []byte, previous *model.Draft) error {
	if line[0] != ':' && line[0] != ';' || len(line) > src.In.Size() {
		return nil
	}
	var n int64
	if previous != nil {
		n = int64(len(previous.Names))
	}
	_, n, _, err := CutSize(line, n)
	if err != nil || n*model.VertexCost <= smallGraph || n > int64(src.MaxVertices) {
		return nil // the line gets its own error
	}
	next, _ := src.In.Peek(src.In.Buffered())
	next, _, _ = bytes.Cut(bytes.TrimSpace(next), []byte("\n"))
	if next = bytes.TrimSpace(next); len(next) == 0 {
		return nil
	}
	_, more, _, _ := CutSize(next, n)
	cost := (n+more)*model.VertexCost - smallGraph
	defer src.Refund(cost)
	return src.Spend(cost)
}
