package model

import (
	"iter"
	"slices"
)

// A Table holds a draft's attributes by name.
type Table map[string]*Column

// A Column holds one attribute by element. It is kept in pages, so that a value
// far down costs little until the draft is known to be within the limits.
type Column struct {
	pages  [][]Value // a page may end early
	length int

	Nested bool // some value was an array or an object of JSON
}

const pageSize = 256

// Len returns the position after the last value.
func (c *Column) Len() int {
	if c == nil {
		return 0
	}
	return c.length
}

// At returns the value of element i. A nil Column has none.
func (c *Column) At(i int) Value {
	if c == nil || i >= c.length || i%pageSize >= len(c.pages[i/pageSize]) {
		return Value{}
	}
	return c.pages[i/pageSize][i%pageSize]
}

// Set gives element i a value.
func (c *Column) Set(i int, v Value) {
	if i >= c.length {
		c.length = i + 1
		c.pages = extend(c.pages, i/pageSize+1)
	}
	page := &c.pages[i/pageSize]
	if *page == nil && i >= pageSize {
		*page = make([]Value, pageSize)
	}
	*page = extend(*page, i%pageSize+1)
	(*page)[i%pageSize] = v
}

// Backward yields the values that are present, last first.
func (c *Column) Backward() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for p, page := range slices.Backward(c.pages) {
			for i, v := range slices.Backward(page) {
				if v.Kind != Absent && !yield(p*pageSize+i, v) {
					return
				}
			}
		}
	}
}

// Drain is Backward, but lets go of each page that it has passed.
func (c *Column) Drain(f func(int, Value)) {
	for i, v := range c.Backward() {
		if p := i/pageSize + 1; p < len(c.pages) {
			c.pages[p] = nil
		}
		f(i, v)
	}
	*c = Column{}
}

// Any reports whether a value that is present satisfies f.
func (c *Column) Any(f func(Value) bool) bool {
	for _, v := range c.Backward() {
		if f(v) {
			return true
		}
	}
	return false
}

// extend returns s, which has never been shortened, with at least n elements.
func extend[E any](s []E, n int) []E {
	if n <= len(s) {
		return s
	}
	return grow(s, n-len(s))[:n]
}
