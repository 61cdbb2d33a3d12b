package graph

// A stack grows by pages, so a long history is never copied. It can also lose elements at its
// bottom, and then reuses their pages, so a limited history allocates nothing.
type stack[T any] struct {
	pages       []*[stackPage]T
	bottom, end uint // positions, from the start of the first page
}

const (
	stackPage = 64
	keptPages = 16 // the most that serve again when a stack is emptied
)

func (s *stack[T]) len() int { return int(s.end - s.bottom) }

func (s *stack[T]) slot(position uint) *T { return &s.pages[position/stackPage][position%stackPage] }

// at returns the element that has i below it.
func (s *stack[T]) at(i int) *T { return s.slot(s.bottom + uint(i)) }

func (s *stack[T]) top() *T { return s.slot(s.end - 1) }

// grow adds an element for the caller to fill.
func (s *stack[T]) grow() *T {
	if s.end == uint(len(s.pages))*stackPage {
		s.pages = append(s.pages, new([stackPage]T))
	}
	s.end++
	return s.top()
}

func (s *stack[T]) pop() (x T) {
	top := s.top()
	x, *top = *top, x
	s.end--
	return x
}

// shift drops n elements from the bottom.
func (s *stack[T]) shift(n int) {
	for n > 0 {
		some := min(uint(n), stackPage-s.bottom)
		clear(s.pages[0][s.bottom:][:some])
		if n, s.bottom = n-int(some), s.bottom+some; s.bottom == stackPage {
			s.pages, s.bottom, s.end = append(s.pages[1:], s.pages[0]), 0, s.end-stackPage
		}
	}
}

func (s *stack[T]) reset() {
	if len(s.pages) > keptPages {
		*s = stack[T]{}
	}
	for s.end > s.bottom {
		s.pop()
	}
}

// pop takes the last element off a slice.
func pop[T any](a *[]T) (x T) {
	last := len(*a) - 1
	x, (*a)[last] = (*a)[last], x
	*a = (*a)[:last]
	return x
}
