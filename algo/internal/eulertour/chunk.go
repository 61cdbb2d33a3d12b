package eulertour

import "github.com/eco/eco/algo/internal/flat"

// newChunk returns a chunk with a copy of the items, in no ring yet.
func (t *Tours) newChunk(items []item, l label) chunkIndex {
	c := flat.Take(&t.chunks, &t.free)
	t.labels = flat.Grow(t.labels, len(t.chunks))
	t.chunks[c].items, t.labels[c] = t.chunks[c].items[:0], l
	t.move(items, c)
	return c
}

// move appends the items to c.
func (t *Tours) move(items []item, c chunkIndex) {
	t.chunks[c].items = append(t.chunks[c].items, items...)
	for _, x := range items {
		*t.chunkOf(x) = c
	}
}

// join makes b follow a.
func (t *Tours) join(a, b chunkIndex) { t.chunks[a].next, t.chunks[b].prev = b, a }

// split moves the items of c from position at on to a new chunk after it, which it returns.
func (t *Tours) split(c chunkIndex, at int) chunkIndex {
	second := t.newChunk(t.chunks[c].items[at:], t.labels[c])
	t.chunks[c].items = t.chunks[c].items[:at]
	t.join(second, t.chunks[c].next)
	t.join(c, second)
	return second
}

func (t *Tours) mergeAround(x item) { t.merge(*t.chunkOf(x)) }

// merge merges c with its neighbours while they fit in one chunk.
func (t *Tours) merge(c chunkIndex) {
	for t.absorbNext(c) {
	}
	for prev := t.chunks[c].prev; t.absorbNext(prev); prev = t.chunks[prev].prev {
	}
}

// absorbNext merges the chunk after c into c, if they fit, and reports whether it did.
func (t *Tours) absorbNext(c chunkIndex) bool {
	next := t.chunks[c].next
	if next == c || len(t.chunks[c].items)+len(t.chunks[next].items) > chunkSize {
		return false
	}
	t.move(t.chunks[next].items, c)
	t.join(c, t.chunks[next].next)
	t.free = append(t.free, next)
	return true
}
