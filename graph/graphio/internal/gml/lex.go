package gml

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	keyToken
	valueToken
	openToken
	closeToken
	wordToken // neither a key nor a number; some writers leave an id without quotes
)

type token struct {
	model.Value
	kind tokenKind
}

func (t token) describe() string {
	if t.kind == endToken {
		return "the end of the file"
	}
	return model.Show(t.Text)
}

type lexer struct {
	text string // what is left
	line int
}

func (l *lexer) take(n int) string {
	s := l.text[:n]
	l.text, l.line = l.text[n:], l.line+strings.Count(s, "\n")
	return s
}

func (l *lexer) next() (token, error) {
	for l.take(lex.Span(l.text, lex.IsSpace)); strings.HasPrefix(l.text, "#"); l.take(lex.Span(l.text, lex.IsSpace)) {
		l.take(lex.Span(l.text, func(c byte) bool { return c != '\n' }))
	}
	if l.text == "" {
		return token{}, nil
	}
	switch l.text[0] {
	case '[':
		return token{model.Value{Text: l.take(1)}, openToken}, nil
	case ']':
		return token{model.Value{Text: l.take(1)}, closeToken}, nil
	case '"':
		n := strings.IndexByte(l.text[1:], '"')
		if n < 0 {
			return token{}, model.ErrorAt(l.line, "the string has no closing quote")
		}
		return token{model.String.Of(unescape(l.take(n + 2)[1 : n+1])), valueToken}, nil
	}
	word := l.take(lex.Span(l.text, func(c byte) bool { return !lex.IsSpace(c) && c != '[' && c != ']' && c != '"' && c != '#' }))
	switch {
	case lex.IsIdentifier(word):
		return token{model.Value{Text: word}, keyToken}, nil
	case lex.IsInt(word):
		return token{model.Int.Of(word), valueToken}, nil
	case lex.IsFloat(word):
		return token{model.Float.Of(word), valueToken}, nil
	}
	return token{model.Value{Text: word}, wordToken}, nil
}

// unescape replaces character references and HTML's entities. An ampersand
// that starts neither, as in a URL, stays.
func unescape(s string) string {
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
