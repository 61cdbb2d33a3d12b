package dynconn

import (
	"fmt"
	"strings"

	"github.com/eco/eco/algo/internal/flat"
)

// String prints the structure in use, with a line for each component. For a path 0-1-2:
//
//	disjoint sets     0: [0 2 1]             the root, and the set
//	shallow forest    1: 2<1 0<1             the root, and each child<parent
//	cluster forest    (2: (1: 0 1) 2)        (level: child child)
func (f *Forest) String() string {
	var out strings.Builder
	out.WriteString([...]string{Growing: "disjoint sets\n", Shallow: "shallow forest\n", Bounded: "cluster forest\n"}[f.mode])
	printed := map[key]bool{}
	for v := range flat.Vertex(f.numVertices) {
		if k := f.now.key(v); !printed[k] {
			printed[k] = true
			out.WriteString(f.now.describe(v) + "\n")
		}
	}
	return out.String()
}

func (s *sets) describe(v flat.Vertex) string { return fmt.Sprintf("%d: %v", s.key(v), s.members(v)) }

func (s *shallow) describe(v flat.Vertex) string {
	members := s.members(v)
	line := fmt.Appendf(nil, "%d:", members[0])
	for _, w := range members[1:] {
		line = fmt.Appendf(line, " %d<%d", w, s.tree[w].parent)
	}
	return string(line)
}

func (h *hierarchy) describe(v flat.Vertex) string { return h.describeNode(h.root(v)) }

func (h *hierarchy) describeNode(x nodeID) string {
	if x.isLeaf() {
		return fmt.Sprint(x.vertex())
	}
	n := &h.nodes[x]
	return fmt.Sprintf("(%d: %s %s)", n.level, h.describeNode(n.child[0]), h.describeNode(n.child[1]))
}
