package exact

import (
	"math"
	"math/bits"
)

const (
	digitBits = 32
	digitMask = 1<<digitBits - 1
	point     = 34 * digitBits // the bit that is worth 1; the least float64 is 2^-1074
	numDigits = 68             // the greatest is below 2^1024, and two digits take the carries
)

// A Long is a sum that, unlike a [Sum], takes any terms but NaN, fewer than 2³¹ at a
// time, and knows when it overflows. It needs over 500 bytes. The zero value is 0.
//
// It is Kulisch's long accumulator: one fixed-point number, wide enough for every
// float64 and every integer. The sum is Σ digits[i]·2^(32i−point). A digit is the
// plain sum of 32-bit parts of the terms, so carries wait until it is read.
type Long[W Number] struct {
	digits            [numDigits]int64
	plusInf, minusInf int64
}

// Add adds the term x, in O(1) time.
func (s *Long[W]) Add(x W) { s.add(x, 1) }

// Remove takes back a term that was added, in O(1) time.
func (s *Long[W]) Remove(x W) { s.add(x, -1) }

func (s *Long[W]) add(x W, times int64) {
	var magnitude uint64
	position := point
	switch f := float64(x); {
	case !isFloat[W]() && x < 0:
		magnitude = -uint64(int64(x))
	case !isFloat[W]():
		magnitude = uint64(x)
	case f > math.MaxFloat64:
		s.plusInf += times
	case f < -math.MaxFloat64:
		s.minusInf += times
	default:
		magnitude, position = decompose(f)
	}
	if x < 0 {
		times = -times
	}
	digits, shift := s.digits[position/digitBits:], uint(position%digitBits)
	low, high := magnitude<<shift, magnitude>>(64-shift)
	digits[0] += times * int64(low&digitMask)
	digits[1] += times * int64(low>>digitBits)
	digits[2] += times * int64(high)
}

// decompose returns the significand of the finite f, and the position of its lowest bit.
func decompose(f float64) (significand uint64, position int) {
	b := math.Float64bits(f)
	significand, exponent := b&(1<<52-1), int(b>>52&0x7ff)
	if exponent > 0 {
		significand |= 1 << 52
	}
	return significand, point + max(exponent, 1) - 1075
}

// Value returns the number of type W that is nearest to the sum, and whether the
// sum is in the range of W. Out of range, it is the greatest or least integer,
// or an infinity. Infinite terms add as usual, and are in range. It writes nothing.
func (s *Long[W]) Value() (x W, fits bool) {
	switch {
	case s.plusInf > 0 && s.minusInf > 0:
		return W(math.NaN()), true
	case s.plusInf > 0:
		return W(math.Inf(1)), true
	case s.minusInf > 0:
		return W(math.Inf(-1)), true
	case !isFloat[W]():
		return s.integer()
	}
	var magnitude [numDigits]uint32
	sign := int64(1)
	if !s.carry(&magnitude, sign) {
		sign = -1
		s.carry(&magnitude, sign)
	}
	x = round[W](&magnitude) * W(sign)
	return x, !math.IsInf(float64(x), 0)
}

// integer is Value for an integer type, whose terms reach only two digits.
func (s *Long[W]) integer() (x W, fits bool) {
	low, high := s.digits[point/digitBits], s.digits[point/digitBits+1]
	high += low >> digitBits
	x, negative := W(high<<digitBits|low&digitMask), high < 0
	if negative && x < 0 && int64(x)>>digitBits == high && int64(x)&digitMask == low&digitMask ||
		!negative && x >= 0 && uint64(x)>>digitBits == uint64(high) && uint64(x)&digitMask == uint64(low&digitMask) {
		return x, true
	}
	if negative {
		return -Max[W]() - 1, false
	}
	return Max[W](), false
}

// carry writes sign times the sum in plain digits, and reports whether that is not negative.
func (s *Long[W]) carry(to *[numDigits]uint32, sign int64) bool {
	var carry int64
	for i, digit := range &s.digits {
		carry += sign * digit
		to[i] = uint32(carry & digitMask)
		carry >>= digitBits
	}
	return carry >= 0
}

// round returns the floating-point number that is nearest to magnitude.
func round[W Number](magnitude *[numDigits]uint32) W {
	top := numDigits - 1
	for top > 2 && magnitude[top] == 0 {
		top--
	}
	// The 64 leading bits, the last of them set if any later one is. That rounds as the whole does.
	shift := uint(bits.LeadingZeros32(magnitude[top]))
	rest := uint64(magnitude[top-2]) << shift
	leading := (uint64(magnitude[top])<<digitBits|uint64(magnitude[top-1]))<<shift | rest>>digitBits
	for _, digit := range magnitude[:top-2] {
		rest |= uint64(digit)
	}
	if rest&digitMask != 0 {
		leading |= 1
	}
	// A sum that is subnormal in W has few enough bits to be exact, so this rounds once.
	f := math.Ldexp(float64(W(leading)), (top-1)*digitBits-int(shift)-point)
	if f > float64(Max[W]()) {
		f = math.Inf(1)
	}
	return W(f)
}

// Max returns the greatest finite number of type W.
func Max[W Number]() W {
	if isFloat[W]() {
		greatest, precise := math.MaxFloat64, 1+0x1p-40
		if float64(W(precise)) != precise {
			greatest = math.MaxFloat32
		}
		return W(greatest)
	}
	x := W(math.MaxInt8)
	for 2*x+1 > x {
		x = 2*x + 1
	}
	return x
}
