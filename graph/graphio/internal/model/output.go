package model

import "io"

// A Writer writes a graph that its format is known to hold. Each format's Encode
// makes all its checks first, so that a refusal writes nothing.
type Writer func(*Output)

// An Output buffers the text of a Writer, and keeps the first error.
type Output struct {
	w   io.Writer
	b   []byte
	err error
}

const outputSize = 64 << 10

// To runs the Writer.
func (write Writer) To(w io.Writer) error {
	o := Output{w: w}
	write(&o)
	o.flush()
	return o.err
}

// Put writes the parts.
func (o *Output) Put(parts ...string) {
	b := o.b
	for _, part := range parts {
		b = append(b, part...)
	}
	if o.b = b; len(b) >= outputSize {
		o.flush()
	}
}

// PutBytes writes p.
func (o *Output) PutBytes(p []byte) {
	o.flush()
	o.write(p)
}

func (o *Output) flush() {
	o.write(o.b)
	o.b = o.b[:0]
}

func (o *Output) write(p []byte) {
	if o.err == nil && len(p) > 0 {
		_, o.err = o.w.Write(p)
	}
}

// Memoize returns f with a memory for long texts, so that a label that many
// elements share is checked or escaped once.
func Memoize[T any](f func(string) T) func(string) T {
	const long, room = 256, 16 << 20
	var known map[string]T
	size := 0
	return func(text string) T {
		if len(text) < long {
			return f(text)
		}
		result, ok := known[text]
		if !ok {
			if known == nil || size > room {
				known, size = map[string]T{}, 0
			}
			result = f(text)
			known[text], size = result, size+len(text)
		}
		return result
	}
}
