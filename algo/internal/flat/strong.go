package flat

// StrongComponents returns, by vertex, a vertex of its strong component, the same for all of them. out lists
// the arcs that leave each vertex. It takes O(n + m) time, by the path-based search of Gabow, "Path-based
// depth-first search for strong and biconnected components" (2000).
func StrongComponents(out *Adjacency) []Vertex {
	n := len(out.Start) - 1
	component := GrowWith([]Vertex(nil), n, None)
	depth := make([]int32, n) // in open, from 1; 0 before the visit
	next := make([]int32, n)  // the number of arcs that have been followed
	var path, open []Vertex   // open holds the visited vertices that have no component yet
	var roots []int32         // the depths at which the components along the path begin
	visit := func(v Vertex) {
		path, open = append(path, v), append(open, v)
		depth[v] = int32(len(open))
		roots = append(roots, depth[v])
	}
	for start := range Vertex(n) {
		if depth[start] == 0 {
			visit(start)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if arcs := out.From(v)[next[v]:]; len(arcs) > 0 {
				next[v]++
				if w := arcs[0].Head; depth[w] == 0 {
					visit(w)
				} else if component[w] == None {
					for roots[len(roots)-1] > depth[w] {
						roots = roots[:len(roots)-1]
					}
				}
				continue
			}
			path = path[:len(path)-1]
			if roots[len(roots)-1] == depth[v] {
				for _, w := range open[depth[v]-1:] {
					component[w] = v
				}
				roots, open = roots[:len(roots)-1], open[:depth[v]-1]
			}
		}
	}
	return component
}
