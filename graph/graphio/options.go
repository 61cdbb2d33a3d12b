package graphio

import (
	"cmp"
	"fmt"
	"math"
)

// Options adjust reading. The zero Options recognise everything from the
// content and have the default limits, as [ReadFile], [Read] and [ReadAll] do.
// Input past a limit gets an error that matches [ErrLimit].
type Options struct {
	// Format is the input's format. If zero, it is recognised from the content.
	Format Format

	// Header says whether an edge list has a header row.
	Header Header

	// Encoding names the character encoding, such as "windows-1251" or
	// "shift_jis", of input that has no byte-order mark.
	Encoding string

	// MaxBytes limits the text after decompression; in nauty's formats, which
	// are streamed, it limits each line. The default is 1 GiB.
	MaxBytes int

	// MaxVertices and MaxEdges limit each graph.
	// The defaults are 50 million and 200 million.
	MaxVertices, MaxEdges int

	// MaxDepth limits the nesting of XML elements, GML lists and DOT
	// subgraphs. The default is 1000, and more than 100,000 counts as 100,000.
	MaxDepth int

	// MaxExpansion keeps a small input from taking much memory. Each byte of
	// input may yield this many bytes of text, beyond a first 32 MiB, and this
	// many bytes of graph, beyond a first 256 MiB. A vertex counts as 128 bytes,
	// an edge as 64 and an attribute's value as 32. The default is 500.
	MaxExpansion int
}

// A Header says whether the first row of an edge list names its columns.
type Header int

// The choices for [Options.Header].
const (
	DetectHeader Header = iota // decide from the content, and fail if in doubt
	WithHeader                 // the first row that is no comment names the columns
	NoHeader                   // every row that is no comment is an edge
)

const (
	defaultMaxBytes     = 1 << 30
	defaultMaxExpansion = 500

	// What any input may yield, however short it is.
	freeText  = 32 << 20
	freeGraph = 256 << 20

	// What the parts of a graph count as.
	vertexCost, edgeCost, valueCost = 128, 64, 32
)

// withDefaults checks o and fills in its limits.
func (o Options) withDefaults() (Options, error) {
	switch {
	case o.Format != 0 && !o.Format.known():
		return o, fmt.Errorf("unknown %v in Options", o.Format)
	case o.Header < DetectHeader || o.Header > NoHeader:
		return o, fmt.Errorf("unknown Header %d in Options", o.Header)
	case min(o.MaxBytes, o.MaxVertices, o.MaxEdges, o.MaxDepth, o.MaxExpansion) < 0:
		return o, fmt.Errorf("a limit in Options is negative")
	}
	o.MaxBytes = cmp.Or(o.MaxBytes, defaultMaxBytes)
	o.MaxVertices = min(cmp.Or(o.MaxVertices, 50_000_000), math.MaxInt32/2)
	o.MaxEdges = min(cmp.Or(o.MaxEdges, 200_000_000), math.MaxInt32/2)
	o.MaxDepth = min(cmp.Or(o.MaxDepth, 1000), 100_000)
	o.MaxExpansion = min(cmp.Or(o.MaxExpansion, defaultMaxExpansion), math.MaxInt32)
	return o, nil
}

// yield returns how much may come of so many bytes of input.
func (o *Options) yield(free, input int64) int64 {
	return free + min(input, math.MaxInt32)*int64(o.MaxExpansion)
}

// checkDepth refuses nesting that is past the limit.
func (o *Options) checkDepth(depth int) error {
	if depth > o.MaxDepth {
		return pastLimit("MaxDepth", "nesting is deeper than %d levels", o.MaxDepth)
	}
	return nil
}
