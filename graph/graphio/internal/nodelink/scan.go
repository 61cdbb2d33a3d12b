package nodelink

// This file walks JSON text (RFC 8259) without building values, so that the
// limits apply as it goes. It also takes the NaN and Infinity that Python writes.
// It recurses once for each level of nesting, and so at most MaxDepth times.

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type scanner struct {
	src   *model.Source
	text  string
	at    int
	depth int
}

// locate gives err the line of the present position.
func (s *scanner) locate(err error) error {
	if err == nil {
		return nil
	}
	return model.AtLine(model.LineOf(s.text, min(s.at, len(s.text))), err)
}

// peek passes over white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; !lex.IsSpace(c) {
			return c
		}
	}
	return 0
}

func (s *scanner) expected(what string) error {
	found := "the end of the file"
	if s.peek() != 0 {
		line, _, _ := strings.Cut(s.text[s.at:min(s.at+20, len(s.text))], "\n")
		found = model.Show(line)
	}
	return fmt.Errorf("malformed JSON: expected %s, found %s", what, found)
}

// sequence calls item for each item between two brackets, which must consume it.
func (s *scanner) sequence(opening, closing byte, item func() error) error {
	if s.peek() != opening {
		return s.expected(`"` + string(opening) + `"`)
	}
	s.at, s.depth = s.at+1, s.depth+1
	if err := s.src.CheckDepth(s.depth); err != nil {
		return err
	}
	for more := s.peek() != closing; more; {
		if err := item(); err != nil {
			return err
		}
		if more = s.peek() == ','; more {
			s.at++
		}
	}
	if s.peek() != closing {
		return s.expected(`"," or "` + string(closing) + `"`)
	}
	s.at, s.depth = s.at+1, s.depth-1
	return nil
}

func (s *scanner) array(item func() error) error { return s.sequence('[', ']', item) }

// object calls member for each key, which must consume the value.
func (s *scanner) object(member func(key string) error) error {
	return s.sequence('{', '}', func() error {
		key, err := s.quoted()
		if err != nil {
			return err
		}
		if s.peek() != ':' {
			return s.expected(`":"`)
		}
		s.at++
		return member(key)
	})
}

func (s *scanner) quoted() (string, error) {
	if s.peek() != '"' {
		return "", s.expected("a string")
	}
	start, escaped := s.at, false
	for i := start + 1; i < len(s.text) && s.text[i] != '\n'; i++ {
		switch s.text[i] {
		case '\\':
			i, escaped = i+1, true
		case '"':
			if s.at = i + 1; !escaped {
				return s.text[start+1 : i], nil
			}
			var text string
			if err := json.Unmarshal([]byte(s.text[start:s.at]), &text); err != nil {
				return "", fmt.Errorf("malformed JSON: %w", err)
			}
			return text, nil
		}
	}
	return "", errors.New("malformed JSON: the string has no closing quote")
}

// skip consumes a value.
func (s *scanner) skip() error {
	switch s.peek() {
	case '{':
		return s.object(func(string) error { return s.skip() })
	case '[':
		return s.array(s.skip)
	}
	_, err := s.value()
	return err
}

// value consumes a value. Null is absent, and an array or an object is a string
// of its JSON without white space.
func (s *scanner) value() (model.Value, error) {
	switch s.peek() {
	case '"':
		text, err := s.quoted()
		return model.String.Of(text), err
	case '{', '[':
		start := s.at
		if err := s.skip(); err != nil {
			return model.Value{}, err
		}
		return model.String.Of(compact(s.text[start:s.at])), nil
	}
	word := s.text[s.at:]
	word = word[:lex.Span(word, func(c byte) bool { return lex.IsWordByte(c) || c == '-' || c == '+' || c == '.' })]
	var v model.Value
	switch {
	case lex.IsInt(word):
		v = model.Int.Of(word)
	case word == "true", word == "false":
		v = model.Bool.Of(word)
	case lex.IsFloat(word):
		v = model.Float.Of(word)
	case word != "null":
		return v, s.expected("a value")
	}
	s.at += len(word)
	return v, nil
}

// compact drops the white space outside the strings of well-formed JSON.
func compact(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for i, inString := 0, false; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			b.WriteByte(c)
			i++
		case c == '"':
			inString = !inString
		case !inString && lex.IsSpace(c):
			continue
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

func isOpening(c byte) bool { return c == '[' || c == '{' }
