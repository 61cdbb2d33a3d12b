package edgelist

// This file makes attributes of the further columns of an edge list.

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// dictCost is what the work of unpacking a dictionary counts as.
const dictCost = 192

// Beyond so many columns, the absent values above a value count four times.
const manyColumns = 256

// value stores the field in column i.
func (p *parser) value(i int, f field, at cell) error {
	if i == 2 && strings.HasPrefix(f.text, "{") && (!f.quoted || !p.headed() && p.sep != anySpace) && (p.sep == anySpace || !p.headed()) {
		if attrs, ok := parseDict(f.text); ok {
			if err := p.Spend(dictCost); err != nil {
				return err
			}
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
	if i >= manyColumns {
		if err := p.Spend(3 * model.ValueCost * int64(at.edge-p.EdgeAttrs[p.columns[i]].Len())); err != nil {
			return err
		}
	}
	if strings.Contains(f.text, ",") && (!f.quoted || !p.own) && p.commas[i] == 0 {
		p.commas[i] = at.line
	}
	return p.Set(p.EdgeAttrs, p.columns[i], at.edge, model.Infer(f.text))
}

var dictEntry = regexp.MustCompile(`^\s*['"]([^'"\\]+)['"]:\s*(?:'([^'\\]*)'|"([^"\\]*)"|(?:np\.\w+\()?([^\s,'"()\[{]+)\)?)\s*(?:,|$)`)

// parseDict reads a flat Python dictionary whose strings need no escapes.
func parseDict(text string) (map[string]model.Value, bool) {
	rest, closed := strings.CutSuffix(text[1:], "}")
	attrs := map[string]model.Value{}
	for n := 0; rest != "" && n < maxFields; n++ {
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
	return attrs, closed && rest == ""
}

// nameColumns gives the attributes their names, and takes the direction from
// Gephi's column Type.
func (p *parser) nameColumns() error {
	typed := false
	p.Doubts = map[string]error{}
	for i, key := range p.columns {
		c := p.EdgeAttrs[key]
		if c == nil {
			continue
		}
		delete(p.EdgeAttrs, key)
		name := p.columnName(i)
		switch {
		case !typed && saysDirected(name, c.At, len(p.Edges)):
			p.Directed, typed = true, true
			continue
		case i == 2 && !p.headed() && !c.Any(func(v model.Value) bool { return !lex.IsFloat(v.Text) }):
			name = "weight"
		}
		if p.EdgeAttrs[name] != nil {
			return model.ErrorAt(max(p.header.line, 1), "two columns are named %s", model.Show(name))
		}
		p.EdgeAttrs[strings.Clone(name)] = c
		if doubt := p.doubts[i]; doubt != nil {
			p.Doubts[strings.Clone(name)] = doubt
		}
	}
	return nil
}

// saysDirected reports whether a column is Gephi's mark of a directed graph.
func saysDirected(name string, value func(edge int) model.Value, edges int) bool {
	says := strings.EqualFold(name, "type")
	for e := 0; e < edges && says; e++ {
		says = strings.EqualFold(value(e).Text, "directed")
	}
	return says
}
