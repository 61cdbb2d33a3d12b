package graphio

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	// ErrLimit is matched by the refusal of input that is past a limit of [Options].
	ErrLimit = errors.New("graphio: input is past a limit")

	// ErrLossy is matched by a writer's refusal of what its format cannot hold.
	ErrLossy = errors.New("graphio: the format cannot hold the graph")
)

// A ReadError says where and why input could not be read.
type ReadError struct {
	Name string // the file, or "" for an io.Reader
	Line int    // counted from 1, or 0 if no one line is at fault
	Err  error  // the cause
}

func (e *ReadError) Error() string {
	s := "graphio: "
	if e.Name != "" {
		s += e.Name + ": "
	}
	if e.Line > 0 {
		s += "line " + strconv.Itoa(e.Line) + ": "
	}
	return s + fmt.Sprint(e.Err)
}

// Unwrap returns the cause.
func (e *ReadError) Unwrap() error { return e.Err }

// A refusal matches its sentinel but has a message of its own.
type refusal struct {
	sentinel error
	message  string
}

func (r *refusal) Error() string { return r.message }
func (r *refusal) Unwrap() error { return r.sentinel }

func pastLimit(option, format string, args ...any) error {
	return &refusal{ErrLimit, fmt.Sprintf(format, args...) + "; raise Options." + option + " to allow it"}
}

func errorAt(line int, format string, args ...any) error {
	return &ReadError{Line: line, Err: fmt.Errorf(format, args...)}
}

// atLine gives err a line, unless it is nil or has been located already.
func atLine(line int, err error) error {
	if err == nil {
		return nil
	}
	if _, located := errors.AsType[*ReadError](err); located {
		return err
	}
	return &ReadError{Line: line, Err: err}
}

// lineOf returns the line of the byte at offset.
func lineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// show quotes the start of s for a message.
func show(s string) string {
	quoted := fmt.Sprintf("%.60q", s)
	if len(s) > 4*60 || len([]rune(s)) > 60 {
		quoted += "..."
	}
	return quoted
}
