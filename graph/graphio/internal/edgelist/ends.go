package edgelist

// This file decides which two columns hold the ends. A reading is taken if the
// file supports it and supports no rival:
//
//   - The header supports a pair of columns that it names (words.go).
//   - Their place supports the first two columns that can hold names: those that
//     are no dates, decimals or arrows, and do not number the rows.
//   - The data support two columns that share their names (profile.go), unless
//     these are so few that they describe the edges, as countries or types do.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/model"
)

var firstTwo = [2]int{0, 1}

// A chooser finds the ends of one file.
type chooser struct {
	*profile
	header row
	line   int             // to blame
	widen  func() *profile // profiles far more rows, where a few cannot decide
}

// ambiguous returns the refusal of a file that supports two readings.
func (c *chooser) ambiguous(one, other [2]int, why string) error {
	return model.ErrorAt(c.line, "the ends are either %s or %s: %s; set Options.Source and Options.Target", c.describe(one), c.describe(other), why)
}

func (c *chooser) describe(ends [2]int) string {
	if u, v := c.header.text(ends[0]), c.header.text(ends[1]); u != "" && v != "" {
		return model.Show(u) + " and " + model.Show(v)
	}
	return fmt.Sprintf("columns %d and %d", ends[0]+1, ends[1]+1)
}

// givenEnds returns the columns that the options name.
func givenEnds(header row, width int, o *model.Options) (ends [2]int, err error) {
	for side, option := range [2]string{o.Source, o.Target} {
		field := [2]string{"Source", "Target"}[side]
		switch ends[side] = header.column(option); {
		case ends[side] < 0 && len(header.fields) == 0:
			return ends, fmt.Errorf("the file is read without a header, so Options.%s must be a number from 1, and not %s", field, model.Show(option))
		case ends[side] < 0:
			var names []string
			for _, f := range header.fields[:min(len(header.fields), 50)] {
				names = append(names, model.Show(f.text))
			}
			return ends, model.ErrorAt(header.line, "no one column is named %s, as Options.%s says; there are %s", model.Show(option), field, strings.Join(names, ", "))
		case width > 0 && ends[side] >= width:
			return ends, fmt.Errorf("there are %d columns, but Options.%s is %s", width, field, option)
		}
	}
	if ends[0] == ends[1] {
		err = errors.New("one column is both Options.Source and Options.Target")
	}
	return ends, err
}

func (c *chooser) choose() ([2]int, error) {
	pairs := namedPairs(c.header)
	if len(pairs) > 0 && (len(c.header.fields) == 2 || len(c.rows) == 0) {
		return c.direct(pairs[0])
	}
	if c.width <= 2 && len(pairs) == 0 {
		return firstTwo, nil
	}
	// A period or a stretch has a start and an end too.
	var period *pair
	pairs = slices.DeleteFunc(pairs, func(p pair) bool {
		ends := p.ends()
		names := c.nameColumns(ends)
		if !c.spans(ends) || len(names) < 2 || ends == firstTwo && (c.column(0).sort == decimals || !c.hold([2]int(names), words)) {
			return false
		}
		if p.standing == sure {
			period = &p
		}
		return true
	})
	if len(pairs) > 0 {
		p, err := c.best(pairs)
		if err != nil {
			return firstTwo, err
		}
		if ok, err := c.holdsUp(p); ok || err != nil {
			ends, misdirected := c.direct(p)
			return ends, cmp.Or(err, misdirected)
		}
	}
	ends, err := c.byPlace()
	if err == nil && period != nil && !c.shareWords(ends) {
		err = c.ambiguous(ends, period.ends(), "the latter are named like ends, but look like a period")
	}
	return ends, err
}

// isPlain reports whether the header names only the first two columns, surely, and they
// are no period. More rows would not change that reading.
func (c *chooser) isPlain() bool {
	pairs := namedPairs(c.header)
	return len(pairs) == 1 && pairs[0].standing == sure && pairs[0].ends() == firstTwo && !c.spans(firstTwo)
}

