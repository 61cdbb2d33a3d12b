package blockforest

import (
	"fmt"
	"strings"
)

// String prints a line for each block, with its vertices and edges, and then the cut
// vertices. It leaves out the edits that wait, and says how many those are.
func (f *Forest) String() string {
	var s strings.Builder
	for _, e := range f.Blocks() {
		fmt.Fprintf(&s, "block: vertices %v, edges %v\n", f.Vertices(e, 1), f.Edges(e))
	}
	fmt.Fprintf(&s, "cut vertices %v\n", f.CutVertices())
	if f.dropped {
		s.WriteString("a rebuild waits\n")
	} else if f.waiting() > 0 {
		fmt.Fprintf(&s, "edits that wait: %d\n", f.waiting())
	}
	return s.String()
}
