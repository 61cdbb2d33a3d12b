package dynconn

import "github.com/eco/eco/algo/internal/flat"

// The kind of an edge in the cluster forest is its level, and whether it is a tree
// edge. Each vertex keeps a list of darts for each kind, and spends nothing on a list
// that is empty:
//
//	leaf.first -> tree, level 2 -nextKind-> non-tree, level 5
//	                   | next                    | next
//	              tree, level 2             non-tree, level 5
type kind uint8

func treeKind(k level) kind    { return kind(k) }
func nonTreeKind(k level) kind { return kind(k + aboveAll) }

// absent is the kind of an edge that is not there. No edge has level 0.
const absent kind = 0

func (s kind) level() level { return level(s) % aboveAll }
func (s kind) isTree() bool { return level(s) < aboveAll }
func (s kind) set() kindSet { return 1 << (s % 64) }

type kindSet uint64

func (set kindSet) has(s kind) bool { return set&s.set() != 0 }

// nonTreeLevels returns the set of levels that have non-tree edges.
func (set kindSet) nonTreeLevels() uint32 { return uint32(set >> aboveAll) }

// A kindDart is in the doubly linked list of its vertex and kind. The heads
// of a vertex's lists form a chain, which starts at the leaf's field first.
type kindDart struct {
	from       flat.Vertex
	next, prev flat.Dart
	nextKind   flat.Dart // at the head of a list
}

// head returns the link that points to the head of the list of kind s at leaf x, or the
// link that ends the chain. It takes O(log n) steps.
func (c *clusters) head(x nodeID, s kind) *flat.Dart {
	link := &c.nodes[x].first
	for *link != none && c.kind[link.Edge()] != s {
		link = &c.darts[*link].nextKind
	}
	return link
}

// list gives e the kind s, and puts its darts in the lists of that kind.
func (c *clusters) list(e flat.Edge, s kind) {
	c.kind[e] = s
	for _, a := range [2]flat.Dart{e.Dart(), e.Dart().Twin()} {
		this := &c.darts[a]
		x := leaf(this.from)
		link := c.head(x, s)
		this.next, this.prev, this.nextKind = *link, none, none
		if *link == none {
			c.addKind(x, s)
		} else {
			old := &c.darts[*link]
			old.prev, this.nextKind = a, old.nextKind
		}
		*link = a
	}
}

// unlist takes the darts of e out of their lists.
func (c *clusters) unlist(e flat.Edge) {
	s := c.kind[e]
	for _, a := range [2]flat.Dart{e.Dart(), e.Dart().Twin()} {
		this := &c.darts[a]
		x := leaf(this.from)
		if this.next != none {
			c.darts[this.next].prev = this.prev
		}
		switch {
		case this.prev != none:
			c.darts[this.prev].next = this.next
		case this.next != none:
			*c.head(x, s), c.darts[this.next].nextKind = this.next, this.nextKind
		default:
			*c.head(x, s) = this.nextKind
			c.removeKind(x, s)
		}
	}
	c.kind[e] = absent
}

func (c *clusters) relist(e flat.Edge, s kind) {
	c.unlist(e)
	c.list(e, s)
}
