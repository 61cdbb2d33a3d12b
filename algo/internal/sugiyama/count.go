package sugiyama

// A fenwick tree holds a number for each position, and sums them in logarithmic time.
type fenwick []int32

func (f fenwick) add(at, x int32) {
	for i := int(at); i < len(f); i |= i + 1 {
		f[i] += x
	}
}

// below returns the sum over the positions less than at.
func (f fenwick) below(at int32) int {
	var sum int32
	for i := at; i > 0; i &= i - 1 {
		sum += f[i-1]
	}
	return int(sum)
}

// crossings counts the crossings under an order, in O(m log m) time. In each gap between layers, a link
// crosses the links whose ends are in the opposite order, and the blocks that pass between its own ends.
func (g *proper) crossings(order []block) (count int) {
	at := positions(order)
	starting, ending := g.byEnd(up, order), g.byEnd(down, order)
	passing, lowerEnds := make(fenwick, len(order)), make(fenwick, len(order))
	for l := range g.depth {
		for _, b := range starting[l] {
			if g.spans[b].bottom > l {
				passing.add(at[b], 1)
			}
		}
		for _, b := range ending[l] {
			if g.spans[b].top < l {
				passing.add(at[b], -1)
			}
		}
		seen := 0
		for _, b := range ending[l] {
			below, left := g.neighbours(down, b), passing.below(at[b])
			for _, c := range below {
				count += seen - lowerEnds.below(at[c]+1) + abs(passing.below(at[c])-left)
			}
			for _, c := range below {
				lowerEnds.add(at[c], 1)
			}
			seen += len(below)
		}
		for _, b := range ending[l] {
			for _, c := range g.neighbours(down, b) {
				lowerEnds.add(at[c], -1)
			}
		}
	}
	return count
}
