package graphio

// GML follows Michael Himsolt's "GML: A portable Graph File Format": a list of
// keys with values, which are numbers, strings or lists. Lists inside a node,
// an edge or the graph are flattened: x in graphics is "graphics.x", and a
// second point in Line is "Line.point[2]". The parser recurses once for each
// level of lists, and so at most MaxDepth times.
//
// Our writer starts with a list named eco, which other readers ignore. It says
// that the labels are the names, and gives the names of attributes that had to
// be written under another key:
//
//	eco [ node [ label_ "label" ] ]

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const gmlSignature = "eco"

type gmlParser struct {
	gmlLexer
	src   *source
	depth int

	// What a list named eco has said about the next graph.
	signed  bool
	aliases map[string]string // by scope and key, as in "node.label_"

	// The state of the graph being read.
	*draft
	forward forwardEnds
	noID    []vertexID
	fields  []gmlField // of the element being read
}

// A gmlField is a value with its flattened name.
type gmlField struct {
	name string
	Value
}

func parseGML(src *source, text string, emit emitter) error {
	p := gmlParser{gmlLexer: gmlLexer{text: text, line: 1}, src: src, draft: newDraft(src, GML)}
	err := p.list(func(key string, v Value) error {
		switch {
		case v.Kind != Absent: // Creator and Version describe the file
			return nil
		case strings.EqualFold(key, "graph"):
			if err := p.graph(); err != nil {
				return err
			}
			p.signed, p.aliases = false, nil
			return emit(p.draft)
		case strings.EqualFold(key, "node"), strings.EqualFold(key, "edge"):
			return fmt.Errorf("the %s is outside any graph", key)
		}
		err := p.flatten("")
		if key == gmlSignature {
			p.signed, p.aliases = true, map[string]string{}
			for _, f := range p.fields {
				p.aliases[f.name] = f.Text
			}
		}
		p.fields = p.fields[:0]
		return err
	})
	return atLine(p.line, err)
}

// list calls pair for each key up to the end of the current list. If the value
// is absent, a list has opened, which pair must consume.
func (p *gmlParser) list(pair func(key string, v Value) error) error {
	opened := p.line
	for {
		key, err := p.next()
		switch {
		case err != nil:
			return err
		case key.kind == gmlEnd && p.depth > 0:
			return errorAt(opened, "the list has no closing bracket")
		case key.kind == gmlEnd, key.kind == gmlClose && p.depth > 0:
			return nil
		case key.kind != gmlKey:
			return fmt.Errorf("expected a key, found %s", key.describe())
		}
		value, err := p.next()
		switch {
		case err != nil:
		case value.kind == gmlValue:
			err = pair(key.Text, value.Value)
		case value.kind == gmlKey && isFloat(value.Text): // INF or NAN
			err = pair(key.Text, Value{Float, value.Text})
		case value.kind == gmlKey && (value.Text == "true" || value.Text == "false"):
			err = pair(key.Text, Value{Bool, value.Text})
		case value.kind == gmlOpen:
			p.depth++
			if err = p.src.checkDepth(p.depth); err == nil {
				err = pair(key.Text, Value{})
			}
			p.depth--
		default:
			err = fmt.Errorf("expected a value for %s, found %s", show(key.Text), value.describe())
		}
		if err != nil {
			return err
		}
	}
}

// A gmlTally counts the keys of one list, those of lists apart from the others.
type gmlTally map[gmlTallyKey]int

type gmlTallyKey struct {
	key  string
	list bool
}

// flatten appends the current list's values to p.fields.
func (p *gmlParser) flatten(prefix string) error {
	seen := gmlTally{}
	return p.list(func(key string, v Value) error { return p.field(prefix, key, v, seen) })
}

func (p *gmlParser) field(prefix, key string, v Value, seen gmlTally) error {
	name, id := prefix+key, gmlTallyKey{key, v.Kind == Absent}
	if seen[id]++; seen[id] > 1 {
		name += "[" + strconv.Itoa(seen[id]) + "]"
	}
	if err := p.spend(valueCost + int64(len(name))); err != nil { // a long prefix is copied for every key
		return err
	}
	if v.Kind == Absent {
		return p.flatten(name + ".")
	}
	p.fields = append(p.fields, gmlField{name, v})
	return nil
}

// element reads a node or an edge into p.fields, but for the structural keys,
// whose values it returns.
func (p *gmlParser) element(scope string, structural ...string) (values [2]Value, err error) {
	seen := gmlTally{}
	err = p.list(func(key string, v Value) error {
		if v.Kind == Absent && isGMLStructure(key) {
			return fmt.Errorf("a %s starts inside this %s; is a closing bracket missing?", key, scope)
		}
		for i, name := range structural {
			if key != name {
				continue
			}
			if values[i].Kind != Absent || v.Kind == Absent {
				return fmt.Errorf("the %s needs exactly one number or string as its %s", scope, key)
			}
			if values[i] = v; v.Kind == Int { // 01 and +1 are 1
				if n, err := strconv.ParseInt(v.Text, 10, 64); err == nil && (v.Text[0] == '0' || v.Text[0] == '+') {
					values[i].Text = strconv.FormatInt(n, 10)
				}
			}
			return nil
		}
		return p.field("", key, v, seen)
	})
	return values, err
}

