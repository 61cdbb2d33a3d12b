package planarize

import (
	"context"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/subgraph"
)

// unfold embeds a block without crossings anew, so that its longest face takes in as many further
// vertices as it can. An arbitrary embedding nests what could lie side by side, and would wind a ladder
// into a spiral.
//
// A set of vertices can share a face just if an extra vertex, the apex, can be joined to them all. So the
// planar subgraph is offered an edge from the apex to each, those of the longest face first.
func (s *planarization) unfold(ctx context.Context, edges []flat.Ends) error {
	apex, faces := s.vertices, s.m.Faces()
	longest := 0
	for f, size := range faces.Size {
		if size > faces.Size[longest] {
			longest = f
		}
	}
	if faces.Size[longest] == int(apex) {
		return nil
	}
	offered := append(make([]flat.Ends, 0, len(edges)+int(apex)), edges...)
	onFace := make([]bool, apex)
	for d := faces.First[longest]; !onFace[s.m.Tail(d)]; d = s.m.FaceNext(d) {
		onFace[s.m.Tail(d)] = true
		offered = append(offered, flat.Ends{apex, s.m.Tail(d)})
	}
	for v := range apex {
		if !onFace[v] {
			offered = append(offered, flat.Ends{apex, v})
		}
	}
	m, err := subgraph.Embed(ctx, int(apex)+1, offered)
	if err != nil {
		return err
	}
	for d := m.First(apex); d != flat.None; d = m.First(apex) {
		m.Loosen(d)
		m.Loosen(d.Twin())
	}
	s.m, s.owner = m, identity(len(edges))
	return nil
}
