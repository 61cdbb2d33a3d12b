package flat

// Grow pads s with zeros to a length of at least n. It doubles the capacity
// when that runs out, so growing by one takes O(1) amortised time.
func Grow[S ~[]T, T any](s S, n int) S {
	if n <= len(s) {
		return s
	}
	if n > cap(s) {
		s = append(make(S, 0, max(n, 2*cap(s))), s...)
	} else {
		clear(s[len(s):n])
	}
	return s[:n]
}

// GrowWith is like [Grow], but pads with fill. GrowWith(s[:0], n, x) is n
// copies of x.
func GrowWith[S ~[]T, T any](s S, n int, fill T) S {
	if n > cap(s) {
		s = append(make(S, 0, max(n, 2*cap(s))), s...)
	}
	for len(s) < n {
		s = append(s, fill)
	}
	return s
}

// Resize returns a slice of length n with arbitrary contents, in the memory of
// s if that is large enough. It is for scratch space that is written before it
// is read.
func Resize[S ~[]T, T any](s S, n int) S {
	if n <= cap(s) {
		return s[:n]
	}
	return make(S, n, max(n, cap(s)+cap(s)/4))
}

// Take returns an index of *slots that is not in use: the last of *free, whose
// slot keeps its old contents, or else that of a new zero slot.
func Take[I Index, S ~[]T, T any](slots *S, free *[]I) I {
	if n := len(*free); n > 0 {
		i := (*free)[n-1]
		*free = (*free)[:n-1]
		return i
	}
	*slots = Grow(*slots, len(*slots)+1)
	return I(len(*slots) - 1)
}
