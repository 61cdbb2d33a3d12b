package graphio

// Matrix Market follows Boisvert, Pozo and Remington, "The Matrix Market
// Exchange Formats: Initial Design": a banner, comments, a line of sizes, and
// an entry a line, with rows and columns counted from 1.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type matrixParser struct {
	*draft
	symmetric              bool
	values                 []string // the names of what follows row and column
	sized                  bool
	rows, columns, entries int64
}

func parseMatrixMarket(src *source, text string, emit emitter) error {
	p := matrixParser{draft: newDraft(src, MatrixMarket)}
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
			return atLine(number, err)
		}
	}
	if !p.sized {
		return errorAt(number, "the file ends before its line of sizes")
	}
	if int64(len(p.edges)) != p.entries {
		return errorAt(number, "the file ends after %d of its %d entries", len(p.edges), p.entries)
	}
	return emit(p.draft)
}

func (p *matrixParser) banner(line string) error {
	words := strings.Fields(line)
	if len(words) != 5 || strings.TrimLeft(words[0], "%") != "matrixmarket" || words[1] != "matrix" {
		return errors.New(`expected a banner such as "%%MatrixMarket matrix coordinate real general"`)
	}
	if words[2] != "coordinate" {
		return fmt.Errorf("the matrix is in %s form, and only coordinate form is read", show(words[2]))
	}
	switch words[3] {
	case "pattern":
	case "real", "double", "integer":
		p.values = []string{"weight"}
	case "complex":
		p.values = []string{"real", "imag"}
	default:
		return fmt.Errorf("unknown type of entry %s", show(words[3]))
	}
	p.symmetric = slices.Contains([]string{"symmetric", "skew-symmetric", "hermitian"}, words[4])
	if !p.symmetric && words[4] != "general" {
		return fmt.Errorf("unknown symmetry %s", show(words[4]))
	}
	return nil
}

func (p *matrixParser) size(fields []string) error {
	if len(fields) != 3 {
		return errors.New("expected the numbers of rows, columns and entries")
	}
	for i, size := range []*int64{&p.rows, &p.columns, &p.entries} {
		var err error
		if *size, err = strconv.ParseInt(fields[i], 10, 64); err != nil || *size < 0 {
			return fmt.Errorf("%s is not a size", show(fields[i]))
		}
	}
	if err := p.admit(0, p.entries); err != nil {
		return err
	}
	switch {
	case p.rows == p.columns:
		p.directed = !p.symmetric
		return p.addNumbered("", 1, p.rows)
	case p.symmetric:
		return fmt.Errorf("a symmetric matrix cannot have %d rows and %d columns", p.rows, p.columns)
	}
	if err := p.addNumbered("r", 1, p.rows); err != nil {
		return err
	}
	return p.addNumbered("c", 1, p.columns)
}

func (p *matrixParser) entry(fields []string) error {
	if int64(len(p.edges)) == p.entries {
		return fmt.Errorf("there are more entries than the %d announced", p.entries)
	}
	if len(fields) != 2+len(p.values) {
		return fmt.Errorf("the banner calls for %d numbers in an entry", 2+len(p.values))
	}
	var ends [2]vertexID
	for i, size := range [2]int64{p.rows, p.columns} {
		index, err := strconv.ParseInt(fields[i], 10, 64)
		if err != nil || index < 1 || index > size {
			return fmt.Errorf("%s is not an index from 1 to %d", show(fields[i]), size)
		}
		ends[i] = vertexID(index - 1)
	}
	if p.rows != p.columns {
		ends[1] += vertexID(p.rows)
	}
	e, err := p.addEdge(ends[0], ends[1])
	for i := 0; i < len(p.values) && err == nil; i++ {
		v := Value{Float, fields[2+i]}
		if isInt(v.Text) {
			v.Kind = Int
		} else if !isFloat(v.Text) {
			return fmt.Errorf("%s is not a number", show(v.Text))
		}
		err = p.set(p.edgeAttrs, p.values[i], e, v)
	}
	return err
}
