// Package matrixmarket reads sparse matrices in coordinate form.
package matrixmarket

// Matrix Market follows Boisvert, Pozo and Remington, "The Matrix Market
// Exchange Formats: Initial Design": a banner, comments, a line of sizes, and
// an entry a line, with rows and columns counted from 1.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

type parser struct {
	*model.Draft
	symmetric              bool
	values                 []string // the names of what follows row and column
	sized                  bool
	rows, columns, entries int64
}

// Read parses one matrix.
func Read(src *model.Source, text string, emit model.Emitter) error {
	p := parser{Draft: model.NewDraft(src, model.MatrixMarket)}
	var fields []string
	number, bannered := 0, false
	for line := range strings.Lines(text) {
		number++
		fields = fields[:0]
		for field := range strings.FieldsSeq(line) {
			if fields = append(fields, field); len(fields) > 5 {
				break // too many for any line
			}
		}
		var err error
		switch {
		case len(fields) == 0:
		case !bannered:
			bannered, err = true, p.banner(strings.ToLower(strings.Join(fields, " ")))
		case fields[0][0] == '%':
		case !p.sized:
			p.sized, err = true, p.size(fields)
		default:
			err = p.entry(fields)
		}
		if err != nil {
			return model.AtLine(number, err)
		}
	}
	if !p.sized {
		return model.ErrorAt(number, "the file ends before its line of sizes")
	}
	if int64(len(p.Edges)) != p.entries {
		return model.ErrorAt(number, "the file ends after %d of its %d entries", len(p.Edges), p.entries)
	}
	return emit(p.Draft)
}

func (p *parser) banner(line string) error {
	words := strings.Fields(line)
	if len(words) != 5 || strings.TrimLeft(words[0], "%") != "matrixmarket" || words[1] != "matrix" {
		return errors.New(`expected a banner such as "%%MatrixMarket matrix coordinate real general"`)
	}
	if words[2] != "coordinate" {
		return fmt.Errorf("the matrix is in %s form, and only coordinate form is read", model.Show(words[2]))
	}
	switch words[3] {
	case "pattern":
	case "real", "double", "float", "integer", "int", "unsigned-integer", "unsigned":
		p.values = []string{"weight"}
	case "complex":
		p.values = []string{"real", "imag"}
	default:
		return fmt.Errorf("unknown type of entry %s", model.Show(words[3]))
	}
	p.symmetric = slices.Contains([]string{"symmetric", "skew-symmetric", "hermitian"}, words[4])
	if !p.symmetric && words[4] != "general" {
		return fmt.Errorf("unknown symmetry %s", model.Show(words[4]))
	}
	return nil
}

func (p *parser) size(fields []string) error {
	if len(fields) != 3 {
		return errors.New("expected the numbers of rows, columns and entries")
	}
	for i, size := range []*int64{&p.rows, &p.columns, &p.entries} {
		var err error
		if *size, err = strconv.ParseInt(fields[i], 10, 64); err != nil || *size < 0 {
			return fmt.Errorf("%s is not a size", model.Show(fields[i]))
		}
	}
	if err := p.Admit(0, p.entries); err != nil {
		return err
	}
	switch {
	case p.rows == p.columns:
		p.Directed = !p.symmetric
		return p.AddNumbered("", 1, p.rows)
	case p.symmetric:
		return fmt.Errorf("a symmetric matrix cannot have %d rows and %d columns", p.rows, p.columns)
	}
	if err := p.AddNumbered("r", 1, p.rows); err != nil {
		return err
	}
	return p.AddNumbered("c", 1, p.columns)
}

func (p *parser) entry(fields []string) error {
	if int64(len(p.Edges)) == p.entries {
		return fmt.Errorf("there are more entries than the %d announced", p.entries)
	}
	if len(fields) != 2+len(p.values) {
		return fmt.Errorf("the banner calls for %d numbers in an entry", 2+len(p.values))
	}
	var ends [2]model.VertexID
	for i, size := range [2]int64{p.rows, p.columns} {
		index, err := strconv.ParseInt(fields[i], 10, 64)
		if err != nil || index < 1 || index > size {
			return fmt.Errorf("%s is not an index from 1 to %d", model.Show(fields[i]), size)
		}
		ends[i] = model.VertexID(index - 1)
	}
	if p.rows != p.columns {
		ends[1] += model.VertexID(p.rows)
	}
	e, err := p.AddEdge(ends[0], ends[1])
	for i := 0; i < len(p.values) && err == nil; i++ {
		v := model.Float.Of(fields[2+i])
		if lex.IsInt(v.Text) {
			v.Kind = model.Int
		} else if !lex.IsFloat(v.Text) {
			return fmt.Errorf("%s is not a number", model.Show(v.Text))
		}
		err = p.Set(p.EdgeAttrs, p.values[i], e, v)
	}
	return err
}
