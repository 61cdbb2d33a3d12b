package sugiyama

import (
	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

const (
	// What a unit costs by which two old boxes, neighbours from left to right, come nearer or move apart.
	nearerWeight = 16 * linkWeight
	apartWeight  = 2 * linkWeight

	// Below so many blocks each is a slab of its own. That costs little time, and the drawing grows less.
	slabsFrom = 150
)

// anchor ties each old box to the one that was next to its left, in whichever layer. Where room must be
// made, all that is to the right of it then moves as one, and no two boxes change sides.
func (s *sketch) anchor(program *springs, leftWall network.Node) {
	left, leftX := leftWall, 0
	for _, b := range s.order {
		if !s.isVertex(b) || !s.anchors[b].keepsOrder {
			continue
		}
		distance, apart := s.anchors[b].X-leftX, apartWeight
		if distance == 0 {
			apart = nearerWeight
		}
		program.about(left, network.Node(b), distance, nearerWeight, apart)
		left, leftX = network.Node(b), s.anchors[b].X
	}
}

// slabs joins each run of the order that can stay as it stood into one variable, so that the program is about
// as small as the edits. A run ends at a block that is free to move, and at one that no longer has enough room
// to its left. The walls come last, each in a slab of its own.
func (s *sketch) slabs(separations []separation) []member {
	at := positions(s.order)
	cramped := flat.GrowWith([]int32(nil), len(at), flat.None) // by block: the last position that is too near
	for _, sep := range separations {
		if s.stood[sep.right]-s.stood[sep.left] < sep.distance {
			cramped[sep.right] = max(cramped[sep.right], at[sep.left])
		}
	}
	members := make([]member, len(at), len(at)+2)
	slab, first := network.Node(-1), int32(0)
	for i, b := range s.order {
		if i == 0 || len(at) < slabsFrom || s.stood[b] == flat.None || s.stood[s.order[first]] == flat.None || cramped[b] >= first {
			slab, first = slab+1, int32(i)
		}
		members[b] = member{slab, s.stood[b] - s.stood[s.order[first]]}
	}
	return append(members, member{slab + 1, 0}, member{slab + 2, 0})
}
