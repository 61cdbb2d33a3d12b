package blockforest

// A set holds small numbers. It changes in O(1) time and lists its members in
// time proportional to their number.
type set[I ~int32] struct {
	members []I
	at      []int32 // by member, its index in members
}

func (s *set[I]) add(x I) {
	s.at = extend(s.at, int(x)+1)
	s.at[x] = int32(len(s.members))
	s.members = append(s.members, x)
}

func (s *set[I]) remove(x I) {
	last := s.members[len(s.members)-1]
	s.members[s.at[x]], s.at[last] = last, s.at[x]
	s.members = s.members[:len(s.members)-1]
}

func (s *set[I]) clear() { s.members = s.members[:0] }
