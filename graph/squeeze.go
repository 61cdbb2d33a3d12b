package graph

// This file closes the holes of a block during a change that is logged. Older entries know the slots
// of their darts, so a squeeze has an entry that opens the same holes again.

// shortBlock is the greatest length whose holes fit in the word of an entry.
const shortBlock = 63

// squeezeSparse squeezes the blocks that have more than so many holes for each dart.
func (g *Graph) squeezeSparse(ends [2]vertexIndex, holesPerDart int32) {
	for _, v := range ends {
		if g.s.blocks[v].sparse(holesPerDart) {
			g.squeezeBlock(v)
		}
	}
}

// squeezeFull makes room for a dart in short blocks, as makeRoom does when nothing is logged.
func (g *Graph) squeezeFull(u, v vertexIndex) {
	if b := &g.s.blocks[u]; b.length == b.capacity && b.length <= shortBlock && b.worthSqueezing() {
		g.squeezeBlock(u)
	}
	if b := &g.s.blocks[v]; b.length == b.capacity && b.length <= shortBlock && b.worthSqueezing() {
		g.squeezeBlock(v)
	}
}

func (g *Graph) squeezeBlock(v vertexIndex) {
	s, b := &g.s, &g.s.blocks[v]
	s.punch()
	if slots := s.slots(b); len(slots) > shortBlock {
		g.note(spreadBlock, 0, int32(v), 0, append(layout(nil), slots...))
	} else {
		holes := uint64(1) << len(slots) // the highest bit tells the length
		for i, d := range slots {
			if d == none {
				holes |= 1 << i
			}
		}
		g.note(spreadBlock, 0, int32(v), holes, nil)
	}
	s.squeeze(b)
}

// spreadBlock is the inverse of squeezeBlock.
func (g *Graph) spreadBlock(en *entry) error {
	if en.action != nil {
		return en.action.perform(g, en.step, 0)
	}
	g.s.punch()
	old := make(layout, 0, shortBlock)
	for darts, holes := g.s.slots(&g.s.blocks[en.index]), en.word; holes > 1; holes >>= 1 {
		if holes&1 == 1 {
			old = append(old, none)
		} else {
			old, darts = append(old, darts[0]), darts[1:]
		}
	}
	return old.perform(g, en.step, 0)
}

// A layout is the darts and holes of a block before it was squeezed.
type layout []dartIndex

func (layout) alive() bool { return true }

func (l layout) perform(g *Graph, s step, _ uint64) error {
	g.s.punch()
	g.s.fill(&g.s.blocks[s.index], l, true)
	g.noteChange(squeezeBlock, 0, s.index)
	return nil
}
