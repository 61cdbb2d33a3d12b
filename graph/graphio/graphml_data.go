package graphio

// This file reads the attributes of GraphML: keys, data and defaults.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"
)

// A graphMLKey is the declaration of an attribute.
type graphMLKey struct {
	name     string
	domain   string // "" if data use the key without a declaration
	kind     Kind
	graphics bool // one of yEd's, whose data are markup
	fallback Value
}

// A graphMLKeyID includes the domain, as some writers give one id to a key for
// nodes and to a key for edges.
type graphMLKeyID struct{ domain, id string }

// A graphMLOwner is what data belong to: an element of a table or, without
// one, the graph.
type graphMLOwner struct {
	domain string // "graphml", "graph", "node" or "edge"
	attrs  table
	index  int
}

func (p *graphMLParser) key(t xml.StartElement) error {
	id, _ := xmlAttr(t, "id")
	domain, _ := xmlAttr(t, "for")
	k := &graphMLKey{domain: cmp.Or(domain, "all"), kind: String}
	if used := p.byID[id]; p.keys[graphMLKeyID{k.domain, id}] != nil || used != nil && used.domain == "" {
		return fmt.Errorf("key %s is declared twice, or after its data", show(id))
	}
	p.keys[graphMLKeyID{k.domain, id}], p.byID[id] = k, k
	if k.name, _ = xmlAttr(t, "attr.name"); k.name == "" {
		k.name = id
		_, k.graphics = xmlAttr(t, "yfiles.type")
	}
	switch kind, _ := xmlAttr(t, "attr.type"); kind {
	case "int", "long", "integer":
		k.kind = Int
	case "float", "double":
		k.kind = Float
	case "boolean":
		k.kind = Bool
	}
	return p.children(func(t xml.StartElement) error {
		text, plain, err := p.text()
		if p.tag(t) == "default" && plain && !k.graphics {
			k.fallback = k.value(text)
			p.defaults = append(p.defaults, k)
		}
		return err
	})
}

// value returns text in k's kind, or as a string if it is not of that kind.
func (k *graphMLKey) value(text string) Value {
	v := Value{k.kind, strings.TrimSpace(text)}
	switch {
	case k.kind == String:
		return Value{String, text}
	case v.Text == "":
		return Value{}
	case k.kind == Bool && (v.Text == "1" || strings.EqualFold(v.Text, "true")):
		return ValueOf(true)
	case k.kind == Bool && (v.Text == "0" || strings.EqualFold(v.Text, "false")):
		return ValueOf(false)
	case v.valid():
		return v
	}
	return Value{String, text}
}

func (p *graphMLParser) data(t xml.StartElement, owner graphMLOwner) error {
	id, ok := xmlAttr(t, "key")
	if !ok {
		return errors.New("the data have no key")
	}
	k := cmp.Or(p.keys[graphMLKeyID{owner.domain, id}], p.byID[id])
	if k == nil {
		k = &graphMLKey{name: id, kind: String}
		p.byID[id] = k
	}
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
		p.setGraphAttr(k.name, k.value(text))
		return nil
	}
	return p.set(owner.attrs, k.name, owner.index, k.value(text))
}

// graphics takes the first label and the place from yEd's markup.
func (p *graphMLParser) graphics(owner graphMLOwner) error {
	return p.children(func(t xml.StartElement) error {
		switch t.Name.Local {
		case "NodeLabel", "EdgeLabel":
			var label strings.Builder
			err := p.content(&label, p.skip)
			if text := strings.TrimSpace(label.String()); text != "" && err == nil {
				err = p.suggest(owner, "label", Value{String, text})
			}
			return err
		case "Geometry":
			for _, name := range [...]string{"x", "y", "width", "height"} {
				if text, _ := xmlAttr(t, name); isDecimal(text) {
					if err := p.suggest(owner, name, Value{Float, text}); err != nil {
						return err
					}
				}
			}
		}
		return p.graphics(owner)
	})
}

// suggest sets an attribute that owner does not have yet.
func (p *graphMLParser) suggest(owner graphMLOwner, name string, v Value) error {
	if owner.attrs == nil {
		p.setGraphAttr(name, cmp.Or(p.attrs[name], v))
		return nil
	}
	if owner.attrs[name].at(owner.index).Kind != Absent {
		return nil
	}
	return p.share(owner.attrs, name, owner.index, v)
}

// applyDefaults gives the document's data, and each key's default, to whatever
// in d has no value of its own.
func (p *graphMLParser) applyDefaults(d *draft) error {
	p.draft, d.spent = d, p.document.spent
	err := p.spend(valueCost * int64(len(p.document.attrs)+len(p.defaults)))
	for name, v := range p.document.attrs {
		d.attrs[name] = cmp.Or(d.attrs[name], v)
	}
	for _, k := range p.defaults {
		fill := func(domain string, attrs table, n int) {
			if k.domain != domain && k.domain != "all" || err != nil {
				return
			}
			err = p.spend(int64(n))
			for i := 0; i < n && err == nil; i++ {
				err = p.suggest(graphMLOwner{domain, attrs, i}, k.name, k.fallback)
			}
		}
		fill("graph", nil, 1)
		fill("node", d.vertexAttrs, len(d.names))
		fill("edge", d.edgeAttrs, len(d.edges))
	}
	p.document.spent = d.spent
	return err
}
