package edgelist

// This file refuses the files whose rows split like edges but mean something
// else: a matrix without labels, an adjacency list, a line of sizes, and TGF.

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/matrix"
	"github.com/eco/eco/graph/graphio/internal/model"
)

const rivalAdvice = "if it is an edge list after all, set Options.Source and Options.Target"

// checkTable refuses rows that are as likely a matrix or an adjacency list.
func checkTable(p *profile, header row, sep byte) error {
	switch first := p.rows[0]; {
	case p.width > 2 && matrix.Resembles(header.texts(), texts(p.rows), p.whole):
		return model.ErrorAt(first.line, "this looks like a matrix whose rows and columns do not have the same labels; set Options.Format to AdjacencyMatrix if it is square; %s", rivalAdvice)
	case p.width == 2 && listsInField(p), p.width > 2 && len(header.fields) == 0 && listsNeighbours(p, sep), numbersNeighbours(p, header):
		return adjacencyError(first)
	case !slices.ContainsFunc(p.rows, func(r row) bool {
		return r.fields[0].quoted || len(r.text(0)) > longestSign || !innerSeparator.MatchString(r.text(0))
	}):
		return model.ErrorAt(first.line, "%s seems to hold two vertices, as do the rows below; %s", model.Show(first.text(0)), rivalAdvice)
	}
	return nil
}

func adjacencyError(first row) error {
	return model.ErrorAt(first.line, "this looks like an adjacency list, with a vertex and all its neighbours in each row, which is not read; %s", rivalAdvice)
}

// numbersNeighbours reports whether each vertex has one row, below a header like
// "name,friend1,friend2". Two such columns may also be the ends beside an id.
func numbersNeighbours(p *profile, header row) bool {
	stem, ok := numberedStem(header.text(1), header.text(2))
	if !ok || strings.HasPrefix(header.text(0), stem) || !p.column(0).unique {
		return false
	}
	rest, goesOn := strings.CutPrefix(header.text(3), stem)
	return goesOn && len(rest) == 1 || p.shareWords(firstTwo) && p.shareWords([2]int{0, 2})
}

var innerSeparator = regexp.MustCompile(`\S\s*(-+>|=+>|<-+| -- |→)\s*\S|^\w{1,3}: \w{1,3}$`)

// listsNeighbours reports whether each vertex has one row, and the fields after
// the second are vertices too.
func listsNeighbours(p *profile, sep byte) bool {
	if len(p.rows) < 2 || !p.column(0).unique {
		return false
	}
	type arc struct{ from, to string }
	arcs := map[arc]bool{}
	ragged, extras, known, kind := false, 0, 0, shapeOf(p.rows[0].text(0))
	for _, r := range p.rows {
		ragged = ragged || len(r.fields) != p.width
		for i := 1; i < len(r.fields); i++ {
			name := r.text(i)
			if name == "" || lex.IsInt(name) != lex.IsInt(r.text(0)) || isValue(name) && !lex.IsInt(name) {
				return false
			}
			if arcs[arc{r.text(0), name}] = true; i < 2 {
				continue
			}
			if extras++; p.column(0).names[name]+p.column(1).names[name] > 0 {
				known++
			} else if shapeOf(name) != kind {
				return false
			}
		}
	}
	switch numbers := p.column(0).sort == integers; {
	case ragged && sep == anySpace && (p.width > 3 || !numbers):
		return false // checkRow refuses it, and names the row
	case ragged && p.width > 3:
		return true
	case !numbers:
		return ragged && known > 0 || 2*known > extras && p.share(firstTwo) && p.share([2]int{0, 2})
	case ragged: // the third number is a neighbour, or a weight that not all edges have
		return known == extras
	case len(p.rows) > 4 && len(arcs) == len(p.rows)+extras && listsNearest(p, known == extras):
		return true
	}
	for a := range arcs {
		if a.from == a.to || !arcs[arc{a.to, a.from}] && (p.whole || p.column(0).names[a.to] > 0) {
			return false
		}
	}
	return len(p.rows) > 3 && known > 0
}

// listsNearest reports whether rows of equally many different numbers name a vertex and
// others, as a table of nearest neighbours does. Small weights are vertices' numbers by
// chance, so it takes long numbers, or several columns that are all known as vertices.
func listsNearest(p *profile, allKnown bool) bool {
	shortest := math.MaxInt
	for _, r := range p.rows {
		for _, f := range r.fields[1:] {
			if shortest = min(shortest, len(f.text)); f.text == r.text(0) {
				return false
			}
		}
	}
	return allKnown && (p.width > 3 || shortest > 2) || shortest > 4 && p.share(firstTwo) && p.share([2]int{0, 2})
}

