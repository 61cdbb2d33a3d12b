package graph

// This file keeps the places of absent edges in an embedding.
//
// Once an edge has been set aside, the embedding has a second set of rings, the full ones. They hold
// the darts of the rotations and, between them, the darts of absent edges, which are called ghosts:
//
//	full      a (b) (c) d e
//	rotation  a         d e
//
// A rotation is always its full ring without the ghosts, and starts where that does. So edges may be
// restored in any order, and an edit that gives edges other ends need only rearrange ghosts.
// An absent edge has no ghosts if it left before the embedding was made.

// ghosts is the state of an embedding that has seen an edge set aside.
type ghosts struct {
	full    rings
	vacated place // of the ghost that was dropped last

	// An edge fits its old place for certain if no dart has got a new one since it left.
	placements uint32
	leftAt     column[uint32]
}

func (m *Embedding) needGhosts() {
	if m.ghosts == nil {
		m.ghosts = &ghosts{full: m.rings.clone()}
	}
}

// order returns the rings that say where darts are.
func (m *Embedding) order() *rings {
	if m.ghosts != nil {
		return &m.ghosts.full
	}
	return &m.rings
}

func (m *Embedding) hasGhost(d dartIndex) bool { return m.ghosts != nil && m.ghosts.full.has(d) }

// inRotation returns the place in its rotation of a dart that is in its full ring only. It looks both ways
// for the nearest dart that is no ghost.
func (m *Embedding) inRotation(d dartIndex, v vertexIndex) place {
	full, first := &m.ghosts.full, m.rings.first[v]
	for ahead, behind := d, d; first != none; {
		if behind == full.first[v] {
			return place{first, true}
		}
		if behind = full.links[behind].prev; m.rings.has(behind) {
			return place{before: m.rings.links[behind].next}
		}
		if ahead = full.links[ahead].next; ahead == full.first[v] {
			return place{before: first}
		}
		if m.rings.has(ahead) {
			return place{ahead, ahead == first}
		}
	}
	return atEnd
}

// inFullRing returns the place in the full ring of v that stands for the corner before a dart of its rotation.
func (m *Embedding) inFullRing(before dartIndex, v vertexIndex) place {
	if before == m.rings.first[v] {
		return atEnd
	}
	return place{before: before}
}

// addGhost puts d into its full ring. A place that no longer exists stands for the end.
func (m *Embedding) addGhost(d dartIndex, at place) {
	s, full := &m.Base().s, &m.ghosts.full
	m.reach()
	if v := s.tail(d); at.before == none || full.has(at.before) && s.tail(at.before) == v {
		full.insert(d, v, at)
	} else {
		full.insert(d, v, atEnd)
	}
}

// dropGhost takes d out of its full ring, if it is there, and packs its place.
func (m *Embedding) dropGhost(d dartIndex) {
	if !m.hasGhost(d) {
		return
	}
	g := m.Base()
	was := m.ghosts.full.drop(d, g.s.tail(d))
	if m.ghosts.vacated = was; g.packing() {
		g.pack(parcelFunc(func() {
			if m.Attached() {
				m.addGhost(d, was)
			}
		}))
	}
	m.ghosts.placements++
}

func (m *Embedding) dropGhosts(e edgeIndex) {
	if m.ghosts == nil {
		return
	}
	g, full := m.Base(), &m.ghosts.full
	if full.has(dartOf(e, 0)) != full.has(dartOf(e, 1)) {
		m.dropGhost(dartOf(e, 0))
		m.dropGhost(dartOf(e, 1))
	} else if full.has(dartOf(e, 0)) {
		end := g.s.edges[e].end
		m.packPlaces(e, [2]place{full.drop(dartOf(e, 0), end[0]), full.drop(dartOf(e, 1), end[1])})
	}
}

// packPlaces packs where the darts of e were, which were taken out in their order.
func (m *Embedding) packPlaces(e edgeIndex, was [2]place) {
	if g := m.Base(); g.packing() {
		g.pack(&placesParcel{m, e, was})
	}
}

type placesParcel struct {
	m   *Embedding
	e   edgeIndex
	was [2]place
}

func (p *placesParcel) unpack(*Graph) {
	switch m := p.m; {
	case !m.Attached():
	case m.ghosts == nil:
		m.places, m.placed = p.was, true
	default:
		m.addGhost(dartOf(p.e, 1), p.was[1])
		m.addGhost(dartOf(p.e, 0), p.was[0])
	}
}

