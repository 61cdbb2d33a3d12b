package network

import "math/bits"

// A Sum is a 128-bit signed accumulator, in two's complement. The zero value
// is 0. It is exact for any number of int64 terms that fits in memory.
type Sum struct {
	hi int64
	lo uint64
}

// SumOf returns the sum of x alone.
func SumOf(x int64) Sum { return Sum{x >> 63, uint64(x)} }

// SumOfAmount is SumOf for an unsigned x.
func SumOfAmount(x uint64) Sum { return Sum{0, x} }

// Plus returns s + t.
func (s Sum) Plus(t Sum) Sum {
	lo, carry := bits.Add64(s.lo, t.lo, 0)
	return Sum{s.hi + t.hi + int64(carry), lo}
}

// Minus returns s - t.
func (s Sum) Minus(t Sum) Sum {
	lo, borrow := bits.Sub64(s.lo, t.lo, 0)
	return Sum{s.hi - t.hi - int64(borrow), lo}
}

// Less reports whether s is below t.
func (s Sum) Less(t Sum) bool { return s.hi < t.hi || s.hi == t.hi && s.lo < t.lo }

// Times returns s × 2^k, for k below 64.
func (s Sum) Times(k uint) Sum { return Sum{s.hi<<k | int64(s.lo>>(64-k)), s.lo << k} }

// Over returns s / 2^k rounded up, for k below 63.
func (s Sum) Over(k uint) Sum {
	s.Add(1<<k - 1)
	return Sum{s.hi >> k, s.lo>>k | uint64(s.hi)<<(64-k)}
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
