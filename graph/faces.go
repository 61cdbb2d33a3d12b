package graph

import (
	"iter"
	"slices"
	"sync"
)

// Face yields the darts of the face of d, starting with d, in time proportional to their
// number even if the loop ends early. The loop may edit the graph: it sees the face as it
// was at the start, less the edges removed since.
func (m *Embedding) Face(d Dart) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		s, i := m.locate(d)
		for _, x := range m.appendFace(make([]Dart, 0, 8), s, i) {
			if m.Base().HasEdge(x.Edge()) && !yield(x) {
				return
			}
		}
	}
}

func (m *Embedding) appendFace(darts []Dart, s *store, start dartIndex) []Dart {
	for d := start; ; {
		darts = append(darts, s.dart(d))
		if d = m.rings.onward(d); d == start {
			return darts
		}
	}
}

// Faces yields each face as a slice of its darts, for the caller to keep. A face starts
// with its dart of least index, and faces come in the order of those. Last, each vertex
// without edges has a face without darts. It lists them all first, in linear time, so a
// loop that edits sees the faces of its start.
func (m *Embedding) Faces() iter.Seq[[]Dart] {
	return func(yield func([]Dart) bool) {
		g := m.Base()
		var faces [][]Dart
		seen, free := make([]bool, 2*g.EdgeLimit()), make([]Dart, 0, 2*g.NumEdges())
		for start := range dartIndex(len(seen)) {
			if seen[start] || !g.s.live(start) {
				continue
			}
			face := m.appendFace(free, &g.s, start)
			for _, d := range face {
				seen[d.index] = true
			}
			faces, free = append(faces, slices.Clip(face)), face[len(face):]
		}
		for v := range g.Vertices() {
			if g.Degree(v) == 0 {
				faces = append(faces, nil)
			}
		}
		slices.Values(faces)(yield)
	}
}

// SameFace reports whether a and b are on one face, in time proportional to the smaller
// of their faces.
func (m *Embedding) SameFace(a, b Dart) bool {
	_, i := m.locate(a)
	_, j := m.locate(b)
	same, _ := m.rings.sameFace(i, j)
	return same
}

// Corners returns the corners that [Graph.AddEdge] would join for u and v: two on one face
// if there are such, and otherwise the first of each. Its time is proportional to the total
// length of the faces at u or at v, whichever is less.
func (m *Embedding) Corners(u, v Vertex) (a, b Corner) {
	g := m.Base()
	g.mustHaveVertex(u)
	g.mustHaveVertex(v)
	i, j, _ := m.rings.sharedFace(&g.s, vertexIndex(u.index), vertexIndex(v.index))
	return m.corner(u, i), m.corner(v, j)
}

// corner returns the corner at v before a dart, which may be none.
func (m *Embedding) corner(v Vertex, before dartIndex) Corner {
	if before == none {
		return Corner{Vertex: v}
	}
	return Corner{v, m.Base().s.dart(before)}
}

// Fits reports whether an edge between a and b would leave the genus as it is, which is so
// if they are on one face or in different components. It costs [Embedding.SameFace], and if
// the faces differ a search of at most the smaller component. It panics for a bad corner.
func (m *Embedding) Fits(a, b Corner) bool {
	i, err := m.resolve(a)
	j, errB := m.resolve(b)
	if err == nil {
		err = errB
	}
	if err != nil {
		panic(err.Error())
	}
	if i == none || j == none {
		return true
	}
	if same, _ := m.rings.sameFace(i, j); same {
		return true
	}
	joined, _ := m.rings.connected(&m.Base().s, vertexIndex(a.Vertex.index), vertexIndex(b.Vertex.index))
	return !joined
}

// NumFaces returns the number of faces. Each component lies on a surface of its own, so two
// triangles have four faces and a vertex without edges has one. It costs what
// [Embedding.Genus] does.
func (m *Embedding) NumFaces() int {
	faces, _ := m.count()
	return faces
}

// Genus returns the total number of handles on the surfaces of the components. It is 0
// exactly if the embedding can be drawn in the plane without crossings.
//
// The first call takes linear time. Later ones take O(1), and each edit keeps the count at the
// cost of an [Embedding.Fits]. Once edits have spent linear time on that with no call between
// them, they stop, and take O(1) again.
func (m *Embedding) Genus() int {
	faces, components := m.count()
	return m.genus(faces, components, m.Base().NumEdges())
}

