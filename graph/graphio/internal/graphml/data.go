package graphml

// This file reads the attributes of GraphML: keys, data and defaults.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/lex"
	"github.com/eco/eco/graph/graphio/internal/model"
)

// A key is the declaration of an attribute.
type key struct {
	name     string
	domain   string // "" if data use the key without a declaration
	kind     model.Kind
	graphics bool // one of yEd's, whose data are markup
	used     bool
	fallback model.Value
}

// A keyID includes the domain, as some writers give one id to a key for
// nodes and to a key for edges.
type keyID struct{ domain, id string }

// An element is what data belong to: an element of a table or, without
// one, the graph.
type element struct {
	domain string // "graphml", "graph", "node" or "edge"
	attrs  model.Table
	index  int
}

// declarations are the keys of a document.
type declarations struct {
	keys     map[keyID]*key
	byID     map[string]*key // the last key with each id
	defaults []*key
}

const keyCost = 512

func (p *parser) key(t xml.StartElement) error {
	if p.again {
		return p.skip(t)
	}
	if err := p.Spend(keyCost); err != nil {
		return err
	}
	id, _ := xmlAttr(t, "id")
	domain, _ := xmlAttr(t, "for")
	k := &key{domain: cmp.Or(domain, "all"), kind: model.String}
	if p.keys[keyID{k.domain, id}] != nil {
		return fmt.Errorf("key %s is declared twice", model.Show(id))
	}
	if before := p.byID[id]; before != nil && before.used {
		p.late = true
	}
	p.keys[keyID{k.domain, id}], p.byID[id] = k, k
	if k.name, _ = xmlAttr(t, "attr.name"); k.name == "" {
		k.name = id
		_, k.graphics = xmlAttr(t, "yfiles.type")
	}
	switch kind, _ := xmlAttr(t, "attr.type"); kind {
	case "int", "long", "integer":
		k.kind = model.Int
	case "float", "double":
		k.kind = model.Float
	case "boolean":
		k.kind = model.Bool
	}
	return p.children(func(t xml.StartElement) error {
		text, plain, err := p.text()
		if p.tag(t) == "default" && plain && !k.graphics {
			k.fallback = k.value(text)
			p.defaults = append(p.defaults, k)
			err = cmp.Or(err, p.Spend(model.ValueCost))
		}
		return err
	})
}

// value returns text in k's kind, or as a string if it is not of that kind.
func (k *key) value(text string) model.Value {
	v := k.kind.Of(strings.TrimSpace(text))
	switch {
	case k.kind == model.String:
		return model.String.Of(text)
	case v.Text == "":
		return model.Value{}
	case k.kind == model.Bool && (v.Text == "1" || strings.EqualFold(v.Text, "true")):
		return model.BoolValue(true)
	case k.kind == model.Bool && (v.Text == "0" || strings.EqualFold(v.Text, "false")):
		return model.BoolValue(false)
	case v.Valid():
		return v
	}
	return model.String.Of(text)
}

func (p *parser) data(t xml.StartElement, owner element) error {
	id, ok := xmlAttr(t, "key")
	if !ok {
		return errors.New("the data have no key")
	}
	k := cmp.Or(p.keys[keyID{owner.domain, id}], p.byID[id])
	if k == nil {
		k = &key{name: id, kind: model.String}
		p.byID[id] = k
		if err := p.Spend(keyCost); err != nil {
			return err
		}
	}
	k.used = true
	if k.graphics {
		return p.graphics(owner)
	}
	text, plain, err := p.text()
	if err != nil {
		return err
	}
	if !plain {
		if text = strings.TrimSpace(text); text == "" {
			return nil
		}
	}
	if owner.attrs == nil {
		p.SetGraphAttr(k.name, k.value(text))
		return p.Spend(0)
	}
	return p.Set(owner.attrs, k.name, owner.index, k.value(text))
}

// graphics takes the first label and the place from yEd's markup.
func (p *parser) graphics(owner element) error {
	return p.children(func(t xml.StartElement) error {
		switch t.Name.Local {
		case "NodeLabel", "EdgeLabel":
			var label strings.Builder
			err := p.content(&label, p.skip)
			if text := strings.TrimSpace(label.String()); text != "" && err == nil {
				err = p.suggest(owner, "label", model.String.Of(text))
			}
			return err
		case "Geometry":
			for _, name := range [...]string{"x", "y", "width", "height"} {
				if text, _ := xmlAttr(t, name); lex.IsDecimal(text) {
					if err := p.suggest(owner, name, model.Float.Of(text)); err != nil {
						return err
					}
				}
			}
		}
		return p.graphics(owner)
	})
}

// suggest sets an attribute that owner does not have yet.
func (p *parser) suggest(owner element, name string, v model.Value) error {
	if owner.attrs == nil {
		p.SetGraphAttr(name, cmp.Or(p.Attrs[name], v))
		return nil
	}
	if owner.attrs[name].At(owner.index).Kind != model.Absent {
		return nil
	}
	return p.Share(owner.attrs, name, owner.index, v)
}

// applyDefaults gives the document's data, and each key's default, to whatever
// in d has no value of its own.
func (p *parser) applyDefaults(d *model.Draft) error {
	p.Draft = d
	if k := p.keys[keyID{"edge", embeddingKey}]; k != nil {
		d.Embedding = k.name
	}
	err := p.Spend(4 * model.ValueCost * int64(len(p.document.Attrs)+len(p.defaults)))
	for name, v := range p.document.Attrs {
		d.Attrs[name] = cmp.Or(d.Attrs[name], v)
	}
	for _, k := range p.defaults {
		fill := func(domain string, attrs model.Table, n int) {
			if k.domain != domain && k.domain != "all" || err != nil {
				return
			}
			err = p.Spend(int64(n))
			for i := 0; i < n && err == nil; i++ {
				err = p.suggest(element{domain, attrs, i}, k.name, k.fallback)
			}
		}
		fill("graph", nil, 1)
		fill("node", d.VertexAttrs, len(d.Names))
		fill("edge", d.EdgeAttrs, len(d.Edges))
	}
	return err
}
