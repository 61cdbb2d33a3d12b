package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Options are those of package graphio, which documents them.
type Options struct {
	Format         Format
	Header         Header
	Encoding       string
	Source, Target string
	DecimalMark    rune
	NoComments     bool
	RawText        bool

	MaxBytes, MaxVertices, MaxEdges, MaxDepth, MaxExpansion int
}

// A Header says whether the first row of an edge list names its columns.
type Header int

// The choices for [Options.Header].
const (
	DetectHeader Header = iota
	WithHeader
	NoHeader
)

const (
	DefaultMaxBytes     = 1 << 30
	DefaultMaxExpansion = 500

	// What any input may yield, however short it is.
	FreeText  = 32 << 20
	FreeGraph = 256 << 20

	// What the parts of a graph count as.
	VertexCost, EdgeCost, ValueCost    = 128, 64, 32
	draftCost, columnCost, forwardCost = 1024, 1024, 96
)

// withDefaults checks o and fills in its limits.
func (o Options) withDefaults() (Options, error) {
	switch {
	case o.Format != 0 && !o.Format.known():
		return o, fmt.Errorf("unknown %v in Options", o.Format)
	case o.Header < DetectHeader || o.Header > NoHeader:
		return o, fmt.Errorf("unknown Header %d in Options", o.Header)
	case (o.Source == "") != (o.Target == ""):
		return o, errors.New("set both of Options.Source and Options.Target, or neither")
	case o.DecimalMark != 0 && o.DecimalMark != '.' && o.DecimalMark != ',':
		return o, fmt.Errorf("the DecimalMark in Options is %q, and not a point or a comma", o.DecimalMark)
	case min(o.MaxBytes, o.MaxVertices, o.MaxEdges, o.MaxDepth, o.MaxExpansion) < 0:
		return o, fmt.Errorf("a limit in Options is negative")
	}
	o.MaxBytes = cmp.Or(o.MaxBytes, DefaultMaxBytes)
	o.MaxVertices = min(cmp.Or(o.MaxVertices, 50_000_000), math.MaxInt32/2)
	o.MaxEdges = min(cmp.Or(o.MaxEdges, 200_000_000), math.MaxInt32/2)
	o.MaxDepth = min(cmp.Or(o.MaxDepth, 1000), 100_000)
	o.MaxExpansion = min(cmp.Or(o.MaxExpansion, DefaultMaxExpansion), math.MaxInt32)
	return o, nil
}

// yield returns how much may come of so many bytes of input.
func (o *Options) yield(free, input int64) int64 {
	return free + min(input, math.MaxInt32)*int64(o.MaxExpansion)
}

// CheckDepth refuses nesting that is past the limit.
func (o *Options) CheckDepth(depth int) error {
	if depth > o.MaxDepth {
		return pastLimit("MaxDepth", "nesting is deeper than %d levels", o.MaxDepth)
	}
	return nil
}

// Spend counts n bytes of graph, or a parser's memory or work of that order,
// against MaxExpansion. All graphs of an input share the allowance.
func (s *Source) Spend(n int64) error {
	if s.spent += n; s.spent > FreeGraph && s.spent > s.yield(FreeGraph, s.raw.n) {
		return s.overspent()
	}
	return nil
}

func (s *Source) overspent() error {
	return pastLimit("MaxExpansion", "%d bytes of input describe a graph of %d MiB or more", s.raw.n, s.spent>>20)
}

// Refund takes back what was spent on memory that is free again.
func (s *Source) Refund(n int64) { s.spent -= n }

// Spent returns the sum of what has been spent and not refunded.
func (s *Source) Spent() int64 { return s.spent }
