package graphio

import "github.com/eco/eco/graph/graphio/internal/model"

// Options adjust reading and, by RawText, writing. The zero Options recognise everything from the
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

	// MaxDepth limits the nesting of XML elements, GML lists, DOT subgraphs
	// and JSON. The default is 1000, and more than 100,000 counts as 100,000.
	MaxDepth int

	// MaxExpansion keeps a small input from taking much memory. Each byte of
	// input may yield this many bytes of text, beyond a first 32 MiB, and this
	// many bytes of graph, beyond a first 256 MiB. A vertex counts as 128 bytes,
	// an edge as 64 and an attribute's value as 32, and what a parser holds meanwhile
	// counts too. All graphs of an input share the allowance. The default is 500.
	MaxExpansion int

	// Source and Target are the columns of an edge list that hold an edge's ends:
	// each a word of the header, or a number from 1. Set both or neither. With them
	// the rows are taken for edges, even if they look like a matrix or another kind
	// of table. Formats without columns ignore them.
	Source, Target string

	// NoComments says that an edge list has no comments, so that a row may start with
	// a name such as #go.
	NoComments bool

	// DecimalMark, '.' or ',', is the decimal mark of an edge list's numbers. The
	// other one may then stand between thousands, as in 1.500,25. If zero, it is
	// recognised from each column.
	DecimalMark rune

	// RawText has CSV and TSV written and read as they are. Otherwise the writers put
	// an apostrophe before each cell that a spreadsheet would take for a formula,
	// such as =1+1 or @ada, and the reader takes those apostrophes off.
	RawText bool
}

// A Header says whether the first row of an edge list names its columns.
type Header int

// The choices for [Options.Header].
const (
	DetectHeader = Header(model.DetectHeader) // decide from the content, and fail if in doubt
	WithHeader   = Header(model.WithHeader)   // the first row that is no comment names the columns
	NoHeader     = Header(model.NoHeader)     // every row that is no comment is an edge
)

func (o Options) internal() model.Options {
	return model.Options{
		Format: model.Format(o.Format), Header: model.Header(o.Header), Encoding: o.Encoding,
		Source: o.Source, Target: o.Target, DecimalMark: o.DecimalMark, NoComments: o.NoComments, RawText: o.RawText,
		MaxBytes: o.MaxBytes, MaxVertices: o.MaxVertices, MaxEdges: o.MaxEdges, MaxDepth: o.MaxDepth, MaxExpansion: o.MaxExpansion,
	}
}
