// Package nodelink reads and writes the node-link JSON of networkx and D3.
package nodelink

// A graph is an object whose members may come in any order:
//
//	{"directed": true, "graph": {...}, "nodes": [{"id": "a"}], "links": [{"source": "a", "target": "a"}]}
//
// Our writer may add a member that other readers ignore. It gives the names of
// attributes that had to be written under another key, and of the one that holds
// an embedding:
//
//	"eco": {"embedding": "places", "nodes": {"id_": "id"}, "links": {"source_": "source"}}

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

const signature = "eco"

type parser struct {
	scanner
	*model.Draft
	nodes, links             int // where their arrays start, or 0
	nodeAliases, linkAliases map[string]string

	// byPosition says that a number as an end counts the nodes from 0, as in
	// D3's older files. That is so if no node has a number as its id.
	byPosition bool
}

// Read parses the graphs in text, which follow each other as in JSON Lines.
func Read(src *model.Source, text string, emit model.Emitter) error {
	for s := (scanner{src: src, text: text}); s.peek() != 0; {
		p := parser{scanner: s, Draft: model.NewDraft(src, model.JSON)}
		err := p.graph()
		if err == nil {
			err = emit(p.Draft)
		}
		if err != nil {
			return p.locate(err)
		}
		s = p.scanner
	}
	return nil
}

func (p *parser) graph() error {
	const other = `this JSON is not in node-link form, an object with the arrays "nodes" and "links" or "edges"`
	if p.peek() != '{' {
		return model.ErrorAt(0, other)
	}
	if err := p.object(p.member); err != nil {
		return err
	}
	if p.links == 0 {
		return model.ErrorAt(0, other)
	}
	end := p.at
	p.depth++
	if p.nodes != 0 {
		p.at = p.nodes
		if err := p.readNodes(); err != nil {
			return err
		}
	}
	p.at = p.links
	if err := p.array(p.link); err != nil {
		return err
	}
	p.at, p.depth = end, p.depth-1
	return p.Spend(0)
}

// member reads a member of the outermost object, but only notes where the nodes
// and links are.
func (p *parser) member(key string) error {
	switch next := p.peek(); {
	case key == "nodes", key == "links", key == "edges":
		start := &p.links
		if key == "nodes" {
			start = &p.nodes
		}
		if *start != 0 {
			return fmt.Errorf("the JSON has %q besides another list of the same things; remove one", key)
		}
		*start = p.at
		return p.skip()
	case key == "graph" && next == '{':
		return p.object(p.graphAttr)
	case key == signature && next == '{':
		return p.object(p.note)
	case key == "multigraph":
		return p.skip()
	case key == "directed":
		v, err := p.value()
		if p.Directed = v.Text == "true" || v.Text == "1"; err == nil && !p.Directed && v.Text != "false" && v.Text != "0" && v.Text != "" {
			err = fmt.Errorf("directed is %s, and not true or false", model.Show(v.Text))
		}
		return err
	}
	return p.graphAttr(key)
}

func (p *parser) graphAttr(name string) error {
	if isOpening(p.peek()) && p.Attrs[name].Kind == model.Absent {
		p.Nested = append(p.Nested, strings.Clone(name))
	}
	v, err := p.value()
	p.SetGraphAttr(name, v)
	return cmp.Or(err, checkName(name), p.Spend(model.ValueCost))
}

func checkName(name string) error {
	if name == "" {
		return errors.New("an attribute has no name")
	}
	return nil
}

// note reads a member of our own object.
func (p *parser) note(key string) (err error) {
	aliases := map[string]string{}
	switch key {
	case "embedding":
		p.Embedding, err = p.quoted()
		return err
	case "nodes":
		p.nodeAliases = aliases
	case "links":
		p.linkAliases = aliases
	default:
		return p.skip()
	}
	return p.object(func(key string) (err error) {
		aliases[key], err = p.quoted()
		return cmp.Or(err, p.Spend(model.VertexCost))
	})
}