// reconsider chooses other corners for an edge that is about to return, if its ghosts are missing or no longer
// share a face.
func (m *Embedding) reconsider(e edgeIndex) {
	if m.ghosts == nil {
		return
	}
	complete := m.hasGhost(dartOf(e, 0)) && m.hasGhost(dartOf(e, 1))
	if complete && m.ghosts.leftAt.get(int(e)) == m.ghosts.placements {
		return
	}
	m.ghosts.placements++
	before, keep := m.cornersFor(e, true)
	for side := 1; side >= 0; side-- {
		if !keep[side] {
			m.placeGhost(dartOf(e, side), before[side])
		}
	}
}

// cornersFor returns the darts that those of e are to go before, and which of its ghosts are there already.
// It gives up a ghost only if it may, and only for a face that both ends are on.
func (m *Embedding) cornersFor(e edgeIndex, mayGiveUp bool) (before [2]dartIndex, keep [2]bool) {
	s, r := &m.Base().s, &m.rings
	end := s.edges[e].end
	for side, v := range end {
		before[side] = r.first[v]
		if d := dartOf(e, side); m.hasGhost(d) {
			before[side], keep[side] = m.inRotation(d, v).before, true
		}
	}
	if before[0] == none || before[1] == none {
		return before, keep
	}
	if keep[0] && keep[1] {
		if same, _ := r.sameFace(before[0], before[1]); same || !mayGiveUp {
			return before, keep
		}
	}
	for side := range end {
		if !keep[side] {
			continue
		}
		if other := r.onFace(s, before[side], end[1-side]); other != none {
			before[1-side], keep[1-side] = other, false
			return before, keep
		}
	}
	if mayGiveUp || keep == [2]bool{} {
		if a, b, shared := r.sharedFace(s, end[0], end[1]); shared {
			return [2]dartIndex{a, b}, [2]bool{}
		}
	}
	return before, keep
}

// choose puts the ghosts of e before the given darts of the rotations, for good.
func (m *Embedding) choose(e edgeIndex, before [2]dartIndex) {
	m.placeGhost(dartOf(e, 1), before[1])
	m.placeGhost(dartOf(e, 0), before[0])
	m.ghosts.placements++
	m.vouchFor(e)
}

// vouchFor notes that the ghosts of e are where they should be just now.
func (m *Embedding) vouchFor(e edgeIndex) {
	m.ghosts.leftAt.reach(int(e))
	m.ghosts.leftAt[e] = m.ghosts.placements
}

// placeGhost puts the ghost of d, which may be missing, before a dart of the rotation. A missing one needs no
// entry: it was redirected or reserved, and is packed when that is undone.
func (m *Embedding) placeGhost(d, before dartIndex) {
	at := m.inFullRing(before, m.Base().s.tail(d))
	if m.hasGhost(d) {
		m.shiftGhost(d, at)
	} else {
		m.addGhost(d, at)
	}
}

func (m *Embedding) shiftGhost(d dartIndex, to place) {
	g := m.Base()
	was := m.ghosts.full.drop(d, g.s.tail(d))
	if m.addGhost(d, to); g.beginChange() {
		g.note(act, 0, int32(d), was.word(), (*ghostShifts)(m))
	}
}

type ghostShifts Embedding

func (m *ghostShifts) alive() bool { return m.Attached() }

func (m *ghostShifts) perform(_ *Graph, s step, word uint64) error {
	(*Embedding)(m).shiftGhost(dartIndex(s.index), placeOf(word))
	return nil
}

// split gives half the place that the second dart of e has just left, and joins the two at their common end.
func (m *Embedding) split(e, half edgeIndex) {
	if m.hasGhost(dartOf(e, 0)) {
		m.addGhost(dartOf(half, 1), m.ghosts.vacated)
		m.addGhost(dartOf(e, 1), atEnd)
		m.addGhost(dartOf(half, 0), atEnd)
	}
}

// planJoin looks at u and v before their merger. It returns the function that splices the ring of v into that
// of u, once the darts are redirected: at the edge along, or else across a face that the two share.
func (m *Embedding) planJoin(u, v vertexIndex, along edgeIndex) (join func()) {
	m.needGhosts()
	full := &m.ghosts.full
	atU, atV := dartOf(along, 0), dartOf(along, 1)
	if along == none {
		if atU, atV, _ = m.rings.sharedFace(&m.Base().s, u, v); atV == none {
			atV = full.first[v]
		}
	}
	var darts []dartIndex
	for d := range full.from(atV) {
		if edgeIndex(d>>1) != along {
			darts = append(darts, d)
		}
	}
	return func() {
		if m.Attached() {
			for _, d := range darts {
				m.addGhost(d, place{before: atU})
			}
		}
	}
}