// genus solves Euler's formula.
func (m *Embedding) genus(faces, components, edges int) int {
	return components - (m.Base().NumVertices()-edges+faces)/2
}

// A census holds the numbers of faces and components, while someone asks for them.
type census struct {
	mu         sync.Mutex // among readers
	faces      int
	components int
	credit     int // steps that edits may still spend on it; it is current while positive
}

func (m *Embedding) count() (faces, components int) {
	g, c := m.Base(), &m.census
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.credit <= 0 {
		c.faces, c.components = m.recount(g)
	}
	c.credit = 2*g.EdgeLimit() + g.VertexLimit() + 1
	return c.faces, c.components
}

func (m *Embedding) recount(g *Graph) (faces, components int) {
	r := &m.rings
	walked := make([]bool, len(r.links))
	reached := make([]bool, len(r.first))
	var open []vertexIndex
	for root := range g.Vertices() {
		if reached[root.index] {
			continue
		}
		components++
		if r.first[root.index] == none {
			faces++
		}
		reached[root.index] = true
		for open = append(open, vertexIndex(root.index)); len(open) > 0; {
			for _, d := range g.s.slots(&g.s.blocks[pop(&open)]) {
				if !g.s.live(d) {
					continue
				}
				if w := g.s.tail(d ^ 1); !reached[w] {
					reached[w] = true
					open = append(open, w)
				}
				if !walked[d] {
					faces++
				}
				for ; !walked[d]; d = r.onward(d) {
					walked[d] = true
				}
			}
		}
	}
	return faces, components
}

// link puts d, a ring of its own, in the ring of v. Joining two rings splits a face that both
// are on, or else merges their two faces; an empty ring gives up its face.
func (m *Embedding) link(d dartIndex, v vertexIndex, at place) {
	if c := &m.census; c.credit > 0 {
		next := at.before
		if next == none {
			next = m.rings.first[v]
		}
		c.faces += faceChange(next != none && m.sameFace(d, next))
	}
	m.rings.insert(d, v, at)
}

// unlink is the inverse of link.
func (m *Embedding) unlink(d dartIndex, v vertexIndex) place {
	was := m.rings.remove(d, v)
	if c := &m.census; c.credit > 0 {
		c.faces -= faceChange(was.before != none && m.sameFace(d, was.before))
	}
	return was
}

func faceChange(split bool) int {
	if split {
		return 1
	}
	return -1
}

func (m *Embedding) sameFace(a, b dartIndex) bool {
	same, steps := m.rings.sameFace(a, b)
	m.census.credit -= steps
	return same
}

func (m *Embedding) connected(end [2]vertexIndex) bool {
	joined, steps := m.rings.connected(&m.Base().s, end[0], end[1])
	m.census.credit -= steps
	return joined
}

// linkEdge starts e as a piece of its own, with one face, and joins it to its second end and
// then to its first.
func (m *Embedding) linkEdge(e edgeIndex, end [2]vertexIndex, at [2]place) {
	c, d := &m.census, dartIndex(2*e)
	if c.credit > 0 && end[0] != end[1] {
		shared := at[0].before != none && at[1].before != none && m.sameFace(at[0].before, at[1].before)
		if !shared && !m.connected(end) {
			c.components--
		}
	}
	m.rings.links[d], m.rings.links[d+1] = ringLink{d, d}, ringLink{d + 1, d + 1}
	c.faces++
	m.link(d+1, end[1], at[1])
	if end[0] == end[1] && m.ghosts != nil {
		at[0] = m.inRotation(d, end[0]) // now that its twin is there
	}
	m.link(d, end[0], at[0])
}

// unlinkEdge is the inverse of linkEdge. The graph has lost e already.
func (m *Embedding) unlinkEdge(e edgeIndex, end [2]vertexIndex) (was [2]place) {
	c, d := &m.census, dartIndex(2*e)
	faces := c.faces
	plane := m.genus(faces, c.components, m.Base().NumEdges()+1) == 0
	was[0] = m.unlink(d, end[0])
	was[1] = m.unlink(d+1, end[1])
	m.rings.links[d], m.rings.links[d+1] = ringLink{none, none}, ringLink{none, none}
	c.faces--
	// Only an edge with one face on both sides can be a bridge, and in the plane it is one.
	if c.credit > 0 && c.faces > faces && (plane || !m.connected(end)) {
		c.components++
	}
	return was
}
