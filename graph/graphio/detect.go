package graphio

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
)

// looksNauty reports whether the input starts as a stream of nauty's graphs:
// with a header, or with a graph and then a line that could be another. It
// consumes nothing.
func (s *source) looksNauty() bool {
	var lines [][]byte
	for n := 1; len(lines) < 3; n = s.in.Buffered() + 1 {
		_, err := s.in.Peek(n)
		head, _ := s.in.Peek(s.in.Buffered())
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
			if !inNautyAlphabet(string(line)) {
				return false
			}
		}
		if err != nil { // the input has ended, or the buffer is full
			if len(lines) == 1 && len(lines[0]) >= s.in.Size()/2 {
				return true
			}
			break
		}
	}
	if len(lines) == 0 {
		return false
	}
	_, _, _, err := cutNautySize(lines[0], 0)
	return err == nil
}

func inNautyAlphabet(line string) bool {
	if line != "" && strings.IndexByte(":;&", line[0]) >= 0 {
		line = line[1:]
	}
	return span(line, isSixBits) == len(line)
}

var (
	xmlStart = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>/]|(gexf|gxl|svg|html)[\s>])`)
	// These two also match a damaged start, which gets its own parser's error.
	dotStart    = regexp.MustCompile(`(?i)^(strict\s+)?(di)?graph\s.*\s\{[ \t]*(\n|$)`)
	matrixStart = regexp.MustCompile(`(?i)^([%#].*\n\s*)*[^"\n]*%\s*matrixmarket`)

	pajek  = regexp.MustCompile(`(?i)^(%.*\n\s*)*\*(vertices|network)\s`)
	dimacs = regexp.MustCompile(`^(c(\s.*)?\n\s*)*p\s+[a-z]+\s+\d+\s+\d+`)
	json   = regexp.MustCompile(`^(\[\s*)?\{\s*"|^\[\s*\[`)
)

// detect recognises the format of text. It returns EdgeList for CSV and TSV
// too, whose reader tells them apart.
func detect(text string) (Format, error) {
	text = text[span(text, isSpace):]
	head := text[:min(len(text), 4096)]
	switch {
	case xmlStart.MatchString(head):
		return GraphML, nil
	case looksDOT(text), dotStart.MatchString(head):
		return DOT, nil
	case looksGML(text):
		return GML, nil
	case matrixStart.MatchString(head):
		return MatrixMarket, nil
	case strings.HasPrefix(head, "```"):
		return 0, errorAt(1, "the text is inside a Markdown code fence; remove the lines of ```")
	case pajek.MatchString(head):
		return 0, errors.New("this is a Pajek file, a format that is not read")
	case dimacs.MatchString(head):
		return 0, errors.New("this is a DIMACS file, a format that is not read")
	case json.MatchString(head):
		return 0, errors.New("this is JSON, a format that is not read")
	}
	return EdgeList, nil
}

// looksDOT reports whether text starts with [strict] (graph | digraph) [ID] '{'.
func looksDOT(text string) bool {
	p := dotParser{dotLexer: dotLexer{text: text, line: 1}}
	_, _, err := p.header()
	return err == nil
}

// looksGML reports whether text is keys and values up to a list named graph.
func looksGML(text string) bool {
	l := gmlLexer{text: text, line: 1}
	for range 1 << 16 {
		key, err := l.next()
		switch {
		case err != nil:
			return false
		case key.kind == gmlClose:
			continue
		case key.kind != gmlKey:
			return false
		}
		value, err := l.next()
		switch {
		case err != nil || value.kind != gmlOpen && value.kind != gmlValue:
			return false
		case value.kind == gmlOpen && strings.EqualFold(key.Text, "graph"):
			return true
		}
	}
	return false
}
