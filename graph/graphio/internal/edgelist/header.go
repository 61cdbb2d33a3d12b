package edgelist

// This file decides where an edge list's edges start and what its columns
// mean. It takes a row for a title or a header only on evidence, and where the
// evidence is thin it fails rather than guess.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

const headerAdvice = "set Options.Header, or name the columns source and target"

// titleRows is how far down a header may stand.
const titleRows = 20

// A layout says how to read the rows of an edge list.
type layout struct {
	start   int    // the line of the first edge, or one before it
	ends    [2]int // the columns of source and target
	header  row    // without fields if there is none
	numeric bool   // the vertices in the sample are integers

	// doubt is a row that reads like a header but may be an edge, or the other
	// way round. Whether its names occur again, in the whole file, tells.
	doubt *row
}

// endWords pairs the words for the two ends of an edge.
var endWords = []struct {
	source, target []string
	sure           bool // not also likely as the names of two vertices
}{
	{[]string{"source", "src", "from"}, []string{"target", "dst", "dest", "destination", "tgt", "trg", "to"}, true},
	{[]string{"origin", "orig"}, []string{"destination", "dest", "target"}, true},
	{[]string{"sender"}, []string{"receiver", "recipient"}, true},
	{[]string{"1", "a"}, []string{"2", "b"}, true}, // as in node1, see headerWord
	{[]string{"tail"}, []string{"head"}, false},
	{[]string{"start"}, []string{"end"}, false},
	{[]string{"parent"}, []string{"child"}, false},
	{[]string{"caller"}, []string{"callee"}, false},
	{[]string{"user", "follower"}, []string{"friend", "followee", "follows"}, false},
	{[]string{"task", "job", "package", "module"}, []string{"dep", "deps", "dependency", "dependson", "requires"}, false},
	{[]string{"town", "city", "country", "state"}, []string{"neighbour", "neighbor"}, false},
	{[]string{"quelle", "von"}, []string{"ziel", "nach"}, false},
}

// headerWord reduces a column's name to its meaning: "FromNodeId" to "from",
// and "Node 1" to "1". A bare "1" or "a" has none.
func headerWord(name string) string {
	if len(name) > 32 {
		return ""
	}
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	if len(word) < 2 {
		return ""
	}
	for _, filler := range [...]string{"id", "name", "node", "vertex"} {
		word = strings.TrimPrefix(strings.TrimSuffix(word, filler), filler)
	}
	return word
}

// namedEnds finds the columns that r, read as a header, gives to the two ends.
func namedEnds(r row) (ends [2]int, sure, ok bool) {
	if r.text(0) == "source" && r.text(1) == "target" && (!lex.IsDecimal(r.text(2)) || r.fields[2].quoted && !r.fields[0].quoted) {
		return [2]int{0, 1}, true, true
	}
	if slices.ContainsFunc(r.fields, func(f field) bool { return lex.IsDecimal(f.text) }) {
		return ends, false, false
	}
	words := make([]string, len(r.fields))
	for i, f := range r.fields {
		words[i] = headerWord(f.text)
	}
	for _, pair := range endWords {
		for side, choices := range [2][]string{pair.source, pair.target} {
			ends[side] = -1
			for _, choice := range slices.Backward(choices) {
				if i := slices.Index(words, choice); i >= 0 {
					ends[side] = i
				}
			}
		}
		if min(ends[0], ends[1]) >= 0 {
			return ends, pair.sure && len(words[ends[0]]) > 1, true
		}
	}
	return ends, false, false
}

// namedHeader returns the position of the first row that names both ends. Only
// the first row can do so in words that are also likely names of vertices.
func (sm sample) namedHeader() (int, bool) {
	for i, r := range sm.rows[:min(len(sm.rows), titleRows)] {
		_, sure, ok := namedEnds(r)
		if ok && (sure || i == 0 || len(sm.rows[i-1].fields) < len(r.fields)) {
			return i, true
		}
	}
	return 0, false
}

// numericEnds reports whether there are rows, and all join two integers.
func numericEnds(rows []row, ends [2]int) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool {
		return !lex.IsInt(r.text(ends[0])) || !lex.IsInt(r.text(ends[1]))
	})
}

