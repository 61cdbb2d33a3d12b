package spqr

// This file keeps the faces of skeletons. A vertex meets a face of a skeleton in
// one corner at most. The corner is found by going round the vertex and round
// the face in step; if both are long, the face is entered in a hash table and
// stays there for as long as it has its label.

// An incidence is a vertex on a face.
type incidence struct {
	face   faceID
	vertex Vertex
}

// longScan is the number of steps after which a search for a corner lists the
// face. Tests lower it.
var longScan = 24

// setFace moves d into face to, or into none.
func (f *Forest) setFace(d dart, to faceID) {
	h := f.half(d)
	if f.corners != nil {
		if key := (incidence{h.face, h.origin}); f.faces.at[h.face] && f.corners[key] == d {
			delete(f.corners, key)
		}
		if f.faces.at[to] {
			f.corners[incidence{to, h.origin}] = d
		}
	}
	h.face = to
}

// paint moves all the darts along the face of start into face to.
func (f *Forest) paint(start dart, to faceID) {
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
	f.paint(d, to)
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

// corner returns the corner of the origin of at in the face of on, or none.
// Both darts belong to one skeleton.
func (f *Forest) corner(at, on dart) dart {
	want := incidence{f.face(on), f.origin(at)}
	p, q := at, on
	for range longScan {
		if f.face(p) == want.face {
			return p
		}
		if f.origin(q) == want.vertex {
			return q
		}
		if p, q = f.next(p), f.succ(q); p == at || q == on {
			return 0
		}
	}
	if !f.faces.at[want.face] {
		if f.corners == nil {
			f.corners = map[incidence]dart{}
		}
		f.faces.at[want.face] = true
		f.paint(on, want.face)
	}
	return f.corners[want]
}

// commonFace returns corners of the origins of a and b that lie in one face, or
// none. It takes time in proportion to the smaller degree.
func (f *Forest) commonFace(a, b dart) (dart, dart) {
	for p, q := f.next(a), f.next(b); p != a; p, q = f.next(p), f.next(q) {
		if q == b {
			b, a = f.faceAround(b, a)
			return a, b
		}
	}
	return f.faceAround(a, b)
}

// faceAround is commonFace by a search of the faces around the origin of a.
func (f *Forest) faceAround(a, b dart) (dart, dart) {
	for p := a; ; {
		f.work++
		if q := f.corner(b, p); q != 0 {
			return p, q
		}
		if p = f.next(p); p == a {
			return 0, 0
		}
	}
}
