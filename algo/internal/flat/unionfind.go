package flat

// A UnionFind partitions the indices below its length into sets, with union by
// size and path halving: Tarjan and van Leeuwen, "Worst-case analysis of set
// union algorithms" (1984). Each set is a tree, known by its root. An element
// holds its parent, or, at a root, minus the size of the set.
type UnionFind[I Index] []I

// Grow adds sets of one element until there are at least n elements.
func (u *UnionFind[I]) Grow(n int) { *u = GrowWith(*u, n, -1) }

// Reset makes n sets of one element.
func (u *UnionFind[I]) Reset(n int) { *u = GrowWith((*u)[:0], n, -1) }

// Find returns the root of the set of x, in nearly constant amortised time.
// It shortens the path that it walks, which is a write.
func (u UnionFind[I]) Find(x I) I {
	for {
		parent := u[x]
		if parent < 0 {
			return x
		}
		above := u[parent]
		if above < 0 {
			return parent
		}
		u[x], x = above, above
	}
}

// Root is like Find, but writes nothing, so that many readers may call it at
// once. It takes O(log n) time.
func (u UnionFind[I]) Root(x I) I {
	for u[x] >= 0 {
		x = u[x]
	}
	return x
}

// Size returns the size of the set of x. It writes nothing.
func (u UnionFind[I]) Size(x I) int { return -int(u[u.Root(x)]) }

// Union unites the sets of x and y, and reports whether they were different.
func (u UnionFind[I]) Union(x, y I) bool {
	x, y = u.Find(x), u.Find(y)
	if x == y {
		return false
	}
	u.Link(x, y)
	return true
}

// Link unites the sets of two different roots, and returns the one that stays
// a root: that of the larger set, or x if they are as large.
func (u UnionFind[I]) Link(x, y I) I {
	if u[x] > u[y] {
		x, y = y, x
	}
	u[x] += u[y]
	u[y] = x
	return x
}
