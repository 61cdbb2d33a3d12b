package network

import "math/bits"

// A Sum is a 128-bit signed accumulator, in two's complement. The zero value
// is 0. It is exact for any number of int64 terms that fits in memory.
type Sum struct {
	hi int64
	lo uint64
}

// Add adds x to s.
func (s *Sum) Add(x int64) {
	lo, carry := bits.Add64(s.lo, uint64(x), 0)
	s.hi, s.lo = s.hi+x>>63+int64(carry), lo
}

// Sub subtracts x from s.
func (s *Sum) Sub(x int64) {
	lo, borrow := bits.Sub64(s.lo, uint64(x), 0)
	s.hi, s.lo = s.hi-x>>63-int64(borrow), lo
}

// Negative reports whether s is below zero.
func (s Sum) Negative() bool { return s.hi < 0 }

// Abs returns the magnitude of s, and whether it fits.
func (s Sum) Abs() (uint64, bool) {
	if s.hi < 0 {
		return -s.lo, s.hi == -1 && s.lo != 0
	}
	return s.lo, s.hi == 0
}

// Int64 returns s, and whether it fits.
func (s Sum) Int64() (int64, bool) { return int64(s.lo), s.hi == int64(s.lo)>>63 }
