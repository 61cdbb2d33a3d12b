package edgelist

// This file splits an edge list into rows of fields.

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/matrix"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// anySpace is the separator that stands for a run of white space.
const anySpace = ' '

type field struct {
	text   string // trimmed, unless it is quoted
	quoted bool
}

// A row is a record of an edge list, without its empty fields at the end.
type row struct {
	line   int
	fields []field
	// For a comment, the fields are those of the text after its marker.
	marker string
	glued  bool // no space follows the marker, so that it could start a name
}

func (r row) text(i int) string {
	if i >= len(r.fields) {
		return ""
	}
	return r.fields[i].text
}

// name returns field i as the name of a vertex. An accent is typed in two ways.
func (r row) name(i int) string {
	if i < len(r.fields) && !r.fields[i].quoted {
		return norm.NFC.String(r.fields[i].text)
	}
	return r.text(i)
}

func (r row) texts() []string {
	texts := make([]string, len(r.fields))
	for i, f := range r.fields {
		texts[i] = f.text
	}
	return texts
}

func texts(rows []row) [][]string {
	all := make([][]string, len(rows))
	for i, r := range rows {
		all[i] = r.texts()
	}
	return all
}

// column returns the column that an option gives by its number, or by a word of
// the header r, in another letter case if need be. It returns -1 unless there is
// exactly one.
func (r row) column(option string) int {
	if n, _ := lex.Natural(option); n > 0 {
		return n - 1
	}
	for _, equal := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		is := func(f field) bool { return equal(f.text, option) }
		if i := slices.IndexFunc(r.fields, is); i >= 0 && !slices.ContainsFunc(r.fields[i+1:], is) {
			return i
		}
	}
	return -1
}

// cutsQuote reports whether r has been split inside a quoted field that
// follows a space, as `a "b,c"` is at its comma.
func (r row) cutsQuote() bool {
	f := r.fields[0]
	return !f.quoted && strings.Contains(f.text, ` "`) && strings.Count(f.text, `"`)%2 == 1
}

// A rowScanner yields the rows that are not empty.
type rowScanner struct {
	text string // what is left
	line int    // the number of lines consumed
	sep  byte
	row  row // overwritten by each scan
	err  error

	noComments bool

	// Rows with quoted fields go through encoding/csv, which gets one line at a
	// time from Read and so never consumes more than the row.
	csv     *csv.Reader
	pending string   // of the line being handed over
	handed  []string // the row's lines
	breaks  int      // their number, plus that of their separators
}

// These keep a row of bare separators from taking much memory.
const (
	maxFields = 1 << 16
	maxBreaks = 1 << 20
)

func (s *rowScanner) nextLine() string {
	n := strings.IndexByte(s.text, '\n') + 1
	if n == 0 {
		n = len(s.text)
	}
	line := s.text[:n]
	s.text, s.line = s.text[n:], s.line+1
	return line
}

func (s *rowScanner) scan() bool {
	for s.text != "" && s.err == nil {
		// Files that were joined have a byte-order mark between them.
		line := strings.TrimPrefix(s.nextLine(), model.ByteOrderMark)
		s.row = row{line: s.line, fields: s.row.fields[:0]}
		if rest, ok := s.cutMarker(line[lex.Span(line, func(c byte) bool { return c == ' ' || c == '\t' }):]); ok {
			s.split(rest, false)
			s.err = nil // any text is a comment
			return true
		}
		if s.split(line, true); len(s.row.fields) > 0 && s.err == nil {
			return true
		}
	}
	return false
}

// cutMarker returns the text of a comment, if line is one.
func (s *rowScanner) cutMarker(line string) (string, bool) {
	switch {
	case line == "", s.noComments:
		return "", false
	case line[0] == '#', line[0] == '%':
		s.row.marker = line[:1]
	case strings.HasPrefix(line, "//") && (len(line) == 2 || lex.IsSpace(line[2])):
		s.row.marker = line[:2] // without the space, it starts a path
	default:
		return "", false
	}
	rest := strings.TrimLeft(line, s.row.marker)
	s.row.glued = rest != "" && lex.IsNameByte(rest[0])
	return rest, true
}

func (s *rowScanner) split(line string, quotes bool) {
	if s.sep == anySpace {
		s.splitAtSpace(line, quotes)
	} else {
		s.splitAtSeparator(line, quotes)
	}
	if len(s.row.fields) > maxFields {
		s.err = model.ErrorAt(s.row.line, "the row has more than %d fields", maxFields)
	}
	for n := len(s.row.fields); n > 0 && s.row.fields[n-1] == (field{}); n-- {
		s.row.fields = s.row.fields[:n-1]
	}
	if !slices.ContainsFunc(s.row.fields, func(f field) bool { return f.text != "" }) {
		s.row.fields = s.row.fields[:0]
	}
}