// findLayout judges a file by its sample.
func findLayout(sm sample, sep byte, choice model.Header) (layout, error) {
	l := layout{ends: [2]int{0, 1}}
	rows := sm.rows
	var err error
	at, named := sm.namedHeader()
	switch {
	case choice == model.NoHeader:
	case choice == model.WithHeader && len(rows) > 0:
		l.useHeader(rows[0])
	case l.commentHeader(sm):
	case named:
		err = l.namedHeader(rows, at, sep)
	default:
		err = l.unnamedHeader(rows)
	}
	for len(rows) > 0 && rows[0].line < l.start {
		rows = rows[1:]
	}
	l.numeric = numericEnds(rows, l.ends)
	return l, err
}

func (l *layout) useHeader(r row) {
	l.header, l.start = r, r.line+1
	if ends, _, ok := namedEnds(r); ok {
		l.ends = ends
	} else if r.text(0) == "" && len(r.fields) > 2 { // a data frame's row numbers
		l.ends = [2]int{1, 2}
	}
}

// commentHeader takes the header from the last comment that starts with the
// names of the two ends, as "# source target weight" does, unless that is prose.
func (l *layout) commentHeader(sm sample) bool {
	if at, ok := sm.namedHeader(); ok {
		if _, sure, _ := namedEnds(sm.rows[at]); sure && !sm.rows[at].fields[0].quoted {
			return false
		}
	}
	widest := 0
	for _, r := range sm.rows {
		widest = max(widest, len(r.fields))
	}
	for _, r := range slices.Backward(sm.comments) {
		ends, _, ok := namedEnds(r)
		ours := r.text(0) == "source" && r.text(1) == "target"
		if ok && ends == [2]int{0, 1} && (len(r.fields) == widest || ours && len(r.fields) > widest) {
			l.header, l.start = r, r.line+1
			return true
		}
	}
	return false
}

// namedHeader makes rows[at] the header, and the rows above it a title.
func (l *layout) namedHeader(rows []row, at int, sep byte) error {
	header, body := rows[at], rows[at+1:]
	l.useHeader(header)
	if numericEnds(body, l.ends) && !slices.ContainsFunc(rows[:at], func(r row) bool { return numericEnds([]row{r}, l.ends) }) {
		return nil
	}
	setOff := at == 1 && header.line > rows[0].line+1
	for _, r := range rows[:at] {
		if !setOff && len(r.fields) == len(header.fields) && r.text(l.ends[0]) != "" && r.text(l.ends[1]) != "" && !strings.HasSuffix(r.text(0), ":") {
			return model.ErrorAt(r.line, "this is an edge, or a title above a header in line %d; set Options.Header, or start the title with #", header.line)
		}
	}
	if _, sure, _ := namedEnds(header); !sure || sep == anySpace || setOff {
		if sure && namesNumbers(header, body) {
			return nil
		}
		// "node1 node2" above "node2 node3" is the first of many such edges.
		if at == 0 && len(headerWord(header.text(l.ends[0]))) == 1 && sharesStem(header.text(l.ends[0]), body) {
			*l = layout{ends: [2]int{0, 1}}
			return nil
		}
		l.doubt = &header
	}
	return nil
}

// sharesStem reports whether a vertex in rows starts as name does before its
// last character.
func sharesStem(name string, rows []row) bool {
	stem := name[:len(name)-1]
	return slices.ContainsFunc(rows, func(r row) bool {
		return strings.HasPrefix(r.text(0), stem) || strings.HasPrefix(r.text(1), stem)
	})
}

// namesNumbers reports whether r has a word above a column of numbers, other
// than those of the ends.
func namesNumbers(r row, body []row) bool {
	for i := 2; i < len(r.fields) && len(body) > 0; i++ {
		word := r.text(i)
		if isNumber(word) || word == "" || missingValues[strings.ToLower(word)] || word[0] == '#' {
			continue
		}
		if !slices.ContainsFunc(body, func(r row) bool { return !isNumber(r.text(i)) }) {
			return true
		}
	}
	return false
}

