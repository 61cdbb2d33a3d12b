package graphio

import (
	"strconv"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// A Kind is the type of an attribute's value.
type Kind uint8

// The kinds of value.
const (
	Absent = Kind(model.Absent) // the element does not have the attribute
	String = Kind(model.String) // any text, also the empty one
	Int    = Kind(model.Int)    // a decimal integer
	Float  = Kind(model.Float)  // a decimal number, an infinity or NaN
	Bool   = Kind(model.Bool)   // true or false
	HTML   = Kind(model.HTML)   // DOT's HTML string, without its outer angle brackets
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
		return floatValue(x, 64)
	case bool:
		return Value{Bool, strconv.FormatBool(x)}
	}
	return Value{String, any(x).(string)}
}

func floatValue(x float64, bits int) Value {
	text := strconv.FormatFloat(x, 'g', -1, bits)
	if lex.IsInt(text) {
		text += ".0"
	}
	return Value{Float, text}
}

// String returns v.Text.
func (v Value) String() string { return v.Text }

// Float returns the number that v spells, whatever its kind, and whether it
// spells one that a float64 can hold.
func (v Value) Float() (float64, bool) {
	if v.Kind == Absent || !lex.IsFloat(v.Text) {
		return 0, false
	}
	x, err := strconv.ParseFloat(v.Text, 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

func (v Value) internal() model.Value { return model.Value{Kind: model.Kind(v.Kind), Text: v.Text} }

func exported(v model.Value) Value { return Value{Kind(v.Kind), v.Text} }
