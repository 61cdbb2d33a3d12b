package graphio

// GraphML follows the schema and primer of graphml.graphdrawing.org, on top of
// encoding/xml, which loads no DOCTYPE and expands no entity. The parser
// recurses once for each level of elements, and so at most MaxDepth times.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

const graphMLNamespace = "http://graphml.graphdrawing.org/xmlns"

type graphMLParser struct {
	src       *source
	dec       *xml.Decoder
	namespace string // the root element's
	depth     int
	keys      map[graphMLKeyID]*graphMLKey
	byID      map[string]*graphMLKey // the last key with each id
	defaults  []*graphMLKey
	document  *draft // holds the data of the root element
	graphs    []*draft

	// The state of the top-level graph being read.
	*draft
	forward    forwardEnds
	undirected []int // edges
}

func parseGraphML(src *source, text string, emit emitter) error {
	p := graphMLParser{src: src, keys: map[graphMLKeyID]*graphMLKey{}, byID: map[string]*graphMLKey{}, document: newDraft(src, GraphML)}
	p.dec = xml.NewDecoder(strings.NewReader(text))
	p.dec.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	err := p.children(p.root)
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return errorAt(syntax.Line, "malformed XML: %s", syntax.Msg)
	} else if !errors.Is(err, io.EOF) {
		return atLine(p.line(), err)
	}
	for _, d := range p.graphs {
		if err := p.applyDefaults(d); err != nil {
			return err
		}
		if err := emit(d); err != nil {
			return err
		}
	}
	return nil
}

func (p *graphMLParser) line() int {
	line, _ := p.dec.InputPos()
	return line
}

// content reads to the end of the current element. It adds the text to text,
// if that is not nil, and calls child for each child, which must consume it.
func (p *graphMLParser) content(text *strings.Builder, child func(xml.StartElement) error) error {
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
			if err = p.src.checkDepth(p.depth); err == nil {
				err = child(t)
			}
			p.depth--
		}
		if err != nil {
			return err
		}
	}
}

func (p *graphMLParser) children(child func(xml.StartElement) error) error {
	return p.content(nil, child)
}

func (p *graphMLParser) skip(xml.StartElement) error { return p.children(p.skip) }

// text returns the current element's text, and whether it has no markup.
func (p *graphMLParser) text() (text string, plain bool, err error) {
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
func (p *graphMLParser) tag(t xml.StartElement) string {
	if space := t.Name.Space; space == "" || space == p.namespace || space == graphMLNamespace {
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
func (p *graphMLParser) other(t xml.StartElement, owner graphMLOwner) error {
	switch tag := p.tag(t); tag {
	case "data":
		return p.data(t, owner)
	case "desc":
		text, _, err := p.text()
		return cmp.Or(err, p.suggest(owner, "desc", Value{String, text}))
	case "hyperedge":
		return errors.New("a hyperedge cannot be an edge of a graph")
	case "locator":
		return errors.New("a locator refers to another document, which is not loaded")
	case "node", "edge", "graph", "key", "graphml":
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
func (p *graphMLParser) unknown(t xml.StartElement) error {
	if tag := p.tag(t); tag == "node" || tag == "edge" {
		return fmt.Errorf("<%s> is inside an element that GraphML does not have", tag)
	}
	return p.children(p.unknown)
}

func (p *graphMLParser) root(t xml.StartElement) error {
	if t.Name.Local != "graphml" {
		return fmt.Errorf("this is XML, but its root is %s and not \"graphml\"", show(t.Name.Local))
	}
	if p.draft != nil {
		return errors.New("there is a second <graphml>")
	}
	p.namespace, p.draft = t.Name.Space, p.document
	return p.children(func(t xml.StartElement) error {
		switch p.tag(t) {
		case "key":
			return p.key(t)
		case "graph":
			return p.topGraph(t)
		}
		return p.other(t, graphMLOwner{domain: "graphml"})
	})
}

func (p *graphMLParser) topGraph(t xml.StartElement) error {
	d := newDraft(p.src, GraphML)
	// All graphs of the document are held at once, so they share one allowance.
	d.spent = p.document.spent
	p.draft, p.forward, p.undirected = d, nil, nil
	if id, ok := xmlAttr(t, "id"); ok {
		d.setGraphAttr("id", Value{String, id})
	}
	if err := p.graph(t, graphMLOwner{domain: "graph"}, false, Value{}); err != nil {
		return err
	}
	if err := p.forward.resolve(d); err != nil {
		return err
	}
	if len(p.undirected) == len(d.edges) && len(d.edges) > 0 {
		d.directed = false
	}
	for i := 0; d.directed && i < len(p.undirected); i++ {
		if err := d.share(d.edgeAttrs, "directed", p.undirected[i], ValueOf(false)); err != nil {
			return err
		}
	}
	p.graphs = append(p.graphs, d)
	p.draft, p.document.spent = p.document, d.spent
	return p.spend(8 * vertexCost) // an empty draft takes room too
}

// graph reads a graph whose data go to owner and whose nodes have the parent.
func (p *graphMLParser) graph(t xml.StartElement, owner graphMLOwner, directed bool, parent Value) error {
	switch value, _ := xmlAttr(t, "edgedefault"); strings.ToLower(strings.TrimSpace(value)) {
	case "":
	case "directed":
		directed = true
	case "undirected":
		directed = false
	default:
		return fmt.Errorf("edgedefault is %s, and not directed or undirected", show(value))
	}
	p.directed = p.directed || directed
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

func (p *graphMLParser) node(t xml.StartElement, directed bool, parent Value) error {
	id, ok := xmlAttr(t, "id")
	if !ok {
		return errors.New("the node has no id")
	}
	if _, dup := p.find(id); dup {
		return fmt.Errorf("a second node has the id %s", show(id))
	}
	v, err := p.addVertex(id)
	if err != nil {
		return err
	}
	if err := p.share(p.vertexAttrs, "parent", int(v), parent); err != nil {
		return err
	}
	return p.inside(graphMLOwner{"node", p.vertexAttrs, int(v)}, directed, Value{String, id})
}

func (p *graphMLParser) edge(t xml.StartElement, directed bool, parent Value) error {
	var ends [2]string
	for i, name := range [2]string{"source", "target"} {
		var ok bool
		if ends[i], ok = xmlAttr(t, name); !ok {
			return fmt.Errorf("the edge has no %s", name)
		}
	}
	e, err := p.forward.addEdge(p.draft, ends, p.line())
	if err != nil {
		return err
	}
	points := directed
	if text, ok := xmlAttr(t, "directed"); ok {
		v := (&graphMLKey{kind: Bool}).value(text)
		if v.Kind != Bool {
			return fmt.Errorf("directed is %s, and not true or false", show(text))
		}
		points = v.Text == "true"
	}
	if points {
		p.directed = true
	} else {
		p.undirected = append(p.undirected, e)
	}
	for _, name := range [...]string{"id", "sourceport", "targetport"} {
		if text, ok := xmlAttr(t, name); ok {
			if err := p.share(p.edgeAttrs, name, e, Value{String, text}); err != nil {
				return err
			}
		}
	}
	return p.inside(graphMLOwner{"edge", p.edgeAttrs, e}, directed, parent)
}

// inside reads the content of a node or an edge. A graph in there becomes a
// part of the one around it, and its data go to the node or edge.
func (p *graphMLParser) inside(owner graphMLOwner, directed bool, parent Value) error {
	return p.children(func(t xml.StartElement) error {
		if p.tag(t) == "graph" {
			return p.graph(t, owner, directed, parent)
		}
		return p.other(t, owner)
	})
}