// direct returns a pair's ends in their order. A head is an arc's target in graph
// theory, but a statement's subject in a list of triples.
func (c *chooser) direct(p pair) ([2]int, error) {
	ends := p.ends()
	reversed := [2]int{ends[1], ends[0]}
	relation := slices.IndexFunc(c.header.fields, func(f field) bool { return strings.HasPrefix(joinWords(f.text), "rel") })
	switch {
	case p.source.word != "tail", ends[0] < ends[1] && (relation < ends[0] || relation > ends[1]):
		return ends, nil
	case relation >= 0 && ends[1] < ends[0]:
		return reversed, nil
	}
	return ends, c.ambiguous(ends, reversed, "an arc points to its head, but a triple starts with it")
}

// best chooses among the pairs that a header names.
func (c *chooser) best(pairs []pair) (pair, error) {
	sameWords := func(p, q pair) bool {
		return p.source.word == q.source.word && p.target.word == q.target.word && !meet(p.ends(), q.ends())
	}
	keep := func(good func(pair) bool) {
		if slices.ContainsFunc(pairs, good) {
			pairs = slices.DeleteFunc(pairs, func(p pair) bool { return !good(p) })
		}
	}
	pairs = pairs[:min(len(pairs), 8)]
	// Of ids and names, take those that tell more vertices apart, or else the first.
	all := slices.Clone(pairs)
	keep(func(p pair) bool {
		byName := strings.Contains(p.source.rest, "name")
		return !slices.ContainsFunc(all, func(q pair) bool {
			if !sameWords(p, q) || q.standing < p.standing && !byName {
				return false
			}
			wide := c.widen()
			if !wide.determines(q.ends(), p.ends()) {
				return false
			}
			if wide.size(q.ends()) > wide.size(p.ends()) {
				return true
			}
			if !wide.whole && byName != strings.Contains(q.source.rest, "name") {
				return byName // a namesake may still come
			}
			return q.standing > p.standing || q.standing == p.standing && q.source.column < p.source.column
		})
	})
	top := slices.MaxFunc(pairs, func(p, q pair) int { return cmp.Compare(p.standing, q.standing) }).standing
	keep(func(p pair) bool { return p.standing == top })
	if len(pairs) > 1 && !sameWords(pairs[0], pairs[1]) {
		keep(func(p pair) bool {
			return p.source.word == "source" && p.target.word == "target" && p.ends() == firstTwo
		})
		keep(func(p pair) bool { return c.shareWords(p.ends()) })
		keep(func(p pair) bool { return p.ends() == firstTwo })
	}
	if len(pairs) > 1 {
		return pairs[0], c.ambiguous(pairs[0].ends(), pairs[1].ends(), "the header names both")
	}
	return pairs[0], nil
}

func meet(a, b [2]int) bool { return slices.Contains(a[:], b[0]) || slices.Contains(a[:], b[1]) }

// holdsUp weighs a named pair against the first two other columns of names. It
// reports false if those are the better reading, and fails if neither is.
func (c *chooser) holdsUp(p pair) (bool, error) {
	ends, names := p.ends(), c.nameColumns([2]int{-1, -1})
	if max(ends[0], ends[1]) == 1 || len(names) < 2 {
		return true, nil
	}
	rival := [2]int(names)
	switch shared := meet(ends, rival); {
	case p.standing == crossed && !c.share(ends) && (!shared || len(names) > 2):
		return false, c.ambiguous(ends, rival, "the words of the former do not belong together")
	case shared:
		return p.standing == sure || c.share(ends) || !c.shareWords(rival), nil
	case p.standing == sure:
		err := c.checkSurePair(p, rival)
		return err == nil, err
	}
	return c.weighLikelyPair(p, rival)
}

