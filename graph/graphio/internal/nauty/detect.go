package nauty

import (
	"bytes"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// Detect reports whether the input starts as a stream of nauty's graphs:
// with a header, or with a graph and then a line that could be another. It
// consumes nothing.
func Detect(s *model.Source) bool {
	var lines [][]byte
	for n := 1; len(lines) < 3; n = s.In.Buffered() + 1 {
		_, err := s.In.Peek(n)
		head, _ := s.In.Peek(s.In.Buffered())
		start := bytes.TrimSpace(head)
		if _, ok := cutNautyHeader(start); ok {
			return true
		}
		if err == nil && len(start) < len(">>digraph6<<") && bytes.HasPrefix(start, []byte(">")) {
			continue // a header may be on its way
		}
		lines = lines[:0]
		for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
			if line = bytes.TrimSpace(line); len(line) > 0 {
				lines = append(lines, line)
			}
			if len(lines) == 3 {
				break
			}
		}
		for _, line := range lines[:min(len(lines), 2)] {
			if !InAlphabet(string(line)) {
				return false
			}
		}
		if err != nil { // the input has ended, or the buffer is full
			if len(lines) == 1 && len(lines[0]) >= s.In.Size()/2 {
				return true
			}
			break
		}
	}
	if len(lines) == 0 {
		return false
	}
	_, _, _, err := CutSize(lines[0], 0)
	return err == nil
}

func InAlphabet(line string) bool {
	if line != "" && strings.IndexByte(":;&", line[0]) >= 0 {
		line = line[1:]
	}
	return lex.Span(line, isSixBits) == len(line)
}