func isGMLStructure(key string) bool {
	return strings.EqualFold(key, "node") || strings.EqualFold(key, "edge") || strings.EqualFold(key, "graph")
}

// store moves p.fields from the position first on to element i of t.
func (p *gmlParser) store(t table, i, first int) error {
	for _, f := range p.fields[first:] {
		if err := p.set(t, f.name, i, f.Value); err != nil {
			return err
		}
	}
	p.fields = p.fields[:first]
	return nil
}

func (p *gmlParser) graph() error {
	p.draft, p.forward, p.noID = newDraft(p.src, GML), nil, nil
	seen := gmlTally{}
	err := p.list(func(key string, v Value) error {
		switch {
		case v.Kind == Absent && strings.EqualFold(key, "node"):
			return p.node()
		case v.Kind == Absent && strings.EqualFold(key, "edge"):
			return p.edge()
		case v.Kind == Absent && strings.EqualFold(key, "graph"):
			return errors.New("a graph starts inside this graph; is a closing bracket missing?")
		case strings.EqualFold(key, "directed"):
			if p.directed = v.Text == "1" || v.Text == "true"; !p.directed && v.Text != "0" && v.Text != "false" {
				return fmt.Errorf("directed is %s, and not 0 or 1", show(v.Text))
			}
			return nil
		case key == "multigraph" && v.Kind != Absent:
			return nil
		}
		return p.field("", key, v, seen)
	})
	if err != nil {
		return err
	}
	for _, f := range p.fields {
		p.setGraphAttr(p.alias("graph", f.name), f.Value)
	}
	p.fields = p.fields[:0]
	if err := p.forward.resolve(p.draft); err != nil {
		return err
	}
	if err := p.nameVertices(); err != nil {
		return err
	}
	p.vertexAttrs, p.edgeAttrs = p.unalias("node", p.vertexAttrs), p.unalias("edge", p.edgeAttrs)
	return nil
}

func (p *gmlParser) node() error {
	line, first := p.line, len(p.fields)
	values, err := p.element("node", "id")
	if err != nil {
		return err
	}
	id := values[0]
	if id.Kind == Absent { // allowed for a node without edges
		p.noID = append(p.noID, vertexID(len(p.names)))
		id.Text = "\x00" + strconv.Itoa(len(p.names))
	}
	if _, dup := p.find(id.Text); dup {
		return errorAt(line, "a second node has the id %s", show(id.Text))
	}
	v, err := p.addVertex(id.Text)
	if err != nil {
		return err
	}
	return p.store(p.vertexAttrs, int(v), first)
}

func (p *gmlParser) edge() error {
	line, first := p.line, len(p.fields)
	ends, err := p.element("edge", "source", "target")
	if err != nil {
		return err
	}
	if ends[0].Kind == Absent || ends[1].Kind == Absent {
		return errorAt(line, "the edge needs a source and a target")
	}
	e, err := p.forward.addEdge(p.draft, [2]string{ends[0].Text, ends[1].Text}, line)
	if err != nil {
		return err
	}
	return p.store(p.edgeAttrs, e, first)
}

// nameVertices replaces the ids by the labels, if those tell all nodes apart.
// Ids that are more than positions are then kept as an attribute.
func (p *gmlParser) nameVertices() error {
	labels := make([]string, len(p.names))
	distinct := map[string]bool{}
	for v := range labels {
		label := p.vertexAttrs["label"].at(v)
		if label.Kind == Absent || distinct[label.Text] {
			p.numberNodesWithoutID()
			return nil
		}
		labels[v], distinct[label.Text] = label.Text, true
	}
	ids, positions := p.names, true
	p.names = labels
	if p.signed && p.aliases["node.label"] == "" {
		delete(p.vertexAttrs, "label")
	}
	for _, v := range p.noID {
		ids[v] = ""
	}
	for v, id := range ids {
		n, ok := natural(id)
		positions = positions && (id == "" || ok && n == v)
	}
	for v := 0; v < len(ids) && !positions; v++ {
		if ids[v] != "" {
			if err := p.share(p.vertexAttrs, "id", v, infer(ids[v])); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *gmlParser) numberNodesWithoutID() {
	next := 0
	for _, v := range p.noID {
		for taken := true; taken; next++ {
			p.names[v] = strconv.Itoa(next)
			_, taken = p.find(p.names[v])
		}
	}
}

// alias returns the name of the attribute that is stored under key.
func (p *gmlParser) alias(scope, key string) string {
	return cmp.Or(strings.Clone(p.aliases[scope+"."+key]), key)
}

func (p *gmlParser) unalias(scope string, t table) table {
	renamed := make(table, len(t))
	for _, key := range sortedKeys(t) {
		renamed[p.alias(scope, key)] = t[key]
	}
	return renamed
}
