// Package model holds what the formats share: the [Source] that a reader takes
// and the [Draft] that it fills, and the [Snapshot] that a writer takes.
package model

import (
	"strconv"

	"github.com/eco/eco/graph/graphio/internal/lex"
)

// A Kind is the type of an attribute's value.
type Kind uint8

// The kinds of value, which package graphio documents.
const (
	Absent Kind = iota
	String
	Int
	Float
	Bool
	HTML
)

// A Value is the value of an attribute, kept as text so that no digit is
// lost. The zero Value is absent.
type Value struct {
	Kind Kind
	Text string
}

// BoolValue returns x as a Value.
func BoolValue(x bool) Value { return Value{Bool, strconv.FormatBool(x)} }

// Valid reports whether v's text suits its kind.
func (v Value) Valid() bool {
	switch v.Kind {
	case Absent:
		return v.Text == ""
	case Int:
		return lex.IsInt(v.Text)
	case Float:
		return lex.IsFloat(v.Text)
	case Bool:
		return v.Text == "true" || v.Text == "false"
	}
	return v.Kind <= HTML
}

// Infer gives a kind to the text of a format that has none. Digits after a
// leading zero are a code, such as a postcode, and no number.
func Infer(text string) Value {
	digits := lex.Unsigned(text)
	switch {
	case len(digits) > 1 && digits[0] == '0' && lex.IsDigit(digits[1]):
	case lex.IsDigits(digits):
		return Value{Int, text}
	case lex.IsDecimal(text):
		return Value{Float, text}
	}
	return Value{String, text}
}

// Of returns the text as a Value of kind k.
func (k Kind) Of(text string) Value { return Value{k, text} }
