package ortholayout

import (
	"github.com/eco/eco/algo/internal/compact"
	"github.com/eco/eco/algo/internal/flat"
)

// spreadCorners spaces the corners of each path of degree-two vertices evenly along it. The faces on its
// sides turn as before, and a ring becomes a square instead of a strip.
func spreadCorners(in *compact.Input) {
	const straight = 2
	m, angle := in.Map, in.Shape.Angle
	inner := func(d flat.Dart) bool { return !in.Box[m.Tail(d)] && m.Next(d) != d && m.Next(m.Next(d)) == d }
	done := make([]bool, m.NumNodes())
	var (
		path    []flat.Dart // those that leave the inner vertices
		corners []int8
	)
	spread := func(from flat.Dart) {
		path, corners = path[:0], corners[:0]
		for d := m.Next(from.Twin()); inner(d) && !done[m.Tail(d)]; d = m.Next(d.Twin()) {
			done[m.Tail(d)] = true
			path = append(path, d)
			if angle[d] != straight {
				corners = append(corners, angle[d])
			}
			angle[d], angle[m.Next(d)] = straight, straight
		}
		legs, edges := int64(len(corners)), int64(len(path))
		if !inner(from) {
			legs, edges = legs+1, edges+1
		}
		for i, a := range corners {
			d := path[int64(i+1)*edges/legs-1]
			angle[d], angle[m.Next(d)] = a, 2*straight-a
		}
	}
	for d := range flat.Dart(m.NumDarts()) {
		if !inner(d) {
			spread(d)
		}
	}
	if m.NumDarts() > 0 {
		spread(0) // if the map is one ring
	}
}
