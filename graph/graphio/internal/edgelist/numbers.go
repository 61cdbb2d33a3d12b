package edgelist

// This file reads the columns whose numbers have a decimal comma, or may have a
// mark between their thousands. A column is judged as a whole.

import (
	"fmt"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

const markAdvice = "set Options.DecimalMark"

func (p *parser) readNumbers() error {
	// Between semicolons the decimal mark is a comma, unless some value shows a point.
	commaLocale := p.sep == ';'
	for _, key := range p.columns {
		commaLocale = commaLocale && (p.EdgeAttrs[key] == nil || !p.EdgeAttrs[key].Any(showsPoint))
	}
	for i, key := range p.columns {
		switch c := p.EdgeAttrs[key]; {
		case c == nil:
		case p.Src.DecimalMark != 0:
			respell(c, p.Src.DecimalMark)
		case p.commas[i] != 0:
			if err := readDecimalCommas(c, p.sep == ';'); err != nil {
				return model.AtLine(p.commas[i], err)
			}
		case !p.own:
			if doubt := doubtPoints(c, commaLocale, len(p.commas) > 0); doubt != nil {
				p.doubts[i] = doubt
			}
		}
	}
	return nil
}

func showsPoint(v model.Value) bool { return v.Kind == model.Float && !lex.MayBeThousands(v.Text) }

// respell rewrites the numbers in c that have the decimal mark with a point.
func respell(c *model.Column, mark rune) {
	for e, v := range c.Backward() {
		if text, ok := lex.WithMark(v.Text, mark); ok && text != v.Text {
			if v = model.Float.Of(text); lex.IsInt(text) {
				v.Kind = model.Int
			}
			c.Set(e, v)
		}
	}
}

// readDecimalCommas converts a column whose commas are all decimal. Unless that
// is shown already, a value must show it that is not like 1,234.
func readDecimalCommas(c *model.Column, shown bool) error {
	var comma, point string
	for _, v := range c.Backward() {
		if !strings.Contains(v.Text, ",") {
			if v.Kind == model.Float && lex.MayBeThousands(v.Text) {
				point = v.Text
			}
		} else if _, ok := lex.DecimalComma(v.Text); ok {
			comma, shown = v.Text, shown || !lex.MayBeThousands(v.Text)
		} else {
			return nil
		}
	}
	if shown && point != "" {
		return fmt.Errorf("%s has a decimal comma, so the point of %s in the same column is either decimal or marks thousands; %s", model.Show(comma), model.Show(point), markAdvice)
	}
	if shown {
		respell(c, ',')
	}
	return nil
}

// doubtPoints makes text of the values like 1.500 in c, and says why, if something
// shows that their points may mark thousands. The signs are an integer like 900, and
// padding, which a writer of decimals would have given to the integers too. Where the
// separator suggests decimal commas one sign is enough, and so is a comma in the file.
func doubtPoints(c *model.Column, commaLocale, hasCommas bool) error {
	example, padded, allPadded, longest := "", false, true, 0
	for _, v := range c.Backward() {
		switch digits := len(lex.Unsigned(v.Text)); {
		case showsPoint(v), v.Kind == model.Int && digits > 3:
			return nil
		case v.Kind == model.Int:
			longest = max(longest, digits)
		case v.Kind == model.Float:
			zero := strings.HasSuffix(v.Text, "0")
			example, padded, allPadded = v.Text, padded || zero, allPadded && zero
		}
	}
	doubtful := padded && longest == 3
	if commaLocale {
		doubtful = hasCommas || allPadded || longest == 3 || padded && longest > 0
	}
	if example == "" || !doubtful {
		return nil
	}
	for e, v := range c.Backward() {
		if v.Kind == model.Float {
			c.Set(e, model.String.Of(v.Text))
		}
	}
	return fmt.Errorf("the point of %s is either decimal or marks thousands; %s", model.Show(example), markAdvice)
}
