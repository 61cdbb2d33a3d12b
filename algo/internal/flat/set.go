package flat

// A Set holds indices. It changes in O(1) time, and lists its members in time
// proportional to their number.
type Set[I Index] struct {
	members []I
	at      []int32 // by member, its position in members
}

// Add adds x, which must not be a member.
func (s *Set[I]) Add(x I) {
	if int(x) >= len(s.at) {
		s.at = Grow(s.at, int(x)+1)
	}
	s.at[x] = int32(len(s.members))
	s.members = append(s.members, x)
}

// Remove removes the member x.
func (s *Set[I]) Remove(x I) {
	last := s.members[len(s.members)-1]
	s.members[s.at[x]], s.at[last] = last, s.at[x]
	s.members = s.members[:len(s.members)-1]
}

// Has reports whether x is a member.
func (s *Set[I]) Has(x I) bool {
	return int(x) < len(s.at) && int(s.at[x]) < len(s.members) && s.members[s.at[x]] == x
}

// Clear removes all members, in O(1) time.
func (s *Set[I]) Clear() { s.members = s.members[:0] }

// Members returns the members in no particular order. The slice is the set's own, and
// is valid until the next Add or Remove.
func (s *Set[I]) Members() []I { return s.members }
