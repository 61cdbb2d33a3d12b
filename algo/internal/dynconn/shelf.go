package dynconn

// A shelf names a kind of edge in the cluster forest: the tree edges of one
// level, or the spare (non-tree) edges of one level. Each vertex keeps its arcs
// by shelf, and spends nothing on a shelf that is empty.
type shelf uint8

func treeShelf(k level) shelf  { return shelf(k) }
func spareShelf(k level) shelf { return shelf(k + aboveAll) }

// absent is the shelf of an edge that is not there. No edge has level 0.
const absent shelf = 0

func (s shelf) level() level  { return level(s) % aboveAll }
func (s shelf) isTree() bool  { return level(s) < aboveAll }
func (s shelf) set() shelfSet { return 1 << (s % 64) }

type shelfSet uint64

func (set shelfSet) has(s shelf) bool { return set&s.set() != 0 }

// spareLevels returns the set of levels that have spare edges.
func (set shelfSet) spareLevels() uint32 { return uint32(set >> aboveAll) }

// A shelvedArc is in the doubly linked list of its vertex and shelf. The heads
// of a vertex's lists form a chain, which starts at the leaf's field first.
type shelvedArc struct {
	from       Vertex
	next, prev arc
	nextShelf  arc // at the head of a list
}

// head returns the link that points to the head of shelf s at leaf x, or the
// link that ends the chain. It takes O(log n) steps.
func (c *clusters) head(x nodeID, s shelf) *arc {
	link := &c.nodes[x].first
	for *link != none && c.shelf[link.edge()] != s {
		link = &c.arcs[*link].nextShelf
	}
	return link
}

// shelve puts both arcs of e on shelf s.
func (c *clusters) shelve(e Edge, s shelf) {
	c.shelf[e] = s
	for _, a := range [2]arc{e.arc(), e.arc().twin()} {
		this := &c.arcs[a]
		x := leaf(this.from)
		link := c.head(x, s)
		this.next, this.prev, this.nextShelf = *link, none, none
		if *link == none {
			c.stock(x, s)
		} else {
			old := &c.arcs[*link]
			old.prev, this.nextShelf = a, old.nextShelf
		}
		*link = a
	}
}

// unshelve takes both arcs of e off their shelf.
func (c *clusters) unshelve(e Edge) {
	s := c.shelf[e]
	for _, a := range [2]arc{e.arc(), e.arc().twin()} {
		this := &c.arcs[a]
		x := leaf(this.from)
		if this.next != none {
			c.arcs[this.next].prev = this.prev
		}
		switch {
		case this.prev != none:
			c.arcs[this.prev].next = this.next
		case this.next != none:
			*c.head(x, s), c.arcs[this.next].nextShelf = this.next, this.nextShelf
		default:
			*c.head(x, s) = this.nextShelf
			c.clear(x, s)
		}
	}
	c.shelf[e] = absent
}

func (c *clusters) reshelve(e Edge, s shelf) {
	c.unshelve(e)
	c.shelve(e, s)
}