var missingValues = map[string]bool{"na": true, "n/a": true, "null": true, "none": true, "-": true, "?": true}

func isNumber(s string) bool {
	_, comma := decimalComma(s)
	return comma || lex.IsFloat(s)
}

// unnamedHeader looks for a title and a header whose words it does not know.
func (l *layout) unnamedHeader(rows []row) error {
	// Words above rows of integers are a title, and the last of them a header.
	at := slices.IndexFunc(rows, func(r row) bool { return lex.IsInt(r.text(0)) })
	toNumber := func(r row) bool { return lex.IsInt(r.text(1)) && len(r.fields) == len(rows[at].fields) }
	if at > 0 && at <= 10 && at <= len(rows)-at+1 && numericEnds(rows[at:], l.ends) && !slices.ContainsFunc(rows[:at], toNumber) {
		above := rows[at-1]
		if at > 1 && len(rows[at-2].fields) == len(above.fields) && len(above.fields) == len(rows[at].fields) {
			return model.ErrorAt(rows[0].line, "these rows of words above rows of numbers are edges, or a title; %s", headerAdvice)
		}
		if len(above.fields) != len(rows[at].fields) {
			l.start = rows[at].line
			return nil
		}
		if !slices.ContainsFunc(above.fields, func(f field) bool { return isNumber(f.text) }) {
			l.useHeader(above)
			l.doubt = &above
			return nil
		}
	}
	// A title of one field is set off by an empty line, or stands above a header.
	for at = 0; at < len(rows) && len(rows[at].fields) == 1 && !lex.IsDecimal(rows[at].text(0)); {
		at++
	}
	if at == len(rows) {
		return nil
	}
	first, body := rows[at], rows[at+1:]
	switch {
	case namesNumbers(first, body), first.text(0) == "" && len(first.fields) > 2 && numericEnds(body, [2]int{0, 0}):
		l.useHeader(first)
		l.doubt = &first
	case at > 0 && first.line > rows[at-1].line+1 && strings.Contains(rows[0].text(0), " "):
		l.start = first.line
		fallthrough
	default:
		if len(body) > 0 && readsLikeHeader(first) && !slices.ContainsFunc(body, readsLikeHeader) {
			l.doubt = &first
		}
	}
	return nil
}

// headingWords are common in titles and headers, and rare as vertices.
var headingWords = strings.Fields(`graph network edge edges edgelist list data node nodes vertex id name
	source target src dst from to person friend user follower author member item`)

// readsLikeHeader reports whether r, which nothing shows to be a header,
// still looks more like one than like an edge.
func readsLikeHeader(r row) bool {
	u, v := strings.ToLower(r.text(0)), strings.ToLower(r.text(1))
	if u == "u" && v == "v" || slices.Contains(headingWords, u) || slices.Contains(headingWords, v) {
		return true
	}
	stem := len(u) - 1 // as in gene1 and gene2
	return stem >= 3 && len(v) == len(u) && u[:stem] == v[:stem] && (u[stem:]+v[stem:] == "12" || u[stem:]+v[stem:] == "ab")
}

// settle checks a doubtful row against the whole graph.
func (l *layout) settle(d *model.Draft) error {
	if l.doubt == nil {
		return nil
	}
	recurs := false
	if len(l.header.fields) > 0 {
		for _, i := range l.ends {
			_, found := d.Find(l.doubt.text(i))
			recurs = recurs || found
		}
		if !recurs {
			return nil
		}
	} else if slices.ContainsFunc(d.Edges[1:], func(e [2]model.VertexID) bool { return min(e[0], e[1]) <= d.Edges[0][1] }) {
		return nil
	}
	return model.ErrorAt(l.doubt.line, "%s and %s are either an edge or a heading; %s",
		model.Show(l.doubt.text(l.ends[0])), model.Show(l.doubt.text(l.ends[1])), headerAdvice)
}

// columnName returns the name of the attribute in column i, counted from 0.
func (l *layout) columnName(i int) string {
	if name := l.header.text(i); name != "" {
		return name
	}
	return "column" + strconv.Itoa(i+1)
}
