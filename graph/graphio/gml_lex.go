package graphio

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"
)

type gmlKind uint8

const (
	gmlEnd gmlKind = iota
	gmlKey
	gmlValue
	gmlOpen
	gmlClose
)

type gmlToken struct {
	Value
	kind gmlKind
}

func (t gmlToken) describe() string {
	if t.kind == gmlEnd {
		return "the end of the file"
	}
	return show(t.Text)
}

type gmlLexer struct {
	text string // what is left
	line int
}

func isWordByte(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }

func isGMLKey(s string) bool { return s != "" && !isDigit(s[0]) && span(s, isWordByte) == len(s) }

func (l *gmlLexer) take(n int) string {
	s := l.text[:n]
	l.text, l.line = l.text[n:], l.line+strings.Count(s, "\n")
	return s
}

func (l *gmlLexer) next() (gmlToken, error) {
	for l.take(span(l.text, isSpace)); strings.HasPrefix(l.text, "#"); l.take(span(l.text, isSpace)) {
		l.take(span(l.text, func(c byte) bool { return c != '\n' }))
	}
	if l.text == "" {
		return gmlToken{}, nil
	}
	switch l.text[0] {
	case '[':
		return gmlToken{Value{Text: l.take(1)}, gmlOpen}, nil
	case ']':
		return gmlToken{Value{Text: l.take(1)}, gmlClose}, nil
	case '"':
		n := strings.IndexByte(l.text[1:], '"')
		if n < 0 {
			return gmlToken{}, errorAt(l.line, "the string has no closing quote")
		}
		return gmlToken{Value{String, unescapeGML(l.take(n + 2)[1 : n+1])}, gmlValue}, nil
	}
	word := l.take(span(l.text, func(c byte) bool { return !isSpace(c) && c != '[' && c != ']' && c != '"' && c != '#' }))
	switch {
	case isGMLKey(word):
		return gmlToken{Value{Text: word}, gmlKey}, nil
	case isInt(word):
		return gmlToken{Value{Int, word}, gmlValue}, nil
	case isFloat(word):
		return gmlToken{Value{Float, word}, gmlValue}, nil
	}
	return gmlToken{}, errorAt(l.line, "%s is not a key, a number or a quoted string", show(word))
}

// unescapeGML replaces character references and HTML's entities. An ampersand
// that starts neither, as in a URL, stays.
func unescapeGML(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	var b strings.Builder
	for {
		before, after, found := strings.Cut(s, "&")
		b.WriteString(before)
		if !found {
			return b.String()
		}
		name, _, closed := strings.Cut(after[:min(len(after), 12)], ";")
		if text := entity(name); closed && text != "" {
			b.WriteString(text)
			s = after[len(name)+1:]
		} else {
			b.WriteByte('&')
			s = after
		}
	}
}

var basicEntities = map[string]string{"amp": "&", "quot": `"`, "lt": "<", "gt": ">", "apos": "'"}

func entity(name string) string {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return cmp.Or(basicEntities[name], xml.HTMLEntity[name])
	}
	base := 10
	if digits != "" && digits[0]|0x20 == 'x' {
		base, digits = 16, digits[1:]
	}
	r, err := strconv.ParseUint(digits, base, 31)
	if err != nil || !utf8.ValidRune(rune(r)) {
		return ""
	}
	return string(rune(r))
}
