package graphio

import (
	"errors"
	"regexp"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/dot"
	"github.com/eco/eco/graph/graphio/internal/gml"
	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

var (
	xmlStart = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>/]|(gexf|gxl|svg|html)[\s>])`)
	// These two also match a damaged start, which gets its own parser's error.
	dotStart    = regexp.MustCompile(`(?i)^(strict\s+)?(di)?graph\s.*\s\{[ \t]*(\n|$)`)
	matrixStart = regexp.MustCompile(`(?i)^([%#].*\n\s*)*[^"\n]*%\s*matrixmarket`)

	pajek     = regexp.MustCompile(`(?i)^(%.*\n\s*)*\*(vertices|network)\s`)
	dimacs    = regexp.MustCompile(`^(c(\s.*)?\n\s*)*p\s+[a-z]+\s+\d+\s+\d+`)
	jsonStart = regexp.MustCompile(`^(\[\s*)?\{\s*"|^\[\s*\[`)
)

// detect recognises the format of text. It returns EdgeList for CSV and TSV
// too, whose reader tells them apart.
func detect(text string) (Format, error) {
	text = text[lex.Span(text, lex.IsSpace):]
	head := text[:min(len(text), 4096)]
	switch {
	case xmlStart.MatchString(head):
		return GraphML, nil
	case dot.Detect(text), dotStart.MatchString(head):
		return DOT, nil
	case gml.Detect(text):
		return GML, nil
	case matrixStart.MatchString(head):
		return MatrixMarket, nil
	case strings.HasPrefix(head, "```"):
		return 0, model.ErrorAt(1, "the text is inside a Markdown code fence; remove the lines of ```")
	case pajek.MatchString(head):
		return 0, errors.New("this is a Pajek file, a format that is not read")
	case dimacs.MatchString(head):
		return 0, errors.New("this is a DIMACS file, a format that is not read")
	case jsonStart.MatchString(head):
		return 0, errors.New("this is JSON, a format that is not read")
	}
	return EdgeList, nil
}