// checkSurePair refuses a pair like source and target if the rival looks like a graph,
// and the pair does not.
func (c *chooser) checkSurePair(p pair, rival [2]int) error {
	ends := p.ends()
	if !c.shareWords(rival) || c.size(rival) <= 2 {
		return nil
	}
	if p.source.word == "from" && c.rises(ends) {
		return c.ambiguous(rival, ends, "the latter are named like ends, but look like a range")
	}
	tellsOfEnds := slices.Contains(splitWords(c.header.text(rival[0])), p.source.word) // as source_city does
	if !c.share(ends) && c.size(rival) > c.fewest(ends) && !tellsOfEnds {
		return c.ambiguous(rival, ends, "the header names the latter, but only the former share their names")
	}
	return nil
}

// weighLikelyPair is holdsUp for words that prove less, and a rival in two other columns.
func (c *chooser) weighLikelyPair(p pair, rival [2]int) (bool, error) {
	describes, rivalIsGraph := c.describesEdges(p, rival), c.shareWords(rival)
	switch {
	case describes && (p.standing == numbered || rivalIsGraph):
		return false, nil
	case describes && c.hold(rival, words), rivalIsGraph && c.size(rival) >= c.fewest(p.ends()):
		return false, c.ambiguous(rival, p.ends(), "the former come first, and the header names the latter")
	}
	return true, nil
}

// describesEdges reports whether a pair looks like attributes of the rival's edges: it has
// fewer values, or holds numbers under names like score1 and score2, or start and end.
func (c *chooser) describesEdges(p pair, rival [2]int) bool {
	namesAmounts := p.standing == numbered || p.source.word == "start" && p.source.rest == ""
	return c.size(p.ends()) < c.fewest(rival) || namesAmounts && !c.hold(p.ends(), words)
}

// nameColumns returns the first columns that can hold names, but for two.
func (c *chooser) nameColumns(except [2]int) (names []int) {
	for i := range min(c.width, 16) {
		if i != except[0] && i != except[1] && c.whyNoNames(i) == "" {
			names = append(names, i)
		}
	}
	return names
}

// whyNoNames says what column i holds, if that cannot be the names of vertices.
func (c *chooser) whyNoNames(i int) string {
	switch s := c.column(i).sort; {
	case i == 0 && c.numbersRows():
		return "numbers the rows"
	case measures[joinWords(c.header.text(i))]:
		return "describes the edges"
	case s != integers && s != words:
		return [...]string{nothing: "is empty", decimals: "holds decimals", dates: "holds dates or times", arrows: "holds arrows"}[s]
	}
	return ""
}

// numbersRows reports whether the first column is surely the edges' ids.
func (c *chooser) numbersRows() bool {
	first, word := c.column(0), joinWords(c.header.text(0))
	switch {
	case len(c.header.fields) > 0 && word == "" && (c.header.text(0) == "" || first.unique):
		return true
	case !first.unique:
		return false
	case counters[word] && word != "id": // which may be a vertex's, beside its parent's
		return true
	}
	next := [2]int{1, 2}
	return (first.serial || word == "id") && c.overlap(firstTwo) == 0 && (c.shareWords(next) || c.hold(next, integers) && c.overlap(next) >= 0.5 && c.fewest(next) > 2)
}

