package edgelist

// This file makes attributes of the further columns of an edge list.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// value stores the field in column i.
func (p *parser) value(i int, f field, at cell) error {
	if p.sep == anySpace && i == 2 && !f.quoted && f.text[0] == '{' {
		if attrs, ok := parseDict(f.text); ok {
			for _, name := range model.SortedKeys(attrs) {
				if err := p.Set(p.EdgeAttrs, name, at.edge, attrs[name]); err != nil {
					return err
				}
			}
			return nil
		}
	}
	for len(p.columns) <= i {
		// Columns go by their numbers until nameColumns; no name has a NUL.
		p.columns = append(p.columns, "\x00"+strconv.Itoa(len(p.columns)))
	}
	if strings.Contains(f.text, ",") && (p.sep == ';' || !f.quoted) {
		p.commas[i] = append(p.commas[i], at)
	}
	return p.Set(p.EdgeAttrs, p.columns[i], at.edge, model.Infer(f.text))
}

var dictEntry = regexp.MustCompile(`^\s*'([^'\\]+)':\s*(?:'([^'\\]*)'|"([^"\\]*)"|([^\s,'"(\[{]+))\s*(?:,|$)`)

// parseDict reads a flat Python dictionary whose strings need no escapes.
func parseDict(text string) (map[string]model.Value, bool) {
	rest, closed := strings.CutSuffix(text[1:], "}")
	attrs := map[string]model.Value{}
	for rest != "" {
		m := dictEntry.FindStringSubmatch(rest)
		if m == nil {
			return nil, false
		}
		switch rest = rest[len(m[0]):]; m[4] {
		case "":
			attrs[m[1]] = model.String.Of(m[2] + m[3])
		case "True", "False":
			attrs[m[1]] = model.BoolValue(m[4] == "True")
		default:
			attrs[m[1]] = model.Infer(m[4])
		}
	}
	return attrs, closed
}

var (
	commaNumber = regexp.MustCompile(`^[+-]?(\d+|[1-9]\d{0,2}([. \x{a0}\x{202f}]\d{3})+),\d+([eE][+-]?\d+)?$`)
	grouped     = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	toPoint     = strings.NewReplacer(",", ".", ".", "", " ", "", "\u00a0", "", "\u202f", "")
)

// decimalComma rewrites a number such as 1.234,5 with a decimal point.
func decimalComma(s string) (string, bool) {
	if !strings.Contains(s, ",") || !commaNumber.MatchString(s) {
		return "", false
	}
	return toPoint.Replace(s), true
}

// readDecimalCommas converts each column whose commas are all decimal. Between
// semicolons 1,234 is a decimal too; elsewhere another value must show that.
func (p *parser) readDecimalCommas() error {
	for _, i := range model.SortedKeys(p.commas) {
		values, cells := *p.EdgeAttrs[p.columns[i]], p.commas[i]
		all, shown := true, p.sep == ';'
		for _, c := range cells {
			text := values[c.edge].Text
			all, shown = all && commaNumber.MatchString(text), shown || !grouped.MatchString(text)
		}
		if !all || !shown {
			continue
		}
		for _, v := range values {
			if v.Kind == model.Float && grouped.MatchString(v.Text) {
				return model.ErrorAt(cells[0].line, "%s has a decimal comma, so the point of %s in the same column is either decimal or marks thousands; write them alike",
					model.Show(values[cells[0].edge].Text), model.Show(v.Text))
			}
		}
		for _, c := range cells {
			values[c.edge] = model.Float.Of(toPoint.Replace(values[c.edge].Text))
		}
	}
	return nil
}

// nameColumns gives the attributes their names, and takes the direction from
// Gephi's column Type.
func (p *parser) nameColumns() error {
	typed := false
	for i, key := range p.columns {
		c := p.EdgeAttrs[key]
		if c == nil {
			continue
		}
		delete(p.EdgeAttrs, key)
		name := p.columnName(i)
		switch {
		case !typed && saysDirected(name, *c, len(p.Edges)):
			p.Directed, typed = true, true
			continue
		case i == 2 && len(p.header.fields) == 0 && !slices.ContainsFunc(*c, func(v model.Value) bool { return v.Kind != model.Absent && !lex.IsFloat(v.Text) }):
			name = "weight"
		}
		if p.EdgeAttrs[name] != nil {
			return model.ErrorAt(max(p.header.line, 1), "two columns are named %s", model.Show(name))
		}
		p.EdgeAttrs[strings.Clone(name)] = c
	}
	return nil
}

// saysDirected reports whether a column is Gephi's mark of a directed graph.
func saysDirected(name string, c model.Column, edges int) bool {
	return strings.EqualFold(name, "type") && len(c) == edges &&
		!slices.ContainsFunc(c, func(v model.Value) bool { return !strings.EqualFold(v.Text, "directed") })
}
