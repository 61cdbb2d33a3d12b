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

	"github.com/eco/eco/algo/internal/flat"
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

	// The working memory of Settle and Report.
	numbering Numbering
	named     []bool  // by label; all false between calls
	tallies   []tally // by the number of a component
	numbers   []int32 // by part, that of its component
}

// Of returns the identity of the component with label l.
func (n *Names[L]) Of(l L) partition.Component { return n.byLabel[l] }

// Settled returns the newest identity as of the latest Settle. Those given out since are greater.
func (n *Names[L]) Settled() partition.Component { return n.settled }

// Fresh gives l an identity that no component has had.
func (n *Names[L]) Fresh(l L) {
	n.byLabel = flat.Grow(n.byLabel, int(l)+1)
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
	slices.SortStableFunc(pieces, func(a, b Piece[L]) int {
		if a.Size != b.Size {
			return b.Size - a.Size
		}
		return compareEquals(a.From, n.byLabel[a.To], b.From, n.byLabel[b.To])
	})
	n.numbering.Reset(len(pieces)) // it has the identities that are taken
	n.named = flat.Grow(n.named, len(n.byLabel))
	for _, p := range pieces {
		if p.From == 0 || n.named[p.To] {
			continue
		}
		if _, free := n.numbering.Number(p.From, 0); free {
			n.byLabel[p.To], n.named[p.To] = p.From, true
		}
	}
	for _, p := range pieces {
		if !n.named[p.To] && n.byLabel[p.To] <= n.settled {
			n.Fresh(p.To)
		}
	}
	for _, p := range pieces {
		n.named[p.To] = false
	}
	n.settled = n.last
}

// compareEquals orders two parts of one size: one that keeps its identity goes first, and
// otherwise the one from the older component.
func compareEquals(aFrom, aTo, bFrom, bTo partition.Component) int {
	switch aKeeps, bKeeps := aFrom == aTo, bFrom == bTo; {
	case aKeeps == bKeeps:
		return cmp.Compare(aFrom, bFrom)
	case aKeeps:
		return -1
	}
	return 1
}

// Report makes a change of the parts, and reports whether anything has changed. The
// parts must cover each component that one of them names, and no two may have both From
// and To alike. The change takes over their memory.
func (n *Names[L]) Report(parts []partition.Part) (change partition.Change, changed bool) {
	slices.SortFunc(parts, func(a, b partition.Part) int {
		switch {
		case a.Size != b.Size:
			return b.Size - a.Size
		case a.From == b.From && a.From != a.To && b.From != b.To:
			return cmp.Compare(a.To, b.To)
		}
		return compareEquals(a.From, a.To, b.From, b.To)
	})
	stays := func(p partition.Part) bool { return p.From == p.To }
	first := slices.IndexFunc(parts, func(p partition.Part) bool { return !stays(p) })
	if first < 0 {
		return change, false
	}
	for _, g := range n.gather(parts, func(p *partition.Part) partition.Component { return p.From }) {
		change.Splits = append(change.Splits, partition.Split{From: g.component, Size: g.size, Parts: g.parts})
	}
	for _, g := range n.gather(parts, func(p *partition.Part) partition.Component { return p.To }) {
		change.Merges = append(change.Merges, partition.Merge{To: g.component, Size: g.size, Parts: g.parts})
	}
	change.Moved = slices.DeleteFunc(parts[first:], stays)
	return change, true
}

// A group is a component with its parts.
type group struct {
	component partition.Component
	size      int
	parts     []partition.Part // without added and removed vertices
}

// A tally counts what a group would have.
type tally struct {
	size, parts int32
	group       int32 // one more than its index, once it is made
}

// gather groups the parts by component, and returns the groups of two parts or more.
func (n *Names[L]) gather(parts []partition.Part, component func(*partition.Part) partition.Component) (groups []group) {
	n.numbering.Reset(len(parts))
	n.tallies, n.numbers = flat.Grow(n.tallies[:0], len(parts)), flat.Resize(n.numbers, len(parts))
	for i := range parts {
		p := &parts[i]
		n.numbers[i], _ = n.numbering.Number(component(p), 0)
		t := &n.tallies[n.numbers[i]]
		if t.size += int32(p.Size); p.From != 0 && p.To != 0 {
			t.parts++
		}
	}
	for i := range parts {
		p, t := &parts[i], &n.tallies[n.numbers[i]]
		if t.parts < 2 || p.From == 0 || p.To == 0 {
			continue
		}
		if t.group == 0 {
			groups = append(groups, group{component(p), int(t.size), make([]partition.Part, 0, t.parts)})
			t.group = int32(len(groups))
		}
		g := &groups[t.group-1]
		g.parts = append(g.parts, *p)
	}
	return groups
}
