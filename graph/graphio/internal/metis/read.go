// Package metis reads the graph files of the METIS partitioner.
package metis

// After a line "n m [fmt [ncon]]", line i lists the neighbours of vertex i,
// counted from 1, so that each edge is listed from both ends. The three digits
// of fmt say whether a line starts with a size, whether ncon weights of the
// vertex follow, and whether a weight follows each neighbour. An empty line is a
// vertex without edges, and % starts a comment.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type header struct {
	n, m        int
	attrs       []string // the names of the numbers before the neighbours
	edgeWeights bool
}

// An arc is an edge as one of its ends lists it, with the lower end first.
type arc struct {
	low, high model.VertexID
	weight    string
}

type parser struct {
	header
	text string // what is left
	line int

	values   []string // of attrs, vertex by vertex
	up, down []arc    // listed by the lower end, and by the higher
}

// Detect reports whether text is a whole and consistent METIS file with an edge.
// Nothing less tells one from an edge list.
func Detect(src *model.Source, text string) bool {
	p := parser{text: text}
	if p.readHeader() != nil || p.m == 0 {
		return false
	}
	// Count first: the parse of a large edge list would fail only at its end.
	rest := strings.TrimRight(p.text, " \t\n")
	if lines := strings.Count(rest, "\n") + 1; lines-strings.Count(rest, "%") > p.n || p.n > len(text) || p.m > len(text)/4 {
		return false
	}
	before := src.Spent()
	defer func() { src.Refund(src.Spent() - before) }()
	return p.readVertices(src) == nil && p.checkArcs() == nil
}

// Read parses one graph.
func Read(src *model.Source, text string, emit model.Emitter) error {
	p, d := parser{text: text}, model.NewDraft(src, model.METIS)
	err := p.readHeader()
	if err == nil {
		err = d.Admit(int64(p.n), int64(p.m))
	}
	if err == nil {
		err = p.readVertices(src)
	}
	if err != nil {
		return model.AtLine(p.line, err)
	}
	edges := slices.Clone(p.up) // in the file's order
	if err := cmp.Or(p.checkArcs(), d.AddNumbered("", 1, int64(p.n))); err != nil {
		return err
	}
	for i, text := range p.values {
		if err := d.Set(d.VertexAttrs, p.attrs[i%len(p.attrs)], i/len(p.attrs), model.Infer(text)); err != nil {
			return err
		}
	}
	for _, a := range edges {
		e, err := d.AddEdge(a.low, a.high)
		if err == nil && p.edgeWeights {
			err = d.Set(d.EdgeAttrs, "weight", e, model.Infer(a.weight))
		}
		if err != nil {
			return err
		}
	}
	return emit(d)
}

// next returns the next line that is no comment.
func (p *parser) next() (line string, ok bool) {
	for p.text != "" {
		line, p.text, _ = strings.Cut(p.text, "\n")
		p.line++
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "%") {
			return line, true
		}
	}
	return "", false
}

func (p *parser) readHeader() error {
	line, ok := p.next()
	for ok && line == "" {
		line, ok = p.next()
	}
	bad := errors.New(`expected the numbers of vertices and edges, as "n m" or "n m fmt ncon"`)
	fields := strings.Fields(line[:min(len(line), 256)])
	if len(fields) < 2 || len(fields) > 4 {
		return bad
	}
	fields = append(fields, []string{"0", "1"}[len(fields)-2:]...)
	var okN, okM bool
	p.n, okN = lex.Natural(fields[0])
	p.m, okM = lex.Natural(fields[1])
	weights, ok := lex.Natural(fields[3])
	flags, err := strconv.ParseUint(fields[2], 2, 3)
	if !okN || !okM || !ok || err != nil || weights > 1000 {
		return bad
	}
	if flags&4 != 0 {
		p.attrs = append(p.attrs, "size")
	}
	if flags&2 != 0 {
		p.attrs = append(p.attrs, "weight")
		for i := 2; i <= weights; i++ {
			p.attrs = append(p.attrs, "weight"+strconv.Itoa(i))
		}
	}
	p.edgeWeights = flags&1 != 0
	return nil
}

func (p *parser) readVertices(src *model.Source) error {
	var line string
	for v, more := 0, true; v < p.n && (more || len(p.attrs) > 0); v++ {
		// Editors drop the empty lines of the last vertices.
		line, more = p.next()
		if err := p.readVertex(src, model.VertexID(v), line); err != nil {
			return err
		}
	}
	for line, ok := p.next(); ok; line, ok = p.next() {
		if line != "" {
			return fmt.Errorf("there are more lines than the %d vertices announced", p.n)
		}
	}
	return nil
}

func (p *parser) readVertex(src *model.Source, v model.VertexID, line string) error {
	attrs := 0
	var unweighted *arc // the last one, while its weight is to come
	for word := range strings.FieldsSeq(line) {
		if err := src.Spend(model.EdgeCost); err != nil {
			return err
		}
		if attrs < len(p.attrs) || unweighted != nil {
			if !lex.IsDecimal(word) {
				return fmt.Errorf("%s is not a number", model.Show(word))
			}
			if unweighted != nil {
				unweighted.weight, unweighted = word, nil
			} else {
				p.values, attrs = append(p.values, word), attrs+1
			}
			continue
		}
		number, ok := lex.Natural(word)
		w := model.VertexID(number - 1)
		if !ok || number < 1 || number > p.n || w == v {
			return fmt.Errorf("%s is not another vertex from 1 to %d", model.Show(word), p.n)
		}
		list := &p.up
		if w < v {
			list = &p.down
		}
		*list = append(*list, arc{low: min(v, w), high: max(v, w)})
		if p.edgeWeights {
			unweighted = &(*list)[len(*list)-1]
		}
	}
	if attrs < len(p.attrs) || unweighted != nil {
		return fmt.Errorf("the line of vertex %d lacks a weight", v+1)
	}
	return nil
}

// checkArcs sorts the arcs, and checks that each edge is listed once from each end.
func (p *parser) checkArcs() error {
	if len(p.up)+len(p.down) != 2*p.m {
		return fmt.Errorf("%d neighbours are listed, but the %d edges announced need %d", len(p.up)+len(p.down), p.m, 2*p.m)
	}
	order := func(a, b arc) int { return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high)) }
	slices.SortFunc(p.up, order)
	slices.SortFunc(p.down, order)
	if len(p.up) != len(p.down) {
		return errors.New("not every edge is listed from both its ends")
	}
	for i, a := range p.up {
		if b := p.down[i]; a != b || i > 0 && order(a, p.up[i-1]) == 0 {
			if order(b, a) < 0 {
				a = b
			}
			return fmt.Errorf("vertices %d and %d do not list each other once, with one weight", a.low+1, a.high+1)
		}
	}
	return nil
}
