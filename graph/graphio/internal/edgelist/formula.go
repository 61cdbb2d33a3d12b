package edgelist

// A spreadsheet takes a cell that starts with =, +, - or @ for a formula, so the
// writer puts an apostrophe before it. Names may start with apostrophes too, so a
// file says whether it is escaped: the first word of its header is in quotes and
// the second is not, which no other reader notices and no other writer does.
//
//	"source",target
//	'=1+1,''=x          the names =1+1 and '=x

import (
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
)

// isFormula reports whether a spreadsheet could evaluate a cell with the text.
func isFormula(text string) bool {
	if text == "" || lex.IsWordByte(text[0]) {
		return false
	}
	rest := strings.TrimLeft(text, " \t\n")
	return rest != "" && strings.IndexByte("=+-@", rest[0]) >= 0 && !lex.IsDecimal(text)
}

// needsEscape reports whether text gets an apostrophe in an escaped file.
func needsEscape(text string) bool {
	rest := strings.TrimLeft(text, "'")
	return isFormula(rest) || rest != text && isFormula(rest+"'")
}

// unescape removes the apostrophes that the writer has put in r.
func unescape(r row) {
	for i, f := range r.fields {
		if rest, ok := strings.CutPrefix(f.text, "'"); ok && needsEscape(rest) {
			r.fields[i].text = rest
		}
	}
}
