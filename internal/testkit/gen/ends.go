package gen

// Ends returns the edges of l in an engine's own type for a pair of vertices.
func Ends[E ~[2]V, V ~int32](l List) []E {
	ends := make([]E, len(l.Edges))
	for i, e := range l.Edges {
		ends[i] = E{V(e[0]), V(e[1])}
	}
	return ends
}
