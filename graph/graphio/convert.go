package graphio

// This file converts between a Value and a program's own types, by the rules in the
// comment of SetVertexAttr.

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
)

func encodeValue[T any](x T) (Value, error) { return encodeReflected(reflect.ValueOf(&x).Elem()) }

// encodeReflected takes a value that is addressable.
func encodeReflected(x reflect.Value) (Value, error) {
	switch p := x.Addr().Interface().(type) {
	case *Value:
		return *p, nil
	case encoding.TextMarshaler:
		text, err := p.MarshalText()
		return Value{String, string(text)}, err
	}
	switch {
	case x.Kind() == reflect.Pointer && x.IsNil():
		return Value{}, nil
	case x.Kind() == reflect.Pointer:
		return encodeReflected(x.Elem())
	case x.Kind() == reflect.String:
		return ValueOf(x.String()), nil
	case x.Kind() == reflect.Bool:
		return ValueOf(x.Bool()), nil
	case x.CanInt():
		return ValueOf(x.Int()), nil
	case x.CanUint():
		return Value{Int, strconv.FormatUint(x.Uint(), 10)}, nil
	case x.CanFloat():
		return floatValue(x.Float(), x.Type().Bits()), nil
	}
	text, err := json.Marshal(x.Addr().Interface())
	if err == nil && bytes.Contains(text, []byte("{}")) {
		err = checkFields(x)
	}
	return Value{String, string(text)}, err
}

// checkFields refuses a struct in x that has fields, but none that JSON holds. It follows
// only what json.Marshal has followed, so it meets no cycle.
func checkFields(x reflect.Value) error {
	if !x.IsValid() || marshalsItself(x.Type()) || x.CanAddr() && marshalsItself(x.Addr().Type()) {
		return nil
	}
	var parts []reflect.Value
	switch x.Kind() {
	case reflect.Pointer, reflect.Interface:
		return checkFields(x.Elem())
	case reflect.Slice, reflect.Array, reflect.Map:
		for _, part := range x.Seq2() {
			parts = append(parts, part)
		}
	case reflect.Struct:
		written := x.Type().Size() == 0
		for _, field := range reflect.VisibleFields(x.Type()) {
			if isWritten(x.Type(), field) {
				written = true
				if part, err := x.FieldByIndexErr(field.Index); err == nil {
					parts = append(parts, part)
				}
			}
		}
		if !written {
			return fmt.Errorf("%v has no field that JSON holds; export its fields, or give it MarshalText: %w", x.Type(), ErrLossy)
		}
	}
	for _, part := range parts {
		if err := checkFields(part); err != nil {
			return err
		}
	}
	return nil
}

func marshalsItself(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[json.Marshaler]()) || t.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

// isWritten reports whether JSON has a member for a field of the struct t. An embedded
// struct without a tag has none, since its fields stand for it.
func isWritten(t reflect.Type, field reflect.StructField) bool {
	for depth := range field.Index {
		if t.FieldByIndex(field.Index[:depth+1]).Tag.Get("json") == "-" {
			return false
		}
	}
	if t = field.Type; t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return field.IsExported() && (!field.Anonymous || t.Kind() != reflect.Struct || field.Tag.Get("json") != "")
}

// decodeValue returns an error that goes on from "the value is so and so, ".
func decodeValue[T any](v Value) (x T, err error) {
	err = decodeReflected(v, reflect.ValueOf(&x).Elem())
	return x, err
}

var errNoNumber = errors.New("which is not a number")

func decodeReflected(v Value, x reflect.Value) (err error) {
	p := x.Addr().Interface()
	if own, ok := p.(*Value); ok {
		*own = v
		return nil
	}
	unmarshaler, isText := p.(encoding.TextUnmarshaler)
	switch {
	case v.Kind == Absent && (x.Kind() == reflect.Pointer || x.Kind() == reflect.String):
	case v.Kind == Absent:
		return errors.New("which is absent")
	case isText:
		err = unmarshaler.UnmarshalText([]byte(v.Text))
	case x.Kind() == reflect.Pointer:
		x.Set(reflect.New(x.Type().Elem()))
		return decodeReflected(v, x.Elem())
	case x.Kind() == reflect.String:
		x.SetString(v.Text)
	case x.Kind() == reflect.Bool:
		truth, err := strconv.ParseBool(v.Text)
		if err != nil {
			return errors.New("which is not true or false")
		}
		x.SetBool(truth)
	case x.CanInt(), x.CanUint(), x.CanFloat():
		return decodeNumber(v, x)
	default:
		err = json.Unmarshal([]byte(v.Text), p)
	}
	if err != nil {
		return fmt.Errorf("which is no %v: %w", x.Type(), err)
	}
	return nil
}

func decodeNumber(v Value, x reflect.Value) error {
	number, ok := v.Float()
	if !ok {
		return errNoNumber
	}
	text := strings.TrimPrefix(v.Text, "+")
	if !x.CanFloat() && !lex.IsInt(text) && math.Abs(number) < 1<<53 { // 2.0 and 1e3 are integers
		text = strconv.FormatFloat(number, 'f', -1, 64)
	}
	var err error
	switch bits := x.Type().Bits(); {
	case x.CanInt():
		var n int64
		n, err = strconv.ParseInt(text, 10, bits)
		x.SetInt(n)
	case x.CanUint():
		var n uint64
		n, err = strconv.ParseUint(text, 10, bits)
		x.SetUint(n)
	case bits == 32:
		number, err = strconv.ParseFloat(text, bits)
		fallthrough
	default:
		x.SetFloat(number)
	}
	if err != nil {
		return fmt.Errorf("which is no %v", x.Type())
	}
	return nil
}

// zeroOf returns the zero value of T or, if that is a pointer, of what it points to.
func zeroOf[T any]() reflect.Value {
	t := reflect.TypeFor[T]()
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return reflect.New(t).Elem()
}

func isNumeric[T any]() bool {
	x := zeroOf[T]()
	return x.CanInt() || x.CanUint() || x.CanFloat()
}

// isNested reports whether the values of T are encoded as JSON.
func isNested[T any]() bool {
	x := zeroOf[T]()
	switch x.Addr().Interface().(type) {
	case *Value, encoding.TextMarshaler:
		return false
	}
	return !isNumeric[T]() && x.Kind() != reflect.String && x.Kind() != reflect.Bool
}