func (s *rowScanner) splitAtSeparator(line string, quotes bool) {
	for rest, more := line, true; more && len(s.row.fields) <= maxFields; {
		if len(s.row.fields) == 2 && strings.HasPrefix(rest, "{'") && strings.HasSuffix(strings.TrimSpace(rest), "}") {
			s.row.fields = append(s.row.fields, field{text: strings.TrimSpace(rest)}) // see splitAtSpace
			return
		}
		text := rest
		n := strings.IndexByte(rest, s.sep)
		if more = n >= 0; more {
			text, rest = rest[:n], rest[n+1:]
		}
		if text = strings.TrimSpace(text); quotes && strings.HasPrefix(text, `"`) {
			s.splitQuoted(line)
			return
		}
		s.row.fields = append(s.row.fields, field{text: text})
	}
}

// Read hands encoding/csv the current line, and the next one when it asks again.
func (s *rowScanner) Read(p []byte) (int, error) {
	if s.pending == "" {
		if s.text == "" {
			return 0, io.EOF
		}
		s.hand(s.nextLine())
	}
	if s.breaks > maxBreaks {
		return 0, io.EOF
	}
	n := copy(p, s.pending)
	s.pending = s.pending[n:]
	return n, nil
}

func (s *rowScanner) hand(line string) {
	s.pending, s.handed = line, append(s.handed, line)
	s.breaks += 1 + strings.Count(line, string(rune(s.sep)))
}

func (s *rowScanner) splitQuoted(line string) {
	if s.csv == nil {
		s.csv = csv.NewReader(s)
		s.csv.Comma, s.csv.FieldsPerRecord = rune(s.sep), -1
		s.csv.ReuseRecord, s.csv.TrimLeadingSpace = true, s.sep != '\t'
	}
	s.row.fields = s.row.fields[:0]
	s.handed, s.breaks = s.handed[:0], 0
	s.hand(line)
	record, err := s.csv.Read()
	if s.breaks > maxBreaks {
		err = fmt.Errorf("the row has more than %d separators and lines; is a closing quote missing?", maxBreaks)
	}
	if err != nil {
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			err = parse.Err
		}
		s.err = model.AtLine(s.row.line, err)
		return
	}
	first, _ := s.csv.FieldPos(0)
	for i, text := range record {
		line, column := s.csv.FieldPos(i)
		source := s.handed[min(line-first, len(s.handed)-1)]
		quoted := strings.HasPrefix(source[min(column-1, len(source)):], `"`)
		if !quoted {
			text = strings.TrimSpace(text)
		}
		s.row.fields = append(s.row.fields, field{text, quoted})
	}
}

// splitAtSpace takes a quoted field as CSV does, and Python's dictionary of
// attributes, which networkx writes after the two ends, as one field. A lone #
// after the ends starts a comment.
func (s *rowScanner) splitAtSpace(line string, quotes bool) {
	for len(s.row.fields) <= maxFields {
		if line = strings.TrimLeftFunc(line, unicode.IsSpace); line == "" {
			return
		}
		n := lex.Span(line, func(c byte) bool { return !lex.IsSpace(c) })
		switch {
		case quotes && line[0] == '"':
			var text string
			if text, line = s.unquote(line[1:]); s.err != nil {
				return
			}
			s.row.fields = append(s.row.fields, field{text, true})
			continue
		case len(s.row.fields) == 2 && line[0] == '{' && strings.HasSuffix(strings.TrimSpace(line), "}"):
			n = len(line)
		case len(s.row.fields) >= 2 && line[:n] == "#" && !s.noComments:
			return
		}
		s.row.fields = append(s.row.fields, field{text: strings.TrimSpace(line[:n])})
		line = line[n:]
	}
}

// unquote reads from after an opening quote, over as many lines as it takes.
func (s *rowScanner) unquote(line string) (text, rest string) {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(line, `"`)
		b.WriteString(before)
		switch {
		case !found && s.text != "":
			line = s.nextLine()
		case found && strings.HasPrefix(after, `"`):
			b.WriteByte('"')
			line = after[1:]
		case found && (after == "" || lex.IsSpace(after[0])):
			return b.String(), after
		default:
			s.err = model.AtLine(s.row.line, csv.ErrQuote)
			return "", ""
		}
	}
}

// textRows yields the rows that are no comments, but for the first few.
func (s *rowScanner) textRows(skip int) iter.Seq2[matrix.Row, error] {
	return func(yield func(matrix.Row, error) bool) {
		for s.scan() {
			if s.row.marker != "" {
				continue
			}
			if skip--; skip < 0 && !yield(matrix.Row{Line: s.row.line, Cells: s.row.texts()}, nil) {
				return
			}
		}
		if s.err != nil {
			yield(matrix.Row{}, s.err)
		}
	}
}
