// Package gml reads and writes the Graph Modelling Language.
package gml

// GML follows Michael Himsolt's "GML: A portable Graph File Format": a list of
// keys with values, which are numbers, strings or lists. Lists inside a node,
// an edge or the graph are flattened: x in graphics is "graphics.x", and a
// second point in Line is "Line.point[2]". The parser recurses once for each
// level of lists, and so at most MaxDepth times.
//
// Our writer starts with a list named eco, which other readers ignore. It says
// that the labels are the names, and gives the names of attributes that had to
// be written under another key, and of the attribute that holds an embedding:
//
//	eco [ embedding "places" node [ label_ "label" ] ]

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

const signature = "eco"

type parser struct {
	lexer
	src   *model.Source
	depth int
	pairs int64 // the number that field has seen

	// What a list named eco has said about the next graph.
	signed  bool
	aliases map[string]string // by scope and key, as in "node.label_"

	// The state of the graph being read.
	*model.Draft
	forward model.ForwardEnds
	noID    []model.VertexID
	fields  []field // of the element being read
}

// A field is a value with its flattened name.
type field struct {
	name string
	model.Value
}

// fieldCost is what a value counts as until its element is stored.
const fieldCost = 384

// Read parses the graphs in text.
func Read(src *model.Source, text string, emit model.Emitter) error {
	p := parser{lexer: lexer{text: text, line: 1}, src: src, Draft: model.NewDraft(src, model.GML)}
	err := p.list(func(key string, v model.Value) error {
		switch {
		case v.Kind != model.Absent: // Creator and Version describe the file
			return nil
		case strings.EqualFold(key, "graph"):
			if err := p.graph(); err != nil {
				return err
			}
			p.signed, p.aliases = false, nil
			return emit(p.Draft)
		case strings.EqualFold(key, "node"), strings.EqualFold(key, "edge"):
			return fmt.Errorf("the %s is outside any graph", key)
		}
		err := p.flatten("")
		if key == signature {
			p.signed, p.aliases = true, map[string]string{}
			for _, f := range p.fields {
				p.aliases[f.name] = f.Text
			}
		}
		p.fields = p.fields[:0] // not refunded, as the aliases stay
		return err
	})
	return model.AtLine(p.line, err)
}

// list calls pair for each key up to the end of the current list. If the value
// is absent, a list has opened, which pair must consume.
func (p *parser) list(pair func(key string, v model.Value) error) error {
	opened := p.line
	for {
		key, err := p.next()
		switch {
		case err != nil:
			return err
		case key.kind == endToken && p.depth > 0:
			return model.ErrorAt(opened, "the list has no closing bracket")
		case key.kind == endToken, key.kind == closeToken && p.depth > 0:
			return nil
		case key.kind != keyToken:
			return fmt.Errorf("expected a key, found %s", key.describe())
		}
		line := p.line
		value, err := p.next()
		switch {
		case err != nil:
		case value.kind == valueToken:
			err = pair(key.Text, value.Value)
		case value.kind == keyToken && lex.IsFloat(value.Text): // INF or NAN
			err = pair(key.Text, model.Float.Of(value.Text))
		case value.kind == keyToken && (value.Text == "true" || value.Text == "false"):
			err = pair(key.Text, model.Bool.Of(value.Text))
		case (value.kind == keyToken || value.kind == wordToken && isNaming(key.Text)) && p.line == line && p.depth > 0:
			err = pair(key.Text, model.String.Of(value.Text))
		case value.kind == wordToken:
			err = fmt.Errorf("%s is not a key, a number or a quoted string", value.describe())
		case value.kind == openToken:
			p.depth++
			if err = p.src.CheckDepth(p.depth); err == nil {
				err = pair(key.Text, model.Value{})
			}
			p.depth--
		default:
			err = fmt.Errorf("expected a value for %s, found %s", model.Show(key.Text), value.describe())
		}
		if err != nil {
			return err
		}
	}
}

// isNaming reports whether the key's value names a node.
func isNaming(key string) bool {
	return key == "id" || key == "label" || key == "source" || key == "target"
}

// A tally counts the keys of one list, those of lists apart from the others.
type tally map[tallyKey]int

type tallyKey struct {
	key  string
	list bool
}

// flatten appends the current list's values to p.fields.
func (p *parser) flatten(prefix string) error {
	seen := tally{}
	return p.list(func(key string, v model.Value) error { return p.field(prefix, key, v, seen) })
}

func (p *parser) field(prefix, key string, v model.Value, seen tally) error {
	name, id := prefix+key, tallyKey{key, v.Kind == model.Absent}
	if seen[id]++; seen[id] > 1 {
		name += "[" + strconv.Itoa(seen[id]) + "]"
	}
	p.pairs++
	if err := p.Spend(fieldCost + model.ValueCost + int64(len(name))); err != nil { // a long prefix is copied for every key
		return err
	}
	if v.Kind == model.Absent {
		return p.flatten(name + ".")
	}
	p.fields = append(p.fields, field{name, v})
	return nil
}