// listsInField reports whether each vertex has one row, and some second field is
// a list of vertices.
func listsInField(p *profile) bool {
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;| []'", r) }
	return slices.ContainsFunc(p.rows, func(r row) bool {
		if !strings.ContainsFunc(r.text(1), isSeparator) || !p.column(0).unique || p.column(0).names[r.text(1)] > 0 {
			return false
		}
		parts, known := 0, 0
		for part := range strings.FieldsFuncSeq(r.text(1), isSeparator) {
			parts++
			known += min(p.column(0).names[part]+p.column(1).names[part], 1)
		}
		return known > 1 && 2*known > parts
	})
}

// checkTGF refuses the Trivial Graph Format: a line for each node with its id and
// label, a lone #, and a line for each edge.
func checkTGF(text string) error {
	nodes, edges, found := strings.Cut(text, "\n#\n")
	if !found {
		nodes, found = strings.CutSuffix(text, "\n#")
	}
	if !found {
		return nil
	}
	ids, labels := map[string]bool{}, map[string]bool{}
	for line := range strings.Lines(nodes) {
		id, label := cutWord(line)
		if ids[id] || strings.HasPrefix(id, "#") || len(ids) > 1<<20 {
			return nil
		} else if id != "" {
			ids[id], labels[strings.TrimSpace(label)] = true, true
		}
	}
	for line := range strings.Lines(edges) {
		u, rest := cutWord(line)
		if v, _ := cutWord(rest); u != "" && (!ids[u] || !ids[v]) {
			return nil
		}
	}
	for label := range labels {
		if !ids[label] && (strings.TrimSpace(edges) != "" || ids["1"] && !isNumber(label)) {
			return fmt.Errorf("this is TGF, the Trivial Graph Format, which is not read; %s", rivalAdvice)
		}
	}
	return nil
}

func cutWord(s string) (word, rest string) {
	s = strings.TrimSpace(s)
	n := lex.Span(s, func(c byte) bool { return !lex.IsSpace(c) })
	return s[:n], s[n:]
}

// checkSizeRow refuses a first edge that as likely counts the vertices and the
// edges after it, as "n m" or "rows columns m" do.
func (p *parser) checkSizeRow() error {
	r := p.first
	if p.Src.Header != model.DetectHeader || p.headed() || len(r.fields) > 3 || len(p.Edges) < 2 {
		return nil
	}
	var sizes []int
	for _, f := range r.fields {
		n, ok := lex.Natural(f.text)
		if !ok {
			return nil
		}
		sizes = append(sizes, n)
	}
	m := len(p.Edges) - 1
	if sizes[0] == m && p.ragged && m > 2 && p.sep == anySpace && !slices.ContainsFunc(p.Names, func(name string) bool {
		number, ok := lex.Natural(name)
		return !ok || number > m && number != sizes[1]
	}) && sizes[1] > m {
		return model.ErrorAt(r.line, "this is either an edge or the start of a METIS file that is not consistent; set Options.Header, or Options.Format to learn what is wrong")
	}
	if !slices.Contains(sizes, m) && (m%2 != 0 || !slices.Contains(sizes, m/2)) {
		return nil
	}
	// The later rows have so many vertices, and their numbers reach so far.
	vertices, highest, seen := 0, 0, make([]bool, len(p.Names))
	for _, e := range p.Edges[1:] {
		for _, v := range e {
			if !seen[v] {
				number, ok := lex.Natural(p.Names[v])
				if !ok {
					number = math.MaxInt32
				}
				seen[v], vertices, highest = true, vertices+1, max(highest, number)
			}
		}
	}
	exact := func(n int) bool { return n == vertices || n == highest || n == highest+1 }
	n, last := sizes[0], sizes[len(sizes)-1]
	// Few rows fit some pair of sizes by chance, unless they are unlike the first.
	unlike := p.ragged || !seen[0] && !seen[p.Edges[0][1]] && highest == math.MaxInt32
	usual := last == m && (len(sizes) == 2 || sizes[1] == n) && (n >= highest && m >= 4 || exact(n) && m >= 2 || n >= vertices && unlike)
	other := exact(n) && (sizes[1] == m || 2*sizes[1] == m) || n == m && (exact(sizes[1]) || unlike && sizes[1] >= highest) || last == m && exact(max(n, sizes[1]))
	if m == 2 && len(sizes) == 2 && !unlike && p.closesTriangle() {
		return nil
	}
	if usual || other && (m >= 8 || unlike) {
		return model.ErrorAt(r.line, "this is either an edge or the numbers of vertices and edges; set Options.Header, or start the line with #")
	}
	return nil
}

// closesTriangle reports whether the first of three edges is a new one between vertices
// of the other two, as in a triangle. So few numbers are sizes as often by chance.
func (p *parser) closesTriangle() bool {
	first, rest := p.Edges[0], slices.Concat(p.Edges[1][:], p.Edges[2][:])
	again := slices.Contains(p.Edges[1:], first) || slices.Contains(p.Edges[1:], [2]model.VertexID{first[1], first[0]})
	return slices.Contains(rest, first[0]) && slices.Contains(rest, first[1]) && (!again || first[0] == first[1])
}
