// Package misuse must fail to compile on each line marked "want", and on no other.
package misuse

import (
	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

type (
	ofGraph       struct{ eco.Extender[*graph.Graph] }
	ofOrientation struct {
		eco.Extender[*graph.Orientation]
	}
	class struct{ eco.Class[*graph.Graph] }
)

func _(g *graph.Graph, o *graph.Orientation) {
	_ = g.Attach(&ofGraph{})
	_ = o.Attach(&ofOrientation{})
	_ = eco.Is[*class](g)

	_ = g.Attach(&ofOrientation{})               // want
	_ = o.Attach(&ofGraph{})                     // want
	_ = o.Attach(&class{})                       // want
	_ = g.Attach(ofGraph{})                      // want
	_ = g.Attach(&struct{}{})                    // want
	_ = eco.AttachHooks(o, &ofGraph{}, nil)      // want
	_, _ = eco.Classer[*ofGraph](g)              // want
	_ = eco.Is[class](g)                         // want
	_ = eco.Is[*class](&ofGraph{})               // want
	_ = eco.Watch(g, func(*ofGraph, bool) {})    // want
	_ = eco.NewSeal[class, *graph.Orientation]() // want
	_ = g.Edit                                   // want
	_ = g.Record                                 // want
	_ = graph.NewEdgeMap[int](g).PostRemoveEdge  // want
}
