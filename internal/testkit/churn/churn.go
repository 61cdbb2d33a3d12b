// Package churn makes the workloads that measure dynamic connectivity, runs
// them, and writes them out for other programs to replay. The workloads and
// the file format are described in docs/connectivity.md.
package churn

import (
	"bufio"
	"fmt"
	"io"

	"github.com/eco/eco/internal/testkit/gen"
)

// A Kind is the letter that stands for an operation in a file.
type Kind byte

// The kinds of operation.
const (
	Insert Kind = 'i'
	Delete Kind = 'd'
	Query  Kind = 'q'
)

// An Op is one operation on the vertices U and V.
type Op struct {
	Kind Kind
	U, V int32
	Slot int32 // where the edge's handle is kept between its Insert and its Delete
}

// A Trace is a simple graph and operations that keep it simple.
type Trace struct {
	Start gen.List // edge i is in slot i
	Slots int
	Ops   []Op
}

// Write writes t as text.
func (t *Trace) Write(w io.Writer) error {
	b := bufio.NewWriter(w)
	fmt.Fprintln(b, t.Start.N, len(t.Start.Edges), len(t.Ops))
	for _, e := range t.Start.Edges {
		fmt.Fprintln(b, e[0], e[1])
	}
	for _, op := range t.Ops {
		fmt.Fprintf(b, "%c %d %d\n", op.Kind, op.U, op.V)
	}
	return b.Flush()
}

func newTrace(start gen.List) *Trace {
	return &Trace{Start: start, Slots: len(start.Edges), Ops: make([]Op, 0, 3*start.N)}
}

func (t *Trace) add(kind Kind, e [2]int32, slot int) {
	t.Ops = append(t.Ops, Op{kind, e[0], e[1], int32(slot)})
}
