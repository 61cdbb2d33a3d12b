package model

import (
	"errors"
	"fmt"
	"strings"
)

var (
	// ErrLimit is matched by the refusal of input that is past a limit of [Options].
	ErrLimit = errors.New("graphio: input is past a limit")

	// ErrLossy is matched by a writer's refusal of what its format cannot hold.
	ErrLossy = errors.New("graphio: the format cannot hold the graph")
)

// A LineError is an error of reading, which graphio returns as a ReadError.
type LineError struct {
	Line int // counted from 1, or 0 if no one line is at fault
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// A Refusal matches its sentinel but has a message of its own.
type Refusal struct {
	Sentinel error
	Message  string
}

func (r *Refusal) Error() string { return r.Message }
func (r *Refusal) Unwrap() error { return r.Sentinel }

func pastLimit(option, format string, args ...any) error {
	return &Refusal{ErrLimit, fmt.Sprintf(format, args...) + "; raise Options." + option + " to allow it"}
}

func ErrorAt(line int, format string, args ...any) error {
	return &LineError{Line: line, Err: fmt.Errorf(format, args...)}
}

// AtLine gives err a line, unless it is nil or has been located already.
func AtLine(line int, err error) error {
	if err == nil {
		return nil
	}
	if _, located := errors.AsType[*LineError](err); located {
		return err
	}
	return &LineError{Line: line, Err: err}
}

// LineOf returns the line of the byte at offset.
func LineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// Show quotes the start of s for a message.
func Show(s string) string {
	quoted := fmt.Sprintf("%.60q", s)
	if len(s) > 4*60 || len([]rune(s)) > 60 {
		quoted += "..."
	}
	return quoted
}