// byPlace takes the first two columns of names, unless the data support others.
func (c *chooser) byPlace() ([2]int, error) {
	if c.needsMoreRows() {
		c.profile = c.widen()
	}
	names := c.nameColumns([2]int{-1, -1})
	ends, reason := firstTwo, cmp.Or(c.whyNoNames(0), c.whyNoNames(1))
	if s := c.column(0).sort; reason != "" && (s != decimals && s != dates || !c.hold(firstTwo, s) || len(names) >= 2 && !c.share(firstTwo)) {
		culprit := 2 - min(len(c.whyNoNames(0)), 1)
		if len(names) < 2 {
			return ends, model.ErrorAt(c.line, "column %d %s, and no two others hold names; set Options.Source and Options.Target", culprit, reason)
		}
		ends = [2]int(names)
		onlyWords := c.hold(ends, words) && !slices.ContainsFunc(names[2:], func(i int) bool { return c.column(i).sort == words })
		supported := c.shareWords(ends) || c.numbersRows() && ends == [2]int{1, 2} || len(c.header.fields) > 0 && (onlyWords || c.overlap(ends) >= 0.5)
		if c.column(1).sort == arrows {
			return ends, model.ErrorAt(c.line, "%s stands between the ends, where an edge list has only a separator; set Options.Source and Options.Target, or write DOT", model.Show(c.rows[0].text(1)))
		}
		if !supported {
			return ends, c.ambiguous(firstTwo, ends, fmt.Sprintf("column %d %s", culprit, reason))
		}
	}
	if c.shareWords(ends) && c.size(ends) > 2 {
		return ends, nil
	}
	for i, a := range names {
		for _, b := range names[i+1:] {
			if rival := [2]int{a, b}; rival != ends {
				if why := c.contests(rival, ends); why != "" {
					return ends, c.ambiguous(ends, rival, why)
				}
			}
		}
	}
	return ends, nil
}

// needsMoreRows reports whether the first rows suggest an id or a relation beside ends
// that do not meet yet. In a large graph they do so only further down.
func (c *chooser) needsMoreRows() bool {
	if c.whole {
		return false
	}
	first, second, third := c.column(0), len(c.column(1).names), len(c.column(2).names)
	if 2*third <= second {
		return false
	}
	mayBeID := first.unique && c.overlap(firstTwo) < 0.25 && (first.serial || c.share([2]int{1, 2}) && c.overlap(firstTwo) < c.overlap([2]int{1, 2}))
	return mayBeID || c.hold([2]int{0, 2}, integers) && 8*second < third && c.share([2]int{0, 2})
}

// contests says why the data support the columns rival as well as ends, if they do.
func (c *chooser) contests(rival, ends [2]int) string {
	switch {
	case c.shareWords(rival) && c.size(rival) >= max(c.fewest(ends), 3) && !c.shareWords(ends) &&
		(!c.hold(ends, integers) || c.overlap(ends) < c.overlap(rival)/2 || meet(ends, rival)):
		return "the latter share their names"
	case ends == firstTwo && rival == [2]int{1, 2} && c.mayNumberRows():
		return "the first column may number the rows, or date them"
	case rival == [2]int{ends[0], ends[1] + 1} && c.mayBeRelation(ends[1], rival):
		return "the column between the latter may be a relation"
	}
	return ""
}

// mayNumberRows reports whether the first three columns may be an id, a source and
// a target. The other reading is a tree: a vertex, its parent and a weight.
func (c *chooser) mayNumberRows() bool {
	next, isID := [2]int{1, 2}, joinWords(c.header.text(0)) == "id"
	mine, theirs := c.overlap(firstTwo), c.overlap(next)
	switch {
	case mine == 0 && theirs >= 0.5 && c.fewest(next) > 2 && c.hold(next, integers) && (c.column(0).unique && (c.column(0).sort == integers || !c.loops(next)) || isMoment(c.rows[0].text(0))):
		return true
	case c.column(0).unique && c.share(next) && c.looksLikeEnds(next):
		return true
	case len(c.rows) < 2 || !c.column(0).unique || !c.column(0).serial && !isID || c.column(1).sort != c.column(2).sort:
		return false
	case mine == 0:
		return isID || theirs > 0 && len(c.rows) > 2 || c.column(1).sort == words && c.alike(next) && 3*len(c.column(2).names) > 2*len(c.rows)
	case c.loops(firstTwo) && !c.loops(next) && len(c.rows) > 3 && c.overlap([2]int{0, 2}) > 0.5:
		return true
	case isID:
		return 2*max(theirs, c.overlap([2]int{0, 2})) >= mine
	case c.loops(next) && !c.loops(firstTwo) && theirs < 0.8:
		return false
	case c.rises(firstTwo) || c.rises([2]int{1, 0}): // as in a tree whose parents come first
		return theirs > mine+max(0.4, 2/float64(len(c.rows)))
	}
	return theirs > mine+2/float64(len(c.rows)) || c.fewest(next) > 12 && theirs > 0.6*mine
}

