// Package regroup gives components their identities, and sorts the parts of a change
// into a report. It serves every tracker that divides the vertices into components.
//
// A tracker knows each component by a label, a small number that it reuses as it
// likes. While an edit or batch goes on, a component that appears takes a fresh
// identity from [Names.Fresh]. At the end the tracker works out the net parts, and
// [Names.Settle] hands the old identities on. So the identities depend on the
// net change only, and a batch that is rolled back leaves them as they were.
package regroup

import (
	"cmp"
	"slices"

	"github.com/eco/eco/algo/partition"
)

// Names holds the identity of each label. The zero value is ready to use.
//
// Invariant: the labels in use have different identities, and so do not share
// one with a component that the last Settle left alone.
type Names[L ~int32] struct {
	byLabel []partition.Component
	last    partition.Component // the newest identity
	settled partition.Component // last, as of the latest Settle
}

// Of returns the identity of the component with label l.
func (n *Names[L]) Of(l L) partition.Component { return n.byLabel[l] }

// Fresh gives l an identity that no component has had.
func (n *Names[L]) Fresh(l L) {
	for len(n.byLabel) <= int(l) {
		n.byLabel = append(n.byLabel, 0)
	}
	n.last++
	n.byLabel[l] = n.last
}

// A Piece is the Size vertices that were in the component From at the last
// Settle, or were added since if From is zero, and that now have the label To.
type Piece[L ~int32] struct {
	From partition.Component
	To   L
	Size int
}

// Settle applies the rule of [partition.Component]. The pieces must cover every
// component that has been touched since the last call, and no two may have both
// From and To alike. Settle reorders them. Call it without pieces once the first
// components have their names.
func (n *Names[L]) Settle(pieces []Piece[L]) {
	// Among equals, one that has the identity already goes first.
	changes := func(p Piece[L]) int {
		if n.byLabel[p.To] == p.From {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(pieces, func(a, b Piece[L]) int {
		return cmp.Or(b.Size-a.Size, changes(a)-changes(b), cmp.Compare(a.From, b.From))
	})
	taken, named := map[partition.Component]bool{}, map[L]bool{}
	for _, p := range pieces {
		if p.From != 0 && !taken[p.From] && !named[p.To] {
			taken[p.From], named[p.To] = true, true
			n.byLabel[p.To] = p.From
		}
	}
	for _, p := range pieces {
		if !named[p.To] && n.byLabel[p.To] <= n.settled {
			n.Fresh(p.To)
		}
	}
	n.settled = n.last
}

// Report makes a change of the parts, and reports whether anything has changed. The
// parts must cover each component that one of them names, and no two may have both From
// and To alike. Report reorders them.
func Report(parts []partition.Part) (change partition.Change, changed bool) {
	moved := func(p partition.Part) int {
		if p.From == p.To {
			return 0
		}
		return 1
	}
	slices.SortFunc(parts, func(a, b partition.Part) int {
		return cmp.Or(b.Size-a.Size, moved(a)-moved(b), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	for _, p := range parts {
		if p.From != p.To {
			change.Moved = append(change.Moved, p)
		}
	}
	if change.Moved == nil {
		return change, false
	}
	for _, g := range gather(parts, func(p partition.Part) partition.Component { return p.From }) {
		change.Splits = append(change.Splits, partition.Split{From: g.component, Size: g.size, Parts: g.parts})
	}
	for _, g := range gather(parts, func(p partition.Part) partition.Component { return p.To }) {
		change.Merges = append(change.Merges, partition.Merge{To: g.component, Size: g.size, Parts: g.parts})
	}
	return change, true
}

// A group is a component with its parts.
type group struct {
	component partition.Component
	size      int
	parts     []partition.Part // without added and removed vertices
}

// gather groups the parts by component, and returns the groups of two parts or more.
func gather(parts []partition.Part, component func(partition.Part) partition.Component) []group {
	type tally struct{ size, parts, group int } // group is 1 + an index of groups
	tallies := map[partition.Component]tally{}
	for _, p := range parts {
		t := tallies[component(p)]
		if t.size += p.Size; p.From != 0 && p.To != 0 {
			t.parts++
		}
		tallies[component(p)] = t
	}
	var groups []group
	for _, p := range parts {
		c := component(p)
		t := tallies[c]
		if t.parts < 2 || p.From == 0 || p.To == 0 {
			continue
		}
		if t.group == 0 {
			groups = append(groups, group{c, t.size, make([]partition.Part, 0, t.parts)})
			t.group = len(groups)
			tallies[c] = t
		}
		g := &groups[t.group-1]
		g.parts = append(g.parts, p)
	}
	return groups
}
