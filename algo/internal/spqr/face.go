package spqr

import "github.com/eco/eco/algo/internal/flat"

// This file keeps the faces of skeletons. A vertex meets a face of a skeleton in
// one corner at most. The corner is found by going round the vertex and round
// the face in step; if both are long, the face is entered in a hash table and
// stays there for as long as it has its label.

// An incidence is a vertex on a face.
type incidence struct {
	face   faceID
	vertex flat.Vertex
}

// longScan is the number of steps after which a search for a corner lists the
// face. Tests lower it.
var longScan = 24

func (f *Forest) isListed(id faceID) bool { return id != none && f.faces.at[id] }

// setFace moves d into face to, or into none.
func (f *Forest) setFace(d dart, to faceID) {
	if f.corners != nil {
		f.relist(d, to)
	}
	f.darts[d].face = to
}

// relist updates the table of corners for a move of d into face to.
func (f *Forest) relist(d dart, to faceID) {
	at := f.dart(d)
	if key := (incidence{at.face, at.tail}); f.isListed(at.face) && f.corners[key] == d {
		delete(f.corners, key)
	}
	if f.isListed(to) {
		f.corners[incidence{to, at.tail}] = d
	}
}

// labelFace moves all the darts along the face of start into face to.
func (f *Forest) labelFace(start dart, to faceID) {
	for d := start; ; {
		f.setFace(d, to)
		f.work++
		if d = f.succ(d); d == start {
			return
		}
	}
}

// absorbFace gives the face of d the label to, and releases its old label.
func (f *Forest) absorbFace(d dart, to faceID) {
	old := f.face(d)
	f.labelFace(d, to)
	f.faces.release(old)
}

// shorterFace returns a and b, first the one whose face is no longer.
func (f *Forest) shorterFace(a, b dart) (short, long dart) {
	for p, q := f.succ(a), f.succ(b); p != a; p, q = f.succ(p), f.succ(q) {
		if q == b {
			return b, a
		}
	}
	return a, b
}

// corner returns the corner of the tail of at in the face of on, or none.
// Both darts belong to one skeleton.
func (f *Forest) corner(at, on dart) dart {
	want := incidence{f.face(on), f.tail(at)}
	p, q := at, on
	for range longScan {
		if f.face(p) == want.face {
			return p
		}
		if f.tail(q) == want.vertex {
			return q
		}
		if p, q = f.next(p), f.succ(q); p == at || q == on {
			return none
		}
	}
	if !f.isListed(want.face) {
		if f.corners == nil {
			f.corners = map[incidence]dart{}
		}
		f.faces.at[want.face] = true
		f.labelFace(on, want.face)
	}
	if d, ok := f.corners[want]; ok {
		return d
	}
	return none
}

// commonFace returns corners of the tails of a and b that lie in one face, or
// none. It takes at most time in proportion to the smaller degree.
func (f *Forest) commonFace(a, b dart) (dart, dart) {
	p, q, decided := f.compareRotations(a, b)
	if decided {
		return p, q
	}
	p, q = a, b
	for range longScan {
		switch p, q = f.next(p), f.next(q); {
		case p == a:
			return f.faceAround(a, b)
		case q == b:
			b, a = f.faceAround(b, a)
			return a, b
		}
	}
	if f.tail(a) < f.tail(b) {
		return f.faceOfHubs(a, b)
	}
	b, a = f.faceOfHubs(b, a)
	return a, b
}

// lowDegree is the greatest degree at which comparing rotations pays.
const lowDegree = 10

// compareRotations is commonFace for vertices of low degree, and otherwise may not
// decide. It compares the faces around the two, and never walks along one. The time
// goes to cache misses, and so the two walks go in step, which lets their misses overlap.
func (f *Forest) compareRotations(a, b dart) (p, q dart, decided bool) {
	var corners [2][lowDegree]dart
	var seenA, seenB uint64 // the faces met so far, modulo 64
	var doneA, doneB bool
	p, q = a, b
	for i, limit := 0, min(lowDegree, longScan); i < limit; i++ {
		atP, atQ := f.dart(p), f.dart(q)
		corners[0][i], corners[1][i] = p, q
		bitP, bitQ := uint64(1)<<(atP.face&63), uint64(1)<<(atQ.face&63)
		seenA, seenB = seenA|bitP, seenB|bitQ
		if seenA&bitQ|seenB&bitP != 0 {
			for j := range i + 1 {
				if f.face(corners[1][j]) == atP.face {
					return p, corners[1][j], true
				}
				if f.face(corners[0][j]) == atQ.face {
					return corners[0][j], q, true
				}
			}
		}
		p, q = atP.next, atQ.next
		if doneA, doneB = doneA || p == a, doneB || q == b; doneA && doneB {
			return none, none, true
		}
		if doneA || doneB { // beyond twice the smaller degree, walking its faces is cheaper
			limit = min(limit, 2*(i+1))
		}
	}
	return none, none, false
}

// A faceHint holds the darts on both sides of the corners where two vertices last
// had a face in common. It is only a hint, as any of them may be gone.
type faceHint [4]dart

// faceOfHubs is commonFace for two vertices of high degree. Paths may be drawn between
// the same two any number of times, but each next to the last, so the search spreads
// from there.
func (f *Forest) faceOfHubs(a, b dart) (p, q dart) {
	key := flat.Ends{f.tail(a), f.tail(b)}
	start, other := a, b
	hint, hinted := f.faceHints[key]
	for _, d := range hint {
		switch {
		case !hinted, f.nodeOf(d) != f.nodeOf(a):
		case f.tail(d) == key[0]:
			start, other = d, b
		case f.tail(d) == key[1]:
			start, other = d, a
		}
	}
	if p, q = f.searchOutwards(start, other); p == none {
		return none, none
	}
	if other == a {
		p, q = q, p
	}
	if f.faceHints == nil || len(f.faceHints) > len(f.vertices) {
		f.faceHints = map[flat.Ends]faceHint{}
	}
	f.faceHints[key] = faceHint{p, f.prev(p), q, f.prev(q)}
	return p, q
}

// searchOutwards is commonFace by a search that goes both ways from a, until b proves to
// have fewer faces.
func (f *Forest) searchOutwards(a, b dart) (dart, dart) {
	ahead, behind := a, f.prev(a)
	for round := f.next(b); round != b; round = f.next(round) {
		f.work++
		for _, p := range [2]dart{ahead, behind} {
			if q := f.corner(b, p); q != none {
				return p, q
			}
		}
		if ahead == behind || f.next(ahead) == behind {
			return none, none
		}
		ahead, behind = f.next(ahead), f.prev(behind)
	}
	b, a = f.faceAround(b, a)
	return a, b
}

// faceAround is commonFace by a search of the faces around the tail of a.
func (f *Forest) faceAround(a, b dart) (dart, dart) {
	for p := a; ; {
		f.work++
		if q := f.corner(b, p); q != none {
			return p, q
		}
		if p = f.next(p); p == a {
			return none, none
		}
	}
}