// attr reads an attribute of element i.
func (p *parser) attr(t model.Table, aliases map[string]string, key string, i int) error {
	name, nested := cmp.Or(aliases[key], key), isOpening(p.peek())
	v, err := p.value()
	if err = cmp.Or(err, checkName(key), p.Set(t, name, i, v)); err == nil && nested {
		t[name].Nested = true
	}
	return err
}

// readNodes names the vertices by their ids or, if no node has one, by their
// names or else their positions.
func (p *parser) readNodes() error {
	p.byPosition = true
	n := 0
	err := p.array(func() error {
		id, err := p.node(n)
		if n++; err != nil {
			return err
		}
		if id.Kind == model.Absent && len(p.Names) == 0 {
			return cmp.Or(p.Admit(int64(n), 0), p.Spend(model.ValueCost))
		}
		if id.Kind == model.Absent || len(p.Names) != n-1 {
			return errors.New("some nodes have an id, and others have none")
		}
		if _, dup := p.Find(id.Text); dup {
			return fmt.Errorf("a second node has the id %s", model.Show(id.Text))
		}
		p.byPosition = p.byPosition && !lex.IsInt(id.Text)
		_, err = p.AddVertex(id.Text)
		return err
	})
	if err != nil || len(p.Names) == n {
		return err
	}
	names, seen := p.VertexAttrs["name"], map[string]bool{}
	for v := 0; v < n && len(seen) == v && names.At(v).Kind != model.Absent; v++ {
		seen[names.At(v).Text] = true
	}
	if len(seen) < n {
		return p.AddNumbered("", 0, int64(n))
	}
	for v := 0; v < n && err == nil; v++ {
		_, err = p.AddVertex(names.At(v).Text)
	}
	return err
}

// node reads the attributes of node v, and returns its id. A node that is no
// object is its own id.
func (p *parser) node(v int) (id model.Value, err error) {
	if p.peek() != '{' {
		return p.value()
	}
	err = p.object(func(key string) (err error) {
		if key != "id" {
			return p.attr(p.VertexAttrs, p.nodeAliases, key, v)
		}
		if id.Kind != model.Absent {
			return errors.New("the node has two ids")
		}
		id, err = p.value()
		return err
	})
	return id, err
}

func (p *parser) link() error {
	const none = -1
	ends := [2]model.VertexID{none, none}
	err := p.object(func(key string) (err error) {
		side := slices.Index([]string{"source", "target"}, key)
		if side < 0 {
			return p.attr(p.EdgeAttrs, p.linkAliases, key, len(p.Edges))
		}
		if ends[side] != none {
			return fmt.Errorf("the link has two %ss", key)
		}
		ends[side], err = p.end()
		return err
	})
	if err == nil && min(ends[0], ends[1]) == none {
		err = errors.New(`a link in JSON needs a "source" and a "target"`)
	}
	if err == nil {
		_, err = p.AddEdge(ends[0], ends[1])
	}
	return err
}

// end reads a link's end: an id, a position, or a copy of the node, which D3
// leaves there after a simulation.
func (p *parser) end() (model.VertexID, error) {
	var id model.Value
	var err error
	if p.peek() == '{' {
		err = p.object(func(key string) error {
			v, err := p.value()
			if key == "id" || id.Kind == model.Absent && key == "index" && p.byPosition {
				id = v
			}
			return err
		})
	} else {
		id, err = p.value()
	}
	switch {
	case err != nil:
		return 0, err
	case id.Kind == model.Absent:
		return 0, errors.New("an end of the link is null, or has no id")
	case p.nodes == 0:
		return p.Vertex(id.Text)
	case p.byPosition && id.Kind == model.Int:
		if v, ok := lex.Natural(id.Text); ok && v < len(p.Names) {
			return model.VertexID(v), nil
		}
	default:
		if v, ok := p.Find(id.Text); ok {
			return v, nil
		}
	}
	return 0, fmt.Errorf("the link ends at %s, but no node has that id", model.Show(id.Text))
}
