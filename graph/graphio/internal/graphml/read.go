// Package graphml reads and writes GraphML.
package graphml

// GraphML follows the schema and primer of graphml.graphdrawing.org, on top of
// encoding/xml, which loads no DOCTYPE and expands no entity. The parser
// recurses once for each level of elements, and so at most MaxDepth times.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/model"
)

const namespace = "http://graphml.graphdrawing.org/xmlns"

type parser struct {
	src       *model.Source
	dec       *xml.Decoder
	namespace string // the root element's
	depth     int
	declarations
	late     bool         // a key came after data that use it
	again    bool         // this is the second reading, for that reason
	document *model.Draft // holds the data of the root element
	graphs   []*model.Draft

	// The state of the top-level graph being read.
	*model.Draft
	forward    model.ForwardEnds
	undirected []int // edges
}

// rereadCost is what a byte counts as when it is parsed a second time.
const rereadCost = 16

// Read parses the graphs of a document.
func Read(src *model.Source, text string, emit model.Emitter) error {
	if err := countCrowdedTags(src, text); err != nil {
		return err
	}
	p := parser{src: src, declarations: declarations{keys: map[keyID]*key{}, byID: map[string]*key{}}}
	before := src.Spent()
	err := p.parse(text)
	if err == nil && p.late { // read the data again, now that their keys are known
		src.Refund(src.Spent() - before)
		p = parser{src: src, declarations: p.declarations, again: true}
		if err = src.Spend(rereadCost * int64(len(text))); err == nil {
			err = p.parse(text)
		}
	}
	for i := 0; i < len(p.graphs) && err == nil; i++ {
		if err = p.applyDefaults(p.graphs[i]); err == nil {
			err = emit(p.graphs[i])
		}
	}
	return err
}

func (p *parser) parse(text string) error {
	p.document = model.NewDraft(p.src, model.GraphML)
	p.dec = xml.NewDecoder(strings.NewReader(text))
	p.dec.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	err := p.children(p.root)
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return model.ErrorAt(syntax.Line, "malformed XML: %s", syntax.Msg)
	} else if !errors.Is(err, io.EOF) {
		return model.AtLine(p.line(), err)
	}
	return nil
}

// countCrowdedTags spends for the attributes of tags that have very many, since
// encoding/xml collects them all before the parser sees one.
func countCrowdedTags(src *model.Source, text string) error {
	const crowd, attrCost = 100, 512
	at := 0
	for tag := range strings.SplitSeq(text, "<") {
		attrs := 0
		for i := 0; len(tag) > crowd*len(`a=""`) && i < len(tag) && tag[i] != '>'; i++ {
			if c := tag[i]; c == '"' || c == '\'' {
				i += 1 + strings.IndexByte(tag[i+1:], c)
				attrs++
			}
		}
		if attrs > crowd {
			if err := src.Spend(int64(attrs) * attrCost); err != nil {
				return model.AtLine(model.LineOf(text, at), err)
			}
		}
		at += len(tag) + 1
	}
	return nil
}

