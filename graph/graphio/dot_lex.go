package graphio

import "strings"

type dotKind uint8

const (
	dotEnd     dotKind = iota
	dotID              // Value holds it
	dotKeyword         // Text holds it in lower case
	dotSymbol          // Text holds it: punctuation or an edge operator
)

type dotToken struct {
	Value
	kind dotKind
}

func (t dotToken) describe() string {
	if t.kind == dotEnd {
		return "the end of the file"
	}
	return show(t.Text)
}

// is reports whether t is the keyword or symbol s.
func (t dotToken) is(s string) bool { return t.kind > dotID && t.Text == s }

type dotLexer struct {
	text string // what is left
	line int
}

func isDOTWordByte(c byte) bool { return isWordByte(c) || c >= 0x80 }

// dotKeywordOf returns the keyword that word spells in any letter case, or "".
func dotKeywordOf(word string) string {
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
	digits := span(s[n:], isDigit)
	if n += digits; strings.HasPrefix(s[n:], ".") {
		fraction := span(s[n+1:], isDigit)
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

func (l *dotLexer) take(n int) string {
	s := l.text[:n]
	l.text, l.line = l.text[n:], l.line+strings.Count(s, "\n")
	return s
}

// skip passes over white space and comments.
func (l *dotLexer) skip() error {
	for {
		l.take(span(l.text, isSpace))
		switch {
		case strings.HasPrefix(l.text, "#"), strings.HasPrefix(l.text, "//"):
			l.take(span(l.text, func(c byte) bool { return c != '\n' }))
		case strings.HasPrefix(l.text, "/*"):
			n := strings.Index(l.text[2:], "*/")
			if n < 0 {
				return errorAt(l.line, "the comment has no end")
			}
			l.take(n + 4)
		default:
			return nil
		}
	}
}

func (l *dotLexer) scan() (dotToken, error) {
	if err := l.skip(); err != nil || l.text == "" {
		return dotToken{}, err
	}
	switch c := l.text[0]; {
	case strings.HasPrefix(l.text, "--"), strings.HasPrefix(l.text, "->"):
		return dotToken{Value{Text: l.take(2)}, dotSymbol}, nil
	case strings.IndexByte("{}[]=;,:", c) >= 0:
		return dotToken{Value{Text: l.take(1)}, dotSymbol}, nil
	case c == '"':
		text, err := l.quoted()
		return dotToken{Value{String, text}, dotID}, err
	case c == '<':
		n := htmlLength(l.text)
		if n == 0 {
			return dotToken{}, errorAt(l.line, "the HTML string has no closing >")
		}
		return dotToken{Value{HTML, l.take(n)[1 : n-1]}, dotID}, nil
	case isDOTWordByte(c) && !isDigit(c):
		word := l.take(span(l.text, isDOTWordByte))
		if keyword := dotKeywordOf(word); keyword != "" {
			return dotToken{Value{Text: keyword}, dotKeyword}, nil
		}
		if word == "true" || word == "false" {
			return dotToken{Value{Bool, word}, dotID}, nil
		}
		return dotToken{Value{String, word}, dotID}, nil
	}
	n := numeralLength(l.text)
	if n == 0 {
		return dotToken{}, errorAt(l.line, "%s cannot stand outside quotes", show(l.text[:1]))
	}
	// Graphviz splits 2nd into 2 and nd, with a warning. No writer means that.
	if more := span(l.text[n:], func(c byte) bool { return isDOTWordByte(c) || c == '.' }); more > 0 {
		return dotToken{}, errorAt(l.line, "%s is neither a number nor a name; put it in quotes", show(l.text[:n+more]))
	}
	if isInt(l.text[:n]) {
		return dotToken{Value{Int, l.take(n)}, dotID}, nil
	}
	return dotToken{Value{Float, l.take(n)}, dotID}, nil
}

// quoted reads a quoted string, and any that + joins to it. A backslash
// escapes a quote or a line end; two backslashes stay two.
func (l *dotLexer) quoted() (string, error) {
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
			return "", errorAt(l.line, "the string has no closing quote")
		}
		l.take(i + 1)
		after := *l
		if after.skip() != nil || !strings.HasPrefix(after.text, "+") {
			return b.String(), nil
		}
		after.take(1)
		if after.skip() != nil || !strings.HasPrefix(after.text, `"`) {
			return "", errorAt(after.line, "expected a quoted string after +")
		}
		*l = after
	}
}
