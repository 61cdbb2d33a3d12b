package dot

import (
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type tokenKind uint8

const (
	endToken     tokenKind = iota
	idToken                // Value holds it
	keywordToken           // Text holds it in lower case
	symbolToken            // Text holds it: punctuation or an edge operator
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

// is reports whether t is the keyword or symbol s.
func (t token) is(s string) bool { return t.kind > idToken && t.Text == s }

type lexer struct {
	text string // what is left
	line int
}

// keywordOf returns the keyword that word spells in any letter case, or "".
func keywordOf(word string) string {
	for _, keyword := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if len(word) == len(keyword) && strings.EqualFold(word, keyword) {
			return keyword
		}
	}
	return ""
}

// numeralLength returns the length of the numeral that starts s, or 0.
func numeralLength(s string) int {
	n := len(s) - len(strings.TrimPrefix(s, "-"))
	digits := lex.Span(s[n:], lex.IsDigit)
	if n += digits; strings.HasPrefix(s[n:], ".") {
		fraction := lex.Span(s[n+1:], lex.IsDigit)
		n, digits = n+1+fraction, digits+fraction
	}
	if digits == 0 {
		return 0
	}
	return n
}

// htmlLength returns the length of the HTML string that starts s, with its
// brackets, or 0 if they do not balance.
func htmlLength(s string) int {
	depth := 0
	for i := range len(s) {
		switch s[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func (l *lexer) take(n int) string {
	s := l.text[:n]
	l.text, l.line = l.text[n:], l.line+strings.Count(s, "\n")
	return s
}

// skip passes over white space and comments.
func (l *lexer) skip() error {
	for {
		l.take(lex.Span(l.text, lex.IsSpace))
		switch {
		case strings.HasPrefix(l.text, "#"), strings.HasPrefix(l.text, "//"):
			l.take(lex.Span(l.text, func(c byte) bool { return c != '\n' }))
		case strings.HasPrefix(l.text, "/*"):
			n := strings.Index(l.text[2:], "*/")
			if n < 0 {
				return model.ErrorAt(l.line, "the comment has no end")
			}
			l.take(n + 4)
		default:
			return nil
		}
	}
}

func (l *lexer) scan() (token, error) {
	if err := l.skip(); err != nil || l.text == "" {
		return token{}, err
	}
	switch c := l.text[0]; {
	case strings.HasPrefix(l.text, "--"), strings.HasPrefix(l.text, "->"):
		return token{model.Value{Text: l.take(2)}, symbolToken}, nil
	case strings.IndexByte("{}[]=;,:", c) >= 0:
		return token{model.Value{Text: l.take(1)}, symbolToken}, nil
	case c == '"':
		text, err := l.quoted()
		return token{model.String.Of(text), idToken}, err
	case c == '<':
		n := htmlLength(l.text)
		if n == 0 {
			return token{}, model.ErrorAt(l.line, "the HTML string has no closing >")
		}
		return token{model.HTML.Of(l.take(n)[1 : n-1]), idToken}, nil
	case lex.IsNameByte(c) && !lex.IsDigit(c):
		word := l.take(lex.Span(l.text, lex.IsNameByte))
		if keyword := keywordOf(word); keyword != "" {
			return token{model.Value{Text: keyword}, keywordToken}, nil
		}
		if word == "true" || word == "false" {
			return token{model.Bool.Of(word), idToken}, nil
		}
		return token{model.String.Of(word), idToken}, nil
	}
	n := numeralLength(l.text)
	if n == 0 {
		return token{}, model.ErrorAt(l.line, "%s cannot stand outside quotes", model.Show(l.text[:1]))
	}
	// Graphviz splits 2nd into 2 and nd, with a warning. No writer means that.
	if more := lex.Span(l.text[n:], func(c byte) bool { return lex.IsNameByte(c) || c == '.' }); more > 0 {
		return token{}, model.ErrorAt(l.line, "%s is neither a number nor a name; put it in quotes", model.Show(l.text[:n+more]))
	}
	if lex.IsInt(l.text[:n]) {
		return token{model.Int.Of(l.take(n)), idToken}, nil
	}
	return token{model.Float.Of(l.take(n)), idToken}, nil
}

// quoted reads a quoted string, and any that + joins to it. A backslash
// escapes a quote or a line end; two backslashes stay two.
func (l *lexer) quoted() (string, error) {
	var b strings.Builder
	for {
		i := 1
		for ; i < len(l.text) && l.text[i] != '"'; i++ {
			if l.text[i] == '\\' && i+1 < len(l.text) {
				if i++; l.text[i] == '\n' {
					continue
				} else if l.text[i] != '"' {
					b.WriteByte('\\')
				}
			}
			b.WriteByte(l.text[i])
		}
		if i == len(l.text) {
			return "", model.ErrorAt(l.line, "the string has no closing quote")
		}
		l.take(i + 1)
		after := *l
		if after.skip() != nil || !strings.HasPrefix(after.text, "+") {
			return b.String(), nil
		}
		after.take(1)
		if after.skip() != nil || !strings.HasPrefix(after.text, `"`) {
			return "", model.ErrorAt(after.line, "expected a quoted string after +")
		}
		*l = after
	}
}