// element reads a node or an edge into p.fields, but for the structural keys,
// whose values it returns.
func (p *parser) element(scope string, structural ...string) (values [2]model.Value, err error) {
	seen, before := tally{}, p.pairs
	defer func() { p.src.Refund((p.pairs - before) * fieldCost) }()
	err = p.list(func(key string, v model.Value) error {
		if v.Kind == model.Absent && isStructure(key) {
			return fmt.Errorf("a %s starts inside this %s; is a closing bracket missing?", key, scope)
		}
		for i, name := range structural {
			if key != name {
				continue
			}
			if values[i].Kind != model.Absent || v.Kind == model.Absent {
				return fmt.Errorf("the %s needs exactly one number or string as its %s", scope, key)
			}
			if values[i] = v; v.Kind == model.Int { // 01 and +1 are 1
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

func isStructure(key string) bool {
	return strings.EqualFold(key, "node") || strings.EqualFold(key, "edge") || strings.EqualFold(key, "graph")
}

// store moves p.fields from the position first on to element i of t.
func (p *parser) store(t model.Table, i, first int) error {
	for _, f := range p.fields[first:] {
		if err := p.Set(t, f.name, i, f.Value); err != nil {
			return err
		}
	}
	p.fields = p.fields[:first]
	return nil
}

func (p *parser) graph() error {
	p.Draft, p.forward, p.noID = model.NewDraft(p.src, model.GML), nil, nil
	seen := tally{}
	err := p.list(func(key string, v model.Value) error {
		switch {
		case v.Kind == model.Absent && strings.EqualFold(key, "node"):
			return p.node()
		case v.Kind == model.Absent && strings.EqualFold(key, "edge"):
			return p.edge()
		case v.Kind == model.Absent && strings.EqualFold(key, "graph"):
			return errors.New("a graph starts inside this graph; is a closing bracket missing?")
		case strings.EqualFold(key, "directed"):
			if p.Directed = v.Text == "1" || v.Text == "true"; !p.Directed && v.Text != "0" && v.Text != "false" {
				return fmt.Errorf("directed is %s, and not 0 or 1", model.Show(v.Text))
			}
			return nil
		case key == "multigraph" && v.Kind != model.Absent:
			return nil
		}
		return p.field("", key, v, seen)
	})
	if err != nil {
		return err
	}
	for _, f := range p.fields {
		p.SetGraphAttr(p.alias("graph", f.name), f.Value)
	}
	p.fields = p.fields[:0]
	p.Embedding = strings.Clone(p.aliases["embedding"])
	if err := cmp.Or(p.Spend(0), p.forward.Resolve(p.Draft)); err != nil {
		return err
	}
	if err := p.nameVertices(); err != nil {
		return err
	}
	p.VertexAttrs, p.EdgeAttrs = p.unalias("node", p.VertexAttrs), p.unalias("edge", p.EdgeAttrs)
	return nil
}

func (p *parser) node() error {
	line, first := p.line, len(p.fields)
	values, err := p.element("node", "id")
	if err != nil {
		return err
	}
	id := values[0]
	if id.Kind == model.Absent { // allowed for a node without edges
		p.noID = append(p.noID, model.VertexID(len(p.Names)))
		id.Text = "\x00" + strconv.Itoa(len(p.Names))
	}
	if _, dup := p.Find(id.Text); dup {
		return model.ErrorAt(line, "a second node has the id %s", model.Show(id.Text))
	}
	v, err := p.AddVertex(id.Text)
	if err != nil {
		return err
	}
	return p.store(p.VertexAttrs, int(v), first)
}

func (p *parser) edge() error {
	line, first := p.line, len(p.fields)
	ends, err := p.element("edge", "source", "target")
	if err != nil {
		return err
	}
	if ends[0].Kind == model.Absent || ends[1].Kind == model.Absent {
		return model.ErrorAt(line, "the edge needs a source and a target")
	}
	e, err := p.forward.AddEdge(p.Draft, [2]string{ends[0].Text, ends[1].Text}, line)
	if err != nil {
		return err
	}
	return p.store(p.EdgeAttrs, e, first)
}

// nameVertices replaces the ids by the labels, if those tell all nodes apart.
// Ids that are more than positions are then kept as an attribute.
func (p *parser) nameVertices() error {
	labels := make([]string, len(p.Names))
	distinct := map[string]bool{}
	for v := range labels {
		label := p.VertexAttrs["label"].At(v)
		if label.Kind == model.Absent || distinct[label.Text] {
			p.numberNodesWithoutID()
			return nil
		}
		labels[v], distinct[label.Text] = label.Text, true
	}
	ids, positions := p.Names, true
	p.Names = labels
	if p.signed && p.aliases["node.label"] == "" {
		delete(p.VertexAttrs, "label")
	}
	for _, v := range p.noID {
		ids[v] = ""
	}
	for v, id := range ids {
		n, ok := lex.Natural(id)
		positions = positions && (id == "" || ok && n == v)
	}
	for v := 0; v < len(ids) && !positions; v++ {
		if ids[v] != "" {
			if err := p.Share(p.VertexAttrs, "id", v, model.Infer(ids[v])); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *parser) numberNodesWithoutID() {
	next := 0
	for _, v := range p.noID {
		for taken := true; taken; next++ {
			p.Names[v] = strconv.Itoa(next)
			_, taken = p.Find(p.Names[v])
		}
	}
}

// alias returns the name of the attribute that is stored under key.
func (p *parser) alias(scope, key string) string {
	return cmp.Or(strings.Clone(p.aliases[scope+"."+key]), key)
}

func (p *parser) unalias(scope string, t model.Table) model.Table {
	renamed := make(model.Table, len(t))
	for _, key := range model.SortedKeys(t) {
		renamed[p.alias(scope, key)] = t[key]
	}
	return renamed
}

// Detect reports whether text is keys and values up to a list named graph.
func Detect(text string) bool {
	l := lexer{text: text, line: 1}
	for range 1 << 16 {
		key, err := l.next()
		switch {
		case err != nil:
			return false
		case key.kind == closeToken:
			continue
		case key.kind != keyToken:
			return false
		}
		value, err := l.next()
		switch {
		case err != nil || value.kind != openToken && value.kind != valueToken:
			return false
		case value.kind == openToken && strings.EqualFold(key.Text, "graph"):
			return true
		}
	}
	return false
}