// looksLikeEnds reports whether two columns that share names, after one that never
// repeats, do so by more than the chance that makes a weight a vertex's number.
func (c *chooser) looksLikeEnds(next [2]int) bool {
	if u, v := c.header.text(next[0]), c.header.text(next[1]); arePeers(u, v) {
		return !arePeers(c.header.text(0), u)
	}
	if !c.hold(next, integers) || len(c.rows) < 5 || !c.isSimple(next) {
		return false
	}
	if u, v := c.rows[0].text(next[0]), c.rows[0].text(next[1]); min(len(u), len(v)) > 5 {
		return c.overlap(firstTwo) == 0 && !c.rises(next) // which a period does
	}
	isTree := c.rises(firstTwo) || c.rises([2]int{1, 0})
	return len(c.rows) > 7 && c.ascends(0) && !isTree && (c.overlap(next) >= max(0.5, c.overlap(firstTwo)) || c.overlap(next) > 2*c.overlap(firstTwo) && c.fewest(next) > 5)
}

// holdsPredicates reports whether column i has few values, all formed like relations.
func (c *chooser) holdsPredicates(i int) bool {
	for value := range c.column(i).names {
		if !isPredicate(value) {
			return false
		}
	}
	return c.column(i).sort == words && 3*len(c.column(i).names) <= 2*len(c.rows)
}

// mayBeRelation reports whether the columns outer and the one between them may be
// a subject, an object and a relation. The other reading is a user, an item and a rating.
func (c *chooser) mayBeRelation(between int, outer [2]int) bool {
	middle, last := c.column(between), c.column(outer[1])
	headed, constant := len(c.header.fields) > 0, len(middle.names) == 1 && (len(c.rows) > 2 || c.width == 3)
	if u, w := splitWords(c.header.text(outer[0])), splitWords(c.header.text(outer[1])); len(u) > 0 && len(w) > 0 &&
		u[len(u)-1] == w[len(w)-1] && middle.sort == words && c.share(outer) {
		return true // employee_id, name, manager_id
	}
	switch {
	case len(c.rows) < 2 || len(middle.names) >= len(c.column(outer[0]).names) && len(middle.names) >= len(last.names):
		return false
	case len(last.names) >= len(middle.names) && (last.sort == words || c.hold(outer, integers) && c.overlap(outer) > 0.3) && c.holdsPredicates(between):
		return true
	case c.hold(outer, integers) && len(last.names) > max(5, 2*len(middle.names)) && c.overlap(outer) > 0.4 && !c.loops(outer) &&
		(middle.sort == words || len(last.names) > max(12, 4*len(middle.names))):
		return true
	case c.hold(outer, words) && middle.sort == words:
		few := 3*len(middle.names) <= len(c.rows) && !headed && !c.alike([2]int{outer[0], between})
		return c.alike(outer) && (few || constant && (len(last.names) > 1 && len(c.column(outer[0]).names) > 1 || !c.alike([2]int{outer[0], between})))
	case !c.hold(outer, integers):
		return false
	case middle.sort == words: // long numbers do not meet by chance
		long := min(len(c.rows[0].text(outer[0])), len(c.rows[0].text(outer[1]))) > 3
		return c.share(outer) && (long || constant && c.overlap(outer) > 0.3) || !headed && len(middle.names) < len(last.names) && c.overlap(outer) > 0.5 && !c.loops(outer)
	}
	return !headed && len(last.names) > 20 && 4*len(middle.names) < len(last.names) && c.overlap(outer) > 0.8
}
