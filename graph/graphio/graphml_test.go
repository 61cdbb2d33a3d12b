package graphio_test

import (
	"testing"

	"github.com/eco/eco/graph/graphio"
)

func graphML(keys, attrs, body string) string {
	return "<graphml>" + keys + "<graph " + attrs + ">\n" + body + "</graph></graphml>"
}

const nodesAB = `<node id="a"/><node id="b"/>`

var graphMLReadings = []reading{
	{"no namespace or edgedefault", graphML("", "", nodesAB+`<edge source="b" target="a"/>`), "a b | b-a"},
	{"prefix", `<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns" xmlns:x="urn:x"><g:graph id="G" edgedefault="directed">
		<g:node id="a" x:id="z"/><x:node id="no"/><g:edge source="a" target="a"/></g:graph></g:graphml>`, "[id=G] a | a>a"},
	{"external DOCTYPE", "\n<?xml version='1.0'?><!DOCTYPE graphml SYSTEM 'absent.dtd'>" + graphML("", "", nodesAB), "a b |"},
	{"edges first", graphML("", "", `<edge source="b" target="a"/><edge id="e" source="b" target="a"/>`+nodesAB), "a b | b-a b-a[id=e]"},
	{"escapes", graphML("", "", `<node id="&lt;&quot;&#10;&amp;"/>`), "<\"\n& |"},
	{"types and defaults", graphML(`<key id="0" for="node" attr.name="n" attr.type="long"><desc>x</desc><default>7</default></key>
		<key id="1" attr.name="ok" attr.type="boolean"><default>0</default></key><key id="0" for="edge" attr.name="w" attr.type="double"/>
		<key id="s" for="graphml"/><data key="s"> <![CDATA[<doc>]]></data>`, "",
		`<node id="a"><data key="0"> 1 </data><data key="1">True</data></node><node id="b"/><node id="c"><data key="0">many</data></node>
		<edge source="a" target="b"><data key="0">2</data><data key="new">x</data><desc>d</desc></edge><edge source="a" target="b"><data key="0"/></edge>`),
		"[ok=b:false s= <doc>] a[n=i:1 ok=b:true] b[n=i:7 ok=b:false] c[n=many ok=b:false] | a-b[desc=d new=x ok=b:false w=f:2] a-b[ok=b:false]"},
	{"yEd", graphML(`<key id="d" for="node" yfiles.type="nodegraphics"/>`, `xmlns:y="urn:y"`,
		`<node id="a"><data key="d"><y:ShapeNode><y:Geometry x="1.0" y="2.0"/><y:NodeLabel>Ada<y:LabelModel>no</y:LabelModel>
		</y:NodeLabel><y:NodeLabel>second</y:NodeLabel></y:ShapeNode></data></node>`), "a[label=Ada x=f:1.0 y=f:2.0] |"},
	{"groups", graphML("", `edgedefault="directed"`, `<node id="g"><graph id="g:">`+nodesAB+`<edge source="a" target="c"/></graph></node><node id="c"/>`),
		"g a[parent=g] b[parent=g] c | a>c"},
	{"ports", graphML("", "", `<node id="a"><port name="p"><data key="k">x</data></port></node><edge source="a" target="a" sourceport="p"/>`), "a | a-a[sourceport=p]"},
	{"mixed", graphML("", `edgedefault="undirected"`, nodesAB+`<edge source="a" target="b"/><edge source="b" target="a" directed="true"/>`),
		"a b | a>b[directed=b:false] b>a"},
	{"all overridden", graphML("", `edgedefault="directed"`, nodesAB+`<edge source="a" target="b" directed="false"/>`), "a b | a-b"},
	{"empty", graphML("", "", ""), "|"},
}

func TestGraphML(t *testing.T) { testReadings(t, brief.describe, graphMLReadings) }

func TestGraphMLFailures(t *testing.T) {
	testFailures(t, graphio.Options{}, []failure{
		{graphML("", "", `<edge source="a" target="z"/>`+"\n"+nodesAB), 2, `"z", but no node`},
		{graphML("", "", nodesAB+"\n"+nodesAB), 3, "second node"},
		{graphML("", "", `<node/>`), 2, "no id"},
		{graphML("", "", `<edge source="a"/>`), 2, "no target"},
		{graphML("", "", `<hyperedge/>`), 2, "hyperedge"},
		{graphML("", "", `<locator/>`), 2, "not loaded"},
		{graphML("", "", `<Node id="a"/>`), 2, "lower case"},
		{graphML("", "", `<nodes><node id="a"/></nodes>`), 2, "does not have"},
		{graphML("", "", `<node id="a"><node id="b"/></node>`), 2, "cannot stand here"},
		{graphML("", "", `<data/>`), 2, "no key"},
		{graphML("", "", nodesAB+`<edge source="a" target="b" directed="both"/>`), 2, "true or false"},
		{graphML("", `edgedefault="mixed"`, ""), 1, "edgedefault"},
		{graphML(`<key id="k"/><key id="k"/>`, "", ""), 1, "twice"},
		{`<!DOCTYPE g [<!ENTITY e SYSTEM "absent.txt">]>` + graphML("", "", `<node id="&e;"/>`), 2, "entity"},
		{"<graphml><graph>\n" + nodesAB, 2, "unexpected EOF"},
		{`<?xml version="1.0"?><gexf/>`, 1, `"gexf"`},
		{"<graphml/>", 0, "no graph"},
		{"<graphml/><graphml/>", 1, "second <graphml>"},
	})
}
