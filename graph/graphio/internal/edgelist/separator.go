package edgelist

// This file finds the separator of an edge list from its first rows.

import (
	"slices"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
)

// sampleRows is how many rows the layout of a file is judged by.
const sampleRows = 100

// A sample is the start of a file, as one separator splits it.
type sample struct {
	comments []row // before the first row
	rows     []row
	err      error // why it ends early
}

func takeSample(text string, line int, sep byte) (sm sample) {
	s := rowScanner{text: text, line: line, sep: sep}
	for len(sm.rows) < sampleRows && s.scan() {
		r := s.row
		switch {
		case r.marker == "":
			r.fields = slices.Clone(r.fields)
			sm.rows = append(sm.rows, r)
		case len(sm.rows) == 0 && len(sm.comments) < sampleRows:
			r.fields = slices.Clone(r.fields)
			sm.comments = append(sm.comments, r)
		}
	}
	sm.err = s.err
	return sm
}

// fits reports whether most rows, and in a tie the last, have two fields or more.
func (sm sample) fits() bool {
	balance := 0
	for _, r := range sm.rows {
		if len(r.fields) >= 2 {
			balance++
		} else {
			balance--
		}
	}
	return balance > 0 || balance == 0 && len(sm.rows) > 0 && len(sm.rows[len(sm.rows)-1].fields) >= 2
}

// findSeparator returns the candidate under which a header shows, or else the
// first that splits the rows. Names hold spaces more often than commas, and
// commas more often than semicolons or tabs.
func findSeparator(text string, line int, candidates string) (byte, sample) {
	if rest, ok := strings.CutPrefix(text, "source"); ok && rest != "" && strings.HasPrefix(rest[1:], "target") && strings.Contains(candidates, rest[:1]) {
		candidates = rest[:1]
	}
	samples := make([]sample, len(candidates))
	for i := range samples {
		samples[i] = takeSample(text, line, candidates[i])
		if i < len(samples)-1 && slices.ContainsFunc(samples[i].rows, row.cutsQuote) {
			samples[i] = sample{}
		}
	}
	last := len(candidates) - 1
	for i, sm := range samples {
		if _, ok := sm.namedHeader(); ok && (sm.fits() || sm.err != nil) {
			if candidates[i] != anySpace || !slices.ContainsFunc(samples[:i], sample.fits) {
				return candidates[i], sm
			}
		}
	}
	for i, sm := range samples[:last] {
		if sm.fits() && (candidates[last] != anySpace || !sm.splitsTooLate(samples[last])) {
			return candidates[i], sm
		}
	}
	return candidates[last], samples[last]
}

// splitsTooLate reports whether sm's separator first occurs among the values
// of rows whose ends are separated by spaces, as the comma in "1 2 0,5" does.
func (sm sample) splitsTooLate(bySpace sample) bool {
	if !bySpace.fits() || len(sm.rows) == 0 {
		return false
	}
	last, spaced := sm.rows[len(sm.rows)-1], bySpace.rows[len(bySpace.rows)-1]
	if last.fields[0].quoted {
		return false
	}
	words := strings.Fields(last.text(0))
	if len(words) >= 2 && lex.IsDecimal(words[0]) && lex.IsDecimal(words[1]) || strings.HasPrefix(spaced.text(2), "{") && len(words) > 2 {
		return true
	}
	_, decimal := decimalComma(spaced.text(2))
	return decimal && len(words) == 3 && !slices.ContainsFunc(bySpace.rows, func(r row) bool {
		return len(r.fields) != len(spaced.fields) || strings.ContainsAny(r.text(0)+r.text(1), ",;")
	})
}
