package graphio

import (
	"strconv"
	"strings"
)

// A Kind is the type of an attribute's value.
type Kind uint8

// The kinds of value.
const (
	Absent Kind = iota // the element does not have the attribute
	String             // any text, also the empty one
	Int                // a decimal integer
	Float              // a decimal number, an infinity or NaN
	Bool               // true or false
	HTML               // DOT's HTML string, without its outer angle brackets
)

// A Value is the value of an attribute, kept as text so that no digit is
// lost. The zero Value is absent.
type Value struct {
	Kind Kind
	Text string
}

// ValueOf returns x as a Value of the matching kind.
func ValueOf[T string | int | int64 | float64 | bool](x T) Value {
	switch x := any(x).(type) {
	case int:
		return Value{Int, strconv.Itoa(x)}
	case int64:
		return Value{Int, strconv.FormatInt(x, 10)}
	case float64:
		text := strconv.FormatFloat(x, 'g', -1, 64)
		if isInt(text) {
			text += ".0"
		}
		return Value{Float, text}
	case bool:
		return Value{Bool, strconv.FormatBool(x)}
	}
	return Value{String, any(x).(string)}
}

// String returns v.Text.
func (v Value) String() string { return v.Text }

// Float returns the number that v spells, whatever its kind, and whether it
// spells one that a float64 can hold.
func (v Value) Float() (float64, bool) {
	if v.Kind == Absent || !isFloat(v.Text) {
		return 0, false
	}
	x, err := strconv.ParseFloat(v.Text, 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

// valid reports whether v's text suits its kind.
func (v Value) valid() bool {
	switch v.Kind {
	case Absent:
		return v.Text == ""
	case Int:
		return isInt(v.Text)
	case Float:
		return isFloat(v.Text)
	case Bool:
		return v.Text == "true" || v.Text == "false"
	}
	return v.Kind <= HTML
}

// infer gives a kind to the text of a format that has none. Digits after a
// leading zero are a code, such as a postcode, and no number.
func infer(text string) Value {
	digits := unsigned(text)
	switch {
	case len(digits) > 1 && digits[0] == '0' && isDigit(digits[1]):
	case isDigits(digits):
		return Value{Int, text}
	case isDecimal(text):
		return Value{Float, text}
	}
	return Value{String, text}
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isSpace(c byte) bool  { return c == ' ' || '\t' <= c && c <= '\r' }

// span returns the length of the longest prefix of s whose bytes satisfy in.
func span(s string, in func(byte) bool) int {
	i := 0
	for i < len(s) && in(s[i]) {
		i++
	}
	return i
}

func unsigned(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

func isDigits(s string) bool { return s != "" && span(s, isDigit) == len(s) }
func isInt(s string) bool    { return isDigits(unsigned(s)) }

// isDecimal reports whether s is digits with an optional sign, point and exponent.
func isDecimal(s string) bool {
	s = unsigned(s)
	digits := span(s, isDigit)
	s = s[digits:]
	if s != "" && s[0] == '.' {
		n := span(s[1:], isDigit)
		digits, s = digits+n, s[1+n:]
	}
	return digits > 0 && (s == "" || s[0]|0x20 == 'e' && isInt(s[1:]))
}

func isInf(s string) bool {
	return strings.EqualFold(unsigned(s), "inf") || strings.EqualFold(unsigned(s), "infinity")
}

func isFloat(s string) bool { return isDecimal(s) || isInf(s) || strings.EqualFold(s, "nan") }

// natural returns the number below 10^9 that s spells in the shortest way.
func natural(s string) (n int, ok bool) {
	if s == "" || len(s) > 9 || s[0] == '0' && len(s) > 1 {
		return 0, false
	}
	for i := range len(s) {
		if !isDigit(s[i]) {
			return 0, false
		}
		n = n*10 + int(s[i]-'0')
	}
	return n, true
}