// keepXMLAttrs makes attributes of those XML attributes of a tag that are not
// part of the structure, as Neo4j's labels. Hints for parsers and yEd are left.
func (p *parser) keepXMLAttrs(t xml.StartElement, owner element, structural ...string) error {
	for _, a := range t.Attr {
		name := a.Name.Local
		if a.Name.Space != "" || slices.Contains(structural, name) || name == "xmlns" || strings.HasPrefix(name, "parse.") || strings.HasPrefix(name, "yfiles.") {
			continue
		}
		if err := p.suggest(owner, name, model.String.Of(a.Value)); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) line() int {
	line, _ := p.dec.InputPos()
	return line
}

// content reads to the end of the current element. It adds the text to text,
// if that is not nil, and calls child for each child, which must consume it.
func (p *parser) content(text *strings.Builder, child func(xml.StartElement) error) error {
	for {
		token, err := p.dec.Token()
		switch t := token.(type) {
		case xml.EndElement:
			return nil
		case xml.CharData:
			if text != nil {
				text.Write(t)
			}
		case xml.StartElement:
			p.depth++
			if err = p.src.CheckDepth(p.depth); err == nil {
				err = child(t)
			}
			p.depth--
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) children(child func(xml.StartElement) error) error {
	return p.content(nil, child)
}

func (p *parser) skip(xml.StartElement) error { return p.children(p.skip) }

// text returns the current element's text, and whether it has no markup.
func (p *parser) text() (text string, plain bool, err error) {
	var b strings.Builder
	plain = true
	var child func(xml.StartElement) error
	child = func(xml.StartElement) error {
		plain = false
		return p.content(&b, child)
	}
	err = p.content(&b, child)
	return b.String(), plain, err
}

// tag returns the name of a GraphML element, or "" for one of an extension.
func (p *parser) tag(t xml.StartElement) string {
	if space := t.Name.Space; space == "" || space == p.namespace || space == namespace {
		return t.Name.Local
	}
	return ""
}

func xmlAttr(t xml.StartElement, name string) (string, bool) {
	for _, a := range t.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

// other handles the children that all GraphML elements treat alike.
func (p *parser) other(t xml.StartElement, owner element) error {
	switch tag := p.tag(t); tag {
	case "data":
		return p.data(t, owner)
	case "key": // it belongs before the graphs, but some writers declare it on first use
		return p.key(t)
	case "desc":
		text, _, err := p.text()
		return cmp.Or(err, p.suggest(owner, "desc", model.String.Of(text)))
	case "hyperedge":
		return errors.New("a hyperedge cannot be an edge of a graph")
	case "locator":
		return errors.New("a locator refers to another document, which is not loaded")
	case "node", "edge", "graph", "graphml":
		return fmt.Errorf("<%s> cannot stand here", tag)
	default:
		if strings.EqualFold(tag, "node") || strings.EqualFold(tag, "edge") || strings.EqualFold(tag, "data") {
			return fmt.Errorf("<%s> must be in lower case", tag)
		}
		return p.children(p.unknown)
	}
}

// unknown skips an element inside an unknown one, unless a part of the graph
// would go with it.
func (p *parser) unknown(t xml.StartElement) error {
	if tag := p.tag(t); tag == "node" || tag == "edge" {
		return fmt.Errorf("<%s> is inside an element that GraphML does not have", tag)
	}
	return p.children(p.unknown)
}

func (p *parser) root(t xml.StartElement) error {
	if t.Name.Local != "graphml" {
		return fmt.Errorf("this is XML, but its root is %s and not \"graphml\"", model.Show(t.Name.Local))
	}
	if p.Draft != nil {
		return errors.New("there is a second <graphml>")
	}
	p.namespace, p.Draft = t.Name.Space, p.document
	return p.children(func(t xml.StartElement) error {
		if p.tag(t) == "graph" {
			return p.topGraph(t)
		}
		return p.other(t, element{domain: "graphml"})
	})
}

func (p *parser) topGraph(t xml.StartElement) error {
	d := model.NewDraft(p.src, model.GraphML)
	p.Draft, p.forward, p.undirected = d, nil, nil
	if err := p.keepXMLAttrs(t, element{domain: "graph"}, "edgedefault"); err != nil {
		return err
	}
	if err := p.graph(t, element{domain: "graph"}, false, model.Value{}); err != nil {
		return err
	}
	if err := p.forward.Resolve(d); err != nil {
		return err
	}
	if len(p.undirected) == len(d.Edges) && len(d.Edges) > 0 {
		d.Directed = false
	}
	for i := 0; d.Directed && i < len(p.undirected); i++ {
		if err := d.Share(d.EdgeAttrs, "directed", p.undirected[i], model.BoolValue(false)); err != nil {
			return err
		}
	}
	p.graphs = append(p.graphs, d)
	p.Draft = p.document
	return p.Spend(0) // for the draft itself
}

// graph reads a graph whose data go to owner and whose nodes have the parent.
func (p *parser) graph(t xml.StartElement, owner element, directed bool, parent model.Value) error {
	switch value, _ := xmlAttr(t, "edgedefault"); strings.ToLower(strings.TrimSpace(value)) {
	case "":
	case "directed":
		directed = true
	case "undirected":
		directed = false
	default:
		return fmt.Errorf("edgedefault is %s, and not directed or undirected", model.Show(value))
	}
	p.Directed = p.Directed || directed
	return p.children(func(t xml.StartElement) error {
		switch p.tag(t) {
		case "node":
			return p.node(t, directed, parent)
		case "edge":
			return p.edge(t, directed, parent)
		}
		return p.other(t, owner)
	})
}

func (p *parser) node(t xml.StartElement, directed bool, parent model.Value) error {
	id, ok := xmlAttr(t, "id")
	if !ok {
		return errors.New("the node has no id")
	}
	if _, dup := p.Find(id); dup {
		return fmt.Errorf("a second node has the id %s", model.Show(id))
	}
	v, err := p.AddVertex(id)
	if err != nil {
		return err
	}
	if err := p.Share(p.VertexAttrs, "parent", int(v), parent); err != nil {
		return err
	}
	owner := element{"node", p.VertexAttrs, int(v)}
	if err := p.keepXMLAttrs(t, owner, "id"); err != nil {
		return err
	}
	return p.inside(owner, directed, model.String.Of(id))
}

func (p *parser) edge(t xml.StartElement, directed bool, parent model.Value) error {
	var ends [2]string
	for i, name := range [2]string{"source", "target"} {
		var ok bool
		if ends[i], ok = xmlAttr(t, name); !ok {
			return fmt.Errorf("the edge has no %s", name)
		}
	}
	e, err := p.forward.AddEdge(p.Draft, ends, p.line())
	if err != nil {
		return err
	}
	points := directed
	if text, ok := xmlAttr(t, "directed"); ok {
		v := (&key{kind: model.Bool}).value(text)
		if v.Kind != model.Bool {
			return fmt.Errorf("directed is %s, and not true or false", model.Show(text))
		}
		points = v.Text == "true"
	}
	if points {
		p.Directed = true
	} else {
		p.undirected = append(p.undirected, e)
	}
	owner := element{"edge", p.EdgeAttrs, e}
	if err := p.keepXMLAttrs(t, owner, "source", "target", "directed"); err != nil {
		return err
	}
	return p.inside(owner, directed, parent)
}

// inside reads the content of a node or an edge. A graph in there becomes a
// part of the one around it, and its data go to the node or edge.
func (p *parser) inside(owner element, directed bool, parent model.Value) error {
	return p.children(func(t xml.StartElement) error {
		if p.tag(t) == "graph" {
			return p.graph(t, owner, directed, parent)
		}
		return p.other(t, owner)
	})
}
